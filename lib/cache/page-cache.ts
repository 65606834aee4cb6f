import type { CacheHandlerValue } from 'next/dist/server/lib/incremental-cache/index.js';
import { ChangeFollower, readSettings, tagsOf } from '@/lib/platform';
import { PageStore } from './page-store';
import { running } from './running-cache';

/** Starts an empty cache that follows the change log from now on, so a restart can serve nothing stale. */
export async function startPageCache(): Promise<void> {
  if (running.cache) return;
  const store = new PageStore<CacheHandlerValue>(readSettings().cacheBytes);
  const follower = new ChangeFollower((changes) => store.expire([...new Set(changes.flatMap(tagsOf))]));
  running.cache = { store, follower };
  // Next remembers the lifetime of every path that it ever rendered. Our entries carry their own.
  const { SharedCacheControls } =
    await import('next/dist/server/lib/incremental-cache/shared-cache-controls.external.js');
  running.forgetCacheControls = () => SharedCacheControls.prototype.clear();
  await follower.start();
}

export async function stopPageCache(): Promise<void> {
  const { cache } = running;
  running.cache = undefined;
  await cache?.follower.stop();
}

/** Resolves once the next request to this process is sure to show everything committed so far. */
export async function settlePageCache(): Promise<void> {
  await running.cache?.follower.catchUp();
  await running.cache?.store.overtakenRenders();
}
