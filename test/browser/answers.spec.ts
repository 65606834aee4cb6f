import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { expectAccessible } from './fixtures';
import { field, press, test } from './publishing-fixtures';

const labelled = (id) => ({ id, dataType: 'string', label: { en_US: id } });
const DAYS = ['mon', 'tue'].map((value) => ({ value, label: { en_US: value.toUpperCase() } }));
const SECTION = { id: 'main', fields: [labelled('name'), { ...labelled('day'), options: DAYS }] };
const SURVEY = { kind: 'form', name: { en_US: 'Sorted survey' }, steps: [{ id: 'first', sections: [SECTION] }] };

test('an editor sorts answers from a chart, takes a step back, notes one and exports what is filtered', async ({
  portal,
  staff,
  open,
}) => {
  const form = await portal.api('POST', '/blueprints', { blueprint: SURVEY });
  const into = form.instances[0].id;
  for (const [name, day] of Object.entries({ '<b>One</b>': 'mon', Two: 'tue', Three: 'mon' })) {
    await portal.publish({ name, day }, { into });
  }
  const page = await open(staff.author);
  const rows = page.getByRole('list', { name: 'Answers' }).getByRole('link');
  await page.goto(`/admin/answers/${into}?view=charts`);
  await expect(page.getByRole('row', { name: /^MON/ })).toContainText('267%');
  await expectAccessible(page);
  await press(page, 'MON');
  await expect(rows).toHaveText(['Three', '<b>One</b>']);

  await page.getByLabel('Select all on this page').check();
  await press(page, 'Mark as');
  await page.getByRole('menuitem', { name: 'Done' }).click();
  await expect(page.getByRole('button', { name: 'Done 2' })).toBeVisible();
  await press(page, 'Undo');
  await expect(page.getByRole('button', { name: 'New 3' })).toBeVisible();

  await rows.first().click();
  await press(page, 'Older answer');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('<b>One</b>');
  await field(page, 'New note').fill('Called back');
  await press(page, 'Add the note');
  await expect(page.getByRole('listitem').filter({ hasText: 'Called back' })).toBeVisible();
  await page.getByRole('link', { name: '← Sorted survey' }).click();

  const downloading = page.waitForEvent('download');
  await press(page, 'Export these');
  await page.getByRole('menuitem', { name: 'CSV' }).click();
  const csv = readFileSync(await (await downloading).path(), 'utf8');
  expect(csv.match(/Three|Two|One|Called back/g)).toEqual(['Three', 'One', 'Called back']);
});
