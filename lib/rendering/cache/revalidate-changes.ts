import { advanceState, database, errorMessage, log, readState, tagsOf } from '@/lib/base/platform';
import { ALL_FILES_TAG, tagsToExpire } from './platform-tags';

const POSITION_KEY = 'revalidatedPosition';
/** Beyond so many, as after an import, all pages expire instead. */
const MAX_CHANGES = 500;

/**
 * On a serverless platform, which caches the pages itself: expires the tags of all changes since the last call, whichever
 * process made them. Next allows that only in a route handler or an action, so elsewhere they wait for the next call.
 */
export async function revalidateChanges(): Promise<void> {
  const db = database().client;
  const since = BigInt((await readState(db, POSITION_KEY)) ?? 0);
  const changes = await db.change.findMany({
    where: { position: { gt: since } },
    orderBy: { position: 'desc' },
    take: MAX_CHANGES,
  });
  if (!changes[0]) return;
  const { revalidatePath, revalidateTag } = await import('next/cache.js');
  try {
    const isEverything = changes.length === MAX_CHANGES;
    if (isEverything) revalidatePath('/', 'layout');
    const tags = isEverything ? [ALL_FILES_TAG] : tagsToExpire(changes.flatMap(tagsOf));
    for (const tag of tags) revalidateTag(tag, { expire: 0 });
  } catch (error) {
    log().debug({ reason: errorMessage(error) }, 'Pages cannot be expired from here');
    return;
  }
  await advanceState(db, POSITION_KEY, changes[0].position);
}
