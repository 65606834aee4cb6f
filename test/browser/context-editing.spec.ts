import { expect } from '@playwright/test';
import { addTextPage } from '../support/text-page';
import { expectAccessible, untilHydrated } from './fixtures';
import { field, press, test } from './publishing-fixtures';

async function startEditing(page, path) {
  // In Firefox, only the window in front has the focus.
  await page.bringToFront();
  await page.goto(path);
  await page.getByRole('button', { name: 'Browse', pressed: true }).waitFor();
  await page.keyboard.press('F2');
  await page
    .getByRole('button', { name: /^Section: / })
    .first()
    .waitFor();
  return page.frameLocator('iframe');
}

test('an author edits in context, an editor approves, a guest sees it, and an old version is restored', async ({
  portal,
  staff,
  open,
}) => {
  const { id, url } = await portal.publish({ title: 'Tide tables', introduction: 'For spring.' }, { slug: 'tides' });
  const author = await open(staff.author);
  const editor = await open(staff.editor);
  const guest = await open();
  const guestSees = async (text) => {
    await guest.goto(url);
    return expect(guest.getByRole('article')).toContainText(text);
  };

  const panel = await startEditing(author, '/news');
  await press(author, 'Item: Tide tables');
  await expect(author.getByRole('menuitem')).toHaveText(['Edit', 'Add', 'Manage', 'Go to its page']);
  await expectAccessible(author);
  await author.getByRole('menuitem', { name: 'Edit' }).click();
  await expect(field(panel, 'Title')).toBeFocused();
  await field(panel, 'Introduction').fill('For summer.');
  await expect(author.getByRole('main')).toContainText('For summer.');
  await guestSees('For spring.');
  await expect(panel.getByRole('button', { name: 'Publish', exact: true })).toHaveCount(0);
  await panel.getByText('Once approved, this changes 3 pages').click();
  await expect(panel.locator('.lum-pages li')).toHaveText([`Its own page ${url}`, 'News /news', 'Home /']);
  await expectAccessible(author);
  await field(panel, 'Comment').fill('The season has changed.');
  await press(panel, 'Submit for approval');
  await expect(author.getByRole('status')).toHaveText('Saved. It was sent for approval.');
  await expect(author.getByRole('button', { name: 'Item: Tide tables, Awaiting approval' })).toBeFocused();
  await guestSees('For spring.');

  await editor.goto('/admin');
  const waiting = editor.getByRole('list', { name: 'Awaiting your decision' });
  await expect(waiting).toContainText('The season has changed.');
  await expectAccessible(editor);
  await waiting.getByRole('link', { name: 'Tide tables' }).click();
  await press(editor, 'Approve and publish');
  await expect(editor.getByRole('status')).toHaveText('Saved. It is published.');
  await guestSees('For summer.');

  await editor.getByRole('link', { name: 'Tide tables' }).click();
  await editor.getByRole('link', { name: 'History' }).click();
  await editor.getByRole('link', { name: /Version 2/ }).click();
  await expect(editor.locator('del, ins')).toHaveText(['spring', 'summer']);
  await expectAccessible(editor);
  await editor.getByLabel('Compare with').selectOption('Version 3');
  await press(editor, 'Compare');
  await expect(editor.getByRole('heading', { name: 'From version 3 to version 2' })).toBeVisible();
  await editor.getByRole('link', { name: /Version 1/ }).click();
  await expect(editor.getByRole('heading', { name: 'Version 1', exact: true })).toBeVisible();
  await portal.edit(await portal.api('GET', `/contents/${id}`), { fields: { keywords: 'tides' } });
  await press(editor, 'Restore as a draft');
  await expect(editor.getByText('A newer version was saved meanwhile, so nothing was restored.')).toBeVisible();
  await expect(editor.getByRole('link', { name: /Version 4/ })).toBeVisible();
  await press(editor, 'Restore as a draft');
  await expect(field(editor, 'Introduction')).toHaveValue('For spring.');
  await guestSees('For summer.');
  await press(editor, 'Publish');
  await expect(editor.getByRole('status')).toHaveText('Saved. It is published.');
  await guestSees('For spring.');
});

