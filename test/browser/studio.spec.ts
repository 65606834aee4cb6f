import { expect } from '@playwright/test';
import { COURSES, zipOf } from '../support/service-files';
import { expectAccessible } from './fixtures';
import { field, press } from './publishing-fixtures';
import {
  card,
  choose,
  chooseInTree,
  dialogOf,
  drag,
  fillIn,
  goAhead,
  openTab,
  pick,
  previewOf,
  questionOf,
  row,
  save,
  settled,
  submitDialog,
  test,
  toastOf,
} from './studio-fixtures';

const websiteOf = async (portal) => (await portal.api('GET', '/websites')).items[0];
const upload = (page, name, content) =>
  dialogOf(page)
    .getByLabel('File')
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });

test('the tree is arranged by mouse, by keyboard and from its menus, and each step can be undone', async ({
  page,
  portal,
}) => {
  const { rootChannelId } = await websiteOf(portal);
  const shelf = await portal.api('POST', '/channels', { name: 'Shelf', parentId: rootChannelId, position: -1 });
  const box = await portal.api('POST', '/channels', { name: 'Box', parentId: shelf.id });
  for (const name of ['One', 'Two', 'Three']) await portal.api('POST', '/pages', { name, channelId: shelf.id });
  const expectIn = async ({ id }, names) => {
    await expect
      .poll(async () => (await portal.api('GET', `/tree?parentId=${id}`)).items.map(({ name }) => name))
      .toEqual(names);
    if (id === shelf.id) await expect(page.locator('[aria-level="4"]')).toHaveText(names);
  };
  await page.goto(`/admin/site/${shelf.id}`);

  await drag(page, row(page, 'Three'), row(page, 'One'), 0.1);
  await goAhead(page, '/shelf will show “Shelf / Three”');
  await expectIn(shelf, ['Box', 'Three', 'One', 'Two']);
  await drag(page, row(page, 'Two'), row(page, 'Box'));
  await goAhead(page, '/shelf/two → /shelf/box');
  await expectIn(box, ['Two']);
  await expect(toastOf(page)).toContainText('"Two" was moved.');
  await press(page, 'Undo');
  await expectIn(shelf, ['Box', 'Three', 'One', 'Two']);

  await row(page, 'Three').focus();
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('button', { name: 'Drag Three' })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.locator(':focus')).toHaveAccessibleName('Insert between Three and One');
  await page.keyboard.press('ArrowDown');
  await expect(page.locator(':focus')).toHaveAccessibleName('Insert between One and Two');
  await page.keyboard.press('Enter');
  await goAhead(page, '/shelf will show “Shelf / One”');
  await expectIn(shelf, ['Box', 'One', 'Three', 'Two']);

  await chooseInTree(page, 'Three', 'Move down');
  await expectIn(shelf, ['Box', 'One', 'Two', 'Three']);
  await chooseInTree(page, 'One', 'Rename');
  await submitDialog(page, { Name: 'First' });
  await chooseInTree(page, 'First', 'Copy');
  await submitDialog(page);
  await expect(page.getByRole('heading', { name: 'First (copy)' })).toBeVisible();
  await choose(page, 'More actions', 'Move to the trash');
  await expect(page.getByRole('heading', { name: 'Shelf' })).toBeVisible();
  await expectIn(shelf, ['Box', 'First', 'Two', 'Three']);
  await press(page, 'Undo');
  await expectIn(shelf, ['Box', 'First', 'First (copy)', 'Two', 'Three']);
  await chooseInTree(page, 'Two', 'Move to…');
  await pick(dialogOf(page), 'Into the channel', 'Box');
  await submitDialog(page, {}, '/shelf/two → /shelf/box');
  await expectIn(box, ['Two']);

  await page.keyboard.press('Control+k');
  await page.getByRole('textbox', { name: 'Find anything' }).fill('seagrass');
  const found = page.getByRole('menuitem', { name: /Replanted seagrass meadow/ });
  await expect(found).toHaveAttribute('data-focused');
  await page.keyboard.press('Backspace');
  await expect(page.getByRole('menuitem').first()).toHaveAttribute('data-focused');
  await page.keyboard.press('s');
  await expect(found).toHaveAttribute('data-focused');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(field(page, 'Title')).toHaveValue(/Replanted seagrass meadow/);
  await portal.api('POST', '/trash', { id: shelf.id });
});

