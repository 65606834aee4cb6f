import { cpSync } from 'node:fs';
import { expect } from '@playwright/test';
import { photo } from '../support/images';
import { ROOT, writeFiles } from '../support/processes';
import { addEntries, ENTRIES } from '../support/upload-service';
import { expectAccessible, signIn, test, untilHydrated } from './fixtures';

const jpeg = async (name, background) => ({ name, mimeType: 'image/jpeg', buffer: await photo(background) });
const entry = (page, name) => page.getByRole('listitem').filter({ hasText: name });

async function choose(page, button, files) {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: button, exact: true }).click();
  await (await chooser).setFiles(files);
}

async function openForm(page, portal, instance, form = 'add') {
  await page.goto(`/admin/services/${(await portal.named('service-instances', instance)).id}/${form}`);
  if (page.url().includes('sign-in')) await signIn(page);
  await page.getByRole('button', { name: 'Save' }).waitFor();
  await untilHydrated(page);
}

/** Keeps uploads from leaving the browser until the test lets each go, or fail. */
async function holdUploads(page) {
  const held = new Map();
  await page.route('**/lumis/upload/**', (route) =>
    held.set(new URL(route.request().url()).searchParams.get('name'), route),
  );
  return held;
}

test('ten files get captions, one is refused, and one of the nine goes into an article', async ({
  page,
  portal,
  browser,
}) => {
  const names = ['říjen.jpg', '50%off.jpg', ...[3, 4, 5, 6, 7, 8, 9].map((number) => `photo-${number}.jpg`)];
  const disguised = {
    name: 'script.jpg',
    mimeType: 'image/jpeg',
    buffer: Buffer.from('<html><script>alert(1)</script>'),
  };
  const library = `/service-instances/${(await portal.named('service-instances', 'Media')).id}/contents`;
  const earlierIds = (await portal.api('GET', `${library}?locale=en_US`)).items.map(({ id }) => id);
  await openForm(page, portal, 'Media');
  await choose(page, 'Choose files', [disguised, ...(await Promise.all(names.map((name) => jpeg(name))))]);
  for (const name of names) await entry(page, name).getByLabel('Caption').fill(`The caption of ${name}`);
  await entry(page, 'říjen.jpg').getByLabel('Alternative text').fill('October on the shore');
  await expect(entry(page, 'script.jpg').getByRole('alert')).toContainText('is not of these types');
  await expect(page.locator('.lum-uploaded img')).toHaveCount(9);
  await expectAccessible(page);
  const stored = async () => (await portal.api('GET', library)).items.filter(({ id }) => !earlierIds.includes(id));
  expect(await stored()).toEqual([]);
  await page.getByLabel('Folder').fill('Autumn');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('listitem')).toHaveCount(earlierIds.length + 9);
  await expectAccessible(page);
  expect((await stored()).reverse().map(({ fields }) => [fields.title, fields.caption, fields.folder])).toEqual(
    names.map((name) => [name, `The caption of ${name}`, 'Autumn']),
  );

  await openForm(page, portal, 'News');
  await page.getByLabel('Title').fill('With a photograph');
  await page.getByRole('button', { name: 'Choose…' }).click();
  await page.getByRole('searchbox').fill('october');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(1);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'říjen.jpg' }).click();
  await expect(page.getByRole('button', { name: 'Change…' })).toBeFocused();
  await page.getByRole('button', { name: 'Publish', exact: true }).click();
  await expect(page.getByRole('status')).toHaveText('Saved. It is published.');

  await openForm(page, portal, 'Media', `edit?lumItemId=${(await stored()).at(-1).id}`);
  await expect(page.getByRole('region', { name: 'Used in' }).getByRole('link')).toHaveText('With a photograph');
  const { width, height } = await page.locator('.lum-focal-image').boundingBox();
  await page.locator('.lum-focal-image').click({ position: { x: width / 4, y: height / 2 } });
  await page.getByLabel('From the top').press('End');
  await choose(page, 'Replace the file', { ...(await jpeg('square.jpg')), buffer: await photo('red', 700, 700) });
  await expect(page.getByRole('listitem').first()).toContainText('700 × 700');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('status')).toHaveText('Saved.');

  const guest = await browser.newPage({ baseURL: portal.origin });
  await guest.goto('/news/with-a-photograph');
  const shown = guest.getByRole('img', { name: 'October on the shore' });
  await expect(shown).toHaveCSS('object-position', '25% 100%');
  expect(
    await shown.evaluate(async (img) => {
      await img.decode();
      return [img.naturalWidth / img.naturalHeight, img.currentSrc];
    }),
  ).toEqual([1, expect.stringMatching(/square\.jpg\?w=960$/)]);
  await expect(guest.getByText('The caption of říjen.jpg')).toBeVisible();
  await guest.close();
});

