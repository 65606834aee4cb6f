import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, inject, test } from 'vitest';
import { exportToPath, importPath } from '@/lib/administration/transfer';
import { ALL_USERS, connectDatabase, database, disconnectDatabase, SYSTEM } from '@/lib/base/platform';
import { operations, run } from '@/lib/entry/portal';
import { createFile } from '@/lib/model/media/upload-operations';
import { ROOT_CHANNEL_ID } from '@/lib/model/structure';
import { useDatabase } from '../support/fixtures';
import { portico, query, temporaryFolder, writeFiles } from '../support/processes';
import { COURSES } from '../support/service-files';
import { filesBelow, linesOf } from '../support/transfers';

useDatabase(COURSES);

const does = (operation, input) => run(operations[operation] ?? operation, input, { actor: SYSTEM });
const importFrom = async (path, more) => ({ body: await does(importPath, { path, ...more }) });
const id = (end) => end.padStart(32, '0A');

describe('an export of LumisXP', () => {
  const [SCHOOL, TEMPLATE, HOME, COURSES_ID, TEAM, HELPERS, SLOT, TOP, BOTTOM, STYLE] = [...'0123456789'].map((digit) =>
    id(`F${digit}`),
  );
  const placed = (own, interfaceId, more = '') =>
    `<interface-instance><id>${own}</id><service-instance-id>${COURSES_ID}</service-instance-id><interface-id>${interfaceId}</interface-id>${more}</interface-instance>`;
  const copyOf = (own, original) =>
    placed(id(own), 'x', `<parent-interface-instance-id>${original}</parent-interface-instance-id>`);
  const layout = (...ids) =>
    `<layout><![CDATA[<layout><holder id="content">${ids.map((each) => `<interface id="${each}"/>`).join('')}</holder></layout>]]></layout>`;
  const channel = (
    members,
  ) => `<?xml version="1.0" encoding="ISO-8859-1"?><channel version="7.0"><id>${SCHOOL.toLowerCase()}</id><parent-id>${ROOT_CHANNEL_ID}</parent-id>
    <name>Educa\xe7\xe3o</name><cache-pages>DISABLED</cache-pages><themes><theme>portico.theme.harbour</theme></themes>
    <access-control-list><entries><entry principal-id="${id('E1')}"><allow-permissions>65792</allow-permissions></entry></entries></access-control-list>
    <locale><supported-locales><locale>pt_BR</locale></supported-locales></locale>
    <groups><group alias="team"><id>${TEAM}</id><name>Team</name><members>${members}</members></group><group alias="helpers"><id>${HELPERS}</id></group></groups></channel>`;
  const member = (own, type) => `<member principal-id="${own}" principal-type="${type}"/>`;
  const folderWith = (members, more = {}) =>
    writeFiles(temporaryFolder(), {
      'School/ch_School.xml': Buffer.from(channel(members), 'latin1'),
      'School/si_Courses.xml': `<service-instance version="7.0"><id>${COURSES_ID}</id><name>Courses</name><service-id>test.courses</service-id>
        <workflow>lumis.standardworkflow</workflow><workflow-permissions><workflow-permission principal-id="${TEAM}"><role type="allow">editor</role></workflow-permission></workflow-permissions></service-instance>`,
      'School/pg_Template.xml': `<page version="7.0"><id>${TEMPLATE}</id><name>Template</name><template>true</template><layout-file>page.html</layout-file>${layout(TOP, SLOT, BOTTOM)}
        <interface-instances>${placed(BOTTOM, 'test.courses.list')}${placed(TOP, 'test.courses.list')}${placed(SLOT, 'lumis.service.portalmanagement.serviceinterfaceinstance.interfaceHolder')}</interface-instances></page>`,
      'School/pg_Home.xml': `<page version="7.0"><id>${HOME}</id><name>Home</name><parent-template-id>${TEMPLATE}</parent-template-id>${layout(id('C1'), id('C2'), id('C3'))}
        <interface-instances>${copyOf('C1', TOP)}${copyOf('C3', BOTTOM)}${placed(
          id('C2'),
          'test.courses.list',
          `<applied-interface-style-id>${STYLE}</applied-interface-style-id>
        <custom-properties><custom-property name="default.doui_maxRows">3</custom-property></custom-properties>`,
        )}</interface-instances></page>`,
      [`lum_global/style/test/${STYLE}.xml`]: `<interface-style version="7.0"><id>${STYLE}</id><interface-id>test.courses.list</interface-id><name>Table</name><file-path>test/courses/styles/table.xsl</file-path></interface-style>`,
      [`lum_global/project/${id('D1')}.xml`]: `<project><id>${id('D1')}</id><name>Schools</name><channel-id>${SCHOOL}</channel-id></project>`,
      ...more,
    });
  const members = async () => (await does('listMembers', { id: TEAM })).items.map(({ name }) => name);

  test('all that it lacks is listed at once, and a broken file is named', async () => {
    const page = `<page><id>${id('B1')}</id><name>Odd</name><layout-file>odd.html</layout-file><parent-template-id>${id('B2')}</parent-template-id>
      <interface-instances>${placed(id('B3'), 'test.courses.odd', `<applied-interface-style-id>${id('B4')}</applied-interface-style-id>`)}</interface-instances></page>`;
    const folder = folderWith(member(id('B5'), 'local'), {
      'School/Odd/pg_Odd.xml': page,
      'School/Odd/ch_Odd.xml': `<channel><id>${id('B6')}</id><name>Odd</name><themes><theme>odd.theme</theme></themes></channel>`,
      'School/Odd/si_Odd.xml': `<service-instance><id>${id('B7')}</id><name>Odd</name><service-id>odd.service</service-id></service-instance>`,
    });
    const kinds = linesOf(await importFrom(folder, { simulate: true }), 'missing').map((line) => line.split(' ')[1]);
    expect(kinds.sort()).toEqual(['group', 'interface', 'layout', 'service', 'style', 'template', 'theme']);
    await expect(importFrom(folder)).rejects.toThrow('--allow-missing');
    expect((await importFrom(folder, { simulate: true, allowMissing: true })).body.errors).toBe(0);
    const broken = folderWith('', { 'School/pg_A.xml': '<page>', 'School/pg_B.xml': '<page><id>7</id></page>' });
    await expect(importFrom(broken)).rejects.toThrow(/pg_A.xml:1: .*\nSchool\/pg_B.xml: id: Must be an id/);
  });

  test('it keeps its ids, fills its template’s slot, and reports bit masks', async () => {
    const global = await does('createGroup', { name: 'Global' });
    const report = await importFrom(
      folderWith(member(HELPERS, 'local') + member(global.id, 'global') + member(id('E2'), 'global')),
    );
    expect(linesOf(report, 'note').join()).toContain('1 permission bit mask allows');
    expect(await does('getChannel', { id: SCHOOL })).toMatchObject({
      name: 'Educação',
      properties: { cachePages: ['false'] },
    });
    const { interfaceInstances } = await does('getPage', { id: HOME });
    expect(interfaceInstances).toMatchObject([
      { id: TOP },
      { styleId: 'table', properties: { 'default.doui_maxRows': ['3'] } },
      { id: BOTTOM },
    ]);
    expect((await does('listWebsites', {})).items).toContainEqual(
      expect.objectContaining({ rootChannelId: SCHOOL, locales: ['pt_BR'] }),
    );
    expect([await members(), (await does('listProjects', {})).total]).toEqual([['Global', 'helpers'], 1]);
  });

  test('a page may restyle one of its template’s interfaces, also in a copy of the channel', async () => {
    const own = `<parent-interface-instance-id>${TOP}</parent-interface-instance-id><applied-interface-style-id>${STYLE}</applied-interface-style-id>`;
    const page = `<page version="7.0"><id>${id('A1')}</id><name>Other</name><parent-template-id>${TEMPLATE}</parent-template-id>
      <interface-instances>${placed(id('A2'), 'test.courses.list', own)}${copyOf('A3', BOTTOM)}</interface-instances></page>`;
    const folder = folderWith(member(HELPERS, 'local'), { 'School/pg_Other.xml': page });
    const shownOn = async (pageId) => (await does('getPage', { id: pageId })).interfaceInstances;
    await importFrom(folder);
    expect(await shownOn(id('A1'))).toMatchObject([{ id: id('A2'), styleId: 'table' }, { id: BOTTOM }]);
    expect((await shownOn(HOME))[0]).toMatchObject({ id: TOP, styleId: null });
    expect(linesOf(await importFrom(folder), 'add', 'change', 'remove')).toEqual([]);

    const copy = await does('copyNode', { id: SCHOOL, name: 'Second school' });
    const copiedPage = await database().client.page.findFirst({ where: { channelId: copy.id, name: 'Other' } });
    expect(await shownOn(copiedPage.id)).toMatchObject([{ styleId: 'table' }, { styleId: null }]);
    await importFrom(folderWith(member(HELPERS, 'local')));
  });

  test('an update matches local members only, and leaves ignored channels and their groups alone', async () => {
    const ignored = await does('createChannel', {
      name: 'Ignored',
      parentId: SCHOOL,
      properties: { 'lumis.portal.structure.sync.ignore': 'true' },
    });
    await does('createChannel', { name: 'Stale', parentId: SCHOOL });
    const own = await does('createGroup', { name: 'Of the ignored', channelId: ignored.id });
    const user = await does('createUser', { login: 'user', name: 'User' });
    await database().client.membership.createMany({
      data: [own, user].map((each) => ({ groupId: TEAM, memberId: each.id })),
    });
    const report = await importFrom(
      folderWith(member((await does('createGroup', { name: 'Not added' })).id, 'global')),
    );
    expect(linesOf(report, 'add', 'change', 'remove')).toEqual(['remove channel Stale', 'change group Team']);
    expect(await members()).toEqual(['Global', 'Of the ignored', 'User']);
    await expect(importFrom(folderWith(member(id('E3'), 'local')))).rejects.toThrow('missing group');

    const folder = writeFiles(temporaryFolder(), { 'README.md': 'Mine' });
    await does(exportToPath, { channel: SCHOOL, path: folder });
    expect(JSON.stringify(await filesBelow(folder))).not.toMatch(new RegExp(`Ignored|${own.id}|${user.id}`));
    await does('updateChannel', { id: SCHOOL, name: 'Renamed' });
    await does(exportToPath, { channel: SCHOOL, path: folder, skip: [HOME] });
    expect(Object.keys(await filesBelow(folder)).filter((path) => !path.startsWith('lum_global'))).toEqual([
      ...['README.md', 'Renamed/ch_Renamed.xml', 'Renamed/pg_Template.xml', 'Renamed/si_Courses.xml'],
    ]);
    expect(linesOf(await importFrom(`${folder}/Renamed`), 'add', 'change', 'remove')).toEqual([]);
  });
});

