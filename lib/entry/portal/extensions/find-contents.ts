// Unlike REST, these give an editor drafts only on request, since an extension may pass on what it reads.
import { z } from 'zod';
import { type Context, defineOperation, idSchema, notFound, recordRead } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { filterItems } from '@/lib/features/sources';
import { checkLocale, findItems, itemKey, openCollection, type View, viewFor, visible } from '@/lib/model/content';
import { loadStructure, localeSchema, localesOf } from '@/lib/model/structure';
import { authorizeReading, presentItem, presentItems } from '../present-items';
import { itemFilterInput, toItemFilter } from './item-filter';

const drafts = z.boolean().default(false);

async function chooseView({ db, actor }: Context, withDrafts: boolean): Promise<View> {
  const viewer = { actor, structure: await loadStructure(db) };
  return withDrafts ? viewFor(viewer) : visible(viewer);
}

export const filterContents = defineOperation({
  name: 'contents:filter',
  summary: 'List the items of a service instance that match a filter, in one locale',
  permission: 'VIEW',
  on: ({ id }) => id,
  kind: 'read',
  input: z.strictObject({
    id: idSchema,
    sourceId: z.string().optional(),
    locale: localeSchema.optional(),
    drafts,
    ...itemFilterInput,
  }),
  async handler(context, input) {
    const { db, actor } = context;
    const collection = await openCollection(context, input.id, input.sourceId);
    await authorizeReading(context, collection);
    const view = await chooseView(context, input.drafts);
    const locale = checkLocale(collection, input.locale);
    const reader = { db, actor, view, locale, structure: await loadStructure(db), catalog: await loadCatalog() };
    const { items, total } = await filterItems(reader, collection, toItemFilter(collection.source, input), input);
    return { total, items: await presentItems(context, items) };
  },
});

export const findContent = defineOperation({
  name: 'contents:find',
  summary: 'Read an item in a locale, or else in the preferred one or the first that it has',
  // The visibility rule decides, so that what is hidden is "not found".
  permission: 'ANYONE',
  kind: 'read',
  input: z.strictObject({ id: idSchema, locale: localeSchema.optional(), preferred: z.string().optional(), drafts }),
  async handler(context, { id, locale, preferred, ...input }) {
    const structure = await loadStructure(context.db);
    // The answer may change with any translation, also one that is yet to be made.
    for (const website of [undefined, ...structure.websites()]) {
      for (const other of localesOf(website)) recordRead('content', itemKey({ id, locale: other }));
    }
    const view = await chooseView(context, input.drafts);
    const translations = await findItems(context.db, { view, ids: [id], locale });
    const [first] = translations;
    if (!first) throw notFound('content', id);
    const collection = await openCollection(context, first.serviceInstanceId, first.sourceId);
    await authorizeReading(context, collection);
    const [best = first] = [preferred, ...collection.locales].flatMap((wanted) =>
      translations.filter((item) => item.locale === wanted),
    );
    return presentItem(context, best);
  },
});