test('uploads run side by side, can be cancelled and tried again, and the form waits for them', async ({
  page,
  portal,
}) => {
  writeFiles(portal.env.PORTICO_DATA, ENTRIES);
  await expect
    .poll(async () => JSON.stringify(await portal.api('GET', '/services?limit=100')))
    .toContain('test.entries');
  const { into } = await addEntries(portal, 'Contest');
  await page.goto('/contest');
  await page.getByRole('link', { name: 'Sign in to upload files.' }).click();
  await signIn(page);
  await page.waitForURL('/contest');
  const held = await holdUploads(page);
  await choose(page, 'Pick photos', [await jpeg('a.jpg'), await jpeg('b.jpg'), await jpeg('c.jpg')]);
  await expect.poll(() => held.size).toBe(3);
  await expect(page.getByRole('progressbar')).toHaveCount(3);
  await choose(page, 'Pick photos', [await jpeg('a.jpg', 'red')]);
  await expect(entry(page, 'a.jpg').last()).toContainText('You have that one.');
  await page.getByRole('button', { name: 'Remove a.jpg' }).click();
  await page.getByRole('button', { name: 'Cancel c.jpg' }).click();
  await expect(entry(page, 'c.jpg')).toContainText('Cancelled.');
  await entry(page, 'b.jpg').getByLabel('Title').fill('Second');

  const send = page.getByRole('button', { name: 'Send' });
  await send.click();
  await expect(page.getByRole('status')).toHaveText('The form is sent as soon as the uploads end.');
  await expectAccessible(page);
  await held.get('a.jpg').continue();
  await held.get('b.jpg').abort();
  await expect(entry(page, 'b.jpg')).toContainText('The upload failed.');
  await expect(page.getByRole('status')).toBeEmpty();
  await send.click();
  await expect(entry(page, 'a.jpg')).toContainText('Fill in this field.');
  await entry(page, 'a.jpg').getByLabel('Title').fill('First');

  held.clear();
  await page.getByRole('button', { name: 'Try again b.jpg' }).click();
  await expect.poll(() => held.size).toBe(1);
  await send.click();
  await held.get('b.jpg').continue();
  await expect(page.getByText('Sent. Thank you.')).toBeVisible();
  const { items } = await portal.api('GET', `/service-instances/${into}/contents`);
  expect(items.map(({ fields, files }) => `${fields.title} ${files.photo[0].name}`)).toEqual([
    'Second b.jpg',
    'First a.jpg',
  ]);
});

