import { adminHref, ITEM_PARAMETER } from '@/lib/base/routing';
import { type Catalog, findInterface } from '@/lib/definitions/catalog';
import type { Item } from '@/lib/model/content';
import type { Structure } from '@/lib/model/structure';

/** The admin's form for an item. Undefined where its service has none. */
export function editHref(
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  { id, locale, serviceInstanceId, sourceId }: Pick<Item, 'id' | 'locale' | 'serviceInstanceId' | 'sourceId'>,
): string | undefined {
  const service = catalog.services.get(structure.serviceInstance(serviceInstanceId).serviceId);
  const form = findInterface(service, 'edit', sourceId);
  return form && adminHref(serviceInstanceId, form.ownId, { locale, [ITEM_PARAMETER]: id });
}
