import type { AsyncLocalStorage } from 'node:async_hooks';
import { posix } from 'node:path';
import { FileTree, takeSnapshot } from '@/lib/base/files';
import { errorMessage, log, portal, readSettings, recordRead } from '@/lib/base/platform';
import { declaredBlocks, withBlockStrings } from './catalog-blocks';
import type { Catalog, Origin } from './catalog-types';
import { type AnyDefinition, DEFINITION_FILE } from './folder-kinds';
import { offerProblems, withOfferedStyle } from './offered-styles';
import { type Built, readBuilt } from './read-built';
import { type FolderReading, readOrLastGood } from './read-or-last-good';
import { Report } from './report';
import { isOutdated, readStored, type Stored } from './stored-definitions';
import { localize, readStrings, type Strings, withLanguageFiles } from './strings';
import type { ServiceDefinition } from './types';
import { withAddition } from './with-additions';
import { withDesigns } from './with-designs';

interface Folder extends FolderReading {
  origin: Origin;
  /** The sizes and times of its files when it was read, or its blueprint. */
  stamp: string;
}

type Root = [Origin, FileTree];

/** Longer than the watcher's pause, or a busy server would check twice each time. */
const CHECK_EVERY_MS = 1500;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    catalog: {
      current?: Catalog;
      checking?: Promise<Catalog>;
      checkedAt: number;
      stored?: Stored;
      folders: Map<string, Folder>;
      /** What `withBuilt` gives its work in place of the current one. */
      staged: AsyncLocalStorage<{ catalog?: Catalog }>;
    };
  }
}

export function builtInFiles(): FileTree {
  return new FileTree(readSettings().home).folder('services');
}

/** The services and themes of the package, of the database and of the data folder, with the styles that people have edited. */
export function loadCatalog(): Promise<Catalog> {
  const state = portal().catalog;
  const staged = state.staged.getStore()?.catalog;
  if (staged) return Promise.resolve(staged);
  if (!state.current) return refreshCatalog();
  // A request does not wait for the check, so that one render sees one catalog as a rule.
  if (Date.now() - state.checkedAt > CHECK_EVERY_MS) void refreshCatalog();
  return Promise.resolve(state.current);
}

/** For work that a write has queued: it has all that any server has stored by now. */
export async function loadCommittedCatalog(): Promise<Catalog> {
  const state = portal().catalog;
  if (await isOutdated(state.stored)) return refreshCatalog();
  // The check that read it may not have ended.
  await state.checking;
  return loadCatalog();
}

/** A service for a render, which then depends on it, or on its absence. */
export function serviceNamed(catalog: Catalog, id: string): ServiceDefinition | undefined {
  recordRead('definition', id);
  return catalog.services.get(id);
}

/** One of a service's strings, or else of those that all share. */
export function serviceText(catalog: Catalog, serviceId: string, key: string, locale: string): string {
  const strings = [serviceNamed(catalog, serviceId), catalog].flatMap((folder) => folder?.strings ?? []);
  return localize(key, locale, ...strings);
}

/** For the access lists, which cannot wait for a catalog. One was loaded along with the structure. */
export function isAdministratorsOnly(serviceId: string): boolean {
  return portal().catalog.current?.services.get(serviceId)?.isAdministratorsOnly ?? false;
}

export function isManagersOnly(serviceId: string): boolean {
  return portal().catalog.current?.services.get(serviceId)?.isManagersOnly ?? false;
}

/** Reads the folders that have changed. The catalog stays the same object if none has. */
export function refreshCatalog(): Promise<Catalog> {
  const state = portal().catalog;
  const staged = state.staged.getStore()?.catalog;
  if (staged) return Promise.resolve(staged);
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
  // One check runs at a time, however the last one ended.
  state.checking = state.checking?.then(check, check) ?? check();
  return state.checking;
}

/**
 * Runs work that sees the catalog as it will be with these blueprints in place of the stored ones. So one transaction can
 * store a type and use it, while all others see neither.
 */
export async function withBuilt<T>(built: Built[], work: () => Promise<T>): Promise<T> {
  const state = portal().catalog;
  const { strings } = await refreshCatalog();
  const others = [...state.folders].filter(([, { origin }]) => origin !== 'built');
  const folders = inOrder([...others, ...(await readBuiltFolders(built, state.folders))]);
  const stage: { catalog?: Catalog } = {
    catalog: withDesigns(buildCatalog(folders, strings), state.stored?.designs ?? []),
  };
  try {
    return await state.staged.run(stage, work);
  } finally {
    // A timer that the work has started would see it for ever.
    delete stage.catalog;
  }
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
  const roots: Root[] = [
    ['builtIn', builtInFiles()],
    ...stored.installed.map((root): Root => ['installed', root]),
    ['dataFolder', new FileTree(readSettings().dataFolder).folder('services')],
  ];
  const onDisk = await readFolders(roots, state.folders);
  const folders = inOrder([...onDisk, ...(await readBuiltFolders(stored.built, state.folders))]);
  const isUnchanged =
    stored === state.stored &&
    folders.size === state.folders.size &&
    [...folders].every(([path, folder]) => state.folders.get(path) === folder);
  state.folders = folders;
  state.stored = stored;
  if (isUnchanged && state.current) return state.current;

  const strings = await readBuiltInStrings();
  const catalog = buildCatalog(folders, strings);
  portal().blockTypes = new Map([...declaredBlocks(catalog)].map(([id, { type }]) => [id, type]));
  return withDesigns({ ...catalog, strings: withBlockStrings(catalog) }, stored.designs);
}

