import { message } from '@/lib/base/language';
import { type Db, PorticoError } from '@/lib/base/platform';
import { userNames } from '@/lib/model/access';

/** Tells an editor of a service instance, whose screen is older than the deletion, where an item has gone. */
export async function refuseTrashed(db: Db, serviceInstanceId: string, ids: string[], status: number): Promise<void> {
  if (ids.length === 0) return;
  const entry = await db.trash.findFirst({ where: { id: { in: ids }, parentId: serviceInstanceId } });
  if (!entry) return;
  const { name, deletedBy } = entry;
  const names = await userNames(db, [deletedBy]);
  const by = names.get(deletedBy);
  throw new PorticoError(status, by ? message('item_trashed_by', { name, by }) : message('item_trashed', { name }));
}
