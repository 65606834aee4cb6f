import { ALL_USERS, type Context, type Db } from '@/lib/base/platform';
import { checkUsableAt } from '@/lib/model/access';
import { announceItems } from './announce-items';
import { findItems } from './find-items';
import { isAnyPublished } from './item';
import { LATEST } from './visibility';

/** Who alone may see each of these items, for those that are restricted. */
export async function audiencesOf(db: Db, ids: string[]): Promise<Map<string, string[]>> {
  const rows = await db.audience.findMany({ where: { contentId: { in: ids } } });
  return new Map(rows.map(({ contentId, principalIds }) => [contentId, principalIds]));
}

/** Sets `publishToPrincipals`. It applies at once to all locales and versions. An empty list lifts the restriction. */
export async function restrictItem(context: Context, contentId: string, requestedIds: string[]): Promise<void> {
  const { db } = context;
  const principalIds = requestedIds.includes(ALL_USERS) ? [] : [...new Set(requestedIds)].sort();
  const before = (await audiencesOf(db, [contentId])).get(contentId) ?? [];
  const translations = await findItems(db, { view: LATEST, ids: [contentId] });
  const serviceInstanceId = translations[0]?.serviceInstanceId;
  if (!serviceInstanceId || before.join() === principalIds.join()) return;
  if (isAnyPublished(translations)) {
    const policy = await context.policy();
    policy.authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', serviceInstanceId);
  }
  const addedIds = principalIds.filter((id) => !before.includes(id));
  await checkUsableAt(db, serviceInstanceId, 'publishToPrincipals', addedIds);

  await db.audience.deleteMany({ where: { contentId } });
  if (principalIds.length > 0) await db.audience.create({ data: { contentId, principalIds } });
  const details = { before, after: principalIds };
  await announceItems(
    context,
    translations.map((item) => ({ item, action: 'restricted', isPublic: true, details })),
  );
}
