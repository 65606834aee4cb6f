import type { Change, Subscriber } from '@/lib/base/platform';
import { type Catalog, loadCatalog } from '@/lib/definitions/catalog';
import { PATTERN_PROPERTY } from '@/lib/definitions/extensions';
import { idOfItemKey } from '@/lib/model/content';
import {
  childrenScope,
  isStructural,
  loadStructure,
  reviseStructure,
  type Structure,
  WEBSITES,
} from '@/lib/model/structure';
import { refreshInstancePaths, refreshItemPaths } from './item-paths';
import { announcePageRoles } from './page-roles';
import { announceParameterPages } from './parameter-pages';
import { resolversOn, tryFriendlyPath } from './resolver-pipeline';
import { refreshStructurePaths } from './structure-paths';

/** Keeps the stored paths true, inside the transaction that changes what they are made from. */
export const maintainPaths: Subscriber = async (context, changes) => {
  const itemIds = changes.filter(({ entity }) => entity === 'content').map(({ entityId }) => idOfItemKey(entityId));
  const structural = changes.filter((change) => isStructural(change) || change.entity === 'definition');
  if (structural.length === 0 && itemIds.length === 0) return;

  // Readers cache the paths of channels and pages until the structure's revision changes.
  if (structural.some(({ entity }) => entity === 'definition')) await reviseStructure(context.db);
  const structure = await loadStructure(context.db);
  const catalog = await loadCatalog();
  if (structural.length > 0) {
    for (const { entityId } of structural) checkPattern(structure, catalog, entityId);
    await announcePageRoles(context, structure, catalog);
    await announceParameterPages(context, structure, catalog);
    const touchedIds = nodesTouchedBy(structure, structural);
    const ancestralPaths = await refreshStructurePaths(context, structure, catalog, touchedIds);
    await refreshInstancePaths(context, structure, catalog, ancestralPaths);
  }
  await refreshItemPaths(context, structure, catalog, [...new Set(itemIds)]);
};

/** The channels whose pages may want other paths now, and the pages that are gone. Undefined where that could be any. */
function nodesTouchedBy(structure: Structure, changes: Change[]): Set<string> | undefined {
  const touched = new Set<string>();
  for (const change of changes) {
    const ids = change.entity === 'page' ? touchedByPage(structure, change) : touchedByOther(structure, change);
    if (!ids) return undefined;
    for (const id of ids) touched.add(id);
  }
  return touched;
}

function touchedByPage(structure: Structure, { entityId, scopes = [] }: Change): string[] | undefined {
  // The channel that it has left may have another home page.
  const listingIds = structure.rows.channels.map(({ id }) => id).filter((id) => scopes.includes(childrenScope(id)));
  if (!structure.has(entityId)) return listingIds.length > 0 ? [entityId, ...listingIds] : undefined;
  const { isTemplate, channelId } = structure.page(entityId);
  return isTemplate ? undefined : [channelId, ...listingIds];
}

function touchedByOther(structure: Structure, { entity, entityId, scopes = [] }: Change): Iterable<string> | undefined {
  if (entity === 'definition' || scopes.includes(WEBSITES) || !structure.has(entityId)) return undefined;
  return entity === 'channel' ? structure.subtreeOf(entityId) : [];
}

/** Refuses a broken pattern when it is set, and not when some publisher later saves the first item below it. */
function checkPattern(structure: Structure, catalog: Catalog, id: string): void {
  const { rows } = structure;
  const owner = [...rows.channels, ...rows.pages, ...rows.serviceInstances].find((row) => row.id === id);
  if (!owner?.properties[PATTERN_PROPERTY]) return;
  const { name, properties } = owner;
  const sample = { id, title: name, urlTitle: name, locale: 'en_US', ancestralPath: null, parameters: {}, properties };
  const resolvers = resolversOn(structure, catalog, id);
  tryFriendlyPath(
    { ...sample, type: 'content', date: { year: '2000', month: '01', day: '01' }, fields: {} },
    resolvers,
  );
  if ('serviceId' in owner) return;
  for (const type of ['channel', 'page'] as const) tryFriendlyPath({ ...sample, type }, resolvers);
}
