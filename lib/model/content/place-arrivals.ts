import { message } from '@/lib/base/language';
import { conflict, type Db } from '@/lib/base/platform';
import { ancestorsOf } from './ancestors';
import { parentCheck } from './check-parents';
import { writePlaces } from './move-pages';
import { findPlaces, type PlacedPage } from './places';
import { trashEntriesOf } from './trashed-items';

/** Those of these items that are pages whose parent has gone, is below them, or is too deep. */
async function findStrays(db: Db, ids: string[]): Promise<PlacedPage[]> {
  const ancestors = await ancestorsOf(db, ids);
  const places = await findPlaces(db, [...ancestors.keys()]);
  const problemOf = await parentCheck(db, [...places.values()]);
  return [...places.values()].filter(problemOf);
}

/** A page comes back from the trash below its parent, or at the top if that was deleted for good or has no room. */
export async function placeRestored(db: Db, id: string): Promise<void> {
  const [page] = await findStrays(db, [id]);
  if (!page?.parentContentId) return;
  const entries = await trashEntriesOf(db, [page.parentContentId]);
  if (entries.size > 0) throw conflict(message('parent_in_trash'));
  await writePlaces(db, [{ page, to: { ...page, parentContentId: null } }]);
}
