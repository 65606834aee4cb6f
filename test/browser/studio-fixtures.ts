import { expect } from '@playwright/test';
import { test as base, useSession } from './publishing-fixtures';

/** Its page is an administrator's. */
export const test = base.extend({
  page: async ({ page, portal }, provide) => {
    await useSession(page.context(), portal, await portal.session());
    await page.setViewportSize({ width: 1400, height: 1000 });
    await provide(page);
  },
});

const exact = true;

export const row = (page, name) => page.getByRole('treegrid').getByRole('row', { name, exact });
export const card = (page, name) => page.getByRole('region', { name, exact });
export const dialogOf = (page) => page.locator('.studio-modal:not(dialog)');
export const questionOf = (page) => page.getByRole('dialog', { name: 'Before you go on' });
export const toastOf = (page) => page.locator('.studio-toasts');
export const previewOf = (page) => page.frameLocator('iframe[title=Preview]');

export async function choose(scope, menu, item) {
  await scope.getByRole('button', { name: menu, exact }).click();
  await (scope.page?.() ?? scope).getByRole('menuitem', { name: item, exact }).click();
}

export async function chooseInTree(page, name, item) {
  await row(page, name).hover();
  await choose(row(page, name), `Actions for ${name}`, item);
}

export async function pick(scope, label, name) {
  await scope.getByRole('combobox', { name: label, exact }).fill(name);
  await (scope.page?.() ?? scope).getByRole('listbox').getByText(name, { exact }).first().click();
}

export async function fillIn(scope, values) {
  for (const [label, value] of Object.entries(values)) {
    const input = scope.getByLabel(label, { exact });
    if (await input.evaluate(({ tagName }) => tagName === 'SELECT')) await input.selectOption({ label: value });
    else await input.fill(value);
  }
}

/** Accepts the consequences, which must include the text. */
export async function goAhead(page, text) {
  await expect(questionOf(page)).toContainText(text);
  await questionOf(page).getByRole('button', { name: 'Go ahead' }).click();
}

/** Fills in the open dialog, sends it, and waits until it has closed. */
export async function submitDialog(page, values = {}, consequence) {
  await fillIn(dialogOf(page), values);
  await dialogOf(page).locator('button:not([type=button])').click();
  if (consequence) await goAhead(page, consequence);
  await expect(dialogOf(page)).toHaveCount(0);
}

export async function openTab(page, name) {
  const link = page.getByRole('navigation', { name: 'Sections' }).getByRole('link', { name, exact });
  await link.click();
  await expect(link).toHaveAttribute('aria-current', 'page');
}

export async function save(scope, page, consequence) {
  await scope.getByRole('button', { name: 'Save', exact }).click();
  if (consequence) await goAhead(page, consequence);
  await expect(toastOf(page)).toContainText('Saved.');
  await toastOf(page).getByRole('button', { name: 'Close' }).click();
}

/** With a mouse. `height` is where on the target it lands, from 0 at its top to 1. */
export async function drag(page, source, target, height = 0.5) {
  await source.hover();
  await page.mouse.down();
  const from = await source.boundingBox();
  const to = await target.boundingBox();
  await page.mouse.move(from.x + from.width / 2 + 12, from.y + from.height / 2, { steps: 3 });
  await page.mouse.move(to.x + to.width / 2, to.y + to.height * height, { steps: 8 });
  await page.mouse.move(to.x + to.width / 2 + 2, to.y + to.height * height, { steps: 2 });
  await page.mouse.up();
}

/** Until the composer has saved, and shows the page that it saved. */
export async function settled(page) {
  await expect(page.getByText('Saving…')).toHaveCount(0);
  await expect(page.locator('[aria-busy=false] > iframe')).toHaveCount(1);
}