const text = fc.oneof(
  fc.constantFrom('News', 'news', 'a/b', '..', 'CON', '<&"\'>]]>', 'lum_global', 'Ação 你好'),
  fc.string({ unit: 'grapheme', minLength: 1, maxLength: 12 }),
);
const name = text.filter((each) => each.trim());
const value = fc.oneof(text, fc.constantFrom('', ' padded ', 'two\r\nlines\t'));
const node = {
  name,
  hidden: fc.boolean(),
  description: fc.option(value),
  properties: fc.dictionary(name, fc.array(value, { minLength: 1, maxLength: 2 }), { maxKeys: 2 }),
};
const item = fc.record({
  title: name,
  edits: fc.array(fc.tuple(value, fc.constantFrom(true, false, undefined)), { maxLength: 2 }),
  translation: fc.option(name),
  hasFile: fc.boolean(),
  isClosed: fc.boolean(),
});
const channel = fc.record({
  own: fc.record({ ...node, translations: fc.dictionary(fc.constant('pt_BR'), fc.record({ name })) }),
  above: fc.nat(),
  pages: fc.array(
    fc.tuple(
      fc.record(node),
      fc.constantFrom('list', 'details', 'quicklist'),
      fc.double({ min: -9, max: 9, noNaN: true }),
    ),
    { maxLength: 3 },
  ),
  items: fc.array(item, { maxLength: 3 }),
  inherits: fc.boolean(),
});

