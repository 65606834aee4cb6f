import { type Message, message } from '@/lib/base/language';
import { type Context, type Db, groupBy, inlined, invalid, Prisma, queryPrepared } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { announceItems } from './announce-items';
import { instanceOfItem } from './branches';
import { openItem } from './collection';
import { findItems } from './find-items';
import { isAnyPublished } from './item';
import { LATEST } from './visibility';

/** The further instances that show each of these items, for those that have any. */
export async function placementsOf(db: Db, ids: string[]): Promise<Map<string, string[]>> {
  const rows = await db.placement.findMany({
    where: { contentId: { in: ids } },
    orderBy: { serviceInstanceId: 'asc' },
  });
  const rowsByItem = groupBy(rows, (row) => row.contentId);
  return new Map([...rowsByItem].map(([id, placements]) => [id, placements.map((row) => row.serviceInstanceId)]));
}

/** The other instances that have published anything to this one. */
export async function instancesSharingWith(db: Db, id: string): Promise<string[]> {
  const statement = Prisma.sql`
    SELECT DISTINCT c."serviceInstanceId" AS id FROM "Placement" p JOIN "Content" c ON c.id = p."contentId"
    WHERE p."serviceInstanceId" = ${inlined(id)}`;
  const rows = await queryPrepared<{ id: string }>(db, statement);
  return rows.map((row) => row.id);
}

/** Sets `publishToServiceInstances`. It applies at once to all locales. Adding an instance takes the permission to publish there. */
export async function placeItem(context: Context, contentId: string, requestedIds: string[]): Promise<void> {
  const { db } = context;
  const { collection } = await openItem(context, contentId);
  const { instance, source } = collection;
  const after = [...new Set(requestedIds)].filter((id) => id !== instance.id).sort();
  const before = (await placementsOf(db, [contentId])).get(contentId) ?? [];
  if (before.join() === after.join()) return;
  const refusal = (problem: Message): Error => invalid({ publishToServiceInstances: problem });
  if (!source.metaData.includes('publishToServiceInstances')) throw refusal(message('placement_not_declared'));

  const policy = await context.policy();
  const structure = await loadStructure(db);
  const translations = await findItems(db, { view: LATEST, ids: [contentId] });
  if (isAnyPublished(translations)) {
    policy.authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', await instanceOfItem({ id: contentId }, db));
  }
  const addedIds = after.filter((id) => !before.includes(id));
  for (const id of addedIds) {
    if (structure.serviceInstance(id).serviceId !== instance.serviceId) {
      throw refusal(message('instance_of_other_service', { id }));
    }
    policy.authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', id);
  }
  await db.placement.deleteMany({ where: { contentId } });
  await db.placement.createMany({ data: after.map((serviceInstanceId) => ({ contentId, serviceInstanceId })) });
  await announceItems(
    context,
    translations.map((item) => ({
      item,
      action: 'placed',
      isPublic: true,
      leftIds: before,
      details: { before, after },
    })),
  );
}
