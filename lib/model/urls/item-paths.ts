import { DateTime } from 'luxon';
import { type Context, type Db, groupBy, inBatches } from '@/lib/base/platform';
import { type Catalog, fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import type { DataRow, UrlResolver } from '@/lib/definitions/extensions';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { findItems, type Item, itemIdsIn, PUBLISHED_OR_LATEST, textOfRole } from '@/lib/model/content';
import {
  type Page,
  pageProperties,
  type PropertyBag,
  type Structure,
  structureCache,
  type Website,
} from '@/lib/model/structure';
import { type Claim, claimPaths } from './claim-paths';
import { PATTERN_PROPERTY } from './generic-url-resolver';
import { detailsPages, interfaceOf, interfacesOfKind } from './page-roles';
import { removePaths, retirePaths } from './path-store';
import { asLastStage, pipelineOf, resolveFriendlyPath, urlTitleOf } from './resolver-pipeline';
import type { AncestralPaths } from './structure-paths';

const BATCH_SIZE = 2000;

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
  return {
    pageId: page.id,
    sourceId: source?.id,
    definition: service?.urlResolver ? service.version : source && fieldWithRole(source, 'isPrimaryName')?.id,
    website: { id, locales, timeZone },
    ancestralPaths: Object.fromEntries(
      locales.map((locale) => [locale, ancestralPaths[locale]?.get(page.channelId) ?? null]),
    ),
    properties: patterns ? { [PATTERN_PROPERTY]: patterns } : {},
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
    await context.announce([{ entity: 'detailsPage', entityId: serviceInstanceId, action: 'changed' }]);
    const itemIds = await itemIdsIn(db, [serviceInstanceId]);
    await refreshItemPaths(context, structure, catalog, itemIds);
  }
}

/** Whether a pattern can use it. Long values are not even read. */
function isShort({ roles, origin, type }: FieldDefinition): boolean {
  const isLong = ['markup', 'paragraphs', 'list', 'group', 'blocks'].includes(type.appearance);
  return roles.includes('isPrimaryName') || (origin === 'stored' && !isLong);
}

export async function refreshItemPaths(
  context: Context,
  structure: Structure,
  catalog: Catalog,
  ids: string[],
): Promise<void> {
  const { db } = context;
  const shortFields = [...catalog.services.values()].flatMap(({ sources }) =>
    sources.flatMap(({ allFields }) => allFields.filter(isShort).map(({ id }) => id)),
  );
  const fieldIds = [...new Set(shortFields)];
  for (const batch of inBatches(ids, BATCH_SIZE)) {
    const items = await findItems(db, { view: PUBLISHED_OR_LATEST, ids: batch }, { fieldIds });
    // The older of two items with one title gets the plain path.
    items.sort((a, b) => (a.id < b.id ? -1 : 1));
    const claims = await buildClaims(db, structure, catalog, items);

    const existingIds = new Set(items.map(({ id }) => id));
    const claimedKeys = new Set(claims.map(({ resource }) => resource.id + resource.locale));
    const rows = await db.webPath.findMany({ where: { resourceId: { in: batch } } });
    const orphaned = rows.filter((row) => !existingIds.has(row.resourceId));
    const unclaimed = rows.filter(
      (row) => row.isCurrent && existingIds.has(row.resourceId) && !claimedKeys.has(row.resourceId + row.locale),
    );
    await removePaths(context, orphaned);
    await retirePaths(context, unclaimed);
    await claimPaths(context, claims);
  }
}

/** Only an item that a details page shows, in one of its website's locales, claims a path. */
async function buildClaims(db: Db, structure: Structure, catalog: Catalog, items: Item[]): Promise<Claim[]> {
  const claims: Claim[] = [];
  for (const [instanceId, instanceItems] of groupBy(items, (item) => item.serviceInstanceId)) {
    const basis = await readBasis(db, instanceId);
    const service = catalog.services.get(structure.serviceInstance(instanceId).serviceId);
    for (const item of instanceItems) {
      const source = service?.sources.find(({ id }) => id === item.sourceId && id === basis?.sourceId);
      if (source && basis?.website.locales.includes(item.locale)) {
        claims.push(toClaim(structure, basis, source, item, service?.urlResolver));
      }
    }
  }
  return claims;
}

function toClaim(
  structure: Structure,
  basis: Basis,
  source: SourceDefinition,
  item: Item,
  serviceResolver?: UrlResolver,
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
    ancestralPath: basis.ancestralPaths[item.locale] ?? null,
    parameters: { lumPageId: [basis.pageId], lumItemId: [item.id] },
    properties: basis.properties,
  };
  const website = structure.website(basis.website.id);
  const resolvers = pipelineOf(resource);
  if (serviceResolver) resolvers.push(asLastStage(serviceResolver));
  return {
    resource,
    website,
    path: resolveFriendlyPath(resource, resolvers),
    isPublic: item.publishedVersion !== null,
  };
}
