import type { CacheHandlerValue } from 'next/dist/server/lib/incremental-cache/index.js';
import { ChangeFollower, database, readSettings } from '@/lib/platform';
import { isStructural } from '@/lib/structure';
import { DEFAULT_SETTINGS, readCacheSettings } from './cache-settings';
import { expirePages } from './expire-pages';
import { PageStore } from './page-store';
import { revalidateChanges } from './revalidate-changes';
import { running, type RunningCache } from './running-cache';
import { Warmer } from './warmer';

/** Starts an empty cache that follows the change log from now on, so a restart can serve nothing stale. */
export async function startPageCache(): Promise<void> {
  if (running.cache) return;
  const store = new PageStore<CacheHandlerValue>(readSettings().cacheBytes);
  const follower = new ChangeFollower(async (changes) => {
    if (cache.settings === DEFAULT_SETTINGS || changes.some(({ entity }) => entity === 'cacheSettings'))
      cache.settings = await readCacheSettings(database().client);
    if (changes.some((change) => isStructural(change) || change.entity === 'definition')) cache.shapeVersion++;
    expirePages(cache, changes);
  });
  const cache: RunningCache = {
    store,
    follower,
    warmer: new Warmer(store),
    settings: DEFAULT_SETTINGS,
    shapeVersion: 0,
  };
  running.cache = cache;
  // Next remembers the lifetime of every path that it ever rendered. Our entries carry their own.
  const { SharedCacheControls } =
    await import('next/dist/server/lib/incremental-cache/shared-cache-controls.external.js');
  running.forgetCacheControls = () => SharedCacheControls.prototype.clear();
  await follower.start();
}

export async function stopPageCache(): Promise<void> {
  const { cache } = running;
  running.cache = undefined;
  cache?.warmer.stop();
  await cache?.follower.stop();
}

/** Resolves once the next request to this process is sure to show everything committed so far. */
export async function settlePageCache(): Promise<void> {
  if (readSettings().isServerless) return revalidateChanges();
  await running.cache?.follower.catchUp();
  await running.cache?.store.overtakenRenders();
}
