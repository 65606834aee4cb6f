import { expect } from '@playwright/test';
import { TOKEN } from '../support/portal-client';
import { expectAccessible, untilHydrated } from './fixtures';
import { field, press, test } from './publishing-fixtures';

test('a developer goes from a content type to its route, and tries it as a guest and with a token', async ({
  portal,
  open,
}) => {
  await portal.publish('Unlaunched dinghy', { publish: false });
  const page = await open(await portal.signIn('admin'));
  const origins = new Set();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.goto('/admin');
  await untilHydrated(page);
  await page.keyboard.press('Control+k');
  await field(page, 'Find anything').fill('openapi');
  await page.getByRole('menuitem', { name: 'API reference' }).click();

  await page.getByRole('searchbox', { name: 'Find a route or a type' }).fill('service.news');
  await page.getByRole('navigation', { name: 'Routes and types' }).getByRole('link').press('Enter');
  await expect(page.getByRole('article')).toBeFocused();
  await expect(page.getByRole('listitem').filter({ hasText: 'content Content' })).toContainText('contains, empty');
  await page.getByRole('listitem').filter({ hasText: portal.newsId }).getByRole('link').click();

  await page.reload();
  await field(page, 'filter').fill('filter[slug][empty]=true&filter[title][contains]=unlaunched dinghy');
  await expect(page.getByRole('group', { name: 'curl' })).toContainText(
    `/${portal.newsId}/contents?filter[slug][empty]=true&filter[title][contains]=unlaunched+dinghy'`,
  );
  await press(page, 'Send as a guest');
  await expect(page.getByRole('group', { name: 'Response' })).toContainText('"total": 0');
  await field(page, 'Token').fill(TOKEN);
  await press(page, 'Send with the token');
  await expect(page.getByRole('group', { name: 'Response' })).toContainText('Unlaunched dinghy');
  await expectAccessible(page);

  await page.goBack();
  await expect(page.getByRole('heading', { level: 2, name: 'News' })).toBeVisible();
  expect([...origins]).toEqual([portal.origin]);
});
