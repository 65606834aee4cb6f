import { expect } from '@playwright/test';
import { addForm, PDF, WORKSHOP } from '../support/questionnaire';
import { expectAccessible, test, untilHydrated } from './fixtures';

test('a visitor goes through the steps that their answers call for', async ({ page, portal }) => {
  const form = await addForm(portal, WORKSHOP);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const summary = page.getByRole('alert', { name: 'Check these answers' });
  await page.goto(form.url);
  await untilHydrated(page);
  await expect(page.getByLabel('What can you eat?')).toBeHidden();
  await page.getByLabel('Other').check();
  await press('Next');
  await expect(summary).toBeFocused();
  await expect(summary.getByRole('link')).toHaveText(['Name', 'What can you eat?']);
  await expectAccessible(page);

  await summary.getByRole('link', { name: 'Name' }).click();
  await page.keyboard.type('A visitor');
  await page.getByRole('textbox', { name: 'What can you eat?' }).fill('Taken back');
  await page.getByRole('radio', { name: 'Any' }).check();
  await page.getByLabel('Letter').setInputFiles({ name: 'a.pdf', mimeType: '', buffer: Buffer.alloc(3000) });
  await expect(page.getByText('a.pdf: The file is larger')).toBeVisible();
  await press('Next');
  await expect(summary.getByRole('link')).toHaveText(['Letter']);
  await page.getByLabel('Letter').setInputFiles({ name: 'letter.pdf', mimeType: '', buffer: PDF });
  await page.getByLabel('I stay overnight').check();
  await page.getByRole('textbox', { name: 'Name' }).press('Enter');
  await expect(page.getByRole('heading', { name: 'Step 2 of 3 Your room' })).toBeFocused();

  await page.goBack();
  await expect(page.getByRole('textbox', { name: 'Name' })).toHaveValue('A visitor');
  await press('Next');
  await press('Back');
  await page.getByLabel('I stay overnight').uncheck();
  await press('Next');
  await page.getByLabel('You may keep my details').check();
  await page.getByRole('button', { name: 'Send' }).dblclick();
  await expect(page.getByText('Sent. Thank you.')).toBeVisible();
  expect(await form.answers()).toMatchObject([
    { fields: { name: 'A visitor', dietNote: null, nights: null, letter: expect.any(String) } },
  ]);
});
