import { expect } from '@playwright/test';
import { expectAccessible } from './fixtures';
import { press } from './publishing-fixtures';
import { card, choose, dialogOf, fillIn, goAhead, questionOf, test, toastOf } from './studio-fixtures';

test('a rename and an import are applied only as they were shown', async ({ page, portal }) => {
  const { channel } = await portal.addSection('Moorings');
  const addPage = (name) => portal.api('POST', '/pages', { name, channelId: channel.id });
  const { name: file } = await portal.api('POST', `/channels/${channel.id}/export`, {});
  await page.goto(`/admin/site/${channel.id}?tab=transfer`);
  await choose(page, 'More actions', 'Rename');
  await fillIn(dialogOf(page), { Name: 'Berths' });
  await page.keyboard.press('Enter');
  await expect(questionOf(page)).toContainText('/moorings → /berths');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(dialogOf(page).getByLabel('Name', { exact: true })).toHaveValue('Berths');
  await expect(dialogOf(page).getByLabel('Name', { exact: true })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(questionOf(page)).toBeVisible();
  await addPage('Fees');
  await goAhead(page, '2 addresses change');
  await expect(questionOf(page).getByRole('alert')).toContainText('Something changed while you were reading');
  await goAhead(page, '/moorings/fees → /berths/fees');
  await expect(dialogOf(page)).toHaveCount(0);

  await choose(page, 'More actions', 'Move to the trash');
  await press(questionOf(page), 'Cancel');
  await expect(toastOf(page)).toContainText('Nothing was changed.');
  expect(await toastOf(page).locator('[data-error]').count()).toBe(0);

  const importing = card(page, 'Import');
  await importing.getByLabel('From').selectOption(file);
  await press(importing, 'Show the plan');
  await expect(importing).toContainText('This is the plan.');
  await expect(importing.getByRole('list', { name: 'Plan' })).toContainText('Name: Berths → Moorings');
  await addPage('Added meanwhile');
  await press(importing, 'Import');
  await expect(importing.getByRole('alert')).toContainText('The plan has changed');
  await expect(importing.getByRole('list', { name: 'Plan' })).toContainText('Added meanwhile');
  expect((await portal.get('/berths/added-meanwhile')).status).toBe(200);
  await press(importing, 'Import');
  await expect(importing).toContainText('Imported.');
  await portal.api('POST', '/trash', { id: channel.id });
});

test('a list asks before it deletes what is linked, also without JavaScript, and the trash before it restores', async ({
  page,
  portal,
  open,
}) => {
  const { channel, into } = await portal.addSection('Charts');
  const target = await portal.publish('Soundings', { into });
  await portal.publish({ title: 'Index', content: `<a href="/main.jsp?lumItemId=${target.id}">There</a>` }, { into });
  const plain = await open({ cookie: await portal.session() }, { javaScriptEnabled: false });
  await plain.goto(`/admin/services/${into}/administration`);
  await plain.getByRole('checkbox', { name: 'Soundings' }).check();
  await press(plain, 'Delete');
  await goAhead(plain, 'Index (Charts)');
  await expect(plain.getByRole('row', { name: 'Soundings' })).toHaveCount(0);

  await portal.publish('Soundings', { into });
  await page.goto('/admin/trash');
  await press(page, 'Restore Soundings');
  await goAhead(page, '/charts/soundings → /charts/soundings-2');
  await expect.poll(async () => (await portal.get('/charts/soundings-2')).status).toBe(200);
  await portal.api('POST', '/trash', { id: channel.id });
});
