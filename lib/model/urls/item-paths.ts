import { DateTime } from 'luxon';
import { type Context, type Db, groupBy, inBatches, type WebPath } from '@/lib/base/platform';
import { type Catalog, fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import { type DataRow, PATTERN_PROPERTY, type UrlResolver } from '@/lib/definitions/extensions';
import type { FieldDefinition } from '@/lib/definitions/fields';
import {
  ancestorsOf,
  descendantsOf,
  findItems,
  type Item,
  itemIdsIn,
  PUBLISHED_OR_LATEST,
  sourceOfItem,
  textOfRole,
} from '@/lib/model/content';
import {
  localePrefix,
  type Page,
  pageProperties,
  type PropertyBag,
  type Structure,
  structureCache,
  type Website,
} from '@/lib/model/structure';
import { BATCH_SIZE, type Claim, claimPaths } from './claim-paths';
import { beginsWithAncestralPath, canMove, moveItemPaths, type PrefixMove } from './move-item-paths';
import { detailsPages, interfaceOf, interfacesOfKind } from './page-roles';
import { treesScope } from './page-trees';
import { parentPaths } from './parent-paths';
import { removePaths, retirePaths, storedPathsOf } from './path-store';
import {
  resolveFriendlyPath,
  RESOLVER_PROPERTY,
  resolversFor,
  resolvingServices,
  urlTitleOf,
} from './resolver-pipeline';
import type { AncestralPaths } from './structure-paths';

/** All that an item's path depends on, besides the item. */
interface Basis {
  pageId: string;
  /** The source that the details interface shows. Other sources' items get no path. */
  sourceId?: string;
  /** What the service's definition adds to a path: its title field, or with a resolver of its own, all of it. */
  definition?: string;
  website: Pick<Website, 'id' | 'locales' | 'timeZone'>;
  ancestralPaths: Record<string, string | null>;
  properties: PropertyBag;
  /** For a tree of pages: the channel whose menu lists them. */
  listedIn?: string;
  /** The versions of the services whose resolvers a property names. */
  resolvers?: string;
}

/** The page that shows an instance's items, as the last change of the structure chose it. */
export async function detailsPageId(
  { db, structure }: { db: Db; structure: Structure },
  serviceInstanceId: string,
): Promise<string | undefined> {
  const cache = structureCache<string | undefined>(structure, db, 'detailsPages');
  if (!cache.has(serviceInstanceId)) {
    const basis = await readBasis(db, serviceInstanceId);
    cache.set(serviceInstanceId, basis?.pageId);
  }
  return cache.get(serviceInstanceId);
}

async function readBasis(db: Db, serviceInstanceId: string): Promise<Basis | undefined> {
  const row = await db.itemPathBasis.findUnique({ where: { serviceInstanceId } });
  return row ? (JSON.parse(row.basis) as Basis) : undefined;
}

/** Undefined if the details page is in no website. Bases are compared as JSON, so the order of the keys matters. */
function computeBasis(
  structure: Structure,
  catalog: Catalog,
  ancestralPaths: AncestralPaths,
  instanceId: string,
  page: Page,
): Basis | undefined {
  const website = structure.websiteOf(page.channelId);
  if (!website) return undefined;
  const { id, locales, timeZone } = website;
  const instance = structure.serviceInstance(instanceId);
  const properties = { ...pageProperties(structure, page), ...instance.properties };
  const patterns = properties[PATTERN_PROPERTY];
  const detailsInterfaces = interfacesOfKind(structure, catalog, page.id, 'details');
  const placed = detailsInterfaces.find(({ serviceInstanceId }) => serviceInstanceId === instanceId);
  const source = placed && interfaceOf(structure, catalog, placed)?.sources[0];
  const service = catalog.services.get(instance.serviceId);
  const resolving = resolvingServices(catalog, properties);
  return {
    pageId: page.id,
    sourceId: source?.id,
    definition: service?.urlResolver ? service.version : source && fieldWithRole(source, 'isPrimaryName')?.id,
    website: { id, locales, timeZone },
    ancestralPaths: Object.fromEntries(
      locales.map((locale) => [locale, ancestralPaths[locale]?.get(page.channelId) ?? null]),
    ),
    properties: {
      ...(patterns && { [PATTERN_PROPERTY]: patterns }),
      ...(resolving.length > 0 && { [RESOLVER_PROPERTY]: resolving.map((named) => named.id) }),
    },
    listedIn: source?.isPageTree ? page.channelId : undefined,
    resolvers: resolving.map(({ version }) => version).join() || undefined,
  };
}

/** After a change of the structure: recomputes the paths of the instances that it affects, and of no others. */
export async function refreshInstancePaths(
  context: Context,
  structure: Structure,
  catalog: Catalog,
  ancestralPaths: AncestralPaths,
): Promise<void> {
  const { db } = context;
  const rows = await db.itemPathBasis.findMany();
  const stored = new Map(rows.map((row) => [row.serviceInstanceId, row.basis]));
  const wanted = new Map<string, string>();
  for (const [instanceId, page] of detailsPages(structure, catalog)) {
    const basis = computeBasis(structure, catalog, ancestralPaths, instanceId, page);
    if (basis) wanted.set(instanceId, JSON.stringify(basis));
  }

  for (const serviceInstanceId of new Set([...stored.keys(), ...wanted.keys()])) {
    const basis = wanted.get(serviceInstanceId);
    if (basis === stored.get(serviceInstanceId)) continue;
    await db.itemPathBasis.deleteMany({ where: { serviceInstanceId } });
    if (basis) await db.itemPathBasis.create({ data: { serviceInstanceId, basis } });
    const bases = [stored.get(serviceInstanceId), basis].flatMap((json) => (json ? (JSON.parse(json) as Basis) : []));
    const scopes = bases.flatMap(({ listedIn }) => (listedIn ? treesScope(listedIn) : []));
    await context.announce([{ entity: 'detailsPage', entityId: serviceInstanceId, action: 'changed', scopes }]);
    const [before, after] = bases;
    const moves = before && after && prefixMoves({ structure, catalog }, serviceInstanceId, before, after);
    const itemIds = await (moves ? moveItemPaths(context, moves) : itemIdsIn(db, [serviceInstanceId]));
    await refreshItemPaths(context, structure, catalog, itemIds);
  }
}

/** For each locale whose paths begin otherwise. Undefined if more than that may have changed. */
function prefixMoves(
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  serviceInstanceId: string,
  before: Basis,
  after: Basis,
): PrefixMove[] | undefined {
  const isOtherwiseEqual =
    JSON.stringify({ ...before, ancestralPaths: after.ancestralPaths }) === JSON.stringify(after);
  const resolvers = resolversFor(catalog, after.properties, structure.serviceInstance(serviceInstanceId).serviceId);
  if (!isOtherwiseEqual || resolvers.length > 0 || !beginsWithAncestralPath(after.properties)) return undefined;
  const website = structure.website(after.website.id);
  const moves: PrefixMove[] = [];
  for (const locale of website.locales) {
    const from = before.ancestralPaths[locale];
    const to = after.ancestralPaths[locale];
    if (from === to) continue;
    if (!from || !to) return undefined;
    const prefix = localePrefix(website, locale);
    moves.push({ serviceInstanceId, websiteId: website.id, locale, from: prefix + from, to: prefix + to });
  }
  return moves.every(canMove) ? moves : undefined;
}

/** Whether a pattern can use it. Long values are not even read. */
function isShort({ roles, origin, type }: FieldDefinition): boolean {
  const isLong = ['markup', 'paragraphs', 'list', 'group', 'blocks'].includes(type.appearance);
  return roles.includes('isPrimaryName') || (origin === 'stored' && !isLong);
}

/** One level of pages at a time, because a page's path is part of every path below it. */
export async function refreshItemPaths(
  context: Context,
  structure: Structure,
  catalog: Catalog,
  ids: string[],
): Promise<void> {
  const levels: string[][] = [];
  const queued = new Set<string>();
  async function enqueue(candidates: string[]): Promise<void> {
    const added = candidates.filter((id) => !queued.has(id));
    const ancestors = await ancestorsOf(context.db, added);
    for (const id of added) {
      const depth = ancestors.get(id)?.length ?? 0;
      queued.add(id);
      levels[depth] ??= [];
      levels[depth].push(id);
    }
  }
  await enqueue(ids);
  for (let depth = 0; depth < levels.length; depth++) {
    for (const batch of inBatches(levels[depth] ?? [], BATCH_SIZE)) {
      const movedPageIds = await refreshBatch(context, structure, catalog, batch);
      await enqueue(await descendantsOf(context.db, movedPageIds));
    }
  }
}

const identityOf = ({ resourceId, path, wasPublic }: WebPath): string => `${resourceId} ${wasPublic} ${path}`;

/** Returns the ids of the pages among them that have got another path. */
async function refreshBatch(
  context: Context,
  structure: Structure,
  catalog: Catalog,
  ids: string[],
): Promise<string[]> {
  const { db } = context;
  const shortFields = [...catalog.services.values()].flatMap(({ sources }) =>
    sources.flatMap(({ allFields }) => allFields.filter(isShort).map(({ id }) => id)),
  );
  const fieldIds = [...new Set(shortFields)];
  const items = await findItems(db, { view: PUBLISHED_OR_LATEST, ids }, { fieldIds });
  // The older of two items with one title gets the plain path.
  items.sort((a, b) => (a.id < b.id ? -1 : 1));
  const pages = items.filter((item) => sourceOfItem({ structure, catalog }, item)?.isPageTree);
  const { claims, waiting } = await buildClaims(db, { structure, catalog }, items, pages);

  const existingIds = new Set(items.map(({ id }) => id));
  const keptKeys = new Set(
    [...claims.map(({ resource }) => resource), ...waiting].map(({ id, locale }) => id + locale),
  );
  const rows = await storedPathsOf(db, ids);
  const orphaned = rows.filter((row) => !existingIds.has(row.resourceId));
  const unclaimed = rows.filter(
    (row) => row.isCurrent && existingIds.has(row.resourceId) && !keptKeys.has(row.resourceId + row.locale),
  );
  await removePaths(context, orphaned);
  await retirePaths(context, unclaimed);
  const claimed = await claimPaths(context, claims);

  const pageIds = new Set(pages.map(({ id }) => id));
  const before = new Set(rows.filter(({ isCurrent }) => isCurrent).map(identityOf));
  return claimed.flatMap((row) =>
    row && pageIds.has(row.resourceId) && !before.has(identityOf(row)) ? row.resourceId : [],
  );
}

/** Only an item that a details page shows, in one of its website's locales, claims a path. A page waits for its parent's. */
async function buildClaims(
  db: Db,
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  items: Item[],
  pages: Item[],
): Promise<{ claims: Claim[]; waiting: Item[] }> {
  const claims: Claim[] = [];
  const waiting: Item[] = [];
  const pathAbove = await parentPaths(db, pages);
  for (const [instanceId, instanceItems] of groupBy(items, (item) => item.serviceInstanceId)) {
    const basis = await readBasis(db, instanceId);
    const service = catalog.services.get(structure.serviceInstance(instanceId).serviceId);
    const resolvers = resolversFor(catalog, basis?.properties ?? {}, service?.id);
    for (const item of instanceItems) {
      const source = service?.sources.find(({ id }) => id === item.sourceId && id === basis?.sourceId);
      if (!source || !basis?.website.locales.includes(item.locale)) continue;
      const website = structure.website(basis.website.id);
      const ancestralPath = pathAbove(item, website, basis.ancestralPaths[item.locale] ?? null);
      if (ancestralPath === undefined) waiting.push(item);
      else claims.push(toClaim(website, { ...basis, ancestralPath }, source, item, resolvers));
    }
  }
  return { claims, waiting };
}

function toClaim(
  website: Website,
  basis: Basis & { ancestralPath: string | null },
  source: SourceDefinition,
  item: Item,
  resolvers: UrlResolver[],
): Claim {
  const title = textOfRole(item, source, 'isPrimaryName');
  const date = DateTime.fromJSDate(item.publishStartDate ?? item.savedAt, { zone: basis.website.timeZone });
  const [year = '', month = '', day = ''] = date.toISODate()?.split('-') ?? [];
  const resource = {
    type: 'content' as const,
    id: item.id,
    locale: item.locale,
    title,
    urlTitle: urlTitleOf(item.slug, title),
    date: { year, month, day },
    fields: item.fields as DataRow,
    ancestralPath: basis.ancestralPath,
    parameters: { lumPageId: [basis.pageId], lumItemId: [item.id] },
    properties: basis.properties,
  };
  return {
    resource,
    website,
    path: resolveFriendlyPath(resource, resolvers),
    isPublic: item.publishedVersion !== null,
  };
}
