import { expect } from '@playwright/test';
import { addStaff } from '../support/staff';
import { holdClicksUntilHydrated, test as base } from './fixtures';

export const test = base.extend({
  staff: [({ portal }, provide) => addStaff(portal, '-of-news').then(provide), { scope: 'worker' }],
  /** Opens a browser of its own for a person, or for a guest. A script error in it fails the test. */
  open: async ({ browser, portal }, provide) => {
    const contexts = [];
    const problems = [];
    await provide(async (person, options) => {
      const context = await browser.newContext({ baseURL: portal.origin, ...options });
      contexts.push(context.on('weberror', (error) => problems.push(error.error().message)));
      await holdClicksUntilHydrated(context);
      if (person) await useSession(context, portal, person.cookie);
      return context.newPage();
    });
    for (const context of contexts) await context.close();
    expect(problems).toEqual([]);
  },
});

export function useSession(context, portal, cookie) {
  return context.addCookies([{ name: 'portico.session', value: cookie.split('=')[1], url: portal.origin }]);
}

export const formPath = ({ serviceInstanceId, id }) =>
  `/admin/services/${serviceInstanceId}/${id ? `edit?lumItemId=${id}` : 'add?'}`;

/** Opens the form of an item, and waits until it keeps what is typed. */
export async function openForm(page, item, query = '') {
  const listening = page.waitForResponse(/lumis\/autosave/);
  await page.goto(formPath(item) + query);
  await listening;
  await expect(page.locator('.lum-editor:not(:has(.lum-editor-tools))')).toHaveCount(0);
}

export const field = (page, name) => page.getByRole('textbox', { name, exact: true });
/** The two inputs of a date and time. */
export function dayAndTime(page, label) {
  const day = page.getByLabel(label);
  return { day, time: day.locator('xpath=following-sibling::input') };
}

export async function fillDate(page, label, typed) {
  const [day, time = ''] = typed.split('T');
  await dayAndTime(page, label).day.fill(day);
  await dayAndTime(page, label).time.fill(time);
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
