import { beforeAll, describe, expect, test } from 'vitest';
import { importContents, simulateImport } from '@/lib/administration/transfer';
import { formatMessage } from '@/lib/base/language';
import { database, GUEST, newId, SYSTEM } from '@/lib/base/platform';
import { operations, run } from '@/lib/entry/portal';
import { findItems, LATEST } from '@/lib/model/content';
import { composePage, locateById } from '@/lib/rendering/render';
import { addPagesChannel, blocksHtml } from '../support/blocks';
import { expiresPage } from '../support/expires';
import { useInProcessPortal } from '../support/in-process-portal';
import { serviceFiles } from '../support/service-files';

const REGIONS = serviceFiles('regions', {
  sources: `<source id="region" scriptPath="regions.js"><fields>
    <field id="code" isPrimaryKey="true"/><field id="name" isPrimaryName="true"/>
    <field id="about" dataType="html" isIntroduction="true"/><field id="words" isKeywords="true"/>
  </fields></source>`,
  files: {
    'regions.js': `export default { load: () => [{ code: 'N', name: 'North', about: '<p>Cold</p>', words: 'ice' }] }`,
  },
});

const portal = useInProcessPortal(undefined, {
  ...REGIONS,
  ...serviceFiles('school', {
    sources: `<source id="course" type="contentTable"><table>ex_course</table><fields>
        <field id="id" dataType="guid" isPrimaryKey="true"/>
        <field id="title" columnName="DS_TITLE" required="true" isPrimaryName="true"/>
        <field id="open" dataType="boolean"/><field id="begins" dataType="dateTime"/><field id="at" dataType="time"/>
        <field id="seats" dataType="integer" defaultValue="12"/><field id="cover" dataType="media"/>
        <field id="room" dataType="guid" lookupRelationId="room"/><field id="follows" dataType="reference"/>
      </fields><relations>
        <relation foreignSourceId="room"><relationField fieldId="room" foreignFieldId="roomId"/></relation>
        <relation foreignSourceId="taught"><relationField fieldId="id" foreignFieldId="courseId"/></relation>
      </relations></source>
      <source id="room" type="table"><table>ex_room</table><fields>
        <field id="roomId" columnName="CD_ROOM" dataType="guid" isPrimaryKey="true"/><field id="name" isPrimaryName="true"/>
        <field id="inside" dataType="guid" isParentId="true"/>
      </fields></source>
      <source id="taught" type="table"><table>ex_course_room</table><fields>
        <field id="courseId" dataType="guid" isPrimaryKey="true"/><field id="roomId" dataType="guid" isPrimaryKey="true"/>
      </fields><relations>
        <relation foreignSourceId="room"><relationField fieldId="roomId" foreignFieldId="roomId"/></relation>
      </relations></source>`,
  }),
});

const ids = () => Array.from({ length: 8 }, newId);
const load = (into, text, more, operation = importContents) =>
  run(operation, { bytes: Buffer.from(text), format: 'csv', into, publish: true, ...more }, { actor: SYSTEM });
const notesOf = ({ notes }) => notes.map((note) => formatMessage(note)).join('\n');
const rowsOf = (serviceInstanceId, sourceId) =>
  findItems(database().client, { view: LATEST, serviceInstanceId, sourceId });
const addSchool = async (name) => (await portal.addSection(name, { serviceId: 'test.school' })).into;
const locate = async (lumItemId) =>
  (await run(locateById, { host: new URL(portal.origin).host, lumItemId }, { actor: GUEST })).href;

