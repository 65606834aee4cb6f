import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';

const POLLS = 8;
const PAUSE_MS = 100;

/** A server listens for changes. Behind a pooler it cannot, and is known by its polls for changes and jobs. */
const SERVERS = `SELECT 1 FROM pg_stat_activity
  WHERE datname = current_database() AND pid <> pg_backend_pid()
    AND (query LIKE 'LISTEN%' OR (query_start > now() AND query ~ '"Change"|graphile_worker'))`;

export async function isServerRunning(client: pg.ClientBase): Promise<boolean> {
  // The transaction pins this session behind a pooler, and freezes `now()` at its start.
  await client.query('BEGIN');
  try {
    for (let poll = 0; poll < POLLS; poll++) {
      await sleep(PAUSE_MS);
      await client.query('SELECT pg_stat_clear_snapshot()');
      const { rows } = await client.query(SERVERS);
      if (rows.length > 0) return true;
    }
    return false;
  } finally {
    await client.query('ROLLBACK');
  }
}