async function build(channels) {
  const root = await does('createChannel', { name: 'Random', theme: 'portico.theme.harbour' });
  const website = await does('createWebsite', {
    name: 'Random',
    rootChannelId: root.id,
    locales: ['en_US', 'pt_BR'],
    hosts: ['random.test'],
  });
  await does('createRedirect', { websiteId: website.id, from: '/old "one"', to: '/?a=1&b' });
  const template = await does('createPage', {
    name: 'Template',
    channelId: root.id,
    isTemplate: true,
    layoutFile: 'page.html',
  });
  await does('updateChannel', { id: root.id, defaultTemplateId: template.id });
  const library = await does('createServiceInstance', {
    name: 'Media',
    serviceId: 'lumis.service.media',
    channelId: root.id,
  });
  const made = [root];
  for (const { own, above, pages, items, inherits } of channels) {
    const { id: channelId } = await does('createChannel', { ...own, parentId: made[above % made.length].id });
    made.push({ id: channelId });
    const group = await does('createGroup', { name: own.name, channelId });
    const entries = [
      { principalId: group.id, allow: ['MANAGE_CHANNEL'] },
      { principalId: ALL_USERS, allow: ['VIEW'], deny: ['MANAGE_CHANNEL'] },
    ];
    await does('updateAccessList', { id: channelId, inherits, entries });
    const news = await does('createServiceInstance', { name: own.name, serviceId: 'lumis.service.news', channelId });
    for (const [page, interfaceId, position] of pages) {
      await does('createPage', {
        ...page,
        channelId,
        interfaceInstances: [
          { serviceInstanceId: news.id, interfaceId, holder: page.name, position, properties: page.properties },
        ],
      });
    }
    for (const { title, edits, translation, hasFile, isClosed } of items) {
      const file = hasFile
        ? await does(createFile, { id: library.id, name: 'a.txt', body: { chunks: () => [Buffer.from(title)] } })
        : undefined;
      const fields = { title, introductionImage: file?.id ?? null };
      let saved = await does('createContent', {
        id: news.id,
        fields,
        publish: true,
        publishToPrincipals: isClosed ? [group.id] : [],
      });
      for (const [introduction, publish] of edits) {
        saved = await does('updateContent', {
          id: saved.id,
          version: saved.version,
          fields: { introduction, title: `${title}.${introduction}` },
          publish,
        });
      }
      if (translation) {
        await does('translateContent', { id: saved.id, locale: 'pt_BR', fields: { title: translation } });
      }
    }
  }
}

