import type { SourceDefinition } from '@/lib/definitions/catalog';
import { asText, type FieldDefinition, isSafeAddress, leavesOf, type ListedItem } from '@/lib/definitions/fields';
import type { SourceContext } from '@/lib/features/sources';
import { categoryRepositories, type Item, sourceOfItem, textOfRole, titlesOfItems } from '@/lib/model/content';
import { describeFiles } from '@/lib/model/media';
import { localesOf } from '@/lib/model/structure';
import { filterLinks } from './filter-links';
import { linksByLocale } from './links-by-locale';
import type { InterfaceRequest } from './request';
import type { Row } from './views';

type HrefOf = (id: string) => string | undefined;

/** An item without a page of its own may be a file, or a link. */
async function itemLinks({ page }: InterfaceRequest, context: SourceContext, items: Item[]): Promise<HrefOf> {
  if (!page) return () => undefined;
  const hrefs = await linksByLocale(page, items);
  const fileIds: string[] = [];
  for (const item of items.filter(({ id }) => !hrefs.has(id))) {
    const source = sourceOfItem(context, item);
    if (!source) continue;
    const link = textOfRole(item, source, 'isLink');
    if (isSafeAddress(link)) hrefs.set(item.id, link);
    else if (textOfRole(item, source, 'isPrimaryFile')) fileIds.push(item.id);
  }
  const files = await describeFiles(context.db, fileIds, context.locale);
  return (id) => hrefs.get(id) ?? files.get(id)?.url;
}

/** A tree may be shared from outside the website, whose languages it then need not have. */
function localesOfCategories({ structure, serviceInstanceId }: SourceContext): string[] {
  const repositories = categoryRepositories(structure, serviceInstanceId);
  return repositories.map(({ channelId }) => localesOf(structure.websiteOf(channelId))[0]);
}

async function findListed(
  request: InterfaceRequest,
  context: SourceContext,
  { source, field }: { source: SourceDefinition; field: FieldDefinition },
  ids: string[],
): Promise<Map<string, ListedItem>> {
  if (ids.length === 0) return new Map();
  const isCategories = field.type.listsItems === 'categories';
  const locales = [context.locale, context.defaultLocale, ...(isCategories ? localesOfCategories(context) : [])];
  const found = [...(await titlesOfItems(context, ids, locales)).values()];
  const items = found.map(({ item }) => item);
  const hrefOf = isCategories
    ? await filterLinks(request, source.id, field.id)
    : await itemLinks(request, context, items);
  return new Map(
    found.map(({ title, item: { id, serviceInstanceId } }) => {
      const { serviceId, name } = context.structure.serviceInstance(serviceInstanceId);
      return [id, { id, title, href: hrefOf(id), serviceId, serviceInstanceId, serviceInstanceName: name }];
    }),
  );
}

/** Gives rows their related items and their categories, without those that the viewer cannot see. */
export async function attachItemLists(
  request: InterfaceRequest,
  context: SourceContext,
  source: SourceDefinition,
  fields: FieldDefinition[],
  rows: Row[],
): Promise<void> {
  for (const field of fields.filter(({ type }) => type.listsItems)) {
    const entryId = field.members[0]?.id ?? '';
    const idsOf = ({ data = {} }: Row): string[] => leavesOf([field], data).map(({ value }) => asText(value));
    const listed = await findListed(request, context, { source, field }, rows.flatMap(idsOf));
    for (const row of rows) {
      const items = idsOf(row).flatMap((id) => listed.get(id) ?? []);
      const entries = items.map(({ id, title, href }) => ({
        id,
        values: { [entryId]: title },
        links: { [entryId]: href },
      }));
      row.values[field.id] = items.map(({ title }) => title).join(', ');
      row.items = { ...row.items, [field.id]: items };
      row.parts = { ...row.parts, [field.id]: entries };
    }
  }
}
