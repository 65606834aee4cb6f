import { countItems, fieldValue, findItems, visible, type Item, type ItemQuery } from '@/lib/content';
import { MAX_ROWS_PROPERTY } from '@/lib/structure';
import { linksTo } from '@/lib/urls';
import { formatDay, formatValue } from './format-value';
import type { InterfaceRequest, Row, Source } from './types';

const DEFAULT_MAX_ROWS = 10;

/** The visible items of the service instance: the one that the URL names, or a page of the newest. */
export const contentSource: Source = async (request) => {
  const { db, locale, placed, definition, destination, pageNumber } = request;
  const { serviceInstanceId } = placed;
  if (definition.kind === 'details') {
    const item = destination?.item;
    return { rows: item?.serviceInstanceId === serviceInstanceId ? [toRow(request, item)] : [] };
  }

  const maxRows = Number(placed.properties[MAX_ROWS_PROPERTY]?.[0] ?? definition.source?.maxRows ?? DEFAULT_MAX_ROWS);
  const limit = maxRows > 0 ? maxRows : undefined;
  const query: ItemQuery = { view: visible(), serviceInstanceId, sourceId: definition.source?.id, locale };
  const fieldIds = definition.source?.fields.map(({ id }) => id);
  const items = await findItems(db, query, { offset: (pageNumber - 1) * (limit ?? 0), limit, fieldIds });
  const links = await linksTo(
    request,
    items.map(({ id }) => id),
    locale,
  );
  const rows = items.map((item) => ({ ...toRow(request, item), href: links.get(item.id) }));
  if (definition.kind !== 'list' || !limit) return { rows };
  return { rows, totalPages: Math.max(1, Math.ceil((await countItems(db, query)) / limit)) };
};

function toRow({ definition, locale, website, text }: InterfaceRequest, item: Item): Row {
  const regional = { locale, timeZone: website.timeZone, text };
  const values = (definition.source?.fields ?? []).map(({ id, dataType, roles }) => {
    const value = roles.includes('isPrimaryKey') ? item.id : fieldValue(item.fields, id);
    return [id, formatValue(value, dataType, regional)] as const;
  });
  const date = definition.kind === 'other' ? null : item.publishStartDate;
  return {
    id: item.id,
    values: Object.fromEntries(values),
    published: date ? { iso: date.toISOString(), text: formatDay(date, regional) } : undefined,
  };
}
