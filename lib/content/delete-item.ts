import { loadCatalog } from '@/lib/definitions';
import { notFound, type Context } from '@/lib/platform';
import { loadStructure } from '@/lib/structure';
import { announceItems, sourceOfItem } from './announce-items';
import { findItems } from './find-items';
import { LATEST } from './visibility';

/** Removes an item in all its locales. Its versions stay in the database. */
export async function deleteItem(context: Context, id: string): Promise<void> {
  const { db } = context;
  const translations = await findItems(db, { view: LATEST, ids: [id] });
  if (translations.length === 0) throw notFound('content', id);
  const live = translations.find(({ publishedVersion }) => publishedVersion !== null);
  if (
    live &&
    sourceOfItem({ structure: await loadStructure(db), catalog: await loadCatalog() }, live)?.isContent !== false
  )
    (await context.policy()).authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', live.serviceInstanceId);
  await db.contentLocale.updateMany({ where: { contentId: id }, data: { deletedAt: new Date() } });
  await db.content.update({ where: { id }, data: { importKey: null } });
  await announceItems(
    context,
    translations.map((item) => ({ item, action: 'deleted', isPublic: item.publishedVersion !== null })),
  );
}
