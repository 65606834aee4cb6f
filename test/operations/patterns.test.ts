import { beforeAll, expect, test } from 'vitest';
import { database } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { allControls, autosave, renderAdminScreen, submitForm } from '@/lib/rendering/doui';
import { addPagesChannel, block, textBlock, toolsAt } from '../support/blocks';
import { build, field, formOf } from '../support/blueprints';
import { useInProcessPortal } from '../support/in-process-portal';
import { addStaff } from '../support/staff';

const portal = useInProcessPortal();
let into;
let channel;
let author;
let actor;

beforeAll(async () => {
  ({ into, channel } = await addPagesChannel(portal, 'Guides'));
  ({ author } = await addStaff(portal));
  actor = await actorForToken(database().client, author.token);
});

async function openForm(query, locale = 'en_US') {
  const address = { serviceInstanceId: into, interfaceId: 'add', locale, query };
  const { rendered } = await run(renderAdminScreen, address, { actor });
  const inputs = allControls(rendered.controls).flatMap(({ view }) => (view?.name ? view : []));
  const values = Object.fromEntries(inputs.map(({ name, value }) => [name, [value]]));
  const blocks = values.content[0].split('\n').flatMap((line) => (line ? JSON.parse(line) : []));
  return { address, values, blocks };
}

const names = async (query = '') =>
  (await portal.api('GET', `/service-instances/${into}/patterns${query}`)).items.map(({ name }) => name);

test('a new page starts below its parent, with the blocks of a pattern in its language', async () => {
  expect(await names('?language=pt_BR')).toEqual(['Página simples', 'Página de destaque', 'Capa de seção']);
  const parent = await portal.publish('Study', { into });
  const news = await portal.named('service-instances', 'News');
  const { blocks } = await openForm('pattern=landing', 'pt_BR');
  expect(blocks).toMatchObject([
    { type: 'hero' },
    { type: 'cards' },
    { type: 'list', fields: { title: 'Últimas notícias', serviceInstanceId: news.id } },
  ]);

  for (const pattern of ['plain', 'landing', 'section']) {
    const { address, values, blocks: started } = await openForm(`pattern=${pattern}&parent=${parent.id}`);
    const typed = { ...values, title: [pattern], lumTransition: [''] };
    const { saved } = await run(submitForm, { ...address, actionId: 'commit', values: typed }, { actor });
    const { fields } = await portal.api('GET', `/contents/${saved.itemId}`);
    expect(fields.parentContentId).toBe(parent.id);
    expect(fields.content.map(({ id }) => id)).toEqual(started.map(({ id }) => id));
  }
});

test('a new page starts with a form and its name, unless the form is closed to the person', async () => {
  const { instanceId } = await build(formOf('Campus tour', [field('name')]));
  const { values, blocks } = await openForm(`pattern=${instanceId}`);
  expect(values.title).toEqual(['Campus tour']);
  expect(blocks).toMatchObject([{ type: 'interface', fields: { serviceInstanceId: instanceId } }]);

  await portal.api('PATCH', `/access-lists/${instanceId}`, { inherits: false, entries: [] });
  expect(await openForm(`pattern=${instanceId}`)).toMatchObject({ values: { title: [''] }, blocks: [] });
});

test('a saved pattern gives fresh ids at every depth, and can be renamed and removed', async () => {
  const content = [block('columns', { columns: [[textBlock('STR_LATEST_NEWS', { id: 'inner' })]] }, { id: 'outer' })];
  const pattern = await portal.publish({ title: 'Course', content }, { into, sourceId: 'pattern' });
  const { blocks } = await openForm(`pattern=${pattern.id}`);
  expect(blocks[0].fields.columns[0][0].fields.html).toBe('<p>STR_LATEST_NEWS</p>');
  expect(JSON.stringify(blocks)).not.toMatch(/inner|outer/);
  expect((await portal.call('GET', `/contents/${pattern.id}`, undefined, '')).status).toBe(401);
  expect((await portal.api('GET', `/service-instances/${into}/page-tree/search?q=Course`)).total).toBe(0);

  await portal.edit(pattern, { fields: { title: 'Degree' }, publish: true });
  expect(await names()).toContain('Degree');
  await portal.api('DELETE', `/contents/${pattern.id}`);
  expect(await names()).not.toContain('Degree');
  expect((await openForm(`pattern=${pattern.id}`)).blocks).toEqual([]);
});

test('only a pattern is one: not a page, and not any text', async () => {
  const page = await portal.publish({ title: 'Page', content: [textBlock('Words')] }, { into });
  for (const id of [page.id, 'constructor', '%00']) expect((await openForm(`pattern=${id}`)).blocks).toEqual([]);
});

test('a chosen pattern is not replaced by what was left unsaved before', async () => {
  const address = { serviceInstanceId: into, interfaceId: 'add', query: 'lumTab=left' };
  await run(autosave, { ...address, intent: 'keep', values: { title: ['Left behind'] } }, { actor });
  await run(autosave, { ...address, intent: 'leave' }, { actor });
  expect((await openForm('')).values.title).toEqual(['Left behind']);
  expect((await openForm('pattern=plain')).values.title).toEqual(['']);
});

test('the toolbar offers a page below the one that is shown, or at the top of the nearest tree', async () => {
  const page = await portal.publish('Shown', { into });
  const { pages } = await toolsAt(portal, page.url, author.token);
  expect(pages.editHref).toContain(page.id);
  expect(pages.patterns[0].href).toBe(`/admin/services/${into}/add?locale=en_US&parent=${page.id}&pattern=plain`);

  await portal.addSection('Notices', { parentId: channel.id });
  const below = (await toolsAt(portal, '/guides/notices', author.token)).pages;
  expect(below).toMatchObject({ editHref: undefined, place: 'Guides' });
  expect(below.patterns[0].href).toBe(`/admin/services/${into}/add?locale=en_US&pattern=plain`);
  expect(await toolsAt(portal, page.url)).toBeUndefined();
});
