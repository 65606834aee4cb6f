import { expect } from '@playwright/test';
import { formPath, press } from './publishing-fixtures';
import { card, dialogOf, submitDialog, test } from './studio-fixtures';

test('an approver sees what would change, and the trash is emptied of what it showed', async ({ page, portal }) => {
  const live = await portal.publish({ title: 'Reviewed', introduction: 'Opens at nine' });
  await portal.edit(live, { fields: { introduction: 'Opens at ten' }, transition: 'submit' });
  await page.goto('/admin');
  const entry = page.getByRole('listitem').filter({ hasText: 'Reviewed' });
  await entry.getByText('What changes against the version on the site').click();
  await expect(entry.locator('del, ins')).toHaveText(['nine', 'ten']);
  await page.goto(formPath(live));
  await expect(card(page, 'What changes against the version on the site').locator('del, ins')).toHaveText([
    'nine',
    'ten',
  ]);

  await portal.api('DELETE', `/contents/${live.id}`);
  await page.getByRole('button', { name: 'Approve' }).click();
  await expect(page.getByText('“Reviewed” was moved to the trash by Administrator.')).toBeVisible();
  await expect(page.getByText('Any unsaved changes of yours come back with it.')).toBeVisible();

  await page.getByRole('link', { name: 'Open the trash' }).click();
  await press(page, 'Empty the trash…');
  await expect(dialogOf(page)).toContainText('This cannot be undone.');
  const meanwhile = await portal.publish('Deleted meanwhile');
  await portal.api('DELETE', `/contents/${meanwhile.id}`);
  await submitDialog(page);
  await expect(page.getByRole('button', { name: /^Restore / })).toHaveCount(1);
  await expect(page.getByText('Deleted meanwhile')).toBeVisible();
});

test('the composer shows a list of banners that is empty', async ({ page, portal }) => {
  const { channel } = await portal.addSection('Bannered');
  const banners = { name: 'No banners', serviceId: 'lumis.service.banner', channelId: channel.id };
  const { id: serviceInstanceId } = await portal.api('POST', '/service-instances', banners);
  const interfaceInstances = [undefined, 'wide'].map((styleId) => ({
    serviceInstanceId,
    interfaceId: 'list',
    holder: 'content',
    styleId,
  }));
  const created = await portal.api('POST', '/pages', { name: 'Empty', channelId: channel.id, interfaceInstances });
  await page.goto(`/admin/compose/${created.id}`);
  const lists = page.frameLocator('iframe[title=Preview]').locator('[data-interface="lumis.service.banner.list"]');
  await expect(lists).toHaveCount(2);
  const shownText = (list) => list.innerText.trim() || getComputedStyle(list, '::before').content;
  for (const list of await lists.all()) {
    await expect(list).toBeVisible();
    await expect.poll(() => list.evaluate(shownText)).toMatch(/nothing/);
  }
});
