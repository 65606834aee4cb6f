import { notFound, type Context } from '@/lib/platform';
import { findItems } from './find-items';
import { itemChange } from './store-versions';
import { LATEST } from './visibility';

/** Removes an item in all its locales. Its versions stay in the database. */
export async function deleteItem(context: Context, id: string): Promise<void> {
  const { db } = context;
  const translations = await findItems(db, { view: LATEST, ids: [id] }, { fieldIds: [] });
  if (translations.length === 0) throw notFound('content', id);
  await db.contentLocale.updateMany({ where: { contentId: id }, data: { deletedAt: new Date() } });
  await db.content.update({ where: { id }, data: { importKey: null } });
  await context.announce(translations.map((item) => itemChange(item, 'deleted', item.publishedVersion !== null)));
}
