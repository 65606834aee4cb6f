import {
  type Change,
  type Context,
  type Db,
  groupBy,
  inBatches,
  insertRows,
  isAmong,
  Prisma,
  queryPrepared,
  recordListRead,
  recordRead,
  type WebPath,
} from '@/lib/base/platform';
import { isSystemPath } from '@/lib/base/routing';
import { loadStructure, type Structure, structureCache } from '@/lib/model/structure';
import { pathKey } from './path-key';
import { prefixesOf, recordPrefixes, websiteScope } from './path-prefixes';

const INSERT_BATCH_SIZE = 2000;
const UPDATE_BATCH_SIZE = 5000;

const resourceScope = (resourceId: string, locale: string): string => `url:${resourceId}:${locale}`;

function pathsWhere(db: Db, condition: Prisma.Sql): Promise<WebPath[]> {
  return queryPrepared(db, Prisma.sql`SELECT * FROM "WebPath" WHERE ${condition}`);
}

export async function findPath(db: Db, websiteId: string, path: string): Promise<WebPath | null> {
  const key = pathKey(websiteId, path);
  recordRead('path', key);
  recordPrefixes(websiteId, [path]);
  const [row = null] = await pathsWhere(db, isAmong('key', [key]));
  return row;
}

/** Like `findPath`, with one query for all. */
export async function findPaths(db: Db, websiteId: string, paths: string[]): Promise<WebPath[]> {
  const keys = paths.map((path) => pathKey(websiteId, path));
  for (const key of keys) recordRead('path', key);
  recordPrefixes(websiteId, paths);
  return keys.length > 0 ? pathsWhere(db, isAmong('key', keys)) : [];
}

/** The paths that this one begins with, the nearest first. */
export async function findPathsAbove(db: Db, websiteId: string, path: string): Promise<WebPath[]> {
  const rows = await findPaths(db, websiteId, prefixesOf(path));
  return rows.sort((a, b) => b.path.length - a.path.length);
}

/** The current path of each resource that has one, by its id. */
export async function currentPaths(db: Db, resourceIds: string[], locale: string): Promise<Map<string, WebPath>> {
  if (resourceIds.length === 0) return new Map();
  for (const id of resourceIds) recordListRead(resourceScope(id, locale));
  const isOfResources = isAmong('"resourceId"', resourceIds);
  const rows = await pathsWhere(db, Prisma.sql`${isOfResources} AND locale = ${locale} AND "isCurrent"`);
  const itemRows = rows.filter(({ type }) => type === 'content');
  for (const [websiteId, ofWebsite] of groupBy(itemRows, (row) => row.websiteId)) {
    const paths = ofWebsite.map(({ path }) => path);
    recordPrefixes(websiteId, paths);
  }
  return new Map(rows.map((row) => [row.resourceId, row]));
}

/** Like `currentPaths`, but caches the paths of channels and pages, which every page links to. */
export async function cachedCurrentPaths(
  { db, structure }: { db: Db; structure: Structure },
  resourceIds: string[],
  locale: string,
): Promise<Map<string, WebPath>> {
  const cache = structureCache<WebPath | undefined>(structure, db, `paths:${locale}`);
  const uncachedIds = resourceIds.filter((id) => !cache.has(id));
  const paths = await currentPaths(db, uncachedIds, locale);
  for (const id of uncachedIds) if (structure.has(id)) cache.set(id, paths.get(id));
  for (const id of resourceIds) {
    recordListRead(resourceScope(id, locale));
    const path = cache.get(id);
    if (path) paths.set(id, path);
  }
  return paths;
}

/** For a write: all the paths that these resources have or had. Prisma is slow to compile a long list of ids. */
export function storedPathsOf(db: Db, resourceIds: string[]): Promise<WebPath[]> {
  return db.$queryRaw`SELECT * FROM "WebPath" WHERE "resourceId" = ANY(${resourceIds}::text[])`;
}

/** For a write, as `storedPathsOf` is. */
export function storedPathsAt(db: Db, keys: string[]): Promise<WebPath[]> {
  return db.$queryRaw`SELECT * FROM "WebPath" WHERE key = ANY(${keys}::text[])`;
}

