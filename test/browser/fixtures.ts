import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { PASSWORD, RunningPortal } from '../support/running-portal';

export const test = base.extend({
  portal: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const portal = await new RunningPortal().start();
      await provide(portal);
      await portal.stop();
    },
    { scope: 'worker', timeout: 240_000 },
  ],
  baseURL: ({ portal }, provide) => provide(portal.origin),
  /** Every test also fails on a script error, a failed hydration, or a request that leaves the portal. */
  page: async ({ page }, provide) => {
    const problems = [];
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
  // All frames have one origin, so axe needs no second page to put its results together.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await axe.exclude('iframe[title=Preview]').analyze();
  expect(violations.map(({ id, nodes }) => `${page.url()} ${id}: ${nodes[0].html}`)).toEqual([]);
  expect(
    await page.evaluate('document.documentElement.scrollWidth - innerWidth'),
    'sideways scrolling',
  ).toBeLessThanOrEqual(0);
}

export async function signIn(page, password = PASSWORD) {
  await page.getByLabel('User name').fill('admin');
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
}
