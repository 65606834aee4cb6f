import { ChangeFollower, database, portal, readSettings, SharedResults } from '@/lib/base/platform';
import { isStructural } from '@/lib/model/structure';
import { DEFAULT_SETTINGS, readCacheSettings } from './cache-settings';
import { Demand } from './demand';
import { expirePages } from './expire-pages';
import { expireShared } from './expire-shared';
import { PageStore } from './page-store';
import { PurgeQueue } from './purge/purge-queue';
import { revalidateChanges } from './revalidate-changes';
import { type CachedPage, running, type RunningCache } from './running-cache';
import { SessionStore } from './session-store';
import { Warmer } from './warmer';

/** Starts an empty cache that follows the change log from now on, so a restart can serve nothing stale. */
export async function startPageCache(): Promise<void> {
  if (running.cache) return;
  const store = new PageStore<CachedPage>(readSettings().cacheBytes);
  // Only the Node host can give pages the headers for a cache in front.
  const purgeQueues = portal().serving.isHosted ? readSettings().purgeUrls.map((url) => new PurgeQueue(url)) : [];
  const follower = new ChangeFollower(async (changes) => {
    // First, or a page that has just expired could be made of them again.
    expireShared(sharedResults, changes);
    if (cache.settings === DEFAULT_SETTINGS || changes.some(({ entity }) => entity === 'cacheSettings')) {
      cache.settings = await readCacheSettings(database().client);
    }
    if (changes.some((change) => isStructural(change) || change.entity === 'definition')) cache.shapeVersion++;
    cache.sessions.follow(changes);
    expirePages(cache, changes);
    for (const queue of purgeQueues) queue.purgeChanges(changes);
  });
  const sharedResults: SharedResults = new SharedResults(() => follower.isCurrent);
  const cache: RunningCache = {
    store,
    follower,
    warmer: new Warmer(store),
    purgeQueues,
    demand: new Demand(),
    sessions: new SessionStore(),
    settings: DEFAULT_SETTINGS,
    shapeVersion: 0,
  };
  running.cache = cache;
  portal().sharedResults = sharedResults;
  await follower.start();
  for (const queue of purgeQueues) queue.start();
}

export async function stopPageCache(): Promise<void> {
  const { cache } = running;
  running.cache = undefined;
  portal().sharedResults = undefined;
  cache?.warmer.stop();
  await cache?.follower.stop();
  await Promise.all(cache?.purgeQueues.map((queue) => queue.stop()) ?? []);
}

/** Resolves once the next request to this process is sure to show everything committed so far. */
export async function syncPageCache(tagsOfWrite: Set<string>): Promise<void> {
  if (readSettings().isServerless) return revalidateChanges();
  const { cache } = running;
  if (!cache) return;
  const hasCaughtUp = await cache.follower.catchUp();
  // The database may go away right after a commit, and cached pages are served for as long as it is.
  if (!hasCaughtUp) {
    cache.store.expire([...tagsOfWrite], { entity: 'cache', entityId: '', action: 'expired' });
    for (const queue of cache.purgeQueues) queue.purgeTags(tagsOfWrite);
  }
  await cache.store.overtakenRenders();
}
