import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { ALL_USERS } from '@/lib/base/platform';
import { usePortal } from '../support/fixtures';
import { photo } from '../support/images';
import { portico, query } from '../support/processes';
import { find } from '../support/search-contract';
import { COURSES, xsl, zipOf } from '../support/service-files';
import { exportedPath, filesBelow, linesOf, rowsOf, ship, TABLES } from '../support/transfers';

const staging = usePortal({ TZ: 'Asia/Tokyo' }, COURSES);
const production = usePortal({ TZ: 'America/Lima' });

const mainOf = async (portal, path) => /<main.*<\/main>/s.exec((await portal.get(path)).html)[0];
const undo = (portal) => portal.call('POST', '/imports/last/undo', {});

let section;
let first;
let second;

test('a section goes from staging to production, and its pages are the same there', async () => {
  section = await staging.addSection('Voyages');
  const { into } = section;
  const image = await staging.upload('říjen.jpg', await photo('navy'));
  first = await staging.publish({ title: 'Setting out', introductionImage: image.id }, { into });
  const content = `<p><a href="/main.jsp?lumItemId=${first.id}">Before</a><img src="${image.url}" alt=""><a href="/main.jsp?lumItemId=${'A'.repeat(32)}">Gone</a></p>`;
  second = await staging.publish({ title: 'Landfall', content }, { into });
  const oldUrl = second.url;
  second = await staging.edit(second, { fields: { title: 'Safe landfall' }, publish: true });
  await staging.api('POST', `/contents/${first.id}/translations`, {
    locale: 'pt_BR',
    fields: { title: 'Partida' },
    publish: true,
  });
  const draft = await staging.edit(first, { fields: { introduction: 'Not yet' } });
  const later = await staging.publish('Later', { into, publishStartDate: '2999-03-01T14:30:00+01:00' });

  const importIt = await ship(staging, production, section.channel);
  const before = await rowsOf(production, [...TABLES, 'StoredFile', 'Change']);
  expect((await production.get('/voyages')).status).toBe(404);
  const simulated = await importIt({ simulate: true });
  expect(await rowsOf(production, [...TABLES, 'StoredFile', 'Change'])).toEqual(before);
  expect(linesOf(simulated, 'missing')).toEqual([`missing reference ${'A'.repeat(32)}`]);
  expect((await importIt()).body).toEqual(simulated.body);

  for (const path of ['/voyages', first.url, second.url, '/pt-br/voyages/partida']) {
    expect(await mainOf(production, path), path).toBe(await mainOf(staging, path));
  }
  expect((await production.get(oldUrl)).locations).toEqual([second.url]);
  expect((await production.download(image.url)).bytes).toEqual((await staging.download(image.url)).bytes);
  for (const { id } of [draft, later]) {
    expect(await production.api('GET', `/contents/${id}`)).toEqual(await staging.api('GET', `/contents/${id}`));
  }
  const jobs = await query(production.env.DATABASE_URL, 'SELECT run_at FROM graphile_worker.jobs WHERE key LIKE $1', [
    `date:${later.id}%`,
  ]);
  expect(jobs).toEqual([{ run_at: new Date('2999-03-01T13:30:00Z') }]);
  await expect.poll(async () => (await find(production, 'landfall')).titles).toEqual(['Safe landfall']);
  expect(linesOf(await importIt(), 'add', 'change', 'remove', 'conflict')).toEqual([]);
  expect((await importIt({ action: 'child' })).body.error.message).toContain(
    'has the id of the channel "Voyages" here',
  );
  first = draft;
});

