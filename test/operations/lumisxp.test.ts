// What real exports of LumisXP hold, beyond the sample in examples/school.
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { importContents, importPath } from '@/lib/administration/transfer';
import { FileTree } from '@/lib/base/files';
import { database, GUEST, SYSTEM } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { saveCopy } from '@/lib/definitions/catalog/save-copy';
import { installCommand } from '@/lib/entry/cli/install-command';
import { run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { librariesFor } from '@/lib/model/media/library';
import { loadStructure, ROOT_CHANNEL_ID } from '@/lib/model/structure';
import { renderAdminScreen } from '@/lib/rendering/doui';
import { composePage } from '@/lib/rendering/render';
import { expiresPage } from '../support/expires';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';
import { TOKEN } from '../support/portal-client';
import { portico, temporaryFolder, writeFiles } from '../support/processes';
import { linesOf } from '../support/transfers';

const portal = useInProcessPortal();

const ids = new Map();
/** They sort in the order in which they are first used. */
function id(name) {
  if (!ids.has(name)) ids.set(name, String(ids.size + 1).padStart(32, 'AB00'));
  return ids.get(name);
}
const tag = (name, text) => (text === undefined ? '' : `<${name}>${text}</${name}>`);
const full = (name) => (name.startsWith('org.') ? name : `lumis.service.${name}`);
const node = (root, name, more) =>
  `<${root} version="7.0">\n<id>${id(name)}</id><name>${name}</name>\n${more}</${root}>`;
const instance = (name, service, more = '') => node('service-instance', name, tag('service-id', full(service)) + more);
const placed = (name, owner, interfaceId, more = '') =>
  `<interface-instance><id>${id(name)}</id>${tag('service-instance-id', owner && id(owner))}${tag('interface-id', full(interfaceId))}${more}</interface-instance>\n`;
const styled = (name) => tag('applied-interface-style-id', id(name));
const childOf = (name) => tag('parent-interface-instance-id', id(name));
const page = (name, interfaces, more = '') =>
  node('page', name, tag('parent-template-id', id('Frame')) + more + tag('interface-instances', interfaces));
const style = (name, interfaceId, path) =>
  node('interface-style', name, tag('interface-id', full(interfaceId)) + tag('file-path', path));
const dependency = (type, name) =>
  `<dependency type="${type}_repository">${tag('service-instance-id', id(name))}</dependency>`;
const masks = `<access-control-list><entries><entry principal-id="${id('group')}"><allow-permissions>256</allow-permissions></entry></entries></access-control-list>`;

const DEF = 'src/main/resources/def/org/club';
const EXPORT = 'lumisdata/structure/default';
const CLUB = `${EXPORT}/Club`;
const project = writeFiles(temporaryFolder(), {
  'pom.xml': '<project/>',
  'src/main/java/org/club/Main.java': 'class Main {}',
  'lumisdata/def/lumis/service/news/servicedefinition.xml': '<serviceDefinition><service/></serviceDefinition>',
  [`${DEF}/theme/club/themedefinition.xml`]: '<themeDefinition><theme name="Club"/></themeDefinition>',
  [`${DEF}/theme/club/www/layouts/Frame.html`]: '<body class="club"><main page:holder="content"></main></body>',
  [`${DEF}/theme/club/def/style/contact.js`]: '<p>Write to the club</p>',
  [`${DEF}/service/motto/Motto.java`]: 'class Motto {}',
  [`${DEF}/service/motto/servicedefinition.xml`]: `<serviceDefinition><service type="lum_content"/>
    <interfaces><interface id="details" type="lum_contentDetails"/>
    <interface id="administration" type="lum_contentAdministrationList"/><interface id="add" type="lum_contentAdministrationAddPropertyPage"/></interfaces></serviceDefinition>`,
  [`${DEF}/service/motto/douidefinition.xml`]: `<douiDefinition><service><sources><source id="motto" type="contentTable">
    <fields><field id="title" isPrimaryName="true"/><field id="authorId" dataType="guid"/><field id="author" lookupRelationId="author"/></fields>
    <relations><relation foreignSourceId="author"><relationField fieldId="authorId" foreignFieldId="id"/></relation></relations>
    <metaData><primaryContent/></metaData></source><source id="author" type="table">
    <fields><field id="id" dataType="guid" isPrimaryKey="true"/><field id="name" isPrimaryName="true"/></fields></source></sources></service>
    <interfaces><interface id="Details"/><interface id="administration"><sources><source id="motto">
    <filters><filter id="authorId" doLookup="true"/></filters></source></sources></interface></interfaces></douiDefinition>`,

  [`${CLUB}/ch_Club.xml`]: node(
    'channel',
    'Club',
    `${tag('parent-id', ROOT_CHANNEL_ID)}<ssl>true</ssl><groups>
    <group alias="a"><id>${id('publishers')}</id><name>STR_PORTAL_PUBLISHERS_GROUP_NAME</name></group>
    <group alias="b"><id>${id('chiefs')}</id><name>STR_PORTAL_CHIEF_COOKS_GROUP_NAME</name></group></groups>`,
  ),
  [`${CLUB}/other.xml`]: '<other/>',
  [`${CLUB}/si_News.xml`]: instance(
    'Club news',
    'news',
    `${masks}<dependencies>${dependency('media', 'Second pictures')}${dependency('widget', 'Widgets')}</dependencies>
    <workflow-permissions><workflow-permission principal-id="${id('group')}"><role type="allow">editor</role></workflow-permission></workflow-permissions>`,
  ),
  [`${CLUB}/si_Motto.xml`]: instance('Motto', 'org.club.service.motto'),
  [`${CLUB}/si_Messages.xml`]: instance('Messages', 'contactus'),
  [`${CLUB}/si_Poll.xml`]: instance('Poll', 'poll'),
  [`${CLUB}/pg_Frame.xml`]: node(
    'page',
    'Frame',
    `<layout-file>\\lumis-theme\\org\\club\\theme\\club\\layouts\\frame.html</layout-file><interface-instances>
    ${placed('menu', 'Of the portal', 'navigation.menu', styled('theirs'))}
    ${placed('slot', undefined, 'portalmanagement.serviceinterfaceinstance.interfaceHolder')}
    ${placed('bar', 'Terms', 'privacyterm.showTerms')}${placed('counter', 'Analytics', 'analytics.counter')}</interface-instances>`,
  ),
  [`${CLUB}/pg_Manage.xml`]: page('Manage', placed('manage', 'Club news', 'news.newsAdministration')),
  [`${CLUB}/pg_Reports.xml`]: page('Reports', placed('reports', 'Generator', 'channelgenerator.generate')),
  [`${CLUB}/pg_Contact.xml`]: page(
    'Contact',
    placed('form', 'Messages', 'contactus.addContactRequest', styled('own')) +
      placed('motto', 'Motto', 'org.club.service.motto.details'),
  ),
  [`${CLUB}/pg_Home.xml`]: page(
    'Home',
    placed('menu copy', 'Of the portal', 'navigation.menu', childOf('menu') + styled('theirs')) +
      placed(
        'latest',
        'Club news',
        'news.quickList',
        `${childOf('slot')}<custom-properties><custom-property name="default.doui_orderBy">&lt;field id="odd"/></custom-property></custom-properties>`,
      ) +
      placed('archive', 'Club news', 'news.archive') +
      placed('vote', 'Poll', 'poll.vote'),
  ),
  [`${CLUB}/pg_Article.xml`]: page('Article', placed('article', 'Club news', 'news.details')),
  [`${CLUB}/pg_Privacy.xml`]: page('Privacy', placed('terms', 'Older terms', 'privacyterm.details')),
  [`${CLUB}/pg_About.xml`]: page('About', placed('about', 'Texts', 'hierarchicalcontent.contentDetails')),
  [`${CLUB}/Tools/ch_Tools.xml`]: node('channel', 'Tools', ''),
  ...Object.fromEntries(
    Object.entries({
      'First pictures': 'media',
      'Second pictures': 'media',
      Terms: 'privacyterm',
      'Older terms': 'privacyterm',
      Texts: 'hierarchicalcontent',
      Holder: 'portalmanagement.serviceinterfaceinstance',
      Widgets: 'pagepersonalization',
      Analytics: 'analytics',
      Generator: 'channelgenerator',
      Administration: 'autoadministration',
    }).map(([name, service]) => [`${CLUB}/Tools/si_${name}.xml`, instance(name, service)]),
  ),
  [`${EXPORT}/lum_global/style/a.xml`]: style('theirs', 'navigation.menu', 'lumis/service/navigation/style/Menu.xsl'),
  [`${EXPORT}/lum_global/style/b.xml`]: style('own', 'contactus.addContactRequest', 'style/contact.js'),
});
cpSync(`${project}/lumisdata`, `${project}/target/classes/lumisdata`, { recursive: true });

const importProject = async (more) => ({ body: await run(importPath, { path: project, ...more }, { actor: SYSTEM }) });
const importRows = (into, text) =>
  run(importContents, { into: id(into), bytes: Buffer.from(text), format: 'csv', publish: true }, { actor: SYSTEM });
const open = (path, actor = GUEST) => run(composePage, { host: 'club.localhost', path, query: '' }, { actor });
const bodyAt = async (path, actor) => (await pageHtml(await open(path, actor))).body;
let notes;

beforeAll(async () => {
  await installCommand().parseAsync([project], { from: 'user' });
  const report = await importProject();
  notes = linesOf(report, 'note', 'missing', 'conflict').join('\n');
});

test('a project’s own services and themes are installed under the ids of their paths', async () => {
  const { origins } = await loadCatalog();
  const names = ['org.club.theme.club', 'org.club.service.motto', 'lumis.service.news'];
  expect(names.map((name) => origins.get(name))).toEqual(['dataFolder', 'dataFolder', 'builtIn']);
  expect(existsSync(`${portal.env.PORTICO_DATA}/services/org.club.service.motto/Motto.java`)).toBe(false);
});

test('installing speaks of parts that cannot run only where a check finds a job', async () => {
  const { output } = await portico(['install', project], {
    PORTICO_DATA: temporaryFolder(),
    DATABASE_URL: portal.env.DATABASE_URL,
  });
  expect(output).toContain('Installed org.club.service.motto.\n');
});

test('installing removes neither other services nor the folder that it copies', async () => {
  const services = `${portal.env.PORTICO_DATA}/services`;
  const theme = (id) => `<themeDefinition><theme id="${id}" name="Theme"/></themeDefinition>`;
  writeFiles(services, {
    'acme/blue/themedefinition.xml': theme('acme.blue'),
    'own/themedefinition.xml': theme('own'),
    'own/.git/HEAD': '',
  });
  const install = (folder) => installCommand().parseAsync([folder], { from: 'user' });
  await expect(install(writeFiles(temporaryFolder(), { 'themedefinition.xml': theme('acme') }))).rejects.toThrow(
    'other definitions',
  );
  await expect(install(`${services}/own`)).rejects.toThrow('in the data folder already');
  expect(['acme/blue', 'own/.git'].map((path) => existsSync(`${services}/${path}`))).toEqual([true, true]);
});

test('whatever is left out or changed is told, with its place', () => {
  expect(notes).not.toMatch(/^(missing|conflict)/m);
  for (const note of [
    'si_Analytics.xml:1: "Analytics" is passed over',
    'pg_Reports.xml:1: the page "Reports" holds nothing else',
    'pg_Home.xml:5: Portico has no interface lumis.service.news.archive',
    'pg_Home.xml:4: a setting cannot be used',
    'si_Poll.xml:1: Portico has no service lumis.service.poll',
    'a.xml:1: the style theirs',
    'ch_Club.xml:3: the element "ssl" has no effect',
    'other.xml is not imported',
    'si_News.xml:1: the role editor goes to',
    '"Older terms" is not used',
    'the page "Article" shows one item',
    'answers at http://club.localhost',
  ]) {
    expect(notes).toContain(note);
  }
  expect(notes).not.toContain('template’s settings');
  expect(notes).not.toContain('si_Holder.xml');
});

test('the top channel can be browsed at once, and its menu has no page for administration', async () => {
  await portal.publish('Regatta', { into: id('Club news') });
  const home = await open('/');
  expect(home.layout.bodyProperties.className).toEqual(['club']);
  const { body } = await pageHtml(home);
  expect([...body.matchAll(/href="([^"]*)"/g)].map(([, href]) => href)).toEqual([
    '/contact',
    '/privacy',
    '/about',
    '/regatta',
  ]);
  expect(body).not.toContain('placeholder');
  expect(await bodyAt('/contact')).toContain('Write to the club');
  expect([(await open('/manage')).status, (await open('/reports')).status]).toEqual([307, 404]);

  const admin = await actorForToken(database().client, TOKEN);
  expect((await bodyAt('/', admin)).match(/This is a placeholder/g)).toHaveLength(2);
  const [, serviceInstanceId, interfaceId] = /<iframe src="\/admin\/services\/(\w+)\/(\w+)/.exec(
    await bodyAt('/manage', admin),
  );
  const { rendered } = await run(renderAdminScreen, { serviceInstanceId, interfaceId, query: '' }, { actor: admin });
  expect(JSON.stringify(rendered)).toContain('Regatta');
});