function pathChange(row: WebPath, action: string): Change {
  const isListed = row.wasPublic && row.type !== 'redirect';
  const scopes = [resourceScope(row.resourceId, row.locale), ...(isListed ? [websiteScope(row.websiteId)] : [])];
  return { entity: 'path', entityId: row.key, action, scopes, isRoutine: action !== 'removed' };
}

export async function addPaths(context: Context, rows: WebPath[]): Promise<void> {
  if (rows.length === 0) return;
  await insertRows(context.db, 'WebPath', rows);
  await context.announce(rows.map((row) => pathChange(row, 'added')));
}

/** Returns those that it added. A write in another instance may have taken one since it was found free. */
export async function addPathsIfFree(context: Context, rows: WebPath[]): Promise<WebPath[]> {
  if (rows.length === 0) return [];
  const inserted = await context.db.$queryRaw<{ key: string }[]>`
    INSERT INTO "WebPath" SELECT * FROM json_populate_recordset(NULL::"WebPath", ${JSON.stringify(rows)}::json)
    ON CONFLICT DO NOTHING RETURNING key`;
  const keys = new Set(inserted.map(({ key }) => key));
  const added = rows.filter(({ key }) => keys.has(key));
  await context.announce(added.map((row) => pathChange(row, 'added')));
  return added;
}

export interface FormerPath extends Pick<WebPath, 'websiteId' | 'path' | 'type' | 'resourceId' | 'locale'> {
  /** For the one that was current: the path before any suffix. While its resource wants the same, it keeps this one. */
  currentFor?: string | null;
}

/** Adds paths that redirect to their resources, or become their current ones. Returns those that another resource has. */
export async function addFormerPaths(context: Context, formerPaths: FormerPath[]): Promise<FormerPath[]> {
  const structure = await loadStructure(context.db);
  const websiteIds = structure.rows.websites.map(({ id }) => id);
  const usable = formerPaths.filter(({ websiteId, path }) => websiteIds.includes(websiteId) && !isSystemPath(path));
  const refused: FormerPath[] = [];
  for (const batch of inBatches(usable, INSERT_BATCH_SIZE)) {
    const where = { resourceId: { in: batch.map(({ resourceId }) => resourceId) }, isCurrent: true };
    const currentRows = await context.db.webPath.findMany({ where });
    const withCurrentPath = new Set(currentRows.map((row) => row.resourceId + row.locale));
    const rows = batch.map(({ websiteId, path, type, resourceId, locale, currentFor }) => ({
      key: pathKey(websiteId, path),
      websiteId,
      path,
      type,
      resourceId,
      locale,
      wanted: currentFor ?? path,
      isCurrent: !!currentFor && !withCurrentPath.has(resourceId + locale),
      wasPublic: true,
      target: null,
    }));
    const takenRows = await storedPathsAt(context.db, keysOf(rows));
    const owners = new Map(takenRows.map((row) => [row.key, row.resourceId]));
    const free: WebPath[] = [];
    for (const row of rows) {
      if (!owners.has(row.key)) {
        owners.set(row.key, row.resourceId);
        free.push(row);
      } else if (owners.get(row.key) !== row.resourceId) {
        refused.push(row);
      }
    }
    await addPaths(context, free);
  }
  return refused;
}

const keysOf = (rows: WebPath[]): string[] => rows.map(({ key }) => key);

export async function removePaths(context: Context, rows: WebPath[]): Promise<void> {
  for (const batch of inBatches(rows, UPDATE_BATCH_SIZE)) {
    await context.db.$executeRaw`DELETE FROM "WebPath" WHERE key = ANY(${keysOf(batch)}::text[])`;
    await context.announce(batch.map((row) => pathChange(row, 'removed')));
  }
}

/** Turns current paths into former ones. Those that only a draft ever had are removed instead. */
export async function retirePaths(context: Context, rows: WebPath[]): Promise<void> {
  const draftRows = rows.filter(({ wasPublic }) => !wasPublic);
  const publicRows = rows.filter(({ wasPublic }) => wasPublic);
  await removePaths(context, draftRows);
  for (const batch of inBatches(publicRows, UPDATE_BATCH_SIZE)) {
    await context.db.$executeRaw`UPDATE "WebPath" SET "isCurrent" = FALSE WHERE key = ANY(${keysOf(batch)}::text[])`;
    await context.announce(batch.map((row) => pathChange(row, 'retired')));
  }
}
