import { checkUsableAt } from '@/lib/model/access';
import { ALL_USERS, type Context, type Db } from '@/lib/base/platform';
import { announceItems } from './announce-items';
import { findItems } from './find-items';
import { isAnyPublished } from './item';
import { LATEST } from './visibility';

/** Who alone may see each of these items, for those that are restricted. */
export async function audiencesOf(db: Db, ids: string[]): Promise<Map<string, string[]>> {
  const rows = await db.audience.findMany({ where: { contentId: { in: ids } } });
  return new Map(rows.map(({ contentId, principalIds }) => [contentId, principalIds]));
}

/** `publishToPrincipals`. It holds at once and in all locales, whichever version is live. An empty list lifts it. */
export async function restrictItem(context: Context, contentId: string, given: string[]): Promise<void> {
  const { db } = context;
  const principalIds = given.includes(ALL_USERS) ? [] : [...new Set(given)].sort();
  const before = (await audiencesOf(db, [contentId])).get(contentId) ?? [];
  const translations = await findItems(db, { view: LATEST, ids: [contentId] });
  const serviceInstanceId = translations[0]?.serviceInstanceId;
  if (!serviceInstanceId || before.join() === principalIds.join()) return;
  if (isAnyPublished(translations))
    (await context.policy()).authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', serviceInstanceId);
  await checkUsableAt(
    db,
    serviceInstanceId,
    'publishToPrincipals',
    principalIds.filter((id) => !before.includes(id)),
  );

  await db.audience.deleteMany({ where: { contentId } });
  if (principalIds.length > 0) await db.audience.create({ data: { contentId, principalIds } });
  const details = { before, after: principalIds };
  await announceItems(
    context,
    translations.map((item) => ({ item, action: 'restricted', isPublic: true, details })),
  );
}
