import { z } from 'zod';
import { type Context, defineOperation, idSchema } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import {
  findItems,
  findReferrers,
  idOfItemKey,
  instanceOfItem,
  sourceOfItem,
  textOfRole,
  viewFor,
} from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { currentUses } from './file-access';
import { idsLeadingTo } from './library-history';

const MAX_LISTED = 100;

const usesSchema = z.object({
  total: z.int().describe('With those that you may not see, and those beyond the first hundred'),
  items: z.array(
    z.object({
      id: z.string(),
      locale: z.string(),
      title: z.string(),
      serviceInstanceId: z.string(),
      serviceInstanceName: z.string(),
      sourceId: z.string(),
    }),
  ),
});

/** The items that use a library's file or refer to an item, each once for every locale in which it does. */
export async function usesOf(
  { db, actor }: Pick<Context, 'db' | 'actor'>,
  id: string,
): Promise<z.infer<typeof usesSchema>> {
  const viewer = { actor, structure: await loadStructure(db), catalog: await loadCatalog() };
  const referrers = await findReferrers(db, viewer, id);
  const uses = await db.$queryRaw<{ key: string; total: number }[]>`
    SELECT key, count(*) OVER ()::int AS total FROM (
      SELECT u."contentId" || ':' || u.locale AS key ${currentUses(await idsLeadingTo(db, [id]))} UNION SELECT unnest(${referrers}::text[])) keys
    WHERE NOT starts_with(key, ${id}) ORDER BY 1 DESC LIMIT ${MAX_LISTED}`;
  const readable = await findItems(db, { view: viewFor(viewer), ids: uses.map(({ key }) => idOfItemKey(key)) });
  const items = readable.flatMap((item) => {
    const { locale, serviceInstanceId, sourceId } = item;
    const source = sourceOfItem(viewer, item);
    const maySee = source?.isContent || can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', serviceInstanceId);
    const isUsedInLocale = uses.some(({ key }) => key === `${item.id}:${locale}`);
    if (!source || !maySee || !isUsedInLocale) return [];
    const serviceInstanceName = viewer.structure.serviceInstance(serviceInstanceId).name;
    const title = textOfRole(item, source, 'isPrimaryName') || serviceInstanceName;
    return { id: item.id, locale, title, serviceInstanceId, serviceInstanceName, sourceId };
  });
  return { total: uses[0]?.total ?? 0, items };
}

export const listUses = defineOperation({
  name: 'files:uses',
  summary: 'List where an item, such as a file of a library, is used',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'read',
  route: { method: 'GET', path: '/contents/{id}/uses' },
  input: z.object({ id: idSchema }),
  output: usesSchema,
  handler: (context, { id }) => usesOf(context, id),
});
