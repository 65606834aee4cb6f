// What a plan shows of its rows, so that a wrong file or column is seen before anything is stored.
import { z } from 'zod';
import type { Db } from '@/lib/base/platform';
import { asText, fieldValue } from '@/lib/definitions/fields';
import {
  type Collection,
  findItems,
  isCategoryParent,
  type Item,
  LATEST,
  placeIn,
  stateOf,
  storedFields,
  textOfRole,
} from '@/lib/model/content';

const MAX_SHOWN = 5;

export const previewSchema = z.object({
  firstRows: z.array(z.object({ title: z.string(), parent: z.string().optional() })),
  live: z.int().describe('How many of the new and changed rows visitors get at once'),
  scheduled: z.int().describe('How many go live on their start date'),
  drafts: z.int().describe('How many wait for someone to publish them'),
  inMenus: z.int().describe('How many are pages that are not hidden from menus'),
});

export type RowsPreview = z.output<typeof previewSchema>;

export async function previewRows(db: Db, collection: Collection, items: Item[]): Promise<RowsPreview> {
  const { service, source, instance } = collection;
  const parentField = storedFields(source).find(
    ({ id }) => id === source.parentFieldId || isCategoryParent(service.id, id),
  );
  const parentIdOf = ({ fields }: Item): string => (parentField ? asText(fieldValue(fields, parentField.id)) : '');
  const titleOf = (item: Item): string => textOfRole(item, source, 'isPrimaryName');
  const first = items.slice(0, MAX_SHOWN);
  const ids = first.map(parentIdOf).filter(Boolean);
  const query = { view: LATEST, ids, serviceInstanceId: instance.id, sourceId: source.id };
  const known = [...items, ...(ids.length > 0 ? await findItems(db, query) : [])];
  const firstRows = first.filter(titleOf).map((item) => {
    const translations = known.filter(({ id }) => id === parentIdOf(item));
    const parent = translations.find(({ locale }) => locale === item.locale) ?? translations[0];
    return { title: titleOf(item), parent: parent && titleOf(parent) };
  });
  const states = source.isContent ? items.map((item) => stateOf(item)) : [];
  const countOf = (...wanted: typeof states): number => states.filter((state) => wanted.includes(state)).length;
  return {
    firstRows,
    live: countOf('published'),
    scheduled: countOf('scheduled'),
    drafts: countOf('draft', 'inRevision'),
    inMenus: source.isPageTree ? items.filter(({ fields }) => !placeIn(fields).hidden).length : 0,
  };
}