test('a page for a tree’s items shows the primary one at its own address, although it is not the first', async () => {
  await importRows('Texts', 'title,content,primaryContent\nHistory,<p>Founded by sailors</p>,1\n');
  expect(await bodyAt('/about')).toContain('Founded by sailors');
});

test('the key of a relation offers the rows that another field looks up, in a filter and in a form', async () => {
  await run(
    importContents,
    { into: id('Motto'), source: 'author', bytes: Buffer.from('name\nThe commodore'), format: 'csv' },
    { actor: SYSTEM },
  );
  for (const interfaceId of ['administration', 'add']) {
    const address = { serviceInstanceId: id('Motto'), interfaceId, query: '' };
    const { rendered } = await run(renderAdminScreen, address, { actor: SYSTEM });
    expect(JSON.stringify(rendered), interfaceId).toContain('"text":"The commodore"');
  }
});

test('copies of a definition that are made at once leave a whole one', async () => {
  const cache = temporaryFolder();
  const folder = new FileTree(project);
  const copy = new FileTree(`${cache}/copy`);
  await Promise.all(Array.from({ length: 6 }, () => saveCopy(folder, copy)));
  expect([await copy.list(), readdirSync(cache)]).toEqual([await folder.list(), ['copy']]);
});

test('keys become names, and a dependency chooses the library', async () => {
  const groups = await database().client.group.findMany({ where: { channelId: id('Club') }, orderBy: { id: 'asc' } });
  expect(groups.map(({ name }) => name)).toEqual(['Publishers', 'Chief cooks']);
  const definitions = { structure: await loadStructure(database().client), catalog: await loadCatalog() };
  const [first] = librariesFor(definitions, id('Club news'), 'image');
  expect(first.serviceInstanceId).toBe(id('Second pictures'));
});

