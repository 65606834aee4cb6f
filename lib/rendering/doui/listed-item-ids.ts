import { permissionOf, serviceNamed } from '@/lib/definitions/catalog';
import { readRows } from '@/lib/features/sources';
import type { InterfaceInstance } from '@/lib/model/structure';
import { interfaceOf } from '@/lib/model/urls';
import { type PageRequest, sourceContext } from './request';

/** The newest items that a list shows, through its fixed filters. */
export async function listedItemIds(
  page: Pick<PageRequest, 'db' | 'actor' | 'structure' | 'catalog' | 'locale'>,
  placed: InterfaceInstance,
  limit: number,
): Promise<string[]> {
  const instance = page.structure.serviceInstance(placed.serviceInstanceId);
  const service = serviceNamed(page.catalog, instance.serviceId);
  const definition = interfaceOf(page.structure, page.catalog, placed);
  if (!service || !definition || permissionOf(definition) !== 'VIEW') return [];
  const context = sourceContext({
    ...page,
    parameters: new URLSearchParams(),
    instance,
    service,
    definition,
    placed,
  });
  const [source] = context.sources;
  if (!source) return [];
  const { rows } = await readRows(context, { ...source, fields: [], orderBy: [], processors: [] }, { limit });
  return rows.map(({ id }) => id);
}