test('the composer reorders by dragging, filters, undoes, keeps its draft, and notices another’s', async ({
  page,
  portal,
}) => {
  const { listPage, into, channel } = await portal.addSection('Composed', { hidden: true });
  for (const title of ['Tides & <storms>', 'Currents']) await portal.publish(title, { into });
  const preview = previewOf(page);
  const path = `/pages/${listPage.id}/draft`;
  const boxes = preview.locator('[data-lum-holder=content] > .lum-interface');
  const order = () => boxes.evaluateAll((all) => all.map(({ dataset }) => dataset.interface.split('.').at(-1)));
  const expectOrder = async (names) => {
    await expect.poll(() => order().catch(() => [])).toEqual(names);
    await settled(page);
  };
  await page.goto(`/admin/compose/${listPage.id}`);
  await press(page, 'Add');
  await card(page, 'Composed').getByRole('button', { name: 'Quick list' }).click();
  await expectOrder(['list', 'quicklist']);
  await drag(page, boxes.last(), boxes.first(), 0.1);
  await expectOrder(['quicklist', 'list']);
  await page.keyboard.press('Control+z');
  await expectOrder(['list', 'quicklist']);
  await press(page, 'Redo');
  await expectOrder(['quicklist', 'list']);

  await boxes.last().click();
  await press(page, 'Add a filter');
  await submitDialog(page, { Field: 'Title', Condition: 'contains', Value: '& <storms>' });
  await expect(boxes.last()).not.toContainText('Currents');
  await expect(boxes.last()).toContainText('Tides');
  await press(page, 'Phone');
  await expect.poll(() => preview.locator('html').evaluate('innerWidth')).toBe(375);

  await page.reload();
  await expectOrder(['quicklist', 'list']);
  await expect(page.getByText('Draft, not yet live')).toBeVisible();
  await portal.api('PATCH', path, { version: (await portal.api('GET', path)).version, layoutFile: 'page.html' });
  await choose(page, 'Actions for Composed: Quick list', 'Remove');
  await expect(toastOf(page)).toContainText('Someone else has changed this draft');
  await expect(page.getByLabel('Layout file')).toHaveValue('page.html');
  await expectOrder(['list']);
  await press(page, 'Discard');
  await expect(page.getByLabel('Layout file')).toHaveValue('');
  await page.getByTitle('Undo').click();
  await expect(page.getByLabel('Layout file')).toHaveValue('page.html');
  await portal.api('POST', '/trash', { id: channel.id });
});

