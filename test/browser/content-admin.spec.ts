import { expect } from '@playwright/test';
import { expectAccessible, untilHydrated } from './fixtures';
import { field, fillDate, openForm, press, test } from './publishing-fixtures';

test('an item is translated beside its original, on a phone, by someone who reads Portuguese', async ({
  portal,
  staff,
  open,
}) => {
  const item = await portal.publish({ title: 'Sea fog', introduction: 'It comes at dawn.', keywords: 'fog' });
  const page = await open(staff.editor, { locale: 'pt-BR', viewport: { width: 375, height: 720 } });
  await page.goto(`/admin/services/${item.serviceInstanceId}/administration?title=Sea+fog`);
  await expectAccessible(page);
  await page.getByRole('link', { name: '+ Português' }).click();
  await expect(page.locator('.lum-original[lang=en-US][data-language=English]')).toHaveText([
    'Sea fog',
    'It comes at dawn.',
    'fog',
  ]);
  await expect(page.getByRole('navigation', { name: 'Traduções' }).getByRole('link')).toHaveText([
    'English Publicado',
    'Português Sem tradução',
  ]);
  await field(page, 'Título').fill('Nevoeiro');
  await expectAccessible(page);
  await page.getByText('Agendamento e público').click();
  const until = page.getByLabel('Publicar até');
  await fillDate(page, 'Publicar a partir de', '2020-02-02T10:00');
  await fillDate(page, 'Publicar até', '2020-01-01T10:00');
  await press(page, 'Salvar rascunho');
  await expect(until).toHaveAccessibleDescription(/Deve ser depois do início da publicação\./);
  await untilHydrated(page);
  await expect(page.getByText('A data final já passou')).toBeVisible();
  await fillDate(page, 'Publicar até', '');
  await press(page, 'Salvar rascunho');
  await expect(page.getByRole('status')).toHaveText('Salvo. É um rascunho.');
  expect(await portal.api('GET', `/contents/${item.id}?locale=pt_BR`)).toMatchObject({
    state: 'draft',
    fields: { title: 'Nevoeiro', keywords: 'fog' },
  });

  await portal.edit(item, { fields: { introduction: 'It comes at dusk.' } });
  await page.reload();
  await expect(page.getByRole('link', { name: 'Português Desatualizada' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Mover para a lixeira em todos os idiomas' })).toBeVisible();
  await press(page, 'Mostrar a barra lateral');
  await page.getByRole('button', { name: 'Seu menu' }).click();
  await press(page, 'English');
  await expect(field(page, 'Title')).toHaveValue('Nevoeiro');
});

test('an item gets a slug, a search result and a preview link, goes to the trash, and comes back', async ({
  portal,
  staff,
  open,
}) => {
  const item = await portal.publish({ title: 'Night dive', introduction: 'With lamps.' }, { publish: false });
  const page = await open(staff.editor, { colorScheme: 'dark' });
  const guest = await open();
  await openForm(page, item);
  await page.getByText('Address and search engines').click();
  await field(page, 'Slug').fill('Após o pôr do sol');
  await field(page, 'Headline in search results').fill('Dive at night');
  await expect(page.getByRole('figure')).toContainText(
    /\/news\/apos-o-por-do-solDive at night · Alvorada.*With lamps\./,
  );
  await expectAccessible(page);
  await press(page, 'Save draft');
  await expect(page.getByRole('status')).toContainText('Saved.');

  await page.getByRole('link', { name: 'Preview links' }).click();
  await press(page, 'Create a link');
  await expect(page.getByRole('button', { name: 'Copy', exact: true })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Create a link' })).toBeFocused();
  await guest.goto(await page.locator('code').innerText());
  await expect(guest).toHaveURL(/\/news\/apos-o-por-do-sol\?lumPreview=/);
  await expect(guest).toHaveTitle(/^Dive at night/);
  for (const each of [page, guest]) await expectAccessible(each);
  await press(page, 'Revoke');
  await expect(page.getByText('There are no links yet.')).toBeVisible();
  expect((await guest.reload()).status()).toBe(404);

  const row = page.getByRole('row', { name: /Night dive/ });
  async function tickAndPress(button) {
    await row.getByRole('checkbox').check();
    await press(page, button);
  }
  await page.getByRole('link', { name: '← News' }).click();
  await tickAndPress('Publish');
  await expect(row).toContainText('Published');
  await tickAndPress('Delete');
  await expect(row).toHaveCount(0);
  await expectAccessible(page);
  await press(page, 'Undo');
  await expect(page.getByRole('status')).toHaveText('Restored.');
  await openForm(page, item);
  await press(page, 'Move to the trash');
  await expect(page.getByRole('status').getByRole('button', { name: 'Undo' })).toBeVisible();
  await expect(row).toHaveCount(0);
  await page.getByRole('link', { name: 'Trash' }).click();
  await expectAccessible(page);
  await press(page, 'Restore Night dive');
  await expect(page.getByRole('listitem').filter({ hasText: 'Night dive' })).toHaveCount(0);
  expect((await guest.goto('/news/apos-o-por-do-sol')).status()).toBe(200);
});

test('Add leads to a form that is placed on a page, and saving leads back', async ({ portal, staff, open }) => {
  const { channel, into: serviceInstanceId } = await portal.addSection('Front desk');
  const interfaceInstances = [{ serviceInstanceId, interfaceId: 'add', holder: 'content' }];
  await portal.api('POST', '/pages', { name: 'Write', channelId: channel.id, interfaceInstances });
  const page = await open(staff.editor);
  await page.goto('/front-desk');
  await press(page, 'Edit');
  await press(page, 'Section: Front desk');
  await page.getByRole('menuitem', { name: 'Add' }).click();
  await page.waitForURL(/front-desk\/write/);
  const frame = page.frameLocator('main iframe');
  await frame.locator('.lum-editor-tools').first().waitFor();
  await field(frame, 'Title').fill('Written on a page');
  await expectAccessible(page);
  await expect(frame.getByRole('link', { name: 'Back to the page' })).toBeVisible();
  await page.evaluate('scrollTo(0, 0)');
  await expect(frame.getByRole('button', { name: 'Save draft' })).toBeInViewport();
  await press(frame, 'Save draft');
  await page.waitForURL(/lumScreen=edit/);
  await page.reload();
  await frame.locator('.lum-editor-tools').first().waitFor();
  await expect(field(frame, 'Title')).toHaveValue('Written on a page');
  await press(frame, 'Publish');
  await page.waitForURL('/front-desk');
  await expect(page.getByRole('status')).toHaveText('Saved. It is published.');
  await expect(page.getByRole('main')).toContainText('Written on a page');
  await portal.api('POST', '/trash', { id: channel.id });
});
