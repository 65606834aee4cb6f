import { z } from 'zod';
import {
  checkLocale,
  countItems,
  deleteItem,
  findItems,
  instantSchema,
  instanceOfItem,
  LATEST,
  nextVersion,
  openCollection,
  restrictItem,
  storeVersions,
  type Item,
} from '@/lib/content';
import {
  conflict,
  defineOperation,
  idSchema,
  listInput,
  listOutput,
  notFound,
  toList,
  type Context,
} from '@/lib/platform';
import { localeSchema, slugSchema } from '@/lib/structure';
import {
  authorizeReading,
  contentSchema,
  findTranslation,
  presentItem,
  presentItems,
  viewOf,
  type Content,
} from './present-items';

const fields = z.record(z.string(), z.unknown());

const sourceId = z.string().optional().describe('For a service with several sources; by default, the first');

const edit = z.strictObject({
  locale: localeSchema.optional().describe('By default, the website’s first'),
  slug: slugSchema.nullish().describe('Takes the place of the title in the URL'),
  publishStartDate: instantSchema.nullish(),
  publishEndDate: instantSchema.nullish(),
  publish: z.boolean().optional(),
  publishToPrincipals: z
    .array(idSchema)
    .max(1000)
    .optional()
    .describe('The groups and users who alone may see it, at once and in all locales; empty for no restriction'),
});

async function store(context: Context, item: Item, wasPublished: boolean, audience?: string[]): Promise<Content> {
  await storeVersions(context, [{ item, wasPublished }]);
  if (audience) await restrictItem(context, item.id, audience);
  return presentItem(context, item);
}

export const listContents = defineOperation({
  name: 'contents:list',
  summary: 'List the items of a service instance, newest first; only publishers get drafts',
  permission: 'VIEW',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/contents' },
  input: z.object({
    id: idSchema,
    sourceId,
    locale: localeSchema.optional().describe('By default, all'),
    ...listInput,
  }),
  output: listOutput(contentSchema),
  async handler(context, { id, sourceId, locale, ...window }) {
    const collection = await openCollection(context, id, sourceId);
    await authorizeReading(context, collection);
    const query = {
      view: await viewOf(context),
      serviceInstanceId: id,
      sourceId: collection.source.id,
      locale: locale && checkLocale(collection, locale),
    };
    const items = await findItems(context.db, query, { offset: window.cursor, limit: window.limit });
    return toList(await presentItems(context, items), await countItems(context.db, query), window);
  },
});

export const getContent = defineOperation({
  name: 'contents:get',
  summary: 'Read an item: its latest version for publishers, its published one for others',
  // The visibility rule decides, so that what is hidden is "not found".
  permission: 'ANYONE',
  kind: 'read',
  route: { method: 'GET', path: '/contents/{id}' },
  input: z.object({ id: idSchema, locale: edit.shape.locale }),
  output: contentSchema,
  handler: async (context, { id, locale }) => presentItem(context, await findTranslation(context, id, locale)),
});

export const createContent = defineOperation({
  name: 'contents:create',
  summary: 'Add an item, as a draft unless `publish` is true',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'POST', path: '/service-instances/{id}/contents', status: 201 },
  input: edit.extend({ id: idSchema, sourceId, fields }),
  output: contentSchema,
  async handler(context, { id, sourceId, publish, publishToPrincipals, ...given }) {
    const item = nextVersion(await openCollection(context, id, sourceId), {
      ...given,
      pointer: publish ? 'publish' : undefined,
    });
    return store(context, item, false, publishToPrincipals);
  },
});

export const translateContent = defineOperation({
  name: 'contents:translate',
  summary: 'Add another locale to an item',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'write',
  route: { method: 'POST', path: '/contents/{id}/translations', status: 201 },
  input: edit.extend({ id: idSchema, locale: localeSchema, fields }),
  output: contentSchema,
  async handler(context, { publish, publishToPrincipals, ...given }) {
    const translations = await findItems(context.db, { view: LATEST, ids: [given.id] }, { fieldIds: [] });
    if (!translations[0]) throw notFound('content', given.id);
    if (translations.some(({ locale }) => locale === given.locale))
      throw conflict(`The item already exists in ${given.locale}.`);
    const collection = await openCollection(context, translations[0].serviceInstanceId, translations[0].sourceId);
    const item = nextVersion(collection, { ...given, pointer: publish ? 'publish' : undefined });
    return store(context, item, false, publishToPrincipals);
  },
});

export const updateContent = defineOperation({
  name: 'contents:update',
  summary: 'Save a new version of an item; `publish: true` puts it live, and `publish: false` alone withdraws the item',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'write',
  route: { method: 'PATCH', path: '/contents/{id}' },
  input: edit.extend({
    id: idSchema,
    version: z.int().describe('The version that this edit was made on'),
    fields: fields.optional().describe('Merged into the current values'),
  }),
  output: contentSchema,
  async handler(context, { id, locale, version, publish, publishToPrincipals, ...changes }) {
    const latest = await findTranslation(context, id, locale);
    if (latest.version !== version) {
      throw conflict(`The item is at version ${latest.version}, not ${version}. Read it again, and repeat the change.`);
    }
    const isEdited = Object.keys(changes).length > 0;
    if (publishToPrincipals && publish === undefined && !isEdited) {
      await restrictItem(context, id, publishToPrincipals);
      return presentItem(context, latest);
    }
    const withdraws = publish === false && !isEdited;
    const pointer = publish ? 'publish' : withdraws ? 'withdraw' : undefined;
    const item = nextVersion(
      await openCollection(context, latest.serviceInstanceId, latest.sourceId),
      { ...changes, pointer },
      latest,
    );
    return store(context, item, latest.publishedVersion !== null, publishToPrincipals);
  },
});

export const deleteContent = defineOperation({
  name: 'contents:delete',
  summary: 'Delete an item in all its locales',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'write',
  route: { method: 'DELETE', path: '/contents/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  handler: (context, { id }) => deleteItem(context, id),
});
