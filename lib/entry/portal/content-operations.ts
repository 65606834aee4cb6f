import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  anyBranchOf,
  conflict,
  defineOperation,
  idSchema,
  listInput,
  listOutput,
  notFound,
  toList,
} from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { instantSchema } from '@/lib/definitions/fields';
import { pathOfItem } from '@/lib/features/publishing';
import { filterItems } from '@/lib/features/sources';
import {
  checkLocale,
  checkVersion,
  deleteItem,
  findItems,
  instanceOfItem,
  LATEST,
  openCollection,
  openItem,
  saveItem,
  setReach,
} from '@/lib/model/content';
import { loadStructure, localeSchema, slugSchema } from '@/lib/model/structure';
import { keepWholeDays } from './api-values';
import { authorizeReading, findTranslation, presentSaved, savedContentSchema, viewOf } from './present-items';
import { openReader, previewInput } from './preview-reading';
import { checkFilter } from './queries/check-filter';
import { presentSelected, presentSelection, selectedContentSchema } from './queries/present-selection';
import { filterInput, selectionInput } from './queries/query-input';
import { checkSelection } from './queries/selection';

const fields = z.record(z.string(), z.unknown());

const sourceId = z.string().optional().describe('For a service with several sources; by default, the first');

const edit = z.strictObject({
  locale: localeSchema.optional().describe('By default, the website’s first'),
  slug: slugSchema.nullish().describe('Takes the place of the title in the URL'),
  publishStartDate: instantSchema.nullish(),
  publishEndDate: instantSchema.nullish(),
  publish: z.boolean().optional(),
  transition: z.string().optional().describe('A step of the workflow to take, in place of `publish`'),
  comment: z.string().max(5000).optional().describe('Kept with the version, and sent with a transition’s mail'),
  publishToServiceInstances: z
    .array(idSchema)
    .max(100)
    .optional()
    .describe('Other instances of the service whose lists show it too'),
  publishToPrincipals: z
    .array(idSchema)
    .max(1000)
    .optional()
    .describe(
      'The groups and users who alone may see it; empty for no restriction. Sent alone, it acts at once in all locales. With a version, those it leaves out lose all locales at once, and those it adds get that version once it is live',
    ),
});

export const listContents = defineOperation({
  name: 'contents:list',
  summary: 'List, filter and sort the items of a service instance; only publishers get drafts',
  permission: 'VIEW',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/contents', itemQuery: 'list' },
  input: z.object({
    id: idSchema,
    sourceId,
    locale: localeSchema.optional().describe('By default, all'),
    ...filterInput,
    ...selectionInput,
    ...listInput,
  }),
  output: listOutput(selectedContentSchema),
  async handler(context, input) {
    const { db, actor } = context;
    const collection = await openCollection(context, input.id, input.sourceId);
    await authorizeReading(context, collection);
    const locale = input.locale && checkLocale(collection, input.locale);
    const filter = checkFilter(collection, input);
    const selection = await checkSelection(context, collection, input);
    const view = await viewOf(context);
    const reader = { db, actor, view, locale, structure: await loadStructure(db), catalog: await loadCatalog() };
    const { items, total } = await filterItems(reader, collection, filter, {
      offset: input.cursor,
      limit: input.limit,
    });
    return toList(await presentSelection(context, items, selection), total, input);
  },
});

export const getContent = defineOperation({
  name: 'contents:get',
  summary: 'Read an item: its latest version for publishers, its published one for others',
  // The visibility rule decides, so that what is hidden is "not found".
  permission: 'ANYONE',
  kind: 'read',
  route: { method: 'GET', path: '/contents/{id}', itemQuery: 'item' },
  input: z.object({ id: idSchema, locale: edit.shape.locale, ...selectionInput, ...previewInput }),
  output: selectedContentSchema,
  async handler(caller, { id, locale, lumPreview, ...selected }) {
    const reader = await openReader(caller, lumPreview);
    const item = await findTranslation(reader.context, id, locale ?? reader.localeOf(id));
    return reader.openFiles(await presentSelected(reader.context, item, selected));
  },
});

export const createContent = defineOperation({
  name: 'contents:create',
  summary: 'Add an item, as a draft unless `publish` is true',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => anyBranchOf(id),
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/service-instances/{id}/contents', status: 201 },
  input: edit.extend({ id: idSchema, sourceId, fields }),
  output: savedContentSchema,
  async handler(context, { id, sourceId, publish, ...changes }) {
    const collection = await openCollection(context, id, sourceId);
    const item = await saveItem(context, collection, { ...changes, pointer: publish ? 'publish' : undefined });
    return presentSaved(context, collection, item, changes.fields);
  },
});

export const translateContent = defineOperation({
  name: 'contents:translate',
  summary: 'Add another locale to an item',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/contents/{id}/translations', status: 201 },
  input: edit.extend({ id: idSchema, locale: localeSchema, fields }),
  output: savedContentSchema,
  async handler(context, { publish, ...changes }) {
    const translations = await findItems(context.db, { view: LATEST, ids: [changes.id] });
    if (!translations[0]) throw notFound('content', changes.id);
    if (translations.some(({ locale }) => locale === changes.locale)) {
      throw conflict(message('translation_exists', { locale: changes.locale }));
    }
    const collection = await openCollection(context, translations[0].serviceInstanceId, translations[0].sourceId);
    changes.fields = keepWholeDays(collection, changes.fields, translations);
    const item = await saveItem(context, collection, { ...changes, pointer: publish ? 'publish' : undefined });
    return presentSaved(context, collection, item, changes.fields);
  },
});

export const updateContent = defineOperation({
  name: 'contents:update',
  summary: 'Save a new version of an item; `publish: true` puts it live, and `publish: false` alone withdraws the item',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'PATCH', path: '/contents/{id}' },
  input: edit.extend({
    id: idSchema,
    version: z.int().describe('The version that this edit was made on'),
    fields: fields.optional().describe('Merged into the current values'),
  }),
  output: savedContentSchema,
  async handler(
    context,
    { id, locale, version, publish, comment, publishToPrincipals, publishToServiceInstances, ...changes },
  ) {
    const { latest, collection } = await openItem(context, id, locale);
    checkVersion(latest, version);
    const pathBefore = await pathOfItem(context.db, id, latest.locale);
    if (changes.fields) changes.fields = keepWholeDays(collection, changes.fields, [latest]);
    const isEdited = Object.keys(changes).length > 0;
    const reach = { publishToPrincipals, publishToServiceInstances };
    const changesReach = publishToPrincipals ?? publishToServiceInstances;
    // Changing only who sees an item, or where, saves no version.
    if (changesReach && publish === undefined && !isEdited) {
      await setReach(context, latest, reach);
      return presentSaved(context, collection, latest, {}, pathBefore);
    }
    const withdrawal = publish === false && !isEdited ? 'withdraw' : undefined;
    const pointer = publish ? 'publish' : withdrawal;
    const item = await saveItem(context, collection, { ...changes, ...reach, comment, pointer }, latest);
    return presentSaved(context, collection, item, changes.fields, pathBefore);
  },
});

export const deleteContent = defineOperation({
  name: 'contents:delete',
  summary: 'Move an item to the trash, in all its locales',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'DELETE', path: '/contents/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  handler: (context, { id }) => deleteItem(context, id),
});
