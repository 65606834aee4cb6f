import { expect } from '@playwright/test';
import { expectAccessible } from './fixtures';
import { press } from './publishing-fixtures';
import { dialogOf, fillIn, openTab, test, toastOf } from './studio-fixtures';

const headOf = (page, label) => page.locator('.builder-head', { hasText: label });

async function addQuestion(page, kind, label) {
  await page.getByRole('button', { name: 'Add a question' }).last().click();
  await page.locator('.builder-kind', { hasText: kind }).click();
  await expect(page.getByLabel('Question', { exact: true })).toBeFocused();
  await page.keyboard.type(label);
}

test('a web lead builds a registration beside a colleague, and starts a page with it', async ({ page, portal }) => {
  await page.goto('/admin/forms');
  await press(page, 'New form');
  await dialogOf(page).getByLabel('Name', { exact: true }).fill('Campus tour');
  await dialogOf(page).getByLabel('A registration').check();
  await press(page, 'Create');

  await addQuestion(page, 'One choice', 'Coming by');
  await page.getByLabel('Option 1', { exact: true }).fill('Car');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Option 2', { exact: true })).toBeFocused();
  await page.keyboard.type('Train');
  await addQuestion(page, 'Short text', 'Number plate');
  await press(page, 'Show only if…');
  await headOf(page, 'Number plate').press('Alt+ArrowUp');
  await expect(toastOf(page)).toContainText('"Number plate" must stay below the question that it depends on.');
  await headOf(page, 'Coming by').press('Alt+ArrowUp');
  await expect(headOf(page, 'Coming by')).toBeFocused();
  await expectAccessible(page);

  await openTab(page, 'Registration');
  await fillIn(page, { 'Number of places': '0' });
  await openTab(page, 'Questions');
  await press(page, 'Save');
  await expect(page.getByLabel('Number of places')).toBeFocused();
  await expect(page.getByLabel('Number of places')).toHaveAttribute('aria-invalid', 'true');
  await fillIn(page, { 'Number of places': '20' });
  await expect(page.getByText('Nothing is saved yet.')).toBeHidden();

  const path = `/blueprints/${new URL(page.url()).pathname.split('/').at(-1)}`;
  const { blueprint } = await portal.api('GET', path);
  await portal.api('PATCH', path, { blueprint: { ...blueprint, maxPerAddress: 90 } });
  await press(page, 'Save');
  await expect(toastOf(page)).toContainText('Saved, together with what was changed meanwhile.');
  const shownIf = [{ fieldId: 'comingBy', operator: 'equal', value: 'car' }];
  const fields = [{ id: 'name' }, { id: 'comingBy' }, { id: 'email' }, { id: 'numberPlate', shownIf }];
  expect((await portal.api('GET', path)).blueprint).toMatchObject({
    maxPerAddress: 90,
    registration: { capacity: 20, personFieldId: 'email' },
    steps: [{ sections: [{ fields }] }],
  });

  await press(page, 'Put it on a page');
  await page.getByRole('link', { name: 'New page with this form' }).click();
  await expect(page.frameLocator('iframe').first().getByText('Coming by')).toBeVisible();

  // The other stories share this portal.
  await page.close();
  await portal.api('DELETE', path);
});