describe('tables with relations', () => {
  const ORDERS = ['012', '120', '201'];
  test.each(ORDERS)('come out the same in the order %s, and again', async (order) => {
    const into = await addSchool(`School ${order}`);
    const [knots, knotsRow, sails, sailsRow, wing] = ids();
    const files = [
      [
        'EX_COURSE.csv',
        `ID,CONTENTID,DS_TITLE,OPEN,BEGINS,AT,SEATS,ROOM,FOLLOWS,SERVICEINSTANCEID
${sailsRow},${sails},Sails,0,NULL,NULL,NULL,NULL,${knotsRow},${into}
${knotsRow.toLowerCase()},${knots},Knots,1.0,2031-03-25 14:30:00.000,1970-01-01 09:15:00,8,7,\\N,${into}
${newId()},${newId()},Elsewhere,1,NULL,NULL,NULL,NULL,NULL,${newId()}`,
      ],
      ['ex_room.csv', `cd_room,name,inside\n7,Loft,${wing}\n${wing},Wing,NULL`],
      ['ex_course_room.csv', `course_id,room_id\n${knotsRow},7\n${sailsRow},${wing}`],
    ];
    for (const index of order) await load(into, files[index][1], { fileName: files[index][0] });

    const rooms = await rowsOf(into, 'room');
    const loft = rooms.find(({ fields }) => fields.name === 'Loft');
    expect([rooms.length, loft.fields.inside, loft.isLive]).toEqual([2, wing, true]);
    const courses = Object.fromEntries((await rowsOf(into, 'course')).map(({ id, fields }) => [id, fields]));
    expect(courses).toEqual({
      [knots]: expect.objectContaining({ open: true, begins: '2031-03-25T14:30:00.000Z', at: '09:15', room: loft.id }),
      [sails]: expect.objectContaining({ open: false, begins: null, seats: 12, follows: knots }),
    });
    const links = (await rowsOf(into, 'taught')).map(({ fields, publishedVersion, version }) => [
      fields.courseId,
      fields.roomId,
      publishedVersion === version,
    ]);
    expect(links.sort()).toEqual([
      [knots, loft.id, true],
      [sails, wing, true],
    ]);
    for (const [fileName, text] of files) {
      expect(await load(into, text, { fileName })).toMatchObject({ added: 0, updated: 0, unchanged: 2 });
    }
    expect(await locate(knotsRow)).toBe(`/school-${order}/knots`);
  });

  test('refuse a reference to another service’s item, although a join names it too', async () => {
    const into = await addSchool('Strict');
    const { id } = await portal.publish('Of the news');
    await expect(load(into, `title,room,follows\nKnots,${id},${id}`)).rejects.toThrow('column "follows"');
  });

  test('name what leads nowhere by its row', async () => {
    const into = await addSchool('Gaps');
    const [a, b, gone] = ids();
    const report = await load(into, `id,title,room,cover\n${a},Knots,${gone},${gone}`);
    expect(notesOf(report)).toContain(`Row 2, column "room": No row of room has "${gone}" yet.`);
    expect(notesOf(report)).toContain(`Row 2, column "cover": The file ${gone} is not here`);
    await expect(load(into, `id,name,inside\n1,A,2\n2,B,1\n3,C,1`, { source: 'room' })).rejects.toThrow(
      /Row 2, column "inside": A row cannot be below itself.*\n {2}Row 3[^\n]*$/,
    );
    await expect(load(into, `id,contentId,title\n${a},${b},A\n${gone},${b},A`)).rejects.toThrow('Export one version');
    await expect(load(into, `title,serviceInstanceId\nA,${a}\nB,${b}`)).rejects.toThrow('names 2 sections');
    await expect(load(into, 'name\nA', { source: 'hall' })).rejects.toThrow('It has: course (ex_course), room');
  });

  test('never take over the id of another item, page or table', async () => {
    const first = await addSchool('First');
    const second = await addSchool('Second');
    const [id, room] = ids();
    const { id: pageId } = await portal.named('channels', 'First');
    await load(first, `id,title,seats\n${id},Theirs,3`);
    await load(second, `id,name\n${room},Loft`, { source: 'room' });
    const file = `id,title\n${id},Mine\n${pageId},Page\n${room},Room`;
    expect(notesOf(await load(second, file))).toContain('3 ids belong to something else');
    expect(await load(second, file)).toMatchObject({ unchanged: 3 });
    expect(await rowsOf(first)).toMatchObject([{ id, version: 1, fields: { title: 'Theirs' } }]);
    const mine = await rowsOf(second, 'course');
    expect(mine.filter((item) => [id, pageId, room].includes(item.id) || item.fields.seats === 3)).toEqual([]);
    await load(second, `id,contentId,title\n${id},${newId()},Claim`);
    expect(await locate(id)).toBe('/first/theirs');
  });
});

