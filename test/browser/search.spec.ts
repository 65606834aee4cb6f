import { expect } from '@playwright/test';
import { FIREFOX } from '../support/beacons';
import { expectAccessible, untilHydrated } from './fixtures';
import { press } from './publishing-fixtures';
import { card, dialogOf, openTab, submitDialog, test } from './studio-fixtures';

test('a visitor searches, and a publisher turns a query without results into a synonym', async ({
  page,
  portal,
  open,
}) => {
  await portal.publish(
    { title: 'Manatees return', content: 'To the lagoon.' },
    { publishStartDate: '2020-05-05T12:00:00Z' },
  );
  await portal.publish({ title: 'Counting calves', content: 'Two manatees were born.' });
  await expect.poll(() => portal.api('GET', '/search/index')).toMatchObject({ waiting: 0, rebuild: null });
  const guest = await open(undefined, { userAgent: FIREFOX });
  const box = guest.getByRole('combobox', { name: 'Search' });
  const results = guest.locator('.lum-search-results > ol > li');
  await guest.goto('/about');
  await untilHydrated(guest);
  await box.pressSequentially('manat');
  await expect(guest.getByRole('option')).toHaveText(['Manatees return News']);
  await expectAccessible(guest);
  await box.press('ArrowDown');
  await box.press('Enter');
  await expect(guest.getByRole('heading', { level: 1 })).toHaveText('Manatees return');

  await box.fill('manatte');
  await box.press('Enter');
  await guest.getByRole('link', { name: 'manatees', exact: true }).click();
  await expect(results).toHaveText([/Manatees return/, /Counting calves/]);
  await expect(box).toHaveValue('manatees');
  await expectAccessible(guest);
  await guest.getByRole('link', { name: '2020 1' }).click();
  await expect(results).toHaveCount(1);
  await box.fill('Dugong');
  await box.press('Enter');
  await expect(guest.getByRole('status')).toContainText('Nothing was found for “Dugong”.');

  const top = async () =>
    (await portal.api('GET', '/monitor/reports/top?dimension=searches')).items.map(({ name, count }) => name + count);
  await expect.poll(top).toEqual(['dugong1', 'manatees1', 'manatte1']);
  await page.goto('/admin/search');
  await expect(card(page, 'Queries with no result').getByRole('row')).toHaveText([
    /Query/,
    /dugong.*English/,
    /manatte/,
  ]);
  await expectAccessible(page);
  await press(page, 'Add a synonym for dugong');
  await expect(dialogOf(page).getByLabel('Words that mean the same')).toBeFocused();
  await page.keyboard.type('manatee');
  await submitDialog(page);
  await guest.reload();
  await expect(results).toHaveCount(2);

  await openTab(page, 'Synonyms');
  await expect(card(page, 'Synonyms')).toContainText('dugong, manatee');
  await expectAccessible(page);
  await openTab(page, 'Index and popularity');
  await press(page, 'Rebuild');
  await expect(page.getByText('Rebuilding has begun.')).toBeVisible();
  await expect(card(page, 'Index').getByRole('button', { name: 'Rebuild' })).toBeEnabled();
  await expect(card(page, 'Index')).toContainText(/PostgreSQL · Documents: \d+ · Up to date/);
  await expectAccessible(page);
});
