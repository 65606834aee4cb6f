import { expect } from '@playwright/test';
import { writeFiles } from '../support/processes';
import { COURSES, serviceFiles } from '../support/service-files';
import { expectAccessible, openTool, signIn, test } from './fixtures';

test('a service dropped into a running portal gets a form, and lists through all three kinds of style', async ({
  page,
  portal,
}) => {
  writeFiles(portal.env.PORTICO_DATA, COURSES);
  await page.goto('/admin');
  await signIn(page);
  await openTool(page, 'Site');
  await page.getByRole('link', { name: /Alvorada/ }).click();
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await page.getByRole('menuitem', { name: 'New section' }).click();
  await page.getByRole('dialog').getByLabel('Service').selectOption('test.courses');
  await page.getByRole('dialog').getByLabel('Name').fill('Courses');
  await page.keyboard.press('Enter');
  await page.getByRole('row', { name: 'Courses' }).getByLabel('Service instance').click();
  await page.getByRole('link', { name: 'Manage content' }).click();
  await page.getByRole('link', { name: 'Add', exact: true }).click();

  const publish = () => page.getByRole('button', { name: 'Publish', exact: true }).click();
  await page.getByLabel('Fee').fill('-1');
  await publish();
  await expect(page.getByLabel('Title')).toHaveAccessibleDescription('Fill in this field.');
  await expect(page.getByLabel('Fee')).toHaveAccessibleDescription('Enter 0 or more.');
  expect(page.url(), 'nothing was sent').not.toContain('lumForm');
  await expectAccessible(page);
  await page.getByLabel('Title').fill('Welding');
  await page.getByLabel('Fee').fill('1234.5');
  await page.getByLabel('Level').selectOption('Basic');
  await page.getByLabel('Highlight').check();
  await publish();
  await expect(page.getByRole('status')).toHaveText('Saved. It is published.');
  await expectAccessible(page);
  const adminList = page.url().split('?')[0];

  const { interfaceInstances } = await portal.api('GET', `/pages/${(await portal.named('pages', 'Courses')).id}`);
  const placed = interfaceInstances.find(({ interfaceId }) => interfaceId === 'test.courses.list');
  for (const [styleId, selector, text] of [
    [null, '.script', 'Welding'],
    ['table', '.xsl', 'Welding costs 1,234.50'],
    ['lum_default', '.lum-list', /Welding.*1,234\.50.*Basic/],
  ]) {
    await portal.api('PATCH', `/interface-instances/${placed.id}`, { styleId });
    await page.goto('/courses');
    await expect(page.locator(selector)).toContainText(text);
  }
  await page.getByLabel('Title').fill('sail');
  await page.getByRole('button', { name: 'Filter' }).click();
  await expect(page.getByText('Nothing matches these filters.')).toBeVisible();

  await page.goto(adminList);
  await page.getByRole('link', { name: 'Welding' }).click();
  await page.getByLabel('Title').fill('Brazing');
  const { id } = await portal.named('service-instances', 'Courses');
  await portal.edit((await portal.api('GET', `/service-instances/${id}/contents`)).items[0], { fields: { fee: 1 } });
  await publish();
  await expect(page.getByText('Your changes are not saved yet.')).toBeVisible();
  await expect(page.getByLabel('Fee')).toHaveValue('1');
  await publish();
  await page.getByLabel('Select Brazing').check();
  await page.getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByText('There is nothing here yet.')).toBeVisible();
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('a form on a cached page shows the server’s errors beside its fields, and keeps what was typed', async ({
    page,
    portal,
  }) => {
    await page.goto('/pt-br/sobre/contato');
    expect((await page.reload()).headers()['x-nextjs-cache']).toBe('HIT');
    await page.getByLabel('E-mail').fill('not an address');
    await page.getByLabel('Mensagem').fill('Olá <b>\nmundo');
    await page.getByRole('button', { name: 'Enviar' }).click();
    await expect(page.getByLabel('Nome')).toHaveAccessibleDescription('Preencha este campo.');
    await expect(page.getByLabel('Mensagem')).toHaveValue('Olá <b>\nmundo');
    await page.getByLabel('Nome').fill('Visitante');
    await page.getByLabel('E-mail').fill('visitante@example.org');
    await page.getByRole('button', { name: 'Enviar' }).click();
    await expect(page.getByRole('status')).toContainText('Recebemos sua mensagem.');
    const { id } = await portal.named('service-instances', 'Contact');
    const inbox = await portal.api('GET', `/service-instances/${id}/answers`);
    expect(JSON.stringify(inbox), 'one list holds the messages of all locales').toContain('visitante@example.org');
  });
});

test('a sloppy theme from the data folder runs its scripts, and a client-side interface is fetched for each visit', async ({
  page,
  portal,
}) => {
  writeFiles(portal.env.PORTICO_DATA, {
    'services/test/look/themedefinition.xml': '<themeDefinition/>',
    'services/test/look/www/css/a.css': 'h1 { color: rgb(1, 2, 3) }',
    'services/test/look/www/t.html': Buffer.from(
      `<title>x</title><link rel=stylesheet href="css/a.css"><script>var runs = \`\${1 + 1}\`</script>
      <h1>Olá <el:out value="\${pageWebResource.pageWebResourceData.simpleTitle}"/></h1><p>Open
      <page:dummy page:holder="content"/><button onclick="this.textContent = runs">Press</button>`,
      'latin1',
    ),
    ...serviceFiles('clock', {
      interfaces: '<interface id="list" type="lum_douiQuickList"><renderAs>clientSideScript</renderAs></interface>',
      sources:
        '<source id="tick" scriptPath="tick.js"><fields><field id="title" isPrimaryName="true"/></fields></source>',
      files: { 'tick.js': 'let count = 0; export default { load: () => [{ title: `Visit ${++count}` }] };' },
    }),
  });
  const { channelId } = await portal.api('POST', '/sections', { name: 'Sloppy', serviceId: 'test.clock' });
  await portal.api('PATCH', `/channels/${channelId}`, { theme: 'test.look' });
  await portal.api('PATCH', `/pages/${(await portal.named('pages', 'Sloppy')).id}`, {
    layoutFile: 't.html',
    templateId: null,
  });
  await page.goto('/about');
  await page.getByRole('link', { name: 'Sloppy' }).click();
  await expect(page.getByRole('heading', { name: 'Olá Sloppy' })).toHaveCSS('color', 'rgb(1, 2, 3)');
  await page.waitForFunction('window.runs');
  const first = await page.getByText(/Visit \d/).innerText();
  await page.getByRole('button').click();
  await expect(page.getByRole('button')).toHaveText('2');
  expect((await page.reload()).headers()['x-nextjs-cache']).toBe('HIT');
  await expect(page.getByText(/Visit \d/)).not.toHaveText(first);
  await portal.api('PATCH', `/channels/${channelId}`, { hidden: true });
});