test('properties, a URL pattern, redirects and page links are set and take effect', async ({ page, portal }) => {
  const { rootChannelId } = await websiteOf(portal);
  const { channel, listPage, into } = await portal.addSection('Log', { hidden: true, properties: { colour: 'teal' } });
  await portal.publish('Landfall', { into });
  await page.goto(`/admin/site/${listPage.id}`);
  await field(page, 'Title for search engines').first().fill('The ship’s log');
  await fillIn(page, { 'Search engines': 'Must not list it' });
  await save(page, page);
  await expect(page.getByLabel('Search engines', { exact: true })).toHaveValue('true');
  expect((await portal.get('/log')).html).toMatch(/<title>The ship’s log.*content="noindex/s);
  await openTab(page, 'Properties');
  await expect(page.getByText('From Log: teal')).toBeVisible();
  await choose(page, 'Actions for colour', 'Override');
  await submitDialog(page, { Value: 'red' });
  await expect(page.getByText('In place of this from Log: teal')).toBeVisible();

  await page.goto(`/admin/site/${into}?tab=urls`);
  await field(page, 'Pattern').fill('/${wr.');
  await expect(card(page, 'URL pattern').getByRole('alert')).toBeVisible();
  await field(page, 'Pattern').fill('/entries/${wr.urlTitle}');
  await expect(page.getByLabel('Examples')).toContainText('/entries/annual-report');
  await press(card(page, 'URL pattern'), 'Save');
  await expect(questionOf(page).getByRole('listitem')).toHaveText(['/log/landfall → /entries/landfall']);
  expect((await portal.get('/log/landfall')).status).toBe(200);
  await goAhead(page, '1 address changes');
  await expect(toastOf(page)).toContainText('Saved.');
  expect((await portal.get('/log/landfall')).locations).toEqual(['/entries/landfall']);

  await page.goto(`/admin/site/${rootChannelId}?tab=redirects`);
  await press(page, 'Import redirects');
  await upload(page, 'old.csv', 'from,to\n/diary,/log\nnonsense,/log');
  await press(page, 'Import');
  await expect(dialogOf(page).getByRole('alert')).toContainText('Row 3');
  await upload(page, 'old.csv', 'from,to\n/diary,/log');
  await submitDialog(page);
  await expect(page.getByRole('cell', { name: '/diary', exact: true })).toBeVisible();

  await openTab(page, 'Page links');
  await press(page, 'New page link');
  await pick(dialogOf(page), 'Page', 'Log');
  await dialogOf(page).getByLabel('Phone').check();
  await expectAccessible(page);
  await submitDialog(page);
  const tester = card(page, 'Which page would a visitor get?');
  await expect(tester).toContainText('Its rules do not hold');
  await fillIn(tester, { Device: 'Phone' });
  await expect(tester).toContainText('Chosen');
  await choose(page, 'Actions for Home page', 'Remove');
  await expect(tester).toContainText('the default applies');
  await portal.api('POST', '/trash', { id: channel.id });
});

test('a user is added, invited, grouped and given a token, and the Studio says why they may edit', async ({
  page,
  portal,
}) => {
  await page.goto('/admin/people');
  await press(page, 'New user');
  await pick(dialogOf(page), 'Groups', 'Designers');
  await pick(dialogOf(page), 'Groups', 'Intranet authors');
  await expect(dialogOf(page).getByRole('listitem')).toHaveText(['Designers', 'Intranet authors Intranet']);
  await fillIn(dialogOf(page), { Name: 'New colleague' });
  const staying = page.waitForEvent('dialog').then((question) => question.dismiss());
  await page.keyboard.press('Escape');
  await staying;
  await submitDialog(page, { 'User name': 'colleague' });
  await page.getByRole('button', { name: 'Invite' }).dblclick();
  await expect(dialogOf(page)).toContainText('/admin/password?key=');
  await press(page, 'Done');
  await pick(page, 'Add to a group', 'Designers');
  await pick(page, 'Add to a group', 'Intranet editors');
  await expect(page.getByRole('link', { name: 'Intranet editors' })).toBeVisible();
  await press(page, 'New token');
  await fillIn(dialogOf(page), { Name: 'Script' });
  await page.keyboard.press('Enter');
  const token = await dialogOf(page).locator('code').innerText();
  expect((await portal.call('GET', '/designs', undefined, token)).status).toBe(200);
  await press(page, 'Done');
  await expectAccessible(page);
  const screen = page.url();

  const access = `/admin/site/${(await portal.named('channels', 'Events')).id}?tab=access`;
  await page.goto(access);
  await press(page, 'New group');
  await submitDialog(page, { Name: 'Stewards' });
  await expect(page.getByRole('heading', { name: 'Stewards' })).toBeVisible();
  await pick(page, 'Add a person or a group', 'Designers');
  await expect(page.getByRole('cell', { name: 'Designers', exact: true })).toBeVisible();
  await expectAccessible(page);
  await page.goto(access);
  await pick(page, 'Add a person or a group', 'Stewards');
  await fillIn(page, { 'Allow to Stewards': 'Edit content' });
  const asked = [];
  page.once('dialog', (dialog) => {
    asked.push(dialog.message());
    return dialog.dismiss();
  });
  await page.getByRole('link', { name: 'General', exact: true }).click();
  expect(asked).toEqual(['Leave without saving your changes?']);
  await save(card(page, 'Access list'), page);
  await expect(page.getByText('Not saved yet.')).toHaveCount(0);
  await pick(page, 'Person', 'New colleague');
  await expect(page.getByText('"Edit content" is allowed to Designers → Stewards on Events.').last()).toBeVisible();

  await page.goto(screen);
  await choose(page, 'More actions', 'Remove');
  await submitDialog(page);
  await openTab(page, 'Audit trail');
  await expect(page.getByText('deleted the user New colleague (colleague)')).toBeVisible();
});

test('the system screens warm the cache, show a failing job, test a webhook and install a service', async ({
  page,
  portal,
}) => {
  await page.goto('/admin/system');
  await expect(card(page, 'Database')).toContainText('Working');
  await openTab(page, 'Webhooks');
  await press(page, 'New webhook');
  const url = `${portal.origin}/api/v1/websites`;
  await fillIn(dialogOf(page), { Address: url });
  await page.keyboard.press('Enter');
  await expect(dialogOf(page)).toContainText('whsec_');
  await press(page, 'Done');
  await choose(page, `Actions for ${url}`, 'Send a test');
  await expect(dialogOf(page)).toContainText('It answered 401.');
  await page.keyboard.press('Escape');
  await openTab(page, 'Health');
  await expect(card(page, 'Jobs')).toContainText('Failing');
  await openTab(page, 'Jobs');
  await expect(page.getByRole('row', { name: /^Call a webhook/ })).toContainText('It answered 401.');
  await expectAccessible(page);
  await openTab(page, 'Webhooks');
  await choose(page, `Actions for ${url}`, 'Remove');
  await submitDialog(page);

  await openTab(page, 'Services');
  await press(page, 'Install from a zip');
  await upload(
    page,
    'zipped.zip',
    await zipOf(
      Object.fromEntries(
        Object.entries(COURSES).map(([path, text]) => [path.replace('test/courses', 'test/zipped'), text]),
      ),
    ),
  );
  await submitDialog(page);
  await expect(page.getByRole('row', { name: /test\.zipped/ })).toContainText('Installed');

  await page.goto(`/admin/site/${(await portal.named('channels', 'Events')).id}?tab=cache`);
  await press(page, 'Warm all');
  await expect(page.getByText(/Warmed: ([1-9]\d*) of \1$/)).toBeVisible();
  expect((await portal.get('/events')).cache).toBe('HIT');
  await choose(page, 'Actions for /events', 'Expire');
  await expect(toastOf(page)).toContainText('Expired.');
  expect((await portal.get('/events')).cache).toBe('MISS');
  await expect(page.getByText('Expired by hand')).toBeVisible();
});

for (const [colorScheme, width] of [
  ['light', 1400],
  ['dark', 390],
]) {
  test(`axe finds nothing on the Studio’s screens: ${colorScheme}, ${width} px`, async ({ page, portal }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    const root = (await websiteOf(portal)).rootChannelId;
    const news = await portal.named('service-instances', 'News');
    const tabs = (path, names) => names.split(' ').map((tab) => `${path}?tab=${tab}`);
    for (const path of [
      ...['site', 'design', `site/${news.id}?tab=access`, `compose/${(await portal.named('pages', 'News')).id}`],
      'design/file?folderId=portico.theme.harbour&path=page.html',
      ...tabs(`site/${root}`, 'general urls links'),
      ...tabs('people', 'users groups audit'),
      ...tabs('system', 'health cache services'),
    ]) {
      await page.goto(`/admin/${path}`);
      await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
      await expect(page.getByText('Loading…')).toHaveCount(0);
      await expectAccessible(page);
    }
  });
}