test('a title and a rich text are typed in place, and a new item shows as it is written', async ({
  portal,
  staff,
  open,
}) => {
  const item = await portal.publish({ title: 'Kelp', content: '<p class="lead">It grows.</p>' });
  const page = await open(staff.editor);
  const bar = await startEditing(page, item.url);
  // In a low window, the bar would cover the title.
  const viewport = page.viewportSize();
  await page.setViewportSize({ ...viewport, height: 360 });
  const title = page.getByRole('heading', { name: 'Kelp' });
  await title.click();
  await page.keyboard.press('End');
  await page.keyboard.type(' forests');
  await expect(bar.getByText('Changes are kept')).toBeVisible();
  const { y, height } = await title.boundingBox();
  expect(y + height).toBeLessThan((await page.locator('.lum-ce-bar').boundingBox()).y);
  await page.setViewportSize(viewport);
  await page.getByText('It grows.').click();
  await expect(field(page, 'Content')).toBeFocused();
  await expect(bar.getByText('Schedule and audience')).toBeHidden();
  await page.keyboard.press('End');
  await press(page, 'Bold');
  await page.keyboard.type(' Fast.');
  await expectAccessible(page);
  await press(bar, 'Publish');
  await page.waitForURL('/news/kelp-forests');
  await expect(page.getByRole('status')).toHaveText('Saved. It is published.');
  expect((await portal.api('GET', `/contents/${item.id}`)).fields).toMatchObject({
    title: 'Kelp forests',
    content: '<p class="lead">It grows.<strong> Fast.</strong></p>',
  });

  // Someone else gives the page another address while its form is open.
  await page.getByRole('heading', { name: 'Kelp forests' }).click();
  await page.keyboard.press('End');
  await page.keyboard.type(' today');
  await expect(bar.getByText('Changes are kept')).toBeVisible();
  await portal.edit(await portal.api('GET', `/contents/${item.id}`), { fields: { title: 'Kelp beds' }, publish: true });
  await press(bar, 'Publish');
  await expect(bar.getByText('Title: you both changed it')).toBeVisible();
  await bar.getByRole('radio', { name: 'Keep mine' }).check();
  await field(bar, 'Introduction').fill('Typed on.');
  await press(bar, 'Publish');
  await page.waitForURL('/news/kelp-forests-today');

  await page.goto('/news');
  await press(page, 'Section: News');
  await page.getByRole('menuitem', { name: 'Add' }).click();
  await expect(field(bar, 'Title')).toBeFocused();
  await page.keyboard.type('Just begun');
  await expect(page.getByRole('main').getByRole('listitem').filter({ hasText: 'Just begun' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('status')).toContainText('Your changes are kept');
  await expect(page.getByRole('main')).not.toContainText('Just begun');
});

test('keys that come before the editor of a rich text are not lost', async ({ portal, staff, open }) => {
  const item = await portal.publish({ title: 'Eelgrass', content: '<p>It sways.</p>' });
  const page = await open(staff.editor);
  await startEditing(page, item.url);
  const form = new Promise((resolve) => page.route(/admin\/services/, resolve, { times: 1 }));
  await page.getByText('It sways.').click();
  await page.keyboard.type(' Até');
  await (await form).continue();
  await expect(field(page, 'Content')).toBeFocused();
  await page.keyboard.type(' hoje.');
  await expect(field(page, 'Content')).toHaveText('It sways. Até hoje.');
});

test('on a slow connection the toolbar shows only once it works', async ({ staff, open }) => {
  const page = await open(staff.editor);
  const browse = page.getByRole('button', { name: 'Browse', pressed: true });
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route('/_next/**/*.js', (route) => released.then(() => route.continue()));
  await page.goto('/news', { waitUntil: 'domcontentloaded' });
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('News');
  await expect(browse).toHaveCount(0);
  release();
  await browse.waitFor();
  await page.keyboard.press('F2');
  await expect(page.getByRole('button', { name: 'Section: News' })).toBeVisible();
});

test('markers move nothing, follow the page and work by keyboard, and F2 goes round the modes', async ({
  portal,
  staff,
  open,
}) => {
  await addTextPage(portal, 'History');
  const page = await open(staff.editor);
  const layout = () =>
    page.evaluate(
      `[...document.querySelectorAll('main *, footer *')].map((each) => Object.values(each.getBoundingClientRect().toJSON())).join() + document.documentElement.scrollHeight`,
    );
  await page.goto('/about/history', { waitUntil: 'networkidle' });
  const before = await layout();
  await startEditing(page, '/about/history');
  expect(await layout()).toBe(before);

  const marker = page.getByRole('button', { name: 'Section: History' });
  const text = page.locator('main [data-interface$="htmlcontent.content"]');
  async function distance() {
    const a = await marker.boundingBox();
    const b = await text.boundingBox();
    return Math.hypot(a.x - b.x, a.y - b.y);
  }
  for (const width of [375, 900]) {
    await page.setViewportSize({ width, height: 500 });
    await page.mouse.wheel(0, 150);
    await expect.poll(distance).toBeLessThan(40);
    await expectAccessible(page);
  }
  await marker.press('Enter');
  await expect(page.getByRole('menuitem', { name: 'Add' })).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('menuitem', { name: 'Manage' })).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(marker).toBeFocused();

  await page.keyboard.press('F2');
  await page.waitForURL('/admin');
  await untilHydrated(page);
  await page.keyboard.press('F2');
  await page.waitForURL('/about/history');
  await expect(page.getByRole('button', { name: 'Browse', pressed: true })).toBeVisible();
  await expect(marker).toHaveCount(0);
});
