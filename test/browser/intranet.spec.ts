import { expect } from '@playwright/test';
import { PASSWORD } from '../support/running-portal';
import { expectAccessible, sideBarOf, signIn, test } from './fixtures';

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? 'on' : 'off'}`, () => {
    test.use({ javaScriptEnabled });

    test('a guest who follows a link to the intranet signs in on its own page, and returns', async ({ page }) => {
      await page.goto('/about');
      await page.getByRole('link', { name: 'Intranet' }).click();
      await expect(page.getByRole('heading', { level: 1 })).toHaveText('Staff sign-in');
      await signIn(page, 'not the password');
      await expect(page.getByText('The user name or the password is wrong.')).toBeVisible();
      await expect(page.getByLabel('User name')).toHaveValue('admin');
      if (javaScriptEnabled) await expectAccessible(page);
      await signIn(page);
      await expect(page).toHaveURL('/intranet');
      await expect(page.getByText('Safety drill aboard the Aurora')).toBeVisible();
      if (javaScriptEnabled) await expectAccessible(page);
      await expect(page.locator('.lum-account')).toHaveText(javaScriptEnabled ? 'Administrator Sign out' : 'Sign out');
      await page.getByRole('button', { name: 'Sign out' }).click();
      await expect(page.getByRole('navigation', { name: 'Main menu' }).getByRole('link')).not.toContainText([
        'Intranet',
      ]);
    });
  });
}

test('an invitation works once, and its author can save only drafts, and change their password', async ({
  page,
  portal,
}) => {
  const groupIds = [(await portal.named('groups', 'Intranet authors')).id];
  const { id } = await portal.api('POST', '/users', { login: 'newcomer', name: 'Newcomer', groupIds });
  const { url } = await portal.api('POST', `/users/${id}/links`, {});
  await page.goto(url);
  await expectAccessible(page);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Save and sign in' }).click();
  await expect(sideBarOf(page).locator('[href^="/admin/services/"]')).toHaveText(['Events', 'Questions and answers']);

  await sideBarOf(page).getByRole('link', { name: 'Questions and answers' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Handbook');
  await page.getByRole('link', { name: 'Add' }).click();
  await page.getByLabel('Question').fill('Is this live?');
  await page.getByRole('button', { name: 'Bold' }).waitFor();
  await page.getByRole('textbox', { name: 'Answer' }).fill('Not yet.');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Saved. It is a draft.')).toBeVisible();
  expect(await (await page.goto('/intranet/handbook')).text()).not.toContain('Is this live?');

  const elsewhere = await portal.signIn('newcomer');
  await page.goto('/admin/account');
  await page.getByLabel('Current password').fill(PASSWORD);
  await page.getByLabel('New password').fill('another password');
  await page.getByRole('button', { name: 'Change password' }).click();
  await expect(page.getByText('Your password was changed.')).toBeVisible();
  await expectAccessible(page);
  expect((await portal.get('/intranet', { cookie: elsewhere.cookie })).status).toBe(307);
  await page.context().clearCookies();
  await page.getByLabel('What it is for').fill('A script');
  await page.getByRole('button', { name: 'Create token' }).click();
  await expect(page.getByText('Your session has ended.')).toBeVisible();
  await page.goto(url);
  await expect(page.getByRole('heading')).toHaveText('This link no longer works');
});

test('the admin runs no script that is put into its markup', async ({ page }) => {
  await page.goto('/admin/sign-in');
  const blocked = page.waitForEvent('console', (message) => message.text().includes('Content Security Policy'));
  await page.evaluate(
    `document.body.insertAdjacentHTML('beforeend', '<img src="/missing.png" onerror="window.ran = true">')`,
  );
  await blocked;
  expect(await page.evaluate('window.ran')).toBeUndefined();
});

test('the name moves nothing as it arrives, and the toolbar follows a navigation between shared pages', async ({
  page,
  portal,
}) => {
  const { cookie } = await portal.addUser('wanderer', [await portal.named('groups', 'Page contributors')]);
  await page.context().addCookies([{ name: 'portico.session', value: cookie.split('=')[1], url: portal.origin }]);
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route('/lumis/me?*', (route) => released.then(() => route.continue()));
  await page.goto('/about');
  const search = page.locator('.header-search');
  const before = await search.boundingBox();
  release();
  await expect(page.getByText('wanderer')).toBeVisible();
  expect(await search.boundingBox()).toEqual(before);

  await page.evaluate('window.isSameDocument = true');
  const edit = page.getByRole('button', { name: 'Edit page' });
  await expect(edit).toBeVisible();
  await page.getByRole('navigation', { name: 'Main menu' }).getByRole('link', { name: 'News' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('News');
  await expect(edit).toHaveCount(0);
  await expect(page.getByText('wanderer')).toBeVisible();
  await page.goBack();
  await expect(edit).toBeVisible();
  expect(await page.evaluate('window.isSameDocument')).toBe(true);
});

test('Back does not bring a page to somebody who may no longer see it', async ({ page, portal }) => {
  const crew = await portal.api('POST', '/groups', { name: 'Night crew' });
  const { id, cookie } = await portal.addUser('night-watch', [crew]);
  const item = await portal.publish('For the night crew', { publishToPrincipals: [crew.id] });
  await page.context().addCookies([{ name: 'portico.session', value: cookie.split('=')[1], url: portal.origin }]);
  await page.goto(item.url);
  await page.getByRole('navigation', { name: 'Main menu' }).getByRole('link', { name: 'Events' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Events');
  await portal.api('DELETE', `/groups/${crew.id}/members/${id}`);
  await page.goBack();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('You do not have access');
});
