import { readFileSync } from 'node:fs';
import { expect, test as base } from '@playwright/test';
import { programFrom } from '../support/debian-packages';
import { serveOtherSite } from '../support/other-site';
import { LONG_RUN, nodeCommand } from '../support/processes';
import { PASSWORD, RunningPortal } from '../support/running-portal';

const AXE = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8');

/** Next adds this element once React has taken the page over. */
const HYDRATED = 'next-route-announcer';

export const untilHydrated = (page) => page.locator(HYDRATED).waitFor({ state: 'attached' });

/** Playwright clicks sooner than a person could, and waits while an element takes no pointer events. */
export function holdClicksUntilHydrated(context) {
  const waking = `html:has(> head > script[src^="/_next/"]) > body:not(:has(> ${HYDRATED}))`;
  return context.addInitScript(`{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync('@media (scripting: enabled) { ${waking} { pointer-events: none } }');
    document.adoptedStyleSheets.push(sheet);
  }`);
}

export const test = base.extend({
  launchOptions: [
    ({ launchOptions, browserName }, provide) =>
      provide(
        browserName === 'firefox'
          ? { executablePath: process.env.FIREFOX_PATH ?? programFrom('firefox-esr', 'firefox-esr') }
          : launchOptions,
      ),
    { scope: 'worker' },
  ],
  /** Its pages may read the portal's API. */
  namedSite: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const site = await serveOtherSite();
      await provide(site);
      site.stop();
    },
    { scope: 'worker' },
  ],
  portal: [
    async ({ namedSite }, provide) => {
      const portal = await new RunningPortal({ PORTICO_CORS_ORIGINS: namedSite.origin }).start(nodeCommand(LONG_RUN));
      await provide(portal);
      await portal.stop();
    },
    { scope: 'worker', timeout: 240_000 },
  ],
  baseURL: ({ portal }, provide) => provide(portal.origin),
  /** Every test also fails on a script error, a failed hydration, or a request that leaves the portal. */
  page: async ({ page }, provide) => {
    const problems = [];
    await holdClicksUntilHydrated(page.context());
    page.on('pageerror', (error) => problems.push(error.message));
    page.on(
      'request',
      (request) => /^(data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || problems.push(request.url()),
    );
    await provide(page);
    expect(problems).toEqual([]);
  },
});

/** A preview is a page of the site, which is checked on its own. */
export async function expectAccessible(page) {
  const options = { resultTypes: ['violations'], pingWaitTime: 30_000 };
  for (const frame of page.frames()) if (!(await frame.evaluate('"axe" in window'))) await frame.evaluate(AXE);
  const violations = await page.evaluate(
    async (given) => (await globalThis.axe.run({ exclude: 'iframe[title=Preview]' }, given)).violations,
    options,
  );
  expect(violations.map(({ id, nodes }) => `${page.url()} ${id}: ${nodes[0].html}`)).toEqual([]);
  expect(
    await page.evaluate('document.documentElement.scrollWidth - innerWidth'),
    'sideways scrolling',
  ).toBeLessThanOrEqual(0);
}

export const sideBarOf = (page) => page.locator('.admin-side-bar');

/** Follows a link of the side bar's building tools, which start folded. */
export async function openTool(page, name) {
  const link = sideBarOf(page).getByRole('link', { name, exact: true });
  await sideBarOf(page).waitFor();
  if (!(await link.isVisible())) await sideBarOf(page).getByText('Building tools').click();
  await link.click();
}

export async function signIn(page, password = PASSWORD) {
  await page.getByLabel('User name').fill('admin');
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
}
