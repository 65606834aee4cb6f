import { expect } from '@playwright/test';
import { addIslandArticle, ISLAND_THEME, SAMPLE_PACKAGE } from '../support/island-theme';
import { writeFiles } from '../support/processes';
import { test, untilHydrated } from './fixtures';

test('islands load only where they are, and work after a navigation in place and beside one that fails', async ({
  page,
  portal,
}) => {
  writeFiles(portal.env.PORTICO_DATA, { ...SAMPLE_PACKAGE, ...ISLAND_THEME });
  const title = '</script>"Tides" & ${1}';
  const item = await addIslandArticle(portal, { title, content: '<p>The whole story</p>' });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const isLoaded = () => page.evaluate('!!customElements.get("lum-island")');

  async function useIslands() {
    await button(`${title}: 0`).click();
    await expect(button(`${title}: 1`)).toBeVisible();
    await expect(page.getByText('The whole story')).toBeHidden();
    await button('More').click();
    await expect(page.getByText('The whole story')).toBeVisible();
    await button('Inner: 0').click();
    await expect(button('Inner: 1')).toBeVisible();
    await expect(page.getByText('From the server')).toBeVisible();
  }

  /** The broken one fails as the islands start. */
  async function arriveBy(step) {
    const failure = page.waitForEvent('console', (message) => message.text().includes('Broken on purpose'));
    await step();
    await failure;
  }

  await page.goto('/islands');
  await untilHydrated(page);
  expect(await isLoaded()).toBe(false);
  await page.evaluate('window.isSameDocument = true');
  await arriveBy(() => page.getByRole('link', { name: title }).click());
  await useIslands();

  await page.getByRole('link', { name: 'All', exact: true }).click();
  await expect(button('More')).toBeHidden();
  await arriveBy(() => page.goBack());
  await useIslands();
  expect(await page.evaluate('window.isSameDocument')).toBe(true);

  await arriveBy(() => page.goto(item.url));
  await useIslands();
});
