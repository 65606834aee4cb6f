// Applies Prisma's migrations and keeps its table of them. Its own command would download a program into the package's folder.
import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runMigrations } from 'graphile-worker';
import type pg from 'pg';
import { englishOnly } from '@/lib/base/language';
import { database, errorMessage, PorticoError } from '@/lib/base/platform';
import { workerOptions } from '@/lib/entry/portal';

const MIGRATION_LOCK = 0x6d696772;

/** Applies all pending migrations, or none. */
export async function migrate(home: string): Promise<void> {
  const client = await database().pool.connect();
  try {
    // Servers that start together take turns, however long a migration takes.
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
    const applied = await appliedMigrations(client);
    if (await areOfNewerRelease(applied, home)) {
      throw new PorticoError(
        409,
        englishOnly(
          'server_failed',
          'A newer release of Portico has upgraded this database. Use that release, or restore a backup.',
        ),
      );
    }
    const shipped = await knownMigrations(home);
    const pending = shipped.filter((name) => !applied.includes(name));
    await applyMigrations(client, home, pending);
    await runMigrations(await workerOptions());
    await client.query('COMMIT');
  } finally {
    client.release(true);
  }
}

/** In the caller's transaction. */
export async function applyMigrations(client: pg.ClientBase, home: string, names: string[]): Promise<void> {
  if (names.length === 0) return;
  try {
    await client.query(`CREATE TABLE IF NOT EXISTS _prisma_migrations (
      id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz, migration_name varchar(255) NOT NULL, logs text,
      rolled_back_at timestamptz, started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count int NOT NULL DEFAULT 0)`);
    for (const name of names.toSorted()) {
      const sql = await readFile(join(home, 'prisma/migrations', name, 'migration.sql'), 'utf8');
      await client.query(sql);
      await client.query(
        'INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)',
        [randomUUID(), createHash('sha256').update(sql).digest('hex'), name],
      );
    }
  } catch (error) {
    throw new PorticoError(
      500,
      englishOnly('server_failed', `The database could not be migrated, and is unchanged: ${errorMessage(error)}`),
    );
  }
}

export async function knownMigrations(home: string): Promise<string[]> {
  const entries = await readdir(join(home, 'prisma/migrations'), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

export async function areOfNewerRelease(migrations: string[], home: string): Promise<boolean> {
  const known = await knownMigrations(home);
  return migrations.some((name) => !known.includes(name));
}

export async function appliedMigrations(client: pg.ClientBase): Promise<string[]> {
  const exists = await client.query<{ name: string | null }>(`SELECT to_regclass('_prisma_migrations') AS name`);
  if (!exists.rows[0]?.name) return [];
  const { rows } = await client.query<{ name: string }>(
    'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL',
  );
  return rows.map(({ name }) => name);
}
