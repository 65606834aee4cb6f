import { beforeAll, expect, test } from 'vitest';
import { matchingOffers, presetsOf } from '@/components/publishing/block-editor/offers';
import { collectReads, GUEST, SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import {
  allControls,
  rememberFormState,
  renderAdminScreen,
  renderCanvasBlocks,
  submitForm,
} from '@/lib/rendering/doui';
import { composePage } from '@/lib/rendering/render';
import { addPagesChannel, block, blocksHtml, compose, textBlock } from '../support/blocks';
import { build, field, typeOf } from '../support/blueprints';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';

const portal = useInProcessPortal();
let into;
let channel;
let sharedId;

const addInstance = async (name, serviceId) =>
  (await portal.api('POST', '/service-instances', { name, serviceId, channelId: channel.id })).id;

beforeAll(async () => {
  ({ into, channel } = await addPagesChannel(portal, 'Guides'));
  sharedId = await addInstance('Shared blocks', 'portico.service.blocks');
});

const publish = (title, content, more) => portal.publish({ title, content, ...more }, { into });
const share = (title, content, more) => portal.publish({ title, content }, { into: sharedId, ...more });
const idOf = async (name) => (await portal.named('service-instances', name)).id;
const mainOf = async (answer) => /<article.*<\/article>/s.exec((await pageHtml(answer)).body)[0];
const shown = async (page, token) => mainOf(await compose(portal, page.url, token));
const titlesIn = (html) => [...html.matchAll(/<h[23] class="lum-title"><a[^>]*>([^<]*)/g)].map(([, title]) => title);
const tagsOf = async (page) => (await collectReads(() => compose(portal, page.url))).tags;

const withQuery = async ({ url }, query) =>
  mainOf(await run(composePage, { host: new URL(portal.origin).host, path: url, query }));

test('a list has the newest items that the viewer may see, and leads to the rest', async () => {
  const { into: serviceInstanceId } = await portal.addSection('Notes');
  const member = await portal.addUser('member');
  for (const title of ['First', 'Second', 'Third']) await portal.publish(title, { into: serviceInstanceId });
  await portal.publish('Inside', { into: serviceInstanceId, publishToPrincipals: [member.id] });
  await portal.publish('Draft', { into: serviceInstanceId, publish: false });
  const page = await publish('Latest', [block('list', { title: 'Latest', serviceInstanceId, count: 2 })]);

  expect(titlesIn(await shown(page))).toEqual(['Third', 'Second']);
  expect(titlesIn(await shown(page, member.token))).toEqual(['Inside', 'Third']);
  expect(await shown(page)).toContain('<a href="/notes" aria-label="See all: Latest">');
  expect(await tagsOf(page)).toContain(`in:items:${serviceInstanceId}:en_US`);

  await portal.allow({ id: serviceInstanceId }, { [member.id]: 'VIEW' }, false);
  expect(await blocksHtml(portal, page.url)).toBe('');
  expect(titlesIn(await shown(page, member.token))).toHaveLength(2);
});

test('a list of events keeps their filter and their style', async () => {
  const { into: serviceInstanceId } = await portal.addSection('Talks', { serviceId: 'lumis.service.event' });
  for (const year of [2092, 2001, 2091]) {
    await portal.publish({ title: `In ${year}`, startDate: `${year}-01-01T10:00:00Z` }, { into: serviceInstanceId });
  }
  const html = await shown(await publish('Coming', [block('list', { serviceInstanceId })]));
  expect(html).toContain('class="lum-agenda"');
  expect(html.match(/In \d+/g)).toEqual(['In 2091', 'In 2092']);
});

test('a list of nothing else has the pages below, in their order', async () => {
  const parent = await publish('Section', [block('list', { count: 9 }), block('list', { serviceInstanceId: into })]);
  expect(await blocksHtml(portal, parent.url)).toBe('');
  const below = { parentContentId: parent.id };
  const late = await publish('Late', [], { ...below, position: 2, seoDescription: 'At the end' });
  await publish('Early', [], { ...below, position: 1 });
  await publish('Hidden', [], { ...below, hidden: true });
  await publish('Deeper', [], { parentContentId: late.id });
  const html = await shown(parent);
  expect(titlesIn(html)).toEqual(['Early', 'Late', 'Early', 'Late']);
  expect(html).toContain('At the end');
  expect(html).not.toContain('<h3');
});

test('a page shows twelve lists at most', async () => {
  const page = await publish('Many', Array(14).fill(block('list', { serviceInstanceId: await idOf('News') })));
  expect(new Set((await shown(page)).match(/id="lum-[^"]+"/g)).size).toBe(12);
});

test('a form is shown once, takes a guest’s message, and shows how that ended', async () => {
  const serviceInstanceId = await idOf('Contact');
  const form = block('interface', { serviceInstanceId });
  const page = await publish('Write', [block('columns', { columns: [[textBlock('Hello')], [form]] }), form]);
  const actions = [...(await shown(page)).matchAll(/<form[^>]* action="([^"]+)"/g)];
  expect(actions).toHaveLength(1);
  const query = new URL(actions[0][1].replaceAll('&amp;', '&'), portal.origin).searchParams;
  expect(query.get('back')).toBe(page.url);

  const placedId = query.get('lumII');
  const values = { name: ['A guest'], email: ['guest@example.org'], message: ['Hello'] };
  const input = { serviceInstanceId, interfaceId: 'form', actionId: 'commit', placedId, query: String(query), values };
  await run(submitForm, input, { actor: GUEST });

  const refused = { key: placedId, isError: true, message: 'Not sent', errors: { email: 'Mend this' }, values };
  const html = await withQuery(page, `lumForm=${await run(rememberFormState, refused)}`);
  expect(html).toMatch(/Not sent.*value="A guest".*Mend this/s);
});

test('a block opens no form that its manager has not, and no screen of the admin', async () => {
  const unplaced = await addInstance('Complaints', 'lumis.service.contact');
  const page = await publish('Closed', [
    block('interface', { serviceInstanceId: unplaced }),
    block('interface', { serviceInstanceId: await idOf('Contact'), interfaceId: 'administration' }),
    block('interface', { serviceInstanceId: 'A'.repeat(32) }),
    block('list', { serviceInstanceId: await idOf('Contact') }),
  ]);
  expect(await blocksHtml(portal, page.url)).toBe('');
});

test('a whole list in a block has pages of its own', async () => {
  const { into: serviceInstanceId } = await portal.addSection('Log', {
    list: { properties: { 'default.doui_maxRows': ['1'] } },
  });
  for (const title of ['Older', 'Newer']) await portal.publish(title, { into: serviceInstanceId });
  const page = await publish('Whole', [block('interface', { serviceInstanceId, interfaceId: 'list' })]);
  const html = await shown(page);
  const [, query] = /href="\/guides\/whole\?(page=2[^"]*)"/.exec(html);
  expect([titlesIn(html), titlesIn(await withQuery(page, query.replaceAll('&amp;', '&')))]).toEqual([
    ['Newer'],
    ['Older'],
  ]);
});

test('a shared block shows what is published of it, and lists its uses', async () => {
  const hours = await share('Hours', [textBlock('Nine to five')]);
  const draft = await share('Draft', [textBlock('Secret')], { publish: false });
  const page = await publish('Visit', [block('shared', { item: hours.id }), block('shared', { item: draft.id })]);
  const edited = await portal.edit(hours, { fields: { content: [textBlock('Ten to six')] } });
  const words = async () => (await blocksHtml(portal, page.url)).replace(/<[^>]*>/g, '');
  expect(await words()).toBe('Nine to five');
  expect(await tagsOf(page)).toEqual(expect.arrayContaining([hours, draft].map(({ id }) => `content:${id}:en_US`)));
  await portal.edit(edited, { publish: true });
  expect(await words()).toBe('Ten to six');

  const address = { serviceInstanceId: sharedId, interfaceId: 'edit', query: `lumItemId=${hours.id}` };
  const { rendered } = await run(renderAdminScreen, address, { actor: SYSTEM });
  const { uses } = allControls(rendered.controls).find(({ view }) => view?.kind === 'uses').view;
  expect(uses).toMatchObject([{ title: 'Visit' }]);
});

test('shared blocks cannot include themselves, or multiply without bound', async () => {
  const first = await share('First', [textBlock('A')]);
  const second = await share('Second', [textBlock('B'), block('shared', { item: first.id })]);
  const looping = [textBlock('A'), ...[first, second].map(({ id }) => block('shared', { item: id }))];
  await portal.edit(first, { fields: { content: looping }, publish: true });
  const page = await publish('Loop', [block('shared', { item: first.id })]);
  expect((await blocksHtml(portal, page.url)).replace(/<[^>]*>/g, '')).toBe('AB');

  const many = await share('Many', Array(100).fill(block('divider')));
  const huge = await publish('Huge', Array(100).fill(block('shared', { item: many.id })));
  expect((await blocksHtml(portal, huge.url)).match(/<hr/g)).toHaveLength(500);
});

test('a shared block is shown in the page’s language, or not at all', async () => {
  const inPortuguese = (item, fields) =>
    portal.api('POST', `/contents/${item.id}/translations`, { locale: 'pt_BR', fields, publish: true });
  const greeting = await share('Greeting', [textBlock('Hello')]);
  const content = [block('shared', { item: greeting.id })];
  const { url } = await inPortuguese(await publish('Greeted', content), { title: 'Saudado', content });
  expect(await blocksHtml(portal, url)).toBe('');
  await inPortuguese(greeting, { title: 'Saudação', content: [textBlock('Olá')] });
  expect(await blocksHtml(portal, url)).toContain('<p>Olá</p>');
});

test('two sections of one name are offered with their places', async () => {
  await portal.api('POST', '/sections', { name: 'Diary', serviceId: 'lumis.service.news' });
  await portal.api('POST', '/sections', { name: 'Diary', serviceId: 'lumis.service.news', parentId: channel.id });
  const form = { serviceInstanceId: into, interfaceId: 'add', locale: 'en_US', query: '' };
  const { rendered } = await run(renderAdminScreen, form, { actor: SYSTEM });
  const { types } = allControls(rendered.controls).find(({ id }) => id === 'content').view.editor;
  const names = presetsOf(types.find(({ id }) => id === 'list')).map(({ name }) => name);
  expect(names.filter((name) => name === 'Diary (Guides)')).toHaveLength(1);
});

test('the editor is offered what can be shown, and gets a still picture of it', async () => {
  const form = { serviceInstanceId: into, interfaceId: 'add', locale: 'en_US', query: '' };
  const { rendered } = await run(renderAdminScreen, form, { actor: SYSTEM });
  const { types } = allControls(rendered.controls).find(({ id }) => id === 'content').view.editor;
  function offersOf(type) {
    const { options } = types.find(({ id }) => id === type).fields.find(({ id }) => id === 'serviceInstanceId');
    return options.map(({ text }) => text);
  }
  expect(offersOf('list')).toEqual(expect.arrayContaining(['Events', 'News']));
  expect(offersOf('list')).not.toContain('Contact');
  expect(offersOf('interface')).toEqual(expect.arrayContaining(['Contact', 'News']));
  expect(offersOf('interface')).not.toContain('Footer');
  expect(offersOf('interface')).not.toContain('Navigation');
  const { dependsOn } = types.find(({ id }) => id === 'interface').fields.find(({ id }) => id === 'interfaceId');
  expect(dependsOn.options[await idOf('Contact')].map(({ value }) => value)).toEqual(['form']);
  expect(dependsOn.options[await idOf('Search')].map(({ text }) => text)).toEqual(['Search box', 'Search results']);

  const item = (await share('Sign', [textBlock('Signed')])).id;
  const blocks = [
    block('list', { serviceInstanceId: await idOf('News') }),
    block('interface', { serviceInstanceId: await idOf('Contact') }),
    block('shared', { item }),
    block('interface'),
  ];
  const { html } = await run(renderCanvasBlocks, { ...form, blocks }, { actor: SYSTEM });
  expect(html).toMatch(/inert>.*lum-quick-list.*<img.*inert>.*Message<\/label>.*inert>.*Signed.*Choose what to show/s);
  expect(html).not.toMatch(/<form|<lum-interface|data-lum-block-field="html"/);

  const offers = types.flatMap(presetsOf).map((preset) => ({ ...preset, isSought: true }));
  expect(matchingOffers(offers, '')).toEqual([]);
  expect(matchingOffers(offers, 'news')[0]).toMatchObject({
    description: 'Live list',
    start: { count: 3, serviceInstanceId: await idOf('News') },
  });

  for (const [layout, drawn] of [
    ['table', /lum-item-table.*<th>Floor<\/th>.*<th>Hall<\/th><td>&lt;2&gt;<\/td>/s],
    ['cards', /lum-item-cards.*Hall.*<dt>Floor<\/dt><dd>&lt;2&gt;<\/dd>/s],
  ]) {
    const { instanceId } = await build(typeOf(layout, [field('floor')], { layout, listedFieldIds: ['floor'] }));
    await portal.publish({ title: 'Hall', floor: '<2>' }, { into: instanceId });
    const list = block('list', { serviceInstanceId: instanceId });
    expect((await run(renderCanvasBlocks, { ...form, blocks: [list] }, { actor: SYSTEM })).html).toMatch(drawn);
  }
});
