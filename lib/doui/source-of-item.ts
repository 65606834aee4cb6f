import type { Item } from '@/lib/content';
import { serviceNamed, type Catalog, type SourceDefinition } from '@/lib/definitions';
import type { Structure } from '@/lib/structure';

export function sourceOfItem(
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  item: Item,
): SourceDefinition | undefined {
  const service = serviceNamed(catalog, structure.serviceInstance(item.serviceInstanceId).serviceId);
  return service?.sources.find(({ id }) => id === item.sourceId);
}
