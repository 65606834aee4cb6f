import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  type Change,
  type Context,
  defineOperation,
  idSchema,
  invalid,
  notFound,
  type Subscriber,
} from '@/lib/base/platform';
import { itemKey } from '@/lib/model/content';
import { isStructural, loadStructure, localeSchema, localesOf } from '@/lib/model/structure';
import { queueResources } from '../indexing/follow-changes';
import { popularitySchema } from '../popularity-of';
import { documentSchema, inInstance, keySchema } from './document-input';
import { documentId, documentsScope } from './stored-documents';

const writing = { ...inInstance, kind: 'write', excludes: 'instance' } as const;

/** @param resources whether each is hidden from searches until it is indexed, by its id */
async function announceDocuments(context: Context, id: string, resources: Map<string, boolean>): Promise<void> {
  if (resources.size === 0) return;
  await queueResources(context.db, resources);
  const structure = await loadStructure(context.db);
  await context.announce([
    {
      entity: 'serviceDocuments',
      entityId: id,
      name: structure.serviceInstance(id).name,
      action: 'updated',
      scopes: [documentsScope(id)],
      isRoutine: ![...resources.values()].includes(true),
    },
  ]);
}

export const putDocuments = defineOperation({
  name: 'documents:put',
  summary: 'Add or replace documents of a service instance in the search',
  ...writing,
  input: z.strictObject({ serviceInstanceId: idSchema, documents: z.array(documentSchema).max(1000) }),
  async handler(context, { serviceInstanceId, documents }): Promise<void> {
    const { db } = context;
    const structure = await loadStructure(db);
    const locales = localesOf(structure.websiteOf(structure.serviceInstance(serviceInstanceId).channelId));
    const foreign = documents.find(({ locale }) => !locales.includes(locale));
    if (foreign) throw invalid({ locale: message('locale_not_in_website', { locale: foreign.locale }) });

    const ids = documents.map(({ id }) => documentId(serviceInstanceId, id));
    const stored = await db.serviceDocument.findMany({ where: { id: { in: ids } } });
    const storedByKey = new Map(stored.map((row) => [itemKey(row), row]));
    const popularities = new Map(stored.map(({ id, popularity }) => [id, popularity]));
    const rows = documents.map(({ id: key, date = null, until = null, ...document }) => {
      const id = documentId(serviceInstanceId, key);
      return { ...document, id, key, serviceInstanceId, date, until, popularity: popularities.get(id) ?? null };
    });
    // Of two with one id and locale, the later counts.
    const distinct = [...new Map(rows.map((row) => [itemKey(row), row])).values()];
    const changed = distinct.filter((row) => !isDeepStrictEqual(row, storedByKey.get(itemKey(row))));
    if (changed.length === 0) return;
    await db.serviceDocument.deleteMany({ where: { OR: changed.map(({ id, locale }) => ({ id, locale })) } });
    await db.serviceDocument.createMany({ data: changed });

    const resources = new Map<string, boolean>();
    for (const row of changed) {
      const { audience, until } = storedByKey.get(itemKey(row)) ?? row;
      const changesAccess = !isDeepStrictEqual([audience, until], [row.audience, row.until]);
      resources.set(row.id, changesAccess || resources.get(row.id) === true);
    }
    await announceDocuments(context, serviceInstanceId, resources);
  },
});

export const deleteDocuments = defineOperation({
  name: 'documents:delete',
  summary: 'Take documents of a service instance out of the search',
  ...writing,
  input: z.strictObject({
    serviceInstanceId: idSchema,
    ids: z.array(keySchema).max(100_000),
    keepsThem: z.boolean().default(false).describe('All others are deleted instead'),
    locale: localeSchema.optional(),
  }),
  async handler(context, { serviceInstanceId, ids, keepsThem, locale = null }): Promise<void> {
    const deleted = await context.db.$queryRaw<{ id: string }[]>`
      DELETE FROM "ServiceDocument" WHERE "serviceInstanceId" = ${serviceInstanceId}
        AND (key = ANY(${ids}::text[])) <> ${keepsThem}::boolean AND locale = COALESCE(${locale}::text, locale)
      RETURNING id`;
    await announceDocuments(context, serviceInstanceId, new Map(deleted.map(({ id }) => [id, true])));
  },
});

export const setDocumentPopularity = defineOperation({
  name: 'documents:rank',
  summary: 'Set the popularity of a document of a service instance',
  ...writing,
  input: z.strictObject({ serviceInstanceId: idSchema, id: keySchema, popularity: popularitySchema.nullable() }),
  async handler(context, { serviceInstanceId, id: key, popularity }): Promise<void> {
    const id = documentId(serviceInstanceId, key);
    const { count } = await context.db.serviceDocument.updateMany({ where: { id }, data: { popularity } });
    if (count === 0) throw notFound('document', key);
    await announceDocuments(context, serviceInstanceId, new Map([[id, false]]));
  },
});

function mayRemoveInstances(change: Change): boolean {
  if (change.entity === 'trash') return change.action === 'purged';
  return isStructural(change) && !['created', 'updated'].includes(change.action);
}

/** In the place of a foreign key, whose cascade the index would not hear of. */
export const deleteOrphanedDocuments: Subscriber = async ({ db }, changes) => {
  if (!changes.some(mayRemoveInstances)) return;
  const deleted = await db.$queryRaw<{ id: string }[]>`
    DELETE FROM "ServiceDocument" d WHERE NOT EXISTS (SELECT 1 FROM "ServiceInstance" i WHERE i.id = d."serviceInstanceId")
    RETURNING id`;
  // Nobody can see their instance, so they need no hiding.
  await queueResources(db, new Map(deleted.map(({ id }) => [id, false])));
};