describe('a tree of pages', () => {
  const [about, aboutRow, history, historyRow, translated, later, laterRow] = ids();
  let into;
  let file;
  beforeAll(async () => {
    ({ into } = await addPagesChannel(portal, 'Moved'));
    const news = await portal.named('channels', 'News');
    const body = `<p><a href='main.jsp?lumPageId=${news.id}&amp;lumItemId=${aboutRow}'>Up</a> <a href='main.jsp?lumItemId=${laterRow}'>On</a></p>`;
    file = `id;contentId;locale;title;type;parentContentId;position;hidden;linkContent;linkChannelId;linkContentId;linkURL
${historyRow};${history};en_US;History;4;${aboutRow};2;1;"${body}";NULL;NULL;NULL
${translated};${history};pt_BR;História;4;NULL;9;0;<p>Antes</p>;NULL;NULL;NULL
${newId()};${newId()};en_US;To news;1;${about};1;0;NULL;${news.id};NULL;NULL
${newId()};${newId()};en_US;To history;5;${about};3;0;NULL;NULL;${historyRow};NULL
${newId()};${newId()};en_US;Out;2;${about};4;0;NULL;NULL;NULL;www.example.org/a b
${newId()};${newId()};en_US;Script;2;${about};5;0;NULL;NULL;NULL;javascript:go()
${aboutRow};${about};en_US;About;4;NULL;1;0;<p>Us</p>;NULL;NULL;NULL`;
  });

  test('comes out whole, by the plan that was shown', async () => {
    const { fingerprint: plan } = await load(into, file, {}, simulateImport);
    const report = await load(into, file, { plan });
    expect(notesOf(report)).toContain('Row 7, column "linkURL": A link cannot lead to "javascript:go()"');
    const { items } = await portal.api('GET', `/service-instances/${into}/page-tree?parentId=${about}`);
    expect(items.map(({ title, hidden, link }) => [title, hidden, link])).toEqual([
      ['To news', false, expect.stringMatching(/^\/main\.jsp\?lumChannelId=/)],
      ['History', true, null],
      ['To history', false, `/main.jsp?lumItemId=${history}`],
      ['Out', false, 'https://www.example.org/a%20b'],
      ['Script', false, null],
    ]);
    expect(await locate(translated)).toBe('/moved/about/history');
    expect(await load(into, file)).toMatchObject({ added: 0, updated: 0 });
  });

  test('links to a row of a later file by its id in LumisXP', async () => {
    const school = await addSchool('Later');
    const importLater = () => load(school, `id,contentId,title\n${laterRow},${later},Knots`);
    expect(await expiresPage(portal, '/moved/about/history', importLater)).toBe(true);
    expect(await blocksHtml(portal, '/moved/about/history')).toContain(
      '<a href="/moved/about">Up</a> <a href="/later/knots">On</a>',
    );
  });

  test('names a missing parent, and plans rows with plain keys the same twice', async () => {
    const orphan = `id,title,parentContentId\n${newId()},Lost,${laterRow}`;
    await expect(load(into, orphan)).rejects.toThrow(`Row 2, column "parentContentId": "${laterRow}" is not the id`);
    const keyed = 'id,title,parentContentId\nb,Leaf,a\na,Trunk,';
    const { fingerprint: plan, preview } = await load(into, keyed, {}, simulateImport);
    expect(preview.firstRows).toEqual([{ title: 'Trunk' }, { title: 'Leaf', parent: 'Trunk' }]);
    const dated = `title,parentContentId,hidden,publishStartDate\nNow,${about},1,\nSoon,,0,2999-01-01`;
    const previewOf = async (publish) => (await load(into, dated, { publish }, simulateImport)).preview;
    expect(await previewOf(true)).toMatchObject({ live: 1, scheduled: 1, drafts: 0, inMenus: 1 });
    expect(await previewOf(false)).toMatchObject({ live: 0, scheduled: 0, drafts: 2 });
    expect((await previewOf(false)).firstRows).toContainEqual({ title: 'Now', parent: 'About' });
    expect(await load(into, keyed, { plan })).toMatchObject({ added: 2 });
  });
});

test('snippets come in over REST, and a disabled one stays a draft', async () => {
  const [website] = (await portal.api('GET', '/websites')).items;
  const first = { channelId: website.rootChannelId, title: 'First', html: '<i>', purpose: 'necessary' };
  const { id } = await run(operations.createSnippet, first, { actor: SYSTEM });
  const [{ serviceInstanceId }] = await findItems(database().client, { view: LATEST, ids: [id] });
  const csv = `id,name,content,priority,enabled\n${newId()},Chat,<script>a()</script>,5,1\n${newId()},Old,<b>,NULL,0`;
  const path = `/service-instances/${serviceInstanceId}/import`;
  await portal.upload('rows.csv', csv, { path, publish: true, simulate: true });
  expect(await rowsOf(serviceInstanceId)).toHaveLength(1);
  await portal.upload('rows.csv', csv, { path, publish: true });
  const { items } = await portal.api('GET', `/websites/${website.id}/snippets`);
  expect(items.filter(({ title }) => title !== 'First')).toMatchObject([
    { title: 'Chat', html: '<script>a()</script>', purpose: 'necessary', isLive: true },
    { title: 'Old', isLive: false },
  ]);
});

test('a table that stays elsewhere gives its details page a title, a description and keywords', async () => {
  await portal.addSection('Regions', { serviceId: 'test.regions' });
  const open = (path, query = '') =>
    run(composePage, { host: new URL(portal.origin).host, path, query }, { actor: GUEST });
  const [href] = /\/regions[\w/-]*(?=\?lumItemId=N)/.exec(JSON.stringify(await open('/regions')));
  const { meta } = await open(href, 'lumItemId=N');
  expect(meta).toMatchObject({ title: 'North', description: 'Cold', keywords: 'ice' });
});
