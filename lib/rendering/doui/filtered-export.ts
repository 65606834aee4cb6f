import type { Context } from '@/lib/base/platform';
import { filtersIn, findInterface, type SourceDefinition } from '@/lib/definitions/catalog';
import { readRows } from '@/lib/features/sources';
import { type Collection, type Item, itemKey } from '@/lib/model/content';
import { openInterface } from './open-interface';
import { sourceContext } from './request';

/** The parameters that a person has set a list's filters to. */
export function chosenFilters(source: SourceDefinition, parameters: URLSearchParams): [string, string][] {
  const names = filtersIn(source.filters).map(({ parameter }) => parameter);
  return [...parameters].filter(([name, value]) => names.includes(name) && value.trim() !== '');
}

/** Those of the items that the admin's list shows for this query, each in its own language. */
export async function throughListFilters(
  context: Context,
  { instance, service, source, locales }: Collection,
  items: Item[],
  query: string,
): Promise<Item[]> {
  const list = findInterface(service, 'adminList', source.id);
  const listed = list?.sources[0];
  if (!listed || chosenFilters(listed, new URLSearchParams(query)).length === 0) return items;
  const shownKeys = new Set<string>();
  for (const locale of locales) {
    const address = { serviceInstanceId: instance.id, interfaceId: list.ownId, locale, query };
    const request = await openInterface(context, address);
    const { rows } = await readRows(sourceContext(request), { ...listed, fields: [], orderBy: [], processors: [] });
    for (const { id } of rows) shownKeys.add(itemKey({ id, locale }));
  }
  return items.filter((item) => shownKeys.has(itemKey(item)));
}
