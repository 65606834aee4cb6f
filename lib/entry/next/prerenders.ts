// Spares a cached page's render two things that Next does for other caches than Portico's.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { AppPageRouteModule } from 'next/dist/server/route-modules/app-page/module.js';

/** The one copy of Next's renderer that all pages of a production build share. */
export const PAGE_RUNTIME = 'next/dist/compiled/next-server/app-page-turbo.runtime.prod.js';

type PageModule = Pick<AppPageRouteModule, 'prerender' | 'getIncrementalCache'>;

/** Next would parse and write each page once more, in parts for `<Link>` to prefetch. A website's links are plain. */
function skipSegments(pages: PageModule): void {
  const { prerender } = pages;
  const collectSegmentData = (): Promise<Map<never, Buffer>> => Promise.resolve(new Map<never, Buffer>());
  pages.prerender = function ({ renderOpts, ...context }) {
    const ComponentMod = { ...renderOpts.ComponentMod, collectSegmentData };
    return prerender.call(this, { ...context, renderOpts: { ...renderOpts, ComponentMod } });
  };
}

/** Next would write each page as JSON, every byte as a number, to measure it for a limit that holds only for `fetch`. */
function skipMeasuring(pages: PageModule): void {
  const { getIncrementalCache } = pages;
  pages.getIncrementalCache = async function (...args) {
    const cache = await getIncrementalCache.apply(this, args);
    const set = cache.set.bind(cache) as (key: string, data: object | null, context: object) => Promise<void>;
    cache.set = (key, data, context) => {
      if (data && 'rscData' in data) Object.defineProperty(data, 'toJSON', { value: () => null });
      return set(key, data, context);
    };
    return cache;
  };
}

let isTrimmed = false;

/** Call it once Next is prepared. The renderer outlasts a server, so a second one in the process finds it trimmed. */
export function trimPrerenders(home: string): void {
  if (isTrimmed) return;
  isTrimmed = true;
  const runtime = createRequire(join(home, 'package.json'))(PAGE_RUNTIME) as {
    AppPageRouteModule: { prototype: PageModule };
  };
  skipSegments(runtime.AppPageRouteModule.prototype);
  skipMeasuring(runtime.AppPageRouteModule.prototype);
}
