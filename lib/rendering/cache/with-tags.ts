import { collectReads, inBatches, readSettings } from '@/lib/base/platform';
import { refreshCatalog } from '@/lib/definitions/catalog';
import { tagsToAttach } from './platform-tags';
import { running, STATUS_TAG } from './running-cache';

const TAGS_PER_CALL = 128;

/** Next learns a page's tags only from the cached calls made during its render. */
async function attachTags(tags: string[], revalidate?: number): Promise<void> {
  const { unstable_cache } = await import('next/cache.js');
  for (const batch of inBatches(tags, TAGS_PER_CALL)) {
    const taggedCall = unstable_cache(() => Promise.resolve(true), batch, { tags: batch, revalidate });
    await taggedCall();
  }
}

/** Runs the reads of an ISR route, and ties the route's cache entry to all that they read. */
export async function withTags<T>(read: () => Promise<T>): Promise<T> {
  const { isServerless } = readSettings();
  // No process watches the definitions there, and a page from old ones would be kept.
  if (isServerless) await refreshCatalog();
  const { result, tags, seconds } = await collectReads(read);
  await attachTags(isServerless ? tagsToAttach(tags) : tags, seconds);
  return result;
}

/** Has the ISR page being rendered answered with a status and its own markup. False where Next does not use our handler. */
export async function markStatus(status: number): Promise<boolean> {
  if (running.hasHandler) await attachTags([STATUS_TAG + status]);
  return running.hasHandler ?? false;
}
