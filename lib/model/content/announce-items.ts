import { assertExcludes, type Context, type Db, groupBy, inBatches } from '@/lib/base/platform';
import { type Catalog, loadCatalog, serviceNamed, type SourceDefinition } from '@/lib/definitions/catalog';
import { loadStructure, type Structure } from '@/lib/model/structure';
import { descendantsOf } from './ancestors';
import { confineChanges } from './branches';
import { findItems, itemKey, itemsScope } from './find-items';
import { FORMER_IDS_SCOPE } from './former-ids';
import { type Item, textOfRole } from './item';
import { findPlaces, placeIn, type Siblings, siblingsScope } from './places';
import { PUBLISHED_OR_LATEST } from './visibility';

const BATCH_SIZE = 2000;

export interface ItemChange {
  item: Item;
  action: string;
  isPublic: boolean;
  isRoutine?: boolean;
  details?: object;
  /** Further instances whose lists it has just left. */
  leftIds?: string[];
  /** Of a page: those among which it was until now. */
  left?: Siblings;
  /** Of a page: menus show it as they did. */
  keepsMenus?: boolean;
  /** Of a page: nothing changes for those below it. */
  keepsBranch?: boolean;
  hasFormerIds?: boolean;
}

export function sourceOfItem(
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  item: Pick<Item, 'serviceInstanceId' | 'sourceId'>,
): SourceDefinition | undefined {
  const service = serviceNamed(catalog, structure.serviceInstance(item.serviceInstanceId).serviceId);
  return service?.sources.find(({ id }) => id === item.sourceId);
}

/** Those that are in a tree of pages. */
export async function onlyPages<Found extends Pick<Item, 'serviceInstanceId' | 'sourceId'>>(
  db: Db,
  items: Found[],
): Promise<Found[]> {
  const definitions = { structure: await loadStructure(db), catalog: await loadCatalog() };
  return items.filter(
    (item) => definitions.structure.has(item.serviceInstanceId) && sourceOfItem(definitions, item)?.isPageTree,
  );
}

export async function announceItems(context: Context, changes: ItemChange[]): Promise<void> {
  assertExcludes(context.db, [...new Set(changes.map(({ item }) => item.serviceInstanceId))]);
  const definitions = { structure: await loadStructure(context.db), catalog: await loadCatalog() };
  const items = changes.map(({ item }) => item);
  await confineChanges(context.db, { actor: context.actor, structure: definitions.structure }, items);
  const publicIds = changes.filter(({ isPublic }) => isPublic).map(({ item }) => item.id);
  const placementRows = await context.db.placement.findMany({ where: { contentId: { in: publicIds } } });
  const placements = groupBy(placementRows, (row) => row.contentId);
  // An instance may have gone to the trash with its items.
  const sourceOf = (item: Item): SourceDefinition | undefined =>
    definitions.structure.has(item.serviceInstanceId) ? sourceOfItem(definitions, item) : undefined;
  const ofPages = changes.filter(({ item, isPublic }) => isPublic && sourceOf(item)?.isPageTree);
  const menuScopes = await menuScopesOf(context, ofPages);
  await context.announce(
    changes.map((change) => {
      const { item, action, isPublic, isRoutine, details, leftIds = [] } = change;
      const placedIds = placements.get(item.id)?.map((row) => row.serviceInstanceId) ?? [];
      const { serviceInstanceId, locale, version } = item;
      const source = sourceOf(item);
      const listScopes = [serviceInstanceId, ...placedIds, ...leftIds].map((id) => itemsScope(id, locale));
      return {
        action,
        isPublic,
        isRoutine: isRoutine && !source?.metaData.includes('urgent'),
        entity: 'content',
        entityId: itemKey(item),
        scopes: [...listScopes, ...(change.hasFormerIds ? [FORMER_IDS_SCOPE] : []), ...(menuScopes.get(change) ?? [])],
        // Plain rows are often what visitors wrote about themselves, which must not outlive them in the audit trail.
        name: source?.isContent ? textOfRole(item, source, 'isPrimaryName') : undefined,
        details: { serviceInstanceId, version, ...details },
      };
    }),
  );
  await announceFollowers(context, ofPages);
}

async function menuScopesOf({ db }: Context, changes: ItemChange[]): Promise<Map<ItemChange, string[]>> {
  const noticed = changes.filter(({ keepsMenus }) => !keepsMenus);
  const ids = noticed.map(({ item }) => item.id);
  const places = await findPlaces(db, ids);
  return new Map(
    noticed.map((change) => {
      const { item, left } = change;
      const siblings = places.get(item.id) ?? { ...item, ...placeIn(item.fields) };
      const lists: Siblings[] = left ? [siblings, left] : [siblings];
      // It may take another page's place as the front of the channel.
      if (item.fields.primaryContent === true) lists.push({ ...siblings, parentContentId: null });
      return [change, lists.map(siblingsScope)];
    }),
  );
}

/** Who sees a page, and its trail, depend on the pages above it. So caches and the search must hear of it with those. */
async function announceFollowers(context: Context, changes: ItemChange[]): Promise<void> {
  const leaders = changes.filter(({ keepsBranch }) => !keepsBranch);
  const leaderIds = leaders.map(({ item }) => item.id);
  const isRoutine = leaders.every((change) => change.isRoutine);
  for (const ids of inBatches(await descendantsOf(context.db, leaderIds), BATCH_SIZE)) {
    const items = await findItems(context.db, { view: PUBLISHED_OR_LATEST, ids }, { fieldIds: [] });
    const followers = items.map((item) => {
      const isPublic = item.publishedVersion !== null;
      return { item, action: 'followed', isPublic, isRoutine, keepsBranch: true };
    });
    await announceItems(context, followers);
  }
}
