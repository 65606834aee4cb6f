import { cp, rm } from 'node:fs/promises';
import { posix } from 'node:path';
import { FileTree, takeSnapshot } from '@/lib/base/files';
import { errorMessage, log, portal, readSettings, recordRead } from '@/lib/base/platform';
import type { Catalog, Origin } from './catalog-types';
import { DEFINITION_FILE, readerOf, type AnyDefinition } from './folder-kinds';
import type { Reading } from './read-folder';
import { Report } from './report';
import { readStored, type Stored } from './stored-definitions';
import { readStrings, withLanguageFiles } from './strings';
import { withDesigns } from './with-designs';
import type { ServiceDefinition } from './types';

interface Folder extends Reading<AnyDefinition> {
  origin: Origin;
  /** The sizes and times of its files when it was read. */
  stamp: string;
}

/** Longer than the watcher's pause, or a busy server would look twice each time. */
const CHECK_EVERY_MS = 1500;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    catalog: {
      current?: Catalog;
      checking?: Promise<Catalog>;
      checkedAt: number;
      stored?: Stored;
      folders: Map<string, Folder>;
    };
  }
}

export function builtInFiles(): FileTree {
  return new FileTree(readSettings().home).folder('services');
}

/** The services and themes of the package, of the database and of the data folder, with the styles that people have edited. */
export function loadCatalog(): Promise<Catalog> {
  const state = portal().catalog;
  if (!state.current) return refreshCatalog();
  // A request does not wait for the check, so that one render sees one catalog as a rule.
  if (Date.now() - state.checkedAt > CHECK_EVERY_MS) void refreshCatalog();
  return Promise.resolve(state.current);
}

/** A service for a render, which then depends on it, or on its absence. */
export function serviceNamed(catalog: Catalog, id: string): ServiceDefinition | undefined {
  recordRead('definition', id);
  return catalog.services.get(id);
}

/** Reads the folders that have changed. The catalog stays the same object if none has. */
export function refreshCatalog(): Promise<Catalog> {
  const state = portal().catalog;
  async function check(): Promise<Catalog> {
    try {
      state.current = await readCatalog();
    } catch (error) {
      if (!state.current) throw error;
      log().warn({ reason: errorMessage(error) }, 'The services could not be read again');
    }
    return state.current;
  }
  state.checkedAt = Date.now();
  state.checking = state.checking?.then(check, check) ?? check();
  return state.checking;
}

/** After a commit: reads at once what it has stored for the catalog, if anything. */
export async function syncCatalog(): Promise<void> {
  if (!portal().hasUnreadDefinitions) return;
  portal().hasUnreadDefinitions = false;
  await refreshCatalog();
}

async function readCatalog(): Promise<Catalog> {
  const state = portal().catalog;
  const stored = await readStored(state.stored);
  const data = new FileTree(readSettings().dataFolder);
  const folders = new Map<string, Folder>();
  const roots: [Origin, FileTree][] = [
    ['builtIn', builtInFiles()],
    ...stored.installed.map((root): [Origin, FileTree] => ['installed', root]),
    ['dataFolder', data.folder('services')],
  ];
  for (const [origin, root] of roots) {
    const stamps = await root.stamps();
    for (const { dir, base } of [...stamps.keys()].map((path) => posix.parse(path))) {
      if (!DEFINITION_FILE.test(base)) continue;
      const folder = root.folder(dir);
      const stamp = [...stamps].filter(([path]) => path.startsWith(dir && `${dir}/`)).join();
      const earlier = state.folders.get(folder.base + base);
      const lastGood =
        origin !== 'dataFolder' ? undefined : data.folder(`cache/last-good/${dir.replaceAll('/', '.')}-${base}`);
      folders.set(
        folder.base + base,
        earlier?.stamp === stamp
          ? earlier
          : { ...(await readFolder(folder, dir, base, earlier, lastGood)), stamp, origin },
      );
    }
  }
  const isSame =
    stored === state.stored &&
    folders.size === state.folders.size &&
    [...folders].every(([key, folder]) => state.folders.get(key) === folder);
  Object.assign(state, { folders, stored });
  if (isSame && state.current) return state.current;

  const own = await takeSnapshot(
    builtInFiles(),
    (await builtInFiles().folder('strings').list()).map((name) => `strings/${name}`),
  );
  const catalog: Catalog = {
    origins: new Map(),
    services: new Map(),
    themes: new Map(),
    workflows: new Map(),
    strings: withLanguageFiles(readStrings(own, new Report())),
    reports: [],
  };
  for (const [key, { definition, report, origin }] of folders) {
    if (definition) catalog.origins.set(definition.id, origin);
    if (definition && 'layouts' in definition) catalog.themes.set(definition.id, definition);
    else if (definition && 'workflows' in definition)
      for (const each of definition.workflows) catalog.workflows.set(each.id, each);
    else if (definition) catalog.services.set(definition.id, definition);
    if (report.problems.length > 0)
      catalog.reports.push({
        folder: key.replace(/(service|theme|workflow)definition\.xml$/i, ''),
        id: definition?.id,
        problems: report.problems,
      });
  }
  return withDesigns(catalog, stored.designs);
}

/** A broken folder keeps its last good definition, which a copy carries over a restart. */
async function readFolder(
  folder: FileTree,
  dir: string,
  base: string,
  earlier?: Folder,
  lastGood?: FileTree,
): Promise<Reading<AnyDefinition>> {
  const read = readerOf(base);
  const id = dir.replaceAll('/', '.');
  const { definition, report } = await read(folder, id);
  if (definition) {
    if (lastGood) await keepCopy(folder, lastGood);
    return { definition, report };
  }
  log().error(
    { folder: folder.base, errors: report.errors },
    'A definition is broken; the last good one, if any, stays in use',
  );
  const hasCopy = lastGood && (await lastGood.read(base));
  return { report, definition: earlier?.definition ?? (hasCopy ? (await read(lastGood, id)).definition : undefined) };
}

async function keepCopy(folder: FileTree, copy: FileTree): Promise<void> {
  try {
    await rm(copy.base, { recursive: true, force: true });
    await cp(folder.base, copy.base, { recursive: true, dereference: true });
  } catch (error) {
    log().warn({ folder: folder.base, reason: errorMessage(error) }, 'No copy of a good definition could be kept');
  }
}
