import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as router from 'next/dist/client/components/app-router-headers.js';
import { NEXT_CACHE_TAGS_HEADER } from 'next/dist/lib/constants.js';
import { SharedCacheControls } from 'next/dist/server/lib/incremental-cache/shared-cache-controls.external.js';
import { getRouteCacheKey } from 'next/dist/server/lib/route-cache-key.js';
import { CachedRouteKind, IncrementalCacheKind } from 'next/dist/server/response-cache/types.js';
import { describe, expect, test } from 'vitest';
import { running } from '@/lib/rendering/cache/running-cache';
import { isPayloadResponse, limitCacheControls, navigationOf, ROUTER_PARAMETER } from '.';
import { isResponseKind } from './cache-handler';
import { TAGS_HEADER } from './cached-page';
import { PAGE_RUNTIME } from './prerenders';

// The shape of an entry is checked by `tsc`, against Next's own types.
describe('after an upgrade of Next, a failure here means that lib/entry/next must follow it', () => {
  test('cached-page.ts: the header with a response’s tags', () => {
    expect(TAGS_HEADER).toBe(NEXT_CACHE_TAGS_HEADER);
  });

  test('cache-handler.ts: the kinds of entry that are responses', () => {
    for (const kinds of [CachedRouteKind, IncrementalCacheKind]) {
      expect([kinds.APP_PAGE, kinds.APP_ROUTE, kinds.FETCH].map(isResponseKind)).toEqual([true, true, false]);
    }
  });

  test('cache-controls.ts: where Next remembers lifetimes', async () => {
    const controls = new SharedCacheControls({ routes: {}, dynamicRoutes: {} });
    const owner = { kind: 'APP_PAGE', sourceRoute: '/page' };
    controls.set(getRouteCacheKey('/page', owner), { revalidate: 1 });
    expect(controls.get('/page', owner)).toEqual({ revalidate: 1 });
    await limitCacheControls();
    running.forgetCacheControls();
    expect(controls.get('/page', owner)).toBeUndefined();
  });

  test('prerenders.ts: how Next renders a page for its cache, splits it for prefetching and measures it', () => {
    const require = createRequire(import.meta.url);
    const sourceOf = (name) => readFileSync(require.resolve(name), 'utf8');
    expect(sourceOf('next/dist/server/route-modules/app-page/module.compiled.js')).toContain(PAGE_RUNTIME);
    expect(sourceOf('next/dist/build/templates/app-page-runtime.js')).toContain('routeModule.prerender(context)');
    expect(sourceOf('next/dist/server/app-render/app-render.js')).toContain('await ComponentMod.collectSegmentData(');
    expect(sourceOf('next/dist/server/route-modules/route-module.js')).toContain('await this.getIncrementalCache(');
    expect(sourceOf('next/dist/server/lib/incremental-cache/index.js')).toContain('JSON.stringify(data).length');
  });

  test('router-requests.ts: how the router asks for a page', () => {
    const payload = { [router.RSC_HEADER]: '1' };
    const prefetches = [router.NEXT_ROUTER_PREFETCH_HEADER, router.NEXT_ROUTER_SEGMENT_PREFETCH_HEADER];
    const requests = [{}, payload, ...prefetches.map((name) => ({ ...payload, [name]: '1' }))];
    expect(requests.map(navigationOf)).toEqual(['document', 'payload', 'partial', 'partial']);
    expect(ROUTER_PARAMETER).toBe(router.NEXT_RSC_UNION_QUERY);
    expect(isPayloadResponse({ getHeader: () => router.RSC_CONTENT_TYPE_HEADER })).toBe(true);
  });
});
