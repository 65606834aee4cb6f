import { expect } from '@playwright/test';
import { RunningPortal } from '../support/running-portal';
import { expectAccessible, sideBarOf, signIn, test } from './fixtures';

test('the printed link creates the first administrator once, who then issues a token that publishes', async ({
  page,
}) => {
  const portal = await new RunningPortal({ PORTICO_ADMIN_TOKEN: '', PORTICO_ADMIN_PASSWORD: '' }).start();
  try {
    const [link] = await portal.process.until(/http\S+\/admin\/setup\S+/);
    await page.goto(`${link}x`);
    await expect(page.getByRole('heading')).toHaveText('This link no longer works');
    await page.goto(link);
    await page.getByLabel('Your name').fill('Site owner');
    await page.getByLabel('Mail address').fill('owner@example.org');
    await page.getByLabel('Password').fill('short');
    await page.getByRole('button', { name: 'Create account' }).click();
    await expect(page.getByText('Use at least 8 characters.')).toBeVisible();
    await expect(page.getByLabel('Your name')).toHaveValue('Site owner');
    await expectAccessible(page);
    await page.getByLabel('Password').fill('long enough now');
    await page.getByRole('button', { name: 'Create account' }).click();
    await page.getByRole('link', { name: 'Look around the demo first' }).click();
    await expect(page).toHaveTitle(/Alvorada/);
    await page.goto(`${portal.origin}/admin`);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Welcome, Site owner');
    await expect(page.getByRole('link', { name: 'Set up your site' })).toBeVisible();

    await page.goto(`${portal.origin}/admin/account`);
    await expect(page.getByText('admin · owner@example.org')).toBeVisible();
    await page.getByLabel('What it is for').fill('Newsroom');
    await page.getByRole('button', { name: 'Create token' }).click();
    const token = await page.locator('code').innerText();
    await expectAccessible(page);
    const news = (await portal.call('GET', '/service-instances?serviceId=lumis.service.news', undefined, token)).body
      .items[0];
    const publish = () =>
      portal.call(
        'POST',
        `/service-instances/${news.id}/contents`,
        { fields: { title: 'Hello' }, publish: true },
        token,
      );
    expect((await publish()).body.url).toBe('/news/hello');
    await page.getByRole('button', { name: 'Revoke Newsroom' }).click();
    await expect(page.getByText('You have no tokens yet.')).toBeVisible();
    expect((await publish()).status).toBe(401);

    await page.getByLabel('Access').selectOption('Read only');
    await page.getByLabel('Section', { exact: true }).selectOption(news.channelId);
    await page.getByLabel('Expires').selectOption('After 7 days');
    // A refusal must not lift the limits that were chosen.
    await page.getByLabel('What it is for').fill(' ');
    await page.getByRole('button', { name: 'Create token' }).click();
    await expect(page.getByLabel('What it is for')).toHaveAttribute('aria-invalid', 'true');
    await page.getByLabel('What it is for').fill('Reader');
    await page.getByRole('button', { name: 'Create token' }).click();
    await expect(page.getByRole('listitem').filter({ hasText: 'Reader' })).toContainText(
      /Read only.*Only in “News”.*Expires on/,
    );

    await page.goto(link);
    await expect(page.getByRole('heading')).toHaveText('This link no longer works');
  } finally {
    await portal.stop();
  }
});

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? 'on' : 'off'}`, () => {
    test.use({ javaScriptEnabled });

    test('a password signs in, the site is then served uncached, and signing out ends it', async ({ page }) => {
      await page.goto('/admin');
      await signIn(page, 'not the password');
      await expect(page.getByText('The user name or the password is wrong.')).toBeVisible();
      await signIn(page);
      await expect(page).toHaveURL('/admin');
      expect((await page.goto('/news')).headers()['x-nextjs-cache']).toBeUndefined();
      await expect(page.getByRole('heading', { level: 1 })).toHaveText('News');
      expect((await page.goto('/missing')).status()).toBe(404);
      expect((await page.request.post('/api/v1/tokens', { data: { name: 'By cookie' } })).status()).toBe(401);

      await page.goto('/admin');
      await page.getByRole('button', { name: 'Your menu' }).click();
      await page.getByRole('button', { name: 'Sign out' }).click();
      await expect(page).toHaveURL('/admin/sign-in');
      expect((await page.goto('/news')).headers()['x-nextjs-cache']).toBeDefined();
    });
  });
}

test('the side bar is a drawer on a phone, and Ctrl-K does an action and then remembers it', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto('/admin');
  await signIn(page);
  await page.getByRole('button', { name: 'Show the side bar' }).click();
  await expectAccessible(page);
  await sideBarOf(page).getByRole('link', { name: 'News' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('News');
  await expect(sideBarOf(page)).toBeHidden();

  await page.getByRole('button', { name: 'Find anything' }).click();
  await page.getByRole('textbox', { name: 'Find anything' }).fill('convidar');
  await expect(page.getByRole('menuitem', { name: 'Invite someone' })).toHaveAttribute('data-focused');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog', { name: 'New user' }).getByRole('button', { name: 'Cancel' }).click();
  await page.keyboard.press('Control+k');
  await expect(page.getByRole('menuitem').first()).toHaveText('Invite someone');
  await page.getByRole('textbox', { name: 'Find anything' }).fill('log out');
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(page).toHaveURL('/admin/sign-in');
});

test('the sign-in screen is accessible in the dark, on a phone', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto('/admin/sign-in');
  await expectAccessible(page);
});
