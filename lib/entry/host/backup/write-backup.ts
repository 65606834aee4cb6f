import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import type pg from 'pg';
import { FileTree, portalFiles, saveWhole, writeArchive, type ArchiveEntry, type PortalFile } from '@/lib/base/files';
import { originalOf } from '@/lib/model/media';
import { englishOnly } from '@/lib/base/language';
import { database, PorticoError, type Context, type Settings } from '@/lib/base/platform';
import { appliedMigrations } from '../migrate';
import { BACKUP_FORMAT, BACKUP_VERSION, FOLDERS, JOBS, MANIFEST, STORES, tablePath, tablesOf } from './backup-format';

const WAITING_JOBS = `
  SELECT identifier, payload, run_at, key FROM graphile_worker._private_jobs j
  JOIN graphile_worker._private_tasks t ON t.id = task_id WHERE attempts < max_attempts`;

async function* rowsOf(client: pg.ClientBase, select: string): AsyncIterable<string> {
  await client.query(`DECLARE lines NO SCROLL CURSOR FOR SELECT to_jsonb(r)::text AS line FROM (${select}) r`);
  for (let count = 20; ;) {
    const { rows } = await client.query<{ line: string }>(`FETCH ${count} FROM lines`);
    if (rows.length === 0) break;
    const text = rows.map(({ line }) => `${line}\n`).join('');
    yield text;
    // About a megabyte at a time, whether its rows are small or large.
    count = Math.max(1, Math.min(Math.round((1e6 * rows.length) / text.length), 2 * count, 5000));
  }
  await client.query('CLOSE lines');
}

async function* filesBelow(folder: PortalFile): AsyncIterable<PortalFile> {
  for (const each of (await folder.isDirectory()) ? await folder.list() : [])
    if (await each.isFile()) yield each;
    else yield* filesBelow(each);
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
    const { rows: months } = await client.query<{ month: string }>(
      `SELECT replace(right(inhrelid::regclass::text, 7), '_', '-') AS month FROM pg_inherits WHERE inhparent = 'monitor.occurrence'::regclass ORDER BY 1`,
    );
    const manifest = {
      format: BACKUP_FORMAT,
      version: BACKUP_VERSION,
      migrations,
      months: months.map(({ month }) => month),
    };
    yield { path: MANIFEST, open: () => [JSON.stringify(manifest, null, 1)] };
    const { rows: files } = await client.query<{ id: string; name: string; isUsed: boolean }>(
      `SELECT id, name, EXISTS (SELECT 1 FROM "FileUse" WHERE "fileId" = id) AS "isUsed" FROM "StoredFile" WHERE sha256 IS NOT NULL ORDER BY id`,
    );
    let done = 0;
    const step = (): void => progress(done++, tables.length + files.length);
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
    for (const store of STORES.filter((name) => name !== 'files'))
      for await (const file of filesBelow(portalFiles(store)))
        yield { path: `${store}/${file.path}`, open: () => file.openInput() };
    for (const folder of FOLDERS)
      for (const name of await new FileTree(join(dataFolder, folder)).list({ hasPackages: true })) {
        const real = await new FileTree(join(dataFolder, folder)).realPath(name);
        if (real) yield { path: `${folder}/${name}`, open: () => createReadStream(real) };
      }
  }
  try {
    if ([...STORES, ...FOLDERS].some((folder) => path.startsWith(join(dataFolder, folder, '/'))))
      throw new PorticoError(
        400,
        englishOnly(
          'command_failed',
          `${path} is in a folder that is backed up. Choose a place outside the data folder.`,
        ),
      );
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const migrations = await appliedMigrations(client);
    if (migrations.length === 0)
      throw new PorticoError(400, englishOnly('command_failed', 'This database holds no portal.'));
    await saveWhole(path, writeArchive(entries(migrations)));
    return totals;
  } finally {
    client.release(true);
  }
}
