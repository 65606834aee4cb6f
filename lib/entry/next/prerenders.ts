// Spares a cached page's render two things that Next does for other caches than Portico's.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { AppPageRouteModule } from 'next/dist/server/route-modules/app-page/module.js';

/** The one copy of Next's renderer that all pages of a production build share. */
export const PAGE_RUNTIME = 'next/dist/compiled/next-server/app-page-turbo.runtime.prod.js';

type Prerender = AppPageRouteModule['prerender'];

/** Next would parse and write each page once more, in parts for `<Link>` to prefetch. A website's links are plain. */
const collectSegmentData = (): Promise<Map<never, Buffer>> => Promise.resolve(new Map<never, Buffer>());

/** Call it once Next is prepared. */
export function trimPrerenders(home: string): void {
  const runtime = createRequire(join(home, 'package.json'))(PAGE_RUNTIME) as {
    AppPageRouteModule: { prototype: { prerender: Prerender } };
  };
  const { prototype } = runtime.AppPageRouteModule;
  const { prerender } = prototype;
  prototype.prerender = async function (context) {
    const { renderOpts } = context;
    const ComponentMod = { ...renderOpts.ComponentMod, collectSegmentData };
    const rendered = await prerender.call(this, { ...context, renderOpts: { ...renderOpts, ComponentMod } });
    const { flightData } = ('result' in rendered ? rendered.result : rendered).metadata;
    // Next measures an entry as JSON, where each byte is a number, for a limit that holds only for `fetch`.
    if (flightData) Object.assign(flightData, { toJSON: () => null });
    return rendered;
  };
}
