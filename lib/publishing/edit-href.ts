import type { Item } from '@/lib/content';
import type { Catalog } from '@/lib/definitions';
import { adminHref, ITEM_PARAMETER } from '@/lib/routing';
import type { Structure } from '@/lib/structure';

/** The admin's form for an item. Undefined where its service has none. */
export function editHref(
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  { id, locale, serviceInstanceId, sourceId }: Pick<Item, 'id' | 'locale' | 'serviceInstanceId' | 'sourceId'>,
): string | undefined {
  const service = catalog.services.get(structure.serviceInstance(serviceInstanceId).serviceId);
  const form = service?.interfaces.find(({ kind, sources }) => kind === 'edit' && sources[0]?.id === sourceId);
  return form && adminHref(serviceInstanceId, form.ownId, { locale, [ITEM_PARAMETER]: id });
}
