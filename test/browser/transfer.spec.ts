import { expect } from '@playwright/test';
import { expectAccessible } from './fixtures';
import { press } from './publishing-fixtures';
import { card, dialogOf, fillIn, submitDialog, test } from './studio-fixtures';

test('a channel is exported, uploaded, planned, imported as a copy and undone', async ({ page, portal }) => {
  const { channel, into } = await portal.addSection('Shipped');
  await portal.publish('Cargo', { into });
  await portal.api('POST', '/pages', { name: 'Stays behind', channelId: channel.id });
  await page.goto(`/admin/site/${channel.id}?tab=transfer`);
  await card(page, 'Export').getByLabel('Stays behind').uncheck();
  await press(page, 'Export');
  const downloading = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Download' }).click();
  const path = test.info().outputPath('shipped.lec');
  await (await downloading).saveAs(path);

  const importing = card(page, 'Import');
  await press(page, 'Upload a file');
  await dialogOf(page).getByLabel('File', { exact: true }).setInputFiles(path);
  await submitDialog(page);
  await expect(importing.getByLabel('Preserve ids')).toBeDisabled();
  await press(page, 'Show the plan');
  await expect(importing).toContainText('Unchanged: 5');
  await fillIn(importing, { Action: 'Add below this channel' });
  await importing.getByLabel('Preserve ids').uncheck();
  await press(page, 'Show the plan');
  await expect(importing).toContainText('This is the plan.');
  await page.reload();
  await expect(importing.getByLabel('Preserve ids')).not.toBeChecked();
  await expect(importing.getByRole('list', { name: 'Plan' })).toContainText('Item Cargo');
  await expectAccessible(page);
  expect((await portal.get('/shipped/shipped/cargo')).status).toBe(404);
  await importing.getByRole('button', { name: 'Import', exact: true }).dblclick();
  await expect(importing).toContainText(/Importing|Imported/);
  await page.reload();
  await expect(importing).toContainText('Imported.');
  await expect(page.getByRole('link', { name: 'Download' })).toBeVisible();
  expect([
    (await portal.get('/shipped/shipped/cargo')).status,
    (await portal.get('/shipped/shipped/stays-behind')).status,
  ]).toEqual([200, 404]);

  await press(card(page, 'Last import, into any channel'), 'Undo');
  await submitDialog(page);
  await expect(page.getByText('The import is undone.')).toBeVisible();
  expect((await portal.get('/shipped/shipped/cargo')).status).toBe(404);

  await press(card(page, 'Rows from a table'), 'Import CSV');
  const rows = { name: 'rows.csv', mimeType: 'text/csv', buffer: Buffer.from('ID,TITLE,HITS\n1,Ballast,7\n') };
  await dialogOf(page).getByLabel('File', { exact: true }).setInputFiles(rows);
  await dialogOf(page).getByLabel('Publish the rows').check();
  await press(dialogOf(page), 'Check the file');
  await expect(dialogOf(page)).toContainText('These columns are left out: HITS');
  await expectAccessible(page);
  await dialogOf(page).getByRole('button', { name: 'Import', exact: true }).dblclick();
  await expect(dialogOf(page)).toContainText('Imported.');
  expect((await portal.get('/shipped/ballast')).status).toBe(200);
});
