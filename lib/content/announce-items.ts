import { loadCatalog, serviceNamed, type Catalog, type SourceDefinition } from '@/lib/definitions';
import type { Context } from '@/lib/platform';
import { loadStructure, type Structure } from '@/lib/structure';
import { itemKey, itemsScope } from './find-items';
import { textOfRole, type Item } from './item';

export interface ItemChange {
  item: Item;
  action: string;
  isPublic: boolean;
  details?: object;
}

export function sourceOfItem(
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  item: Item,
): SourceDefinition | undefined {
  const service = serviceNamed(catalog, structure.serviceInstance(item.serviceInstanceId).serviceId);
  return service?.sources.find(({ id }) => id === item.sourceId);
}

export async function announceItems(context: Context, changes: ItemChange[]): Promise<void> {
  const definitions = { structure: await loadStructure(context.db), catalog: await loadCatalog() };
  await context.announce(
    changes.map(({ item, details, ...change }) => {
      const { serviceInstanceId, locale, version } = item;
      const source = sourceOfItem(definitions, item);
      return {
        ...change,
        entity: 'content',
        entityId: itemKey(item),
        scopes: [itemsScope(serviceInstanceId, locale)],
        // Plain rows are often what visitors wrote about themselves, which must not outlive them in the audit trail.
        name: source?.isContent ? textOfRole(item, source, 'isPrimaryName') : undefined,
        details: { serviceInstanceId, version, ...details },
      };
    }),
  );
}
