import type { CacheHandler, CacheHandlerValue } from 'next/dist/server/lib/incremental-cache/index.js';
import type { IncrementalCacheValue } from 'next/dist/server/response-cache/types.js';
import {
  type CachedPage,
  isPastLifetime,
  overheadOf,
  POLICY_TAG,
  policyOf,
  type Render,
  running,
  STATUS_TAG,
  UNCACHED_TAG,
} from '@/lib/rendering/cache/running-cache';
import { type CachedValue, entryOf, sizeOf, TAGS_HEADER, toCachedPage } from './cached-page';

export const isResponseKind = (kind: string | undefined): boolean => kind === 'APP_PAGE' || kind === 'APP_ROUTE';

/** Next's ISR cache, kept in a PageStore that follows the change log. Next makes one instance per request. */
export default class PorticoCacheHandler implements CacheHandler {
  private readonly renders = new Map<string, Render>();

  async get(key: string, context: Parameters<CacheHandler['get']>[1]): Promise<CacheHandlerValue | null> {
    if (!isResponseKind(context.kind)) return null;
    running.hasHandler = true;
    const { cache } = running;
    if (!cache?.follower.hasStarted) return null;
    await cache.follower.delivered();
    const { store } = cache;
    const cached = store.get(key);
    // Next would serve a page past its time once more, while it renders the next.
    if (cached && isPastLifetime(cached)) store.drop(key, { action: 'lifetime' });
    const entry = store.peek(key);
    if (!entry) {
      this.renders.set(key, store.beginRender(key));
      return null;
    }
    if (entry.state !== 'stale') {
      noteServed(key, entry.value);
      return entryOf(entry.value);
    }

    const { concurrency, timeoutSeconds } = policyOf(cache.settings, entry.policyId);
    const renewing = store.rendersUnderWay().filter(({ renews }) => renews && renews.policyId === entry.policyId);
    if (renewing.length >= concurrency || renewing.some((render) => render.key === key)) return entryOf(entry.value);
    this.renders.set(key, store.beginRender(key, { policyId: entry.policyId, timeoutSeconds }));
    // For a page past its time, Next answers at once and renders afterwards.
    return { ...entryOf(entry.value), lastModified: Date.now() - 2000, cacheControl: { revalidate: 1, expire: 3600 } };
  }

  set(key: string, data: IncrementalCacheValue | null, context: Parameters<CacheHandler['set']>[2]): Promise<void> {
    if (!isResponseKind(data?.kind)) return Promise.resolve();
    const value = data as CachedValue;
    const tags = String(value.headers?.[TAGS_HEADER] ?? '').split(',');
    // Next answers with this very object, so the status holds for the miss too.
    const status = Number(tagValue(tags, STATUS_TAG));
    if (status) value.status = status;

    const render = this.renders.get(key);
    const cacheControl = 'cacheControl' in context ? context.cacheControl : undefined;
    if (status >= 500) render?.end();
    else if (render && tags.includes(UNCACHED_TAG)) {
      running.cache?.store.drop(key, { action: 'turnedOff' });
      render.end();
    } else if (render) {
      const policyId = tagValue(tags, POLICY_TAG) ?? 'default';
      const stored = toCachedPage(value, cacheControl);
      noteServed(key, stored);
      const bytes = sizeOf(stored) + overheadOf(key, tags);
      running.cache?.store.finishRender(render, {
        value: stored,
        tags,
        bytes,
        policyId,
        isPage: (value.status ?? 200) === 200,
      });
    }
    running.forgetCacheControls?.();
    return Promise.resolve();
  }

  revalidateTag(tags: string | string[]): Promise<void> {
    running.cache?.store.expire([tags].flat(), { action: 'revalidated' });
    return Promise.resolve();
  }

  resetRequestCache(): void {}
}

/** What follows the prefix, in the first tag that has it. */
function tagValue(tags: string[], prefix: string): string | undefined {
  return tags.find((tag) => tag.startsWith(prefix))?.slice(prefix.length);
}

function noteServed(key: string, page: CachedPage): void {
  const notes = running.served?.getStore();
  if (notes) notes.served = { key, page };
}
