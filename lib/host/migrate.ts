import { execFile } from 'node:child_process';
import { readdir } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { runMigrations } from 'graphile-worker';
import { database, errorMessage, PorticoError } from '@/lib/platform';
import { workerOptions } from '@/lib/portal';

const MIGRATION_LOCK = 0x6d696772;

/** Applies pending migrations. Prisma's command takes seconds to load, so it runs only when there are some. */
export async function migrate(home: string): Promise<void> {
  // Servers that start together take turns, however long a migration takes.
  const holder = await database().pool.connect();
  try {
    await holder.query(`BEGIN; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
    await applyPending(home);
  } finally {
    holder.release(true);
  }
}

async function applyPending(home: string): Promise<void> {
  const [known, applied] = [await knownMigrations(home), await appliedMigrations()];
  if (applied.some((name) => !known.includes(name)))
    throw new PorticoError(
      409,
      'A newer release of Portico has upgraded this database. Use that release, or restore a backup.',
    );
  if (known.some((name) => !applied.includes(name))) {
    const prisma = createRequire(join(home, 'package.json')).resolve('prisma/build/index.js');
    const env = { ...process.env, DATABASE_URL: database().url };
    await promisify(execFile)(process.execPath, [prisma, 'migrate', 'deploy'], { cwd: home, env }).catch(
      (error: unknown) => {
        const reason = errorMessage(error).split('Error:').at(-1)?.trim().replace(/\s+/g, ' ');
        throw new PorticoError(500, `The database could not be migrated: ${reason}`);
      },
    );
  }
  await runMigrations(await workerOptions());
}

export async function knownMigrations(home: string): Promise<string[]> {
  const entries = await readdir(join(home, 'prisma/migrations'), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

export async function appliedMigrations(): Promise<string[]> {
  const { pool } = database();
  const exists = await pool.query<{ name: string | null }>(`SELECT to_regclass('_prisma_migrations') AS name`);
  if (!exists.rows[0]?.name) return [];
  const { rows } = await pool.query<{ name: string }>(
    'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL',
  );
  return rows.map(({ name }) => name);
}
