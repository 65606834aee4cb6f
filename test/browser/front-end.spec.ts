import { expect } from '@playwright/test';
import { pageOfManual } from '../support/manual';
import { serveOtherSite } from '../support/other-site';
import { test } from './fixtures';

const [PAGE] = pageOfManual('docs/front-ends.md').blocks('html');

test('the manual’s page lists filtered news on a named origin, and on no other', async ({
  portal,
  namedSite,
  page,
}) => {
  for (const title of ['Kayak course', 'Canoe course', 'Kayak <b>race</b>']) await portal.publish(title);
  await portal.publish('Kayak plans', { publish: false });
  namedSite.html = PAGE.replace('http://127.0.0.1:3000', portal.origin);

  await page.goto(namedSite.origin);
  await expect(page.getByRole('link', { name: 'Canoe course' })).toBeVisible();
  await page.getByLabel('Title contains').fill('kayak');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status')).toHaveText('2 found.');
  await expect(page.getByRole('link')).toHaveText(['Kayak <b>race</b>', 'Kayak course']);

  // A header of the page's own takes a preflight.
  async function revalidate(url) {
    const { headers } = await fetch(url);
    return (await fetch(url, { headers: { 'if-none-match': headers.get('etag') } })).status;
  }
  expect(await page.evaluate(revalidate, `${portal.origin}/api/v1/site/menus`)).toBe(304);

  const stranger = await serveOtherSite(namedSite.html);
  const refusal = page.waitForEvent('console', (line) => line.text().includes('blocked by CORS policy'));
  await page.goto(stranger.origin);
  await refusal;
  await expect(page.getByRole('status')).toContainText('could not be loaded');
  stranger.stop();
});
