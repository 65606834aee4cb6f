import type { CacheHandler, CacheHandlerValue } from 'next/dist/server/lib/incremental-cache/index.js';
import type { IncrementalCacheValue } from 'next/dist/server/response-cache/types.js';
import type { Render } from './page-store';
import { POLICY_TAG, policyOf, running, STATUS_TAG, UNCACHED_TAG } from './running-cache';

type Response = Extract<IncrementalCacheValue, { kind: `APP_${string}` }>;

const isResponseKind = (kind: string | undefined): boolean => kind === 'APP_PAGE' || kind === 'APP_ROUTE';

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
    const kept = store.get(key);
    // Next would serve a page past its time once more, while it renders the next.
    const seconds = kept?.cacheControl?.revalidate;
    if (kept && seconds && Date.now() >= kept.lastModified + seconds * 1000) store.drop(key, { action: 'lifetime' });
    const entry = store.peek(key);
    if (!entry) return (this.renders.set(key, store.beginRender(key)), null);
    if (entry.state !== 'stale') return (noteServed(key, entry.value), entry.value);

    const { concurrency, timeoutSeconds } = policyOf(cache.settings, entry.policyId);
    const renewing = store.rendersUnderWay().filter(({ renews }) => renews?.policyId === entry.policyId && renews);
    if (renewing.length >= concurrency || renewing.some((render) => render.key === key)) return entry.value;
    this.renders.set(key, store.beginRender(key, { policyId: entry.policyId, timeoutSeconds }));
    // For a page past its time, Next answers at once and renders afterwards.
    return { ...entry.value, lastModified: Date.now() - 2000, cacheControl: { revalidate: 1, expire: 3600 } };
  }

  set(key: string, data: IncrementalCacheValue | null, context: Parameters<CacheHandler['set']>[2]): Promise<void> {
    if (!isResponseKind(data?.kind)) return Promise.resolve();
    const value = data as Response;
    const tags = String(value.headers?.['x-next-cache-tags'] ?? '').split(',');
    // Next answers with this very object, so the status holds for the miss too.
    const status = Number(tags.find((tag) => tag.startsWith(STATUS_TAG))?.slice(STATUS_TAG.length));
    if (status) value.status = status;

    const render = this.renders.get(key);
    const cacheControl = 'cacheControl' in context ? context.cacheControl : undefined;
    if (status >= 500) render?.end();
    else if (render && tags.includes(UNCACHED_TAG)) {
      running.cache?.store.drop(key, { action: 'turnedOff' });
      render.end();
    } else if (render) {
      const policyId = tags.find((tag) => tag.startsWith(POLICY_TAG))?.slice(POLICY_TAG.length) ?? 'default';
      const stored = { value, cacheControl, lastModified: Date.now() };
      noteServed(key, stored);
      const bytes = sizeOf(value) + key.length + tags.length * 200;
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

function noteServed(key: string, value: CacheHandlerValue): void {
  const place = running.served?.getStore();
  if (place) place.page = { key, value };
}

function sizeOf(value: Response): number {
  if ('body' in value) return value.body.length;
  const segments = [...(value.segmentData?.values() ?? [])].reduce((sum, segment) => sum + segment.length, 0);
  // A string takes two bytes a character as soon as one of them is outside Latin-1.
  return value.html.length * 2 + (value.rscData?.length ?? 0) + segments;
}
