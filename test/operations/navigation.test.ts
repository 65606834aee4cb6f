import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { beforeAll, describe, expect, test } from 'vitest';
import { matchCommands } from '@/components/admin/palette/match-commands';
import { AdminList } from '@/components/doui/admin-list';
import { LocalTime } from '@/components/ui/language';
import { chooseWebsite, describeChooser, describeSideBar } from '@/lib/administration/studio';
import { database } from '@/lib/base/platform';
import { operations, run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { allControls, renderAdminScreen } from '@/lib/rendering/doui';
import { useInProcessPortal } from '../support/in-process-portal';
import { TOKEN } from '../support/portal-client';
import { addStaff } from '../support/staff';

const service = (id, attributes, interfaces) => `<serviceDefinition>
  <service id="${id}" name="${id}" type="lum_content" ${attributes}/>
  <interfaces><interface id="administration" type="lum_contentAdministrationList"/>${interfaces}</interfaces>
</serviceDefinition>`;
const withFields = (fields) => `<douiDefinition><service><sources><source id="default" type="contentTable"><fields>
  <field id="title" name="Title" dataType="string" isPrimaryName="true"/>${fields}
</fields></source></sources></service></douiDefinition>`;
const ADD = '<interface id="add" type="lum_contentAdministrationAddPropertyPage"/>';

const portal = useInProcessPortal(undefined, {
  'services/test/rooms/servicedefinition.xml': service('test.rooms', '', ADD),
  'services/test/rooms/douidefinition.xml': withFields(`<field id="keeper" name="Keeper" dataType="group">
    <field id="desk" name="Desk" dataType="string"/><field id="phone" name="Phone" dataType="string"/></field>`),
  'services/test/unlisted/servicedefinition.xml': service('test.unlisted', 'sideBar="none"', ADD),
  'services/test/unlisted/douidefinition.xml': withFields(''),
});

const administrator = { token: TOKEN };
const NEWS = 'lumis.service.news';
let author;
let first;
let second;

async function as({ token }, operation, input = {}) {
  return run(operation, input, { actor: await actorForToken(database().client, token) });
}

async function entriesOf(person, input) {
  const { entries } = await as(person, describeSideBar, input);
  return Object.fromEntries(entries.map((entry) => [entry.id, entry]));
}

async function addInstance(name, serviceId, channelId) {
  return portal.api('POST', '/service-instances', { name, serviceId, channelId });
}

beforeAll(async () => {
  ({ author } = await addStaff(portal));
  [first] = (await portal.api('GET', '/websites')).items;
  await portal.api('POST', '/websites/starter', {
    name: 'Second',
    host: 'second.example',
    theme: 'portico.theme.harbour',
  });
  second = await portal.named('websites', 'Second');
});

describe('the side bar', () => {
  test('has only what someone may use', async () => {
    const ofAuthor = Object.values(await entriesOf(author));
    expect(ofAuthor.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['Pages', 'News', 'Media', 'Forms', 'Trash']),
    );
    expect(ofAuthor.filter(({ group }) => group === 'build')).toEqual([]);
    expect(ofAuthor.map(({ id }) => id)).not.toContain('appearance');
    expect(Object.keys(await entriesOf(await portal.addUser('member')))).toEqual(['home']);
  });

  test('leads to the builders, which offer a person only what is theirs', async () => {
    expect((await entriesOf(author)).forms.href).toBe('/admin/forms');
    const offer = await as(author, operations.describeBuilders);
    const pages = await portal.named('service-instances', 'Pages');
    expect(offer).toMatchObject({ isAdministrator: false, pageTreeId: pages.id });
    expect(offer.formPlaces[0].id).toBe(first.rootChannelId);
    const ofReader = await as(await portal.addUser('reader'), operations.describeBuilders);
    expect(ofReader).toMatchObject({ formPlaces: [], lists: [], pageTreeId: undefined });

    const { items } = await as(administrator, operations.listContentTypes);
    const extensible = items.filter(({ isExtensible }) => isExtensible).map(({ name }) => name);
    expect(extensible).toContain('News');
    expect(extensible).not.toContain('Alerts');
  });

  test('gives a publisher of news alone the synonyms, and no part for the website', async () => {
    const publisher = await portal.addUser('news-publisher');
    const news = await portal.named('service-instances', 'News');
    await portal.allow(news, { [publisher.id]: 'PUBLISH_SERVICE_INSTANCE_CONTENT' });
    const entries = await entriesOf(publisher);
    expect(entries.search.group).toBe('work');
    expect(Object.values(entries).filter(({ group }) => group === 'website')).toEqual([]);
    expect((await as(publisher, operations.listSynonymLocales)).locales).toContain('en_US');
  });

  test('lists a service where its definition says', async () => {
    await addInstance('Rooms', 'test.rooms', first.rootChannelId);
    await addInstance('Unlisted', 'test.unlisted', first.rootChannelId);
    const entries = await entriesOf(administrator);
    expect(entries['test.rooms'].group).toBe('content');
    expect(entries['lumis.service.htmlcontent'].group).toBe('more');
    expect(JSON.stringify(entries)).not.toContain('test.unlisted');
  });

  test('folds a few of one kind open by their sections, and leaves many to the chooser', async () => {
    const addSection = (name) => portal.addSection(name, { parentId: second.rootChannelId });
    await addSection('Law');
    const { into } = await addSection('Arts');
    const input = { websiteId: second.id, openId: into };
    const few = (await entriesOf(administrator, input))[NEWS];
    expect(few.isCurrent).toBe(true);
    expect(few.lists.map(({ name, isCurrent }) => [name, isCurrent]).sort()).toEqual([
      ['Arts', true],
      ['Law', false],
    ]);

    for (const number of [1, 2, 3, 4, 10]) await addSection(`School ${number}`);
    const many = (await entriesOf(administrator, input))[NEWS];
    expect(many).toMatchObject({ lists: [], href: `/admin/content/${NEWS}?website=${second.id}` });
    const { lists } = await as(administrator, describeChooser, { websiteId: second.id, entryId: NEWS });
    expect(lists.map(({ section }) => section).join()).toBe('Arts,Law,School 1,School 2,School 3,School 4,School 10');
  });

  test('marks one entry, by the screen or by what it shows', async () => {
    const current = async (input) =>
      Object.values(await entriesOf(administrator, input))
        .filter(({ isCurrent }) => isCurrent)
        .map(({ id }) => id);
    const pages = await portal.named('service-instances', 'Pages');
    expect(await current({ path: '/admin' })).toEqual(['home']);
    expect(await current({ path: '/admin/people/users/1' })).toEqual(['people']);
    expect(await current({ path: '/admin/compose/1' })).toEqual(['site']);
    expect(await current({ path: '/admin/items/1/history', openId: pages.id })).toEqual(['pages']);
    expect(await current({ path: '/admin/account' })).toEqual([]);
  });
});

