import { asText, type FieldDefinition } from '@/lib/definitions/fields';
import type { SourceContext } from '@/lib/features/sources';
import { titlesOfItems } from '@/lib/model/content';
import { linksByLocale } from './links-by-locale';
import type { InterfaceRequest } from './request';
import type { Row } from './views';

/** Shows each reference by its item's title, with a link. One to an item that the viewer cannot see is empty. */
export async function attachReferences(
  { page }: InterfaceRequest,
  context: SourceContext,
  fields: FieldDefinition[],
  rows: Row[],
): Promise<void> {
  const referring = fields.filter(({ type }) => type.namesItem);
  const cells = rows.flatMap((row) => referring.map(({ id }) => ({ row, id, itemId: asText(row.data?.[id] ?? null) })));
  const itemIds = cells.map(({ itemId }) => itemId).filter(Boolean);
  const titles = await titlesOfItems(context, itemIds, [context.locale, context.defaultLocale]);

  const items = [...titles].map(([id, { locale }]) => ({ id, locale }));
  const hrefs = page && (await linksByLocale(page, items));
  for (const { row, id, itemId } of cells) {
    row.values[id] = titles.get(itemId)?.title ?? '';
    row.links = { ...row.links, [id]: hrefs?.get(itemId) };
  }
}