test('an update adds, changes and removes, keeps production’s own versions, and can be undone', async () => {
  const channelId = section.channel.id;
  const local = await production.api('POST', '/pages', { name: 'Crew', channelId });
  await production.edit(second, { fields: { introduction: 'Only in production' }, publish: true });
  await staging.api('POST', '/pages', { name: 'Crew', description: 'From staging', channelId });
  await staging.api('PATCH', `/pages/${section.listPage.id}`, { description: 'New words' });
  second = await staging.edit(second, { fields: { introduction: 'From staging' }, publish: true });
  await staging.api('POST', `/contents/${second.id}/translations`, {
    locale: 'pt_BR',
    fields: { title: 'Chegada' },
    publish: true,
  });
  await staging.publish('Third', { into: section.into });
  const importIt = await ship(staging, production, section.channel);
  const before = await rowsOf(production);
  const shown = await mainOf(production, '/voyages');

  expect(linesOf(await importIt({ action: 'content', simulate: true }), 'add', 'change', 'remove')).toEqual([
    'add item Third',
  ]);
  const kept = await importIt({ skip: [local.id, section.listPage.id], content: false, simulate: true });
  expect(linesOf(kept, 'add', 'change', 'remove')).toEqual(['add page Crew']);
  const done = await importIt({ preserveIds: false, action: 'update' });
  expect(linesOf(done, 'add', 'change', 'remove', 'conflict')).toEqual([
    ...['conflict item Safe landfall', 'remove page Crew', 'change page Voyages', 'add page Crew', 'add item Third'],
  ]);
  expect(done.body.lines.find(({ action }) => action === 'change').fields).toEqual([
    { field: 'description', before: '', after: 'New words' },
  ]);
  for (const path of ['/voyages', '/voyages/crew']) {
    expect(await mainOf(production, path)).toBe(await mainOf(staging, path));
  }
  expect((await production.api('GET', `/contents/${second.id}/versions`)).total).toBe(4);

  expect((await undo(production)).status).toBe(200);
  expect([await rowsOf(production), await mainOf(production, '/voyages')]).toEqual([before, shown]);
  expect([(await production.get('/voyages/crew')).status, (await production.get('/voyages/third')).status]).toEqual([
    200, 404,
  ]);
  expect((await undo(production)).body.error.message).toContain('no import to undo');

  await importIt();
  await production.edit(await production.api('GET', `/contents/${second.id}`), { fields: { keywords: 'since' } });
  await production.api('PATCH', `/pages/${section.listPage.id}`, { description: 'Since' });
  expect((await undo(production)).body.error.message).toMatch(/changed since:\n"Voyages"\n"Safe landfall"$/);
});

test('what production has put in the trash comes back, and undoing puts it there again', async () => {
  await production.api('POST', '/trash', { id: section.channel.id });
  await (
    await ship(staging, production, section.channel)
  )();
  expect(await mainOf(production, second.url)).toBe(await mainOf(staging, second.url));
  expect([(await undo(production)).status, (await production.get('/voyages')).status]).toEqual([200, 404]);
});

test('the plan names what is closed to guests here and open in the export', async () => {
  const { channel } = await staging.addSection('Ledger');
  const importIt = await ship(staging, production, channel);
  await importIt();
  await production.allow(channel, {}, false);
  expect((await importIt({ simulate: true })).body.lines.filter(({ action }) => action === 'conflict')).toMatchObject([
    { name: 'Ledger', detail: 'It is closed to guests here, and the import opens it.' },
  ]);
  expect((await production.get('/ledger')).status).toBe(307);
});

test('an import leaves the place on a page of an instance that is in the trash here', async () => {
  const own = await staging.addSection('Moorings');
  const importIt = await ship(staging, production, own.channel);
  await importIt();
  const channelId = (await production.api('GET', '/websites')).items[0].rootChannelId;
  const aside = await production.api('POST', '/service-instances', {
    name: 'Aside',
    serviceId: 'lumis.service.faq',
    channelId,
  });
  const page = `/pages/${own.listPage.id}`;
  await production.api('POST', `${page}/interface-instances`, {
    serviceInstanceId: aside.id,
    interfaceId: 'list',
    holder: 'content',
  });
  await production.api('POST', '/trash', { id: aside.id });
  await production.api('PATCH', page, { name: 'Changed here' });
  expect(linesOf(await importIt(), 'change')).toContain('change page Moorings');
  await production.api('POST', `/trash/${aside.id}/restore`, {});
  expect(JSON.stringify(await production.api('GET', page))).toContain(aside.id);
});

