import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { runMigrations } from 'graphile-worker';
import type pg from 'pg';
import type { z } from 'zod';
import { type Archive, portalFiles } from '@/lib/base/files';
import { englishOnly } from '@/lib/base/language';
import { conflict, type Context, database, PorticoError, Prisma, type Settings } from '@/lib/base/platform';
import { workerOptions } from '@/lib/entry/portal';
import { partitionStatement } from '@/lib/features/monitor';
import { appliedMigrations, applyMigrations, areOfNewerRelease } from '../migrate';
import {
  BACKUP_FORMAT,
  BACKUP_VERSION,
  FOLDERS,
  JOBS,
  MANIFEST,
  manifestSchema,
  STORES,
  tablePath,
  tablesOf,
} from './backup-format';
import { isServerRunning } from './find-server';

const BATCH_CHARACTERS = 2_000_000;

type Manifest = z.infer<typeof manifestSchema>;

export async function readBackupManifest(archive: Archive, home: string): Promise<Manifest> {
  const raw = (await archive.json(MANIFEST)) as Partial<Manifest> | undefined;
  if (raw?.format !== BACKUP_FORMAT) {
    throw new PorticoError(
      400,
      englishOnly('command_failed', 'This is no backup of Portico. A .lec is read by "portico import".'),
    );
  }
  const { data } = manifestSchema.safeParse(raw);
  if (!data || data.version > BACKUP_VERSION || (await areOfNewerRelease(data.migrations, home))) {
    throw new PorticoError(
      400,
      englishOnly('command_failed', 'A newer release of Portico made this backup. Upgrade first.'),
    );
  }
  return data;
}

async function refuseInUse(client: pg.ClientBase, replaces: boolean): Promise<void> {
  if (await isServerRunning(client)) {
    throw conflict(englishOnly('command_failed', 'A server is running on this database. Stop it first.'));
  }
  const isPortal = (await appliedMigrations(client)).length > 0;
  if (isPortal && !replaces) {
    throw conflict(
      englishOnly('command_failed', 'There is a portal here already. To replace it with the backup, add --replace.'),
    );
  }
  const isPortalTable = (table: string): boolean =>
    isPortal && (table.startsWith('monitor.') || table.replace(/^.*\.|"/g, '') in Prisma.ModelName);
  const tables = await tablesOf(client);
  const foreignTable = tables.find((table) => !isPortalTable(table));
  if (foreignTable) {
    throw conflict(
      englishOnly(
        'command_failed',
        `The database holds tables of something else, such as ${foreignTable}. Use an empty one.`,
      ),
    );
  }
}

/** The schema as the backup's release had it. Later migrations then run as on any upgrade. */
async function createSchema(client: pg.ClientBase, home: string, { migrations, months }: Manifest): Promise<void> {
  const { rows } = await client.query<{ statement: string }>(`
    SELECT format('DROP TABLE %I CASCADE', tablename) AS statement FROM pg_tables WHERE schemaname = current_schema()
    UNION ALL SELECT format('DROP TYPE %I CASCADE', typname) FROM pg_type WHERE typtype = 'e' AND typnamespace = current_schema()::regnamespace`);
  await client.query(
    [...rows.map(({ statement }) => statement), 'DROP SCHEMA IF EXISTS listing, monitor, search CASCADE'].join(';'),
  );
  await applyMigrations(client, home, migrations);
  for (const month of months) await client.query(partitionStatement(month));
}

async function insertInBatches(client: pg.ClientBase, lines: AsyncIterable<string>, statement: string): Promise<void> {
  let batch: string[] = [];
  let length = 0;
  const flush = (): Promise<unknown> => client.query(statement, [`[${batch.join()}]`]);
  for await (const line of lines) {
    batch.push(line);
    length += line.length;
    if (length <= BATCH_CHARACTERS) continue;
    await flush();
    batch = [];
    length = 0;
  }
  await flush();
}

/** Rows name each other in circles, so the foreign keys are checked once all are there. */
async function loadTables(client: pg.ClientBase, archive: Archive, step: () => void): Promise<void> {
  const { rows: keys } = await client.query<{ drop: string; add: string }>(`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
    FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`);
  await client.query(keys.map(({ drop }) => drop).join(';'));
  for (const table of await tablesOf(client)) {
    await client.query(`TRUNCATE ${table}`);
    await insertInBatches(
      client,
      archive.lines(tablePath(table)),
      `INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1)`,
    );
    step();
  }
  const { rows: sequences } = await client.query<{ statement: string }>(`
    SELECT format('SELECT setval(%L, max(%I)) FROM %I', pg_get_serial_sequence(quote_ident(table_name), column_name), column_name, table_name) AS statement
    FROM information_schema.columns WHERE table_schema = current_schema() AND column_default LIKE 'nextval%'`);
  await client.query([...keys.map(({ add }) => add), ...sequences.map(({ statement }) => statement)].join(';'));
  // A copy must not share its original's index in Elasticsearch.
  await client.query(`DELETE FROM "PortalState" WHERE key = 'searchName'; DELETE FROM graphile_worker._private_jobs`);
  // Without these notes, the next start empties the caches in front.
  await client.query(`DELETE FROM "PortalState" WHERE key LIKE 'purged:%'`);
  await insertInBatches(
    client,
    archive.lines(JOBS),
    `SELECT graphile_worker.add_job(identifier, payload, run_at => run_at, job_key => key, priority => priority)
    FROM json_to_recordset($1) AS j(identifier text, payload json, run_at timestamptz, key text, priority int)`,
  );
}

async function restoreFile(archive: Archive, path: string, dataFolder: string): Promise<void> {
  const [top = '', ...rest] = path.split('/');
  const store = STORES.find((name) => name === top);
  if (store) {
    const file = portalFiles(store).resolve(rest.join('/'));
    await file.parent?.mkdirs();
    await file.write(archive.chunks(path));
  } else if (FOLDERS.includes(top)) {
    await mkdir(dirname(join(dataFolder, path)), { recursive: true });
    await writeFile(join(dataFolder, path), archive.chunks(path));
  }
}

/** The database changes in one transaction, and only after the whole archive has been read once. */
export async function restoreBackup(
  archive: Archive,
  settings: Settings,
  replaces: boolean,
  progress: Context['progress'],
): Promise<void> {
  const manifest = await readBackupManifest(archive, settings.home);
  const client = await database().pool.connect();
  try {
    await refuseInUse(client, replaces);
    const files = archive.paths.filter((path) => !path.startsWith('tables/'));
    let done = 0;
    // Each entry counts twice: once as it is verified, and once as it is restored.
    const step = (): void => {
      progress(done, 2 * archive.paths.length);
      done++;
    };
    step();
    for (const path of archive.paths) {
      await archive.verify(path);
      step();
    }
    await runMigrations(await workerOptions());
    await client.query('BEGIN');
    await createSchema(client, settings.home, manifest);
    await loadTables(client, archive, step);
    for (const path of files) {
      await restoreFile(archive, path, settings.dataFolder);
      step();
    }
    await client.query('COMMIT; ANALYZE');
  } finally {
    client.release(true);
  }
}