test('the current website is that of what is open, else the one asked for, and always one of the person’s own', async () => {
  const chosen = async (person, ...wantedIds) => (await as(person, chooseWebsite, { wantedIds })).website.id;
  const { id } = await addInstance('Far', 'lumis.service.faq', second.rootChannelId);
  expect(await chosen(administrator)).toBe(first.id);
  expect(await chosen(administrator, 'gone', second.id)).toBe(second.id);
  expect(await chosen(administrator, id, first.id)).toBe(second.id);
  expect(await chosen(author, second.id)).toBe(first.id);
  expect((await as(author, describeSideBar)).websites).toHaveLength(1);

  const guestWriter = await portal.addUser('far-writer');
  await portal.allow({ id }, { [guestWriter.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
  expect(await chosen(guestWriter)).toBe(second.id);
  const { websites } = await as(administrator, describeSideBar, { path: '/admin/analytics' });
  expect(websites.map(({ href }) => href)).toEqual(
    [first, second].map((each) => `/admin/analytics?website=${each.id}`),
  );
});

describe('Ctrl-K', () => {
  async function offered(person, typed, language = 'en_US') {
    const { items } = await as(person, operations.listCommands, { language });
    return matchCommands(items, typed).map(({ name }) => name);
  }

  test.each([
    ['logo', 'Appearance'],
    ['cookies', 'Privacy'],
    ['redirect', 'Redirects'],
    ['password', 'Change password'],
    ['senha', 'Change password'],
    ['perguntas', 'Questions and answers'],
    ['smtp', 'Mail server'],
    ['header and', 'Header and footer'],
    ['hero', 'Style of pages'],
    ['new art', 'New article in News'],
    ['invite', 'Invite someone'],
    ['log out', 'Sign out'],
  ])('offers for "%s" %s', async (typed, name) => {
    expect(await offered(administrator, typed)).toContain(name);
  });

  test('speaks the person’s language, and offers only what they may use', async () => {
    expect(await offered(author, 'new page', 'pt_BR')).toContain('Nova página');
    for (const typed of ['redirect', 'invite', 'smtp']) expect(await offered(author, typed), typed).toEqual([]);
  });

  test('leads an editor to a composed page on the site, unless it is closed to them', async () => {
    const { channel } = await portal.addSection('Tide tables');
    const found = async () =>
      (await as(author, operations.find, { q: 'tide tab' })).items.filter(({ kind }) => kind === 'page');
    expect(await found()).toMatchObject([{ name: 'Tide tables', href: '/tide-tables' }]);
    await portal.allow(channel, {}, false);
    expect(await found()).toEqual([]);
  });

  test('finds an old item by its whole title among many newer ones', async () => {
    const { id } = await portal.publish('Kelp');
    for (let number = 0; number < 8; number++) await portal.publish(`Kelp ${number}`);
    expect((await as(author, operations.find, { q: 'kelp' })).items[0].id).toBe(id);
  });
});

test('a time is in words before the browser has told its zone too', () => {
  const html = renderToStaticMarkup(createElement(LocalTime, { iso: '2030-01-31T10:38:00.000Z' }));
  expect(html).toMatch(/>Jan 31, 2030, 10:38\sAM UTC</);
});

test('a list shows the members of a group under their names', async () => {
  const { id } = await addInstance('Halls', 'test.rooms', first.rootChannelId);
  await portal.publish({ title: 'Hall', keeper: { desk: 'North', phone: '123' } }, { into: id });
  const { rendered } = await as(author, renderAdminScreen, {
    serviceInstanceId: id,
    interfaceId: 'administration',
    query: '',
  });
  const { view } = allControls(rendered.controls).find((control) => control.view?.kind === 'adminList');
  const html = renderToStaticMarkup(createElement(AdminList, { view: { ...view, isInAdmin: false } }));
  expect(html).toContain('<dt>Desk:</dt> <dd>North</dd>');
  expect(html).toContain('<dt>Phone:</dt> <dd>123</dd>');
});

test('a group whose section is in the trash does not stop an editor’s search', async () => {
  const { channel } = await portal.addSection('Closed down');
  await portal.api('POST', '/groups', { name: 'Its staff', channelId: channel.id });
  await portal.api('POST', '/trash', { id: channel.id });
  const { items } = await as(author, operations.find, { q: 'contact' });
  expect(items.map(({ name }) => name)).toContain('Contact');
});
