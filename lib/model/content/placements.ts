import { message, type Message } from '@/lib/base/language';
import { groupBy, invalid, type Context, type Db } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { announceItems } from './announce-items';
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
  return new Map(
    [...groupBy(rows, (row) => row.contentId)].map(([id, own]) => [id, own.map((row) => row.serviceInstanceId)]),
  );
}

/** The other instances that have published anything to this one. */
export async function instancesSharingWith(db: Db, id: string): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT c."serviceInstanceId" AS id FROM "Placement" p JOIN "Content" c ON c.id = p."contentId"
    WHERE p."serviceInstanceId" = ${id}`;
  return rows.map((row) => row.id);
}

/** `publishToServiceInstances`. It holds at once and in all locales. Each instance that is added must be one's own to publish in. */
export async function placeItem(context: Context, contentId: string, given: string[]): Promise<void> {
  const { db } = context;
  const { instance, source } = (await openItem(context, contentId)).collection;
  const after = [...new Set(given)].filter((id) => id !== instance.id).sort();
  const before = (await placementsOf(db, [contentId])).get(contentId) ?? [];
  if (before.join() === after.join()) return;
  const refuse = (problem: Message): Error => invalid({ publishToServiceInstances: problem });
  if (!source.metaData.includes('publishToServiceInstances')) throw refuse(message('placement_not_declared'));

  const policy = await context.policy();
  const structure = await loadStructure(db);
  const translations = await findItems(db, { view: LATEST, ids: [contentId] });
  if (isAnyPublished(translations)) policy.authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', instance.id);
  for (const id of after.filter((each) => !before.includes(each))) {
    if (structure.serviceInstance(id).serviceId !== instance.serviceId)
      throw refuse(message('instance_of_other_service', { id }));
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