test('the terms of any channel become the website’s, and a page can show them', async () => {
  const website = await portal.named('websites', 'Club');
  const admin = await actorForToken(database().client, TOKEN);
  expect(await bodyAt('/privacy', admin)).toContain('no published privacy terms');
  expect(await bodyAt('/privacy')).not.toContain('no published privacy terms');
  await portal.api('PATCH', `/websites/${website.id}/privacy`, { isOn: true });
  expect((await portal.api('GET', `/service-instances/${id('Terms')}/contents`)).total).toBe(1);
  const { interfaces, layout } = await open('/privacy');
  expect(JSON.stringify(layout)).toContain('lum-consent');
  const { body } = await pageHtml({ interfaces, layout });
  expect(/<main.*<\/main>/s.exec(body)[0]).toMatch(/With your consent.*<dd>Marketing</s);
  const { items } = await portal.api('GET', '/services?limit=100');
  expect(items.find((service) => service.id === full('privacyterm')).hasPages).toBe(false);
});

test('a widget in a text shows the shared block that is imported under its id, also later', async () => {
  const widget = `<div class='lum-html-widget-embedded' id='lum-html-widget-embedded-${id('widget')}'></div>`;
  await importRows('Club news', `title,content\nTides,<p>Today</p>${widget}\n`);
  expect(await bodyAt('/tides')).not.toContain('High water');
  const addWidget = () => importRows('Widgets', `id,title,content\n${id('widget')},Table,High water at six\n`);
  const { origin } = portal;
  expect(await expiresPage({ origin: origin.replace(/\/\/[^:/]+/, '//club.localhost') }, '/tides', addWidget)).toBe(
    true,
  );
  expect(await bodyAt('/tides')).toContain('High water at six');
});

test('importing again changes nothing, and keeps the menus and a list that was set in the place of bit masks', async () => {
  const website = await portal.named('websites', 'Club');
  await portal.api('PATCH', `/websites/${website.id}/menus`, { social: [{ url: 'https://example.org' }] });
  await portal.allow({ id: id('Club news') }, { [id('publishers')]: 'VIEW' }, false);
  expect(linesOf(await importProject(), 'add', 'change', 'remove', 'conflict')).toEqual([]);
  const { output } = await portico(['import', project], portal.env);
  expect(output).toContain('There was nothing to change.');
  expect(output).not.toContain('undo');
});

test('a host, a locale and a time zone can be given', async () => {
  const options = { host: 'club.example', locale: 'pt_BR', timeZone: 'America/Recife' };
  await importProject(options);
  expect(await portal.named('websites', 'Club')).toMatchObject({
    hosts: ['club.example', 'club.localhost'],
    locales: ['pt_BR', 'en_US'],
    timeZone: 'America/Recife',
  });
  expect(linesOf(await importProject(options), 'add', 'change', 'remove')).toEqual([]);
});