test('a random site, imported into an empty portal, is exported as the same bytes', async () => {
  const server = inject('postgresUrl');
  const urlOf = (database) => server.replace(/postgres$/, database);
  await query(server, 'CREATE DATABASE empty');
  await portico(['undo'], { DATABASE_URL: urlOf('empty'), PORTICO_DATA: temporaryFolder(), PORTICO_DEMO: 'false' });
  let count = 0;
  async function inEmptyPortal(work) {
    count++;
    await query(server, `CREATE DATABASE empty_${count} TEMPLATE empty`);
    await disconnectDatabase();
    connectDatabase(urlOf(`empty_${count}`));
    process.env.PORTICO_DATA = temporaryFolder();
    await work();
    const file = `${temporaryFolder()}/site.lec`;
    const folder = temporaryFolder();
    await does(exportToPath, { channel: 'Random', path: file, content: true });
    await does(exportToPath, { channel: 'Random', path: folder });
    return { file, folder, files: await filesBelow(folder), bytes: readFileSync(file) };
  }
  await fc.assert(
    fc.asyncProperty(fc.array(channel, { minLength: 1, maxLength: 4 }), async (channels) => {
      const original = await inEmptyPortal(() => build(channels));
      const fromLec = await inEmptyPortal(() => importFrom(original.file));
      const fromFolder = await inEmptyPortal(() => importFrom(original.folder));
      expect([fromLec.files, fromFolder.files]).toEqual([original.files, original.files]);
      expect(fromLec.bytes.equals(original.bytes)).toBe(true);
    }),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 5), seed: 1, endOnFailure: true },
  );
});
