import { expect } from '@playwright/test';
import { writeFiles } from '../support/processes';
import { CONFERENCES, STORIES } from '../support/service-files';
import { expectAccessible } from './fixtures';
import { field, formPath, openForm, press, test } from './publishing-fixtures';

const group = (page, name) => page.getByRole('group', { name, exact: true });

async function addConferences(portal, name) {
  writeFiles(portal.env.PORTICO_DATA, CONFERENCES);
  const { serviceInstanceId } = await portal.api('POST', '/sections', { name, serviceId: 'test.conferences' });
  return serviceInstanceId;
}

test('an editor adds, moves and removes the entries of a list on a phone, and refers to another item', async ({
  portal,
  open,
}) => {
  const into = await addConferences(portal, 'Conferences');
  await portal.publish({ title: 'Rivers' }, { into });
  await portal.publish({ title: 'Rivers' }, { into: await addConferences(portal, 'Archive') });
  const item = await portal.publish({ title: 'Tides', speakers: [{ name: 'Sample One' }] }, { into });
  const page = await open({ cookie: await portal.session() }, { viewport: { width: 375, height: 720 } });
  await openForm(page, item);

  await press(page, 'Add: Speaker');
  await field(group(page, 'Speaker 2'), 'About').fill('Studies the moon.');
  await press(page, 'Publish');
  await expect(field(group(page, 'Speaker 2'), 'Name')).toHaveAccessibleDescription('Fill in this field.');
  await field(group(page, 'Speaker 2'), 'Name').fill('Sample Two');
  await press(page, 'Move up: Speaker 2');
  await expect(field(group(page, 'Speaker 1'), 'Name')).toHaveValue('Sample Two');

  for (const topic of ['sea', 'sand', 'moon']) {
    await press(page, 'Add: Topic');
    await page.keyboard.type(topic);
  }
  await expect(page.getByRole('button', { name: 'Add: Topic' })).toHaveCount(0);
  await press(page, 'Remove: Topic 1');
  await press(page, 'Undo');
  await press(page, 'Remove: Topic 2');
  await page.getByLabel('Follows').selectOption({ label: 'Rivers (Conferences)' });
  await expectAccessible(page);
  await press(page, 'Publish');
  await expect(page.getByRole('status')).toHaveText('Saved. It is published.');
  expect((await portal.api('GET', `/contents/${item.id}`)).fields).toMatchObject({
    topics: ['sea', 'moon'],
    speakers: [{ name: 'Sample Two', bio: '<p>Studies the moon.</p>' }, { name: 'Sample One' }],
  });

  const visitor = await open();
  await visitor.goto('/conferences/tides');
  await expect(visitor.getByRole('main')).toContainText(/Sample Two.*Studies the moon\..*Sample One/);
  await expectAccessible(visitor);
  await visitor.getByRole('link', { name: 'Rivers' }).click();
  await expect(visitor.getByRole('heading', { level: 1 })).toHaveText('Rivers');
});

test('an editor takes over a locked item, and picks a related one', async ({ portal, open, staff }) => {
  writeFiles(portal.env.PORTICO_DATA, STORIES);
  const { serviceInstanceId: into } = await portal.api('POST', '/sections', {
    name: 'Stories',
    serviceId: 'test.stories',
  });
  const item = await portal.publish('Prisms', { into });
  await portal.publish('Mirrors', { into });
  const first = await open(staff.author);
  await openForm(first, item);
  const second = await open(staff.editor);
  await openForm(second, item);
  await expect(second.getByRole('button', { name: 'Publish', exact: true })).toBeHidden();
  // The notice is in the HTML, before any script has run.
  expect(await (await second.request.get(second.url())).text()).toContain('class="lum-notice lum-lock"');
  await field(second, 'Summary').press('x');
  await expect(field(second, 'Summary')).toHaveValue('');
  await press(second, 'Take over');
  await expect(second.locator('.lum-lock')).toBeHidden();

  // Scrolling closes the list, so that comes first.
  const picker = second.getByRole('combobox', { name: 'Add: Related item' });
  await picker.click();
  await picker.fill('mirr');
  await second.getByRole('option', { name: 'Mirrors' }).click();
  await field(first, 'Summary').fill('Typed too late.');
  await expect(first.locator('.lum-lock')).toContainText('took over. What you typed is kept.');
  await expectAccessible(first);
  await press(second, 'Publish');
  await expect(second.getByRole('status')).toHaveText('Saved. It is published.');

  await field(first, 'Summary').fill('Typed in the end.');
  await press(first, 'Save draft');
  await expect(group(first, 'Related')).toContainText('Mirrors');
  await expect(field(first, 'Summary')).toHaveValue('Typed in the end.');
});

test('without JavaScript, each save offers one more entry', async ({ portal, open }) => {
  const into = await addConferences(portal, 'Meetings');
  const item = await portal.publish({ title: 'Currents', topics: ['sea'] }, { into });
  const page = await open({ cookie: await portal.session() }, { javaScriptEnabled: false });
  await page.goto(formPath(item));
  await field(page, 'Topic').fill('wind');
  await press(page, 'Publish');
  await expect(page.getByRole('status')).toHaveText('Saved. It is published.');
  expect((await portal.api('GET', `/contents/${item.id}`)).fields.topics).toEqual(['sea', 'wind']);
});
