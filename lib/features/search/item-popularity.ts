import { z } from 'zod';
import { type Context, defineOperation, idSchema, notFound } from '@/lib/base/platform';
import { findItems, instanceOfItem, openItem, textOfRole, viewFor } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { queueResources } from './indexing/follow-changes';
import { openPopularity, popularitySchema } from './popularity-of';

const outputSchema = z.object({
  popularity: z.number().describe('From 1 to 25'),
  isSet: z.boolean().describe('The nightly run leaves it alone'),
});

async function readPopularity({ db, actor }: Context, id: string): Promise<z.infer<typeof outputSchema>> {
  const view = viewFor({ actor, structure: await loadStructure(db) });
  const [item] = await findItems(db, { view, ids: [id] }, { fieldIds: [] });
  if (!item) throw notFound('content', id);
  const stored = await db.popularity.findUnique({ where: { contentId: id } });
  const popularityOf = await openPopularity();
  const document = { id, serviceInstanceId: item.serviceInstanceId, isItem: true };
  return { popularity: await popularityOf(document, stored ?? undefined), isSet: stored?.isSet ?? false };
}

export const getPopularity = defineOperation({
  name: 'popularity:get',
  summary: 'Read the popularity of an item, which lifts it in search',
  // The visibility rule decides, so that what is hidden is "not found".
  permission: 'ANYONE',
  kind: 'read',
  route: { method: 'GET', path: '/contents/{id}/popularity' },
  input: z.object({ id: idSchema }),
  output: outputSchema,
  handler: (context, { id }) => readPopularity(context, id),
});

export const setPopularity = defineOperation({
  name: 'popularity:set',
  summary: 'Set the popularity of an item, until it is set again',
  permission: 'PUBLISH_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/contents/{id}/popularity' },
  input: z.strictObject({
    id: idSchema,
    popularity: popularitySchema.nullable().describe('Null leaves it to the nightly run again'),
  }),
  output: outputSchema,
  async handler(context, { id, popularity }) {
    const { db } = context;
    const { latest, collection } = await openItem(context, id);
    if (popularity === null) await db.popularity.deleteMany({ where: { contentId: id, isSet: true } });
    else {
      const update = { value: popularity, isSet: true };
      await db.popularity.upsert({ where: { contentId: id }, create: { contentId: id, ...update }, update });
    }
    await queueResources(db, new Map([[id, false]]));
    const { source, instance } = collection;
    const name = (source.isContent && textOfRole(latest, source, 'isPrimaryName')) || instance.name;
    await context.announce([
      { entity: 'itemPopularity', entityId: id, name, action: 'updated', isPublic: false, details: { popularity } },
    ]);
    return readPopularity(context, id);
  },
});