test('a style’s templates show files as they upload, fail and finish', async ({ page, portal }) => {
  cpSync(`${ROOT}examples/library`, `${portal.env.PORTICO_DATA}/services/library`, { recursive: true });
  await expect
    .poll(async () => JSON.stringify(await portal.api('GET', '/services?limit=100')))
    .toContain('org.example.library');
  const scans = { serviceId: 'org.example.library', list: { interfaceId: 'scans' } };
  const { into } = await portal.addSection('Scans', scans);
  await page.goto('/scans');
  await page.getByRole('link', { name: 'Sign in to upload files.' }).click();
  await signIn(page);
  await page.waitForURL('/scans');
  const held = await holdUploads(page);
  const row = (text) => page.getByRole('row').filter({ hasText: text });
  await choose(page, 'Add scans', [await jpeg('a&amp;<i>.jpg'), await jpeg('b.jpg')]);
  await expect.poll(() => held.size).toBe(2);
  await expect(row('Sending a&amp;<i>.jpg').getByRole('progressbar')).toBeVisible();

  await row('Sending a&amp;').getByLabel('Title').pressSequentially('Fir');
  await held.get('a&amp;<i>.jpg').continue();
  await held.get('b.jpg').abort();
  await expect(row('Received a&amp;').getByLabel('Title')).toBeFocused();
  await page.keyboard.type('st');
  await expect(row('Not sent: b.jpg').getByRole('alert')).toContainText('The upload failed.');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Remove b.jpg' }).click();
  await expect(row('b.jpg')).toHaveCount(0);
  await page.getByRole('button', { name: 'Send' }).click();
  await expect(page.getByText('Sent. Thank you.')).toBeVisible();
  const { items } = await portal.api('GET', `/service-instances/${into}/contents?sourceId=scan`);
  expect(items.map(({ fields }) => fields.title)).toEqual(['First']);
});

test('files can be dropped, on a phone’s screen too, and a picker uploads into the library', async ({
  page,
  portal,
}) => {
  await page.setViewportSize({ width: 375, height: 700 });
  async function drop(target, name, text) {
    const dataTransfer = await page.evaluateHandle(
      `{ const data = new DataTransfer(); data.items.add(new File([${JSON.stringify(text)}], '${name}')); data }`,
    );
    await target.dispatchEvent('drop', { dataTransfer });
  }
  await openForm(page, portal, 'Documents');
  await drop(page.getByText('or drop them here'), 'minutes.txt', 'Minutes');
  await expect(entry(page, 'minutes.txt')).toContainText('TXT, 7 B');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('row', { name: /minutes\.txt/ })).toContainText('Published');

  await openForm(page, portal, 'News');
  await page.getByRole('button', { name: 'Choose…' }).click();
  await drop(page.getByRole('dialog'), 'notes.jpg', 'No picture');
  await expect(entry(page, 'notes.jpg').getByRole('alert')).toContainText('is not of these types');
  await page.getByLabel('Alternative text for a new image').fill('Sea & <sky>');
  await drop(page.getByRole('dialog'), 'logo.svg', '<svg xmlns="http://www.w3.org/2000/svg"/>');
  await expect(page.getByRole('group', { name: 'Image' })).toContainText('Sea & <sky>');
  await page.getByRole('button', { name: 'Change…' }).click();
  await expect(page.getByRole('button', { name: 'logo.svg' })).toContainText('SVG, 41 B');
  await expectAccessible(page);
});

test('a guest who follows a link to a closed file signs in, and gets it', async ({ page, portal }) => {
  const { url } = await portal.upload('closed.jpg', await photo());
  expect((await page.goto(url)).status()).toBe(404);
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Sign in' }).click();
  await signIn(page);
  await page.waitForURL(url);
  await expect(page.locator('img')).toBeVisible();
});

test('uploaded SVG and HTML run no script', async ({ page, portal }) => {
  const script = '<script>localStorage.ran = document.documentElement.id = "yes"</script>';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" id="no">${script}</svg>`;
  await page.goto((await portal.upload('active.svg', svg, { publish: true })).url);
  await expect(page.locator('svg')).toHaveId('no');
  await page.goto('/about');
  const saved = page.waitForEvent('download');
  const { url } = await portal.upload('říjen.html', script, { publish: true });
  await page.evaluate(`location.href = '${url}'`);
  expect((await saved).suggestedFilename()).toBe('říjen.html');
  expect(await page.evaluate('localStorage.ran')).toBeUndefined();
});
