// What the database holds of the catalog, so that all servers share it.
import { existsSync } from 'node:fs';
import { readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { FileTree, writeSnapshot } from '@/lib/base/files';
import {
  type Change,
  type Context,
  database,
  type Db,
  newId,
  portal,
  readSettings,
  readState,
  writeState,
} from '@/lib/base/platform';
import { type Built, storedBlueprints } from './read-built';
import type { Design } from './with-designs';
import { readZippedFolder } from './zipped-folder';

const REVISION = 'definitionsRevision';

export interface Stored {
  revision?: string;
  designs: Design[];
  /** Each holds one folder. */
  installed: FileTree[];
  built: Built[];
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    /** This process has stored something that its catalog has not read. */
    hasUnreadDefinitions: boolean;
  }
}

/** Every write of a design, a blueprint or an installed folder ends with this, so that all servers read their catalogs again. */
export async function announceStored(context: Context, change: Omit<Change, 'entity'>): Promise<void> {
  await writeState(context.db, REVISION, newId());
  await context.announce([{ ...change, entity: 'definition' }]);
  portal().hasUnreadDefinitions = true;
}

export async function isOutdated(cached: Stored | undefined): Promise<boolean> {
  return !cached || cached.revision !== (await readState(database().client, REVISION));
}

/** Returns `cached` while nothing has changed. */
export async function readStored(cached: Stored | undefined): Promise<Stored> {
  const db = database().client;
  const revision = await readState(db, REVISION);
  if (cached && cached.revision === revision) return cached;
  return {
    revision,
    designs: await storedDesigns(db),
    installed: await unpackInstalled(),
    built: await storedBlueprints(db),
  };
}

export function storedDesigns(db: Db): Promise<Design[]> {
  return db.$queryRaw<Design[]>`
    SELECT * FROM (
      SELECT DISTINCT ON ("folderId", path) "folderId", path, text, "styleId", name, "interfaceId"
      FROM "DesignVersion" ORDER BY "folderId", path, version DESC
    ) latest WHERE text IS NOT NULL`;
}

async function unpackInstalled(): Promise<FileTree[]> {
  const { installedFolder } = database().client;
  const base = join(readSettings().dataFolder, 'cache', 'installed');
  // Before the rows, or a folder that another process has just installed would look like one that was removed.
  const unpacked = await readdir(base).catch(() => []);
  const rows = await installedFolder.findMany({ omit: { zip: true }, orderBy: { id: 'asc' } });
  for (const name of unpacked) {
    const isBeingUnpacked = name.startsWith('.');
    const isInstalled = rows.some(({ sha256 }) => sha256 === name);
    if (!isBeingUnpacked && !isInstalled) await rm(join(base, name), { recursive: true, force: true });
  }

  const missing = rows.filter(({ sha256 }) => !existsSync(join(base, sha256)));
  for (const { id, folderId, sha256 } of missing) {
    const { zip } = await installedFolder.findUniqueOrThrow({ where: { id } });
    const temporaryFolder = join(base, `.${newId()}`);
    const { files } = await readZippedFolder(Buffer.from(zip));
    await writeSnapshot(files, join(temporaryFolder, folderId));
    // Another process on this data folder may have been faster.
    await rename(temporaryFolder, join(base, sha256)).catch(() => rm(temporaryFolder, { recursive: true }));
  }
  return rows.map(({ sha256 }) => new FileTree(join(base, sha256)));
}
