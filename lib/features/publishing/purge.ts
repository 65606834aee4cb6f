import { type Context, type Db, inBatches, type Trash } from '@/lib/base/platform';
import { removeAccount } from '@/lib/model/access';
import { purgeItems, trashedItemIds } from '@/lib/model/content';
import { fileIdsUsedBy, releaseFiles } from '@/lib/model/media';

const BATCH_SIZE = 2000;

export type Purged = Pick<Trash, 'id' | 'kind' | 'name' | 'parentId'>;

/** Removes entries with their items, and the files that only those use. */
async function purgeWithItems(db: Db, entryIds: string[]): Promise<void> {
  const itemIds = await trashedItemIds(db, entryIds);
  const fileIds = await fileIdsUsedBy(db, itemIds);
  await purgeItems(db, itemIds);
  await releaseFiles(db, fileIds);
  await db.$executeRaw`DELETE FROM "Trash" WHERE id = ANY(${entryIds}::text[])`;
}

async function purgeSubtree(context: Context, id: string): Promise<void> {
  const { db } = context;
  const channels = await db.$queryRaw<{ id: string }[]>`
    WITH RECURSIVE below(id, depth) AS (
      SELECT id, 0 FROM "Channel" WHERE id = ${id}
      UNION ALL SELECT c.id, depth + 1 FROM "Channel" c JOIN below ON c."parentId" = below.id)
    SELECT id FROM below ORDER BY depth DESC`;
  const inSubtree = { where: { OR: [{ id }, { channelId: { in: channels.map((channel) => channel.id) } }] } };
  const pages = await db.page.findMany(inSubtree);
  const instances = await db.serviceInstance.findMany(inSubtree);
  const ids = { in: [...channels, ...pages, ...instances].map((node) => node.id) };
  const deletedEarlier = await db.trash.findMany({ where: { parentId: ids }, select: { id: true } });
  await purgeWithItems(db, [id, ...deletedEarlier.map((entry) => entry.id)]);
  await db.page.updateMany({ where: { templateId: ids }, data: { templateId: null } });
  await db.page.deleteMany(inSubtree);
  await db.serviceInstance.deleteMany(inSubtree);
  const users = await db.user.findMany({ where: { channelId: { in: channels.map((channel) => channel.id) } } });
  for (const user of users) await removeAccount(context, user.id);
  for (const channel of channels) await db.channel.delete({ where: { id: channel.id } });
  await db.accessList.deleteMany({ where: { targetId: ids } });
}

/** Deletes entries of the trash for good. The caller has checked the permission. */
export async function purge(context: Context, entries: Purged[]): Promise<void> {
  let done = 0;
  for (const batch of inBatches(entries, BATCH_SIZE)) {
    context.progress(done, entries.length);
    done += batch.length;
    const itemEntryIds = batch.filter(({ kind }) => kind === 'content').map(({ id }) => id);
    await purgeWithItems(context.db, itemEntryIds);
    for (const { id, kind } of batch) if (kind !== 'content') await purgeSubtree(context, id);
    await context.announce(
      batch.map(({ id, kind, name, parentId }) => ({
        entity: 'trash',
        entityId: id,
        // An item's name may be a visitor's, which must not outlive it in the audit trail.
        name: kind === 'content' ? undefined : name,
        action: 'purged',
        isPublic: false,
        details: { kind, parentId },
      })),
    );
  }
}
