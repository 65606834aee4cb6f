import { assertExcludes, type Context, groupBy } from '@/lib/base/platform';
import { type Catalog, loadCatalog, serviceNamed, type SourceDefinition } from '@/lib/definitions/catalog';
import { loadStructure, type Structure } from '@/lib/model/structure';
import { itemKey, itemsScope } from './find-items';
import { type Item, textOfRole } from './item';

export interface ItemChange {
  item: Item;
  action: string;
  isPublic: boolean;
  isRoutine?: boolean;
  details?: object;
  /** Further instances whose lists it has just left. */
  leftIds?: string[];
}

export function sourceOfItem(
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  item: Pick<Item, 'serviceInstanceId' | 'sourceId'>,
): SourceDefinition | undefined {
  const service = serviceNamed(catalog, structure.serviceInstance(item.serviceInstanceId).serviceId);
  return service?.sources.find(({ id }) => id === item.sourceId);
}

export async function announceItems(context: Context, changes: ItemChange[]): Promise<void> {
  assertExcludes(context.db, [...new Set(changes.map(({ item }) => item.serviceInstanceId))]);
  const definitions = { structure: await loadStructure(context.db), catalog: await loadCatalog() };
  const publicIds = changes.filter(({ isPublic }) => isPublic).map(({ item }) => item.id);
  const placementRows = await context.db.placement.findMany({ where: { contentId: { in: publicIds } } });
  const placements = groupBy(placementRows, (row) => row.contentId);
  await context.announce(
    changes.map(({ item, details, leftIds = [], ...change }) => {
      const placedIds = placements.get(item.id)?.map((row) => row.serviceInstanceId) ?? [];
      const { serviceInstanceId, locale, version } = item;
      // Its instance may have gone to the trash with it.
      const source = definitions.structure.has(serviceInstanceId) ? sourceOfItem(definitions, item) : undefined;
      return {
        ...change,
        entity: 'content',
        entityId: itemKey(item),
        scopes: [serviceInstanceId, ...placedIds, ...leftIds].map((id) => itemsScope(id, locale)),
        // Plain rows are often what visitors wrote about themselves, which must not outlive them in the audit trail.
        name: source?.isContent ? textOfRole(item, source, 'isPrimaryName') : undefined,
        details: { serviceInstanceId, version, ...details },
      };
    }),
  );
}