/** That of a new portal in which these were installed. It reads neither a database nor the data folder. */
export async function catalogWith(definitions: AnyDefinition[]): Promise<Catalog> {
  const folders = await readFolders([['builtIn', builtInFiles()]], new Map());
  const catalog = buildCatalog(folders, await readBuiltInStrings());
  for (const definition of definitions) addDefinition(catalog, definition, 'dataFolder');
  applyAdditions(catalog);
  offerStyles(catalog);
  return catalog;
}

/** All folders, by the path of their definition file. One whose files have not changed is taken from `cached`. */
async function readFolders(roots: Root[], cached: Map<string, Folder>): Promise<Map<string, Folder>> {
  const dataFolder = new FileTree(readSettings().dataFolder);
  const folders = new Map<string, Folder>();
  for (const [origin, root] of roots) {
    const stamps = await root.stamps();
    for (const path of stamps.keys()) {
      const { dir, base: fileName } = posix.parse(path);
      if (!DEFINITION_FILE.test(fileName)) continue;
      const folder = root.folder(dir);
      const key = folder.base + fileName;
      const stamp = stampOfFolder(stamps, dir);
      const previous = cached.get(key);
      if (previous?.stamp === stamp) {
        folders.set(key, previous);
        continue;
      }
      const id = dir.replaceAll('/', '.');
      const lastGood = origin === 'dataFolder' ? dataFolder.folder(`cache/last-good/${id}-${fileName}`) : undefined;
      const reading = await readOrLastGood(folder, id, fileName, previous, lastGood);
      folders.set(key, { ...reading, stamp, origin });
    }
  }
  return folders;
}

async function readBuiltFolders(built: Built[], cached: Map<string, Folder>): Promise<Map<string, Folder>> {
  const folders = new Map<string, Folder>();
  for (const each of built) {
    const stamp = JSON.stringify(each.blueprint);
    const previous = cached.get(each.id);
    folders.set(each.id, previous?.stamp === stamp ? previous : { ...(await readBuilt(each)), stamp, origin: 'built' });
  }
  return folders;
}

/** A folder in the data folder replaces a built one, as it does any other. */
function inOrder(folders: [string, Folder][]): Map<string, Folder> {
  const rank = ([, { origin }]: [string, Folder]): number => Number(origin === 'dataFolder');
  return new Map(folders.toSorted((a, b) => rank(a) - rank(b)));
}

function stampOfFolder(stamps: Map<string, string>, dir: string): string {
  const prefix = dir === '' ? '' : `${dir}/`;
  return [...stamps].filter(([path]) => path.startsWith(prefix)).join();
}

async function readBuiltInStrings(): Promise<Strings> {
  const root = builtInFiles();
  const names = await root.folder('strings').list();
  const paths = names.map((name) => `strings/${name}`);
  const files = await takeSnapshot(root, paths);
  return withLanguageFiles(readStrings(files, new Report()));
}

/** A later folder replaces an earlier one with the same id. */
function buildCatalog(folders: Map<string, Folder>, strings: Strings): Catalog {
  const catalog: Catalog = {
    origins: new Map(),
    services: new Map(),
    additions: new Map(),
    themes: new Map(),
    workflows: new Map(),
    strings,
    reports: [],
  };
  for (const { definition, origin } of folders.values()) if (definition) addDefinition(catalog, definition, origin);
  applyAdditions(catalog);
  offerStyles(catalog);
  for (const [key, { definition, report }] of folders) {
    const offered = definition && 'styles' in definition ? definition.styles : [];
    const problems = [...report.problems, ...offerProblems(catalog.services, offered)];
    if (problems.length > 0) {
      catalog.reports.push({
        folder: key.replace(/(service|theme|workflow|addition)definition\.xml$/i, ''),
        id: definition?.id,
        problems,
      });
    }
  }
  return catalog;
}

function applyAdditions({ additions, services }: Catalog): void {
  for (const addition of additions.values()) {
    const service = services.get(addition.serviceId);
    if (service) services.set(service.id, withAddition(service, addition));
  }
}

function offerStyles({ themes, services }: Catalog): void {
  for (const theme of themes.values()) {
    for (const style of theme.styles) {
      const service = services.get(style.serviceId);
      if (service) services.set(service.id, withOfferedStyle(service, theme, style));
    }
  }
}

function addDefinition(catalog: Catalog, definition: AnyDefinition, origin: Origin): void {
  catalog.origins.set(definition.id, origin);
  if ('layouts' in definition) {
    catalog.themes.set(definition.id, definition);
  } else if ('workflows' in definition) {
    for (const workflow of definition.workflows) catalog.workflows.set(workflow.id, workflow);
  } else if ('serviceId' in definition) {
    catalog.additions.set(definition.id, definition);
  } else {
    catalog.services.set(definition.id, definition);
  }
}
