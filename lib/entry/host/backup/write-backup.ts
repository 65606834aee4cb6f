import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import type pg from 'pg';
import { type ArchiveEntry, FileTree, type PortalFile, portalFiles, saveWhole, writeArchive } from '@/lib/base/files';
import { englishOnly } from '@/lib/base/language';
import { type Context, database, PorticoError, type Settings } from '@/lib/base/platform';
import { originalOf } from '@/lib/model/media';
import { appliedMigrations } from '../migrate';
import { BACKUP_FORMAT, BACKUP_VERSION, FOLDERS, JOBS, MANIFEST, STORES, tablePath, tablesOf } from './backup-format';

const WAITING_JOBS = `
  SELECT identifier, payload, run_at, key, priority FROM graphile_worker._private_jobs j
  JOIN graphile_worker._private_tasks t ON t.id = task_id WHERE attempts < max_attempts`;

const FETCH = { firstRows: 20, maxRows: 5000, targetCharacters: 1_000_000 };

async function* rowsOf(client: pg.ClientBase, select: string): AsyncIterable<string> {
  await client.query(`DECLARE lines NO SCROLL CURSOR FOR SELECT to_jsonb(r)::text AS line FROM (${select}) r`);
  let count = FETCH.firstRows;
  for (;;) {
    const { rows } = await client.query<{ line: string }>(`FETCH ${count} FROM lines`);
    if (rows.length === 0) break;
    const text = rows.map(({ line }) => `${line}\n`).join('');
    yield text;
    // About a megabyte at a time, whether its rows are small or large.
    const fitting = Math.round((FETCH.targetCharacters * rows.length) / text.length);
    count = Math.max(1, Math.min(fitting, 2 * count, FETCH.maxRows));
  }
  await client.query('CLOSE lines');
}

async function* filesBelow(folder: PortalFile): AsyncIterable<PortalFile> {
  if (!(await folder.isDirectory())) return;
  for (const child of await folder.list()) {
    if (await child.isFile()) yield child;
    else yield* filesBelow(child);
  }
}

/** All files besides the uploads: those of the other stores, and the data folder's services and configuration. */
async function* folderEntries(dataFolder: string): AsyncIterable<ArchiveEntry> {
  for (const store of STORES.filter((name) => name !== 'files')) {
    for await (const file of filesBelow(portalFiles(store))) {
      yield { path: `${store}/${file.path}`, open: () => file.openInput() };
    }
  }
  for (const folder of FOLDERS) {
    const base = join(dataFolder, folder);
    for (const name of await new FileTree(base).list({ hasPackages: true })) {
      const realPath = await new FileTree(base).realPath(name);
      if (realPath) yield { path: `${folder}/${name}`, open: () => createReadStream(realPath) };
    }
  }
}

async function manifestEntry(client: pg.ClientBase, migrations: string[]): Promise<ArchiveEntry> {
  const { rows } = await client.query<{ month: string }>(
    `SELECT replace(right(inhrelid::regclass::text, 7), '_', '-') AS month FROM pg_inherits WHERE inhparent = 'monitor.occurrence'::regclass ORDER BY 1`,
  );
  const months = rows.map(({ month }) => month);
  const manifest = { format: BACKUP_FORMAT, version: BACKUP_VERSION, migrations, months };
  return { path: MANIFEST, open: () => [JSON.stringify(manifest, null, 1)] };
}

/** The database as of one moment, and every file that it then named. Writes go on meanwhile. */
export async function writeBackup(
  path: string,
  { dataFolder }: Settings,
  progress: Context['progress'],
): Promise<{ files: number; lost: string[] }> {
  const client = await database().pool.connect();
  const totals = { files: 0, lost: [] as string[] };
  async function* entries(migrations: string[]): AsyncIterable<ArchiveEntry> {
    const tables = await tablesOf(client);
    yield await manifestEntry(client, migrations);
    const { rows: files } = await client.query<{ id: string; name: string; isUsed: boolean }>(
      `SELECT id, name, EXISTS (SELECT 1 FROM "FileUse" WHERE "fileId" = id) AS "isUsed" FROM "StoredFile" WHERE sha256 IS NOT NULL ORDER BY id`,
    );
    let done = 0;
    const step = (): void => {
      progress(done, tables.length + files.length);
      done++;
    };
    for (const name of tables) {
      step();
      yield { path: tablePath(name), open: () => rowsOf(client, `SELECT * FROM ${name}`) };
    }
    yield { path: JOBS, open: () => rowsOf(client, WAITING_JOBS) };
    // An upload's bytes never change, so they are those of that moment.
    for (const { id, name, isUsed } of files) {
      step();
      const file = originalOf(id);
      if (await file.isFile()) {
        totals.files++;
        yield { path: `files/${file.path}`, open: () => file.openInput(), isStored: true };
      } else if (isUsed) totals.lost.push(name);
    }
    step();
    yield* folderEntries(dataFolder);
  }
  try {
    if ([...STORES, ...FOLDERS].some((folder) => path.startsWith(join(dataFolder, folder, '/')))) {
      throw new PorticoError(
        400,
        englishOnly(
          'command_failed',
          `${path} is in a folder that is backed up. Choose a place outside the data folder.`,
        ),
      );
    }
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const migrations = await appliedMigrations(client);
    if (migrations.length === 0) {
      throw new PorticoError(400, englishOnly('command_failed', 'This database holds no portal.'));
    }
    await saveWhole(path, writeArchive(entries(migrations)));
    return totals;
  } finally {
    client.release(true);
  }
}
