import { message } from '@/lib/base/language';
import { type Context, type Db, inBatches, PorticoError, type Trash, userIdOf } from '@/lib/base/platform';
import { descendantsOf } from './ancestors';
import { announceItems } from './announce-items';
import { instanceOfItem } from './branches';
import { openItem } from './collection';
import { findItems } from './find-items';
import { isAnyPublished, type Item, textOfRole } from './item';
import { refuseLocked } from './locks';
import { LATEST } from './visibility';

const BATCH_SIZE = 2000;

/**
 * Moves an item to the trash, in all its locales. A page takes those below it along.
 * @param entryId the entry of the trash that restores it: its own, or that of the item that it is deleted along with
 */
export async function deleteItem(context: Context, id: string, entryId = id): Promise<void> {
  const { latest, collection } = await openItem(context, id);
  const ids = collection.source.isPageTree ? [id, ...(await descendantsOf(context.db, [id]))] : [id];
  await refuseLocked(context, collection.source, ids);
  // Waits for any write that has locked the item, so that the next query sees its changes.
  await context.db.$executeRaw`SELECT 1 FROM "Content" WHERE id = ANY(${ids}::text[]) FOR UPDATE`;
  const translations = await findItems(context.db, { view: LATEST, ids });
  const name = textOfRole(latest, collection.source, 'isPrimaryName') || collection.instance.name;
  const isPublished = collection.source.isContent && isAnyPublished(translations);
  if (isPublished) {
    const policy = await context.policy();
    if (!policy.can('PUBLISH_SERVICE_INSTANCE_CONTENT', await instanceOfItem(latest, context.db))) {
      throw new PorticoError(403, message('delete_needs_publisher', { name }));
    }
  }
  if (entryId === id) {
    await addToTrash(context, { id, kind: 'content', name, parentId: latest.serviceInstanceId }, ids);
  }
  await markDeleted(context, translations, entryId);
}

/** Keeps these items from being deleted until the transaction ends. Call it before reading items of other instances. */
export async function lockItems(db: Db, ids: string[]): Promise<void> {
  if (ids.length > 0) await db.$executeRaw`SELECT 1 FROM "Content" WHERE id = ANY(${ids}::text[]) FOR KEY SHARE`;
}

/** @param resourceIds the resources whose public paths are saved with the entry; call this before those are removed */
export async function addToTrash(
  { db, actor }: Context,
  entry: Pick<Trash, 'id' | 'kind' | 'name' | 'parentId'>,
  resourceIds: string[],
): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "Trash" (id, kind, name, "parentId", "deletedBy", paths)
    SELECT ${entry.id}, ${entry.kind}::"TrashKind", left(${entry.name}, 255), ${entry.parentId}, ${userIdOf(actor)}, COALESCE(jsonb_agg(p), '[]')
    FROM "WebPath" p WHERE "resourceId" = ANY(${resourceIds}::text[]) AND "wasPublic"`;
}

/** All are marked before any is announced, so that files which only they use can go with them. */
export async function markDeleted(
  context: Context,
  items: Item[],
  deletedWith: string,
  details?: object,
): Promise<void> {
  const { db } = context;
  const batches = inBatches(items, BATCH_SIZE);
  for (const batch of batches) {
    const id = { in: batch.map((item) => item.id) };
    await db.contentLocale.updateMany({ where: { contentId: id }, data: { deletedAt: new Date(), deletedWith } });
  }
  let done = 0;
  for (const batch of batches) {
    context.progress(done, items.length);
    done += batch.length;
    await announceItems(
      context,
      batch.map((item) => ({ item, action: 'deleted', details, isPublic: item.publishedVersion !== null })),
    );
  }
}