test('a copy gets new ids everywhere, inside rich text too, and a prefix on its groups', async () => {
  const group = await staging.api('POST', '/groups', { name: 'Crew', channelId: section.channel.id });
  await staging.allow(section.instance, { [group.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
  const before = await rowsOf(staging);
  const { body } = await (await ship(staging, staging, section.channel))({ preserveIds: false });
  const added = (kind) => body.lines.find((line) => line.action === 'add' && line.kind === kind);
  expect(added('group').name).toMatch(/^[\da-f]{6}\.Crew$/);
  expect(await mainOf(staging, '/voyages-2/safe-landfall')).toContain('<a href="/voyages-2/setting-out">Before</a>');
  expect(JSON.stringify(await staging.api('GET', `/access-lists/${added('serviceInstance').id}`))).toContain(
    added('group').id,
  );
  const own = await staging.publish('Added to the copy', { into: added('serviceInstance').id });
  expect((await undo(staging)).body.error.message).toContain('"Added to the copy"');
  await query(staging.env.DATABASE_URL, `DELETE FROM "Content" WHERE id = '${own.id}'`);
  await undo(staging);
  expect(await rowsOf(staging)).toEqual(before);
});

test('the four rules for members, for a new group and for one that exists', async () => {
  const { channel } = await staging.addSection('Members');
  const groupIn = (portal, name, channelId) => portal.api('POST', '/groups', { name, channelId });
  const userIn = (portal, login) => portal.api('POST', '/users', { login, name: login });
  const team = await groupIn(staging, 'Team', channel.id);
  const join = async (portal, members) => {
    for (const { id } of members) await portal.api('POST', `/groups/${team.id}/members`, { memberId: id });
  };
  const absent = await groupIn(staging, 'Absent');
  await join(staging, [
    await groupIn(staging, 'Local', channel.id),
    await groupIn(staging, 'Global'),
    absent,
    await userIn(staging, 'both'),
  ]);
  await staging.allow(channel, { [team.id]: 'VIEW', [ALL_USERS]: 'VIEW' });
  const own = [await groupIn(production, 'Own'), await userIn(production, 'own')];
  await Promise.all([groupIn(production, 'Global'), userIn(production, 'both')]);
  const importIt = await ship(staging, production, channel);
  async function membersAfter(options) {
    const { status, body } = await importIt(options);
    if (status !== 200) return body.error.message.split('\n')[1];
    const { items } = await production.api('GET', `/groups/${team.id}/members`);
    const { entries } = await production.api('GET', `/access-lists/${channel.id}`);
    await undo(production);
    return `${items.map(({ name }) => name).join()} ${entries.length}`;
  }
  const outcomes = async (name) => [
    await membersAfter({ [name]: 'all' }),
    ...[await membersAfter({ [name]: 'all', allowMissing: true }), await membersAfter({ [name]: 'groups' })],
    ...[await membersAfter({ [name]: 'existingGroups' }), await membersAfter({ [name]: 'localGroups' })],
  ];
  const refused = 'missing group "Absent": "Team" names it.';
  expect(await outcomes('newMembers')).toEqual([refused, 'Global,Local,both 2', refused, 'Global,Local 2', 'Local 1']);
  await importIt({ newMembers: 'localGroups' });
  await join(production, [...own, await groupIn(production, 'Stale', channel.id)]);
  expect(await outcomes('existingMembers')).toEqual([
    refused,
    'Global,Local,both 2',
    refused,
    'Global,Local,own 2',
    'Local,Own,own 1',
  ]);
});

test('styles: abort, keep and update, and never under another id', async () => {
  const ownerId = 'lumis.service.news.list';
  const design = (portal, name) => portal.api('POST', '/designs', { kind: 'xsl', name, ownerId });
  async function write(portal, { folderId, path }, text) {
    const { version } = await portal.api('GET', `/designs/${folderId}?path=${path}`);
    await portal.api('PATCH', `/designs/${folderId}`, {
      path,
      version,
      text: xsl(`<xsl:template match="/">${text}</xsl:template>`),
    });
  }
  const style = await design(staging, 'Plain');
  await write(staging, style, 'From staging');
  const { channel } = await staging.addSection('Styled', { list: { styleId: style.styleId } });
  const importIt = await ship(staging, production, channel);
  const shown = async (options) => [
    (await importIt(options)).status,
    /From \w+/.exec((await production.get('/styled')).html)?.[0],
  ];
  expect(await shown()).toEqual([200, 'From staging']);
  await write(production, style, 'From production');
  expect([await shown(), await shown({ styles: 'keep' }), await shown({ styles: 'update' })]).toEqual([
    [409, 'From production'],
    [200, 'From production'],
    [200, 'From staging'],
  ]);
  await undo(production);
  expect((await production.get('/styled')).html).toContain('From production');

  const twin = await design(staging, 'Twin');
  await design(production, 'Twin');
  const other = await ship(
    staging,
    production,
    (await staging.addSection('Twins', { list: { styleId: twin.styleId } })).channel,
  );
  for (const styles of ['abort', 'keep', 'update']) {
    expect((await other({ styles })).body.error.message).toContain('registered here under another id');
  }
});

test('what is missing is listed at once, cancels all with its files, or stays as a marked placeholder', async () => {
  const { channel, into } = await staging.addSection('School', { serviceId: 'test.courses' });
  await staging.publish({ title: 'Knots', cover: (await staging.upload('knot.jpg', await photo('red'))).id }, { into });
  await query(staging.env.DATABASE_URL, `UPDATE "ServiceInstance" SET "workflowId" = 'own.flow' WHERE id = '${into}'`);
  await staging.api('PATCH', `/channels/${channel.id}`, { hidden: true });
  const importIt = await ship(staging, production, channel);
  const state = async () => [
    await rowsOf(production, [...TABLES, 'StoredFile']),
    Object.keys(await filesBelow(`${production.env.PORTICO_DATA}/files`)),
  ];
  const before = await state();
  const { code, output } = await portico(['import', importIt.path], production.env);
  expect([code, output.match(/^missing \w+ "[^"]+"/gm).sort()]).toEqual([
    1,
    [
      'interface "test.courses.details"',
      'interface "test.courses.list"',
      'service "test.courses"',
      'workflow "own.flow"',
    ].map((each) => `missing ${each}`),
  ]);
  expect(await state()).toEqual(before);
  expect((await importIt({ allowMissing: true })).status).toBe(200);
  expect((await production.api('GET', `/tree?parentId=${channel.id}`)).items.at(-1)).toMatchObject({
    id: into,
    isPlaceholder: true,
  });
  const shown = async (headers) => (await production.get('/school', headers)).html.includes('This is a placeholder');
  expect([await shown(), await shown({ cookie: await production.session() })]).toEqual([false, true]);
});

test('archives that are cut short, damaged, newer, LumisXP’s, leave their folder or unpack too far are refused', async () => {
  const good = readFileSync((await ship(staging, production, section.channel)).path);
  const damaged = Buffer.from(good);
  damaged[good.indexOf('content/items.jsonl') + 60] ^= 0xff;
  const escaping = Buffer.from(
    (await zipOf({ 'aa/x.xml': '' })).toString('latin1').replaceAll('aa/x', '../x'),
    'latin1',
  );
  const bomb = await zipOf({ 'structure/x': 'x' });
  bomb.writeUInt32LE(2 ** 31, bomb.lastIndexOf('PK\x01\x02') + 24);
  const cases = [
    [good.subarray(0, -200), 'cut short'],
    [damaged, /damaged|items\.jsonl/],
    [await zipOf({ 'manifest.json': '{"format":"portico-lec","version":2}' }), 'newer format 2'],
    [await zipOf({ 'buildinfo.xml': '', 'structure.xml': '' }), 'Export to file system'],
    [escaping, 'leaves its folder: ../x.xml'],
    [bomb, 'unpacks past the limit'],
  ];
  const before = await rowsOf(production);
  for (const [bytes, message] of cases) {
    writeFileSync(exportedPath(production, 'bad.lec'), bytes);
    expect((await production.call('POST', '/imports', { file: 'bad.lec' })).body.error.message).toMatch(message);
  }
  expect(await rowsOf(production)).toEqual(before);
});

test('an import shows an item in another instance only for someone who may publish there', async () => {
  const { channel, into } = await staging.addSection('Tours');
  const news = await staging.named('service-instances', 'News');
  await staging.publish('A guided tour', { into, publishToServiceInstances: [news.id] });
  const { rootChannelId: parentId } = (await production.api('GET', '/websites')).items[0];
  const own = await production.api('POST', '/channels', { name: 'Guides', parentId });
  const guide = await production.addUser('guide');
  await production.allow(own, { [guide.id]: 'MANAGE_CHANNEL' });
  const importIt = await ship(staging, production, channel);

  const order = { file: basename(importIt.path), channelId: own.id };
  expect((await production.call('POST', '/imports', order, guide.token)).body).toMatchObject({ errors: 0 });
  expect(await mainOf(production, '/guides/tours')).toContain('A guided tour');
  expect(await mainOf(production, '/news')).not.toContain('A guided tour');
  await importIt({ action: 'update', channelId: channel.id });
  expect(await mainOf(production, '/news')).toContain('A guided tour');
});
