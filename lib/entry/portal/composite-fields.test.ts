// Lists, groups and references on every way into the portal and out of it.
import { beforeAll, describe, expect, test } from 'vitest';
import { importContents } from '@/lib/administration/transfer';
import { database, GUEST, SYSTEM } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { itemText } from '@/lib/features/search/indexing/item-text';
import { findItems, LATEST } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { allControls, exportCsv, renderAdminScreen, submitForm } from '@/lib/rendering/doui';
import { renderPlaced } from '@/lib/rendering/render/render-placed';
import { useDatabase } from '@/test/support/fixtures';
import { photo } from '@/test/support/images';
import { CONFERENCES, serviceFiles } from '@/test/support/service-files';
import { operations, run } from '.';

const broken = (name, fields) =>
  serviceFiles(name, { sources: `<source id="item" type="contentTable"><fields>${fields}</fields></source>` });
const nested = (depth) =>
  depth ? `<field id="level" dataType="list">${nested(depth - 1)}</field>` : '<field id="end"/>';

useDatabase({
  ...CONFERENCES,
  ...broken('two', '<field id="pair" dataType="list"><field id="a"/><field id="b"/></field>'),
  ...broken('deep', nested(5)),
  ...broken('inside', '<field id="text"><field id="a"/></field>'),
});

const asSystem = (operation, input) => run(operation, input, { actor: SYSTEM });
const refusal = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );
const fieldsOf = async ({ id }) => (await asSystem(operations.getContent, { id })).fields;
let channel;
let instance;
let portrait;

const save = (fields, more) => asSystem(operations.createContent, { id: instance.id, fields, publish: true, ...more });

beforeAll(async () => {
  const { rows } = await loadStructure(database().client);
  channel = await asSystem(operations.createChannel, { name: 'Conferences', parentId: rows.websites[0].rootChannelId });
  const about = { name: 'Conferences', channelId: channel.id };
  instance = await asSystem(operations.createServiceInstance, { ...about, serviceId: 'test.conferences' });
  for (const interfaceId of ['list', 'details']) {
    const interfaceInstances = [{ serviceInstanceId: instance.id, interfaceId, holder: 'content' }];
    await asSystem(operations.createPage, { ...about, name: interfaceId, interfaceInstances });
  }
  const media = rows.serviceInstances.find(({ name }) => name === 'Media');
  const bytes = await photo('navy', 30, 20);
  const body = { length: bytes.length, chunks: () => [bytes] };
  portrait = await asSystem(operations.createFile, { id: media.id, name: 'portrait.jpg', body });
});

test('a definition that cannot work is refused with its reason', async () => {
  const { items } = await asSystem(operations.listDefinitionReports, {});
  const reports = JSON.stringify(items);
  expect(reports).toContain('A list needs exactly one <field> inside. For several, put them into a group.');
  expect(reports).toContain('Lists and groups can be nested 4 deep.');
  expect(reports).toContain('Only a list or a group can have a <field> inside.');
});

describe('over the API', () => {
  test('each value inside is read by its own type, and empty entries are dropped', async () => {
    const speakers = [{ name: ' Sample One ', bio: '<p onclick="x()">Hi</p>', photo: portrait.id }, { name: '' }];
    const item = await save({ title: 'Tides', topics: ['sea', '', 'moon'], venue: { seats: 40 }, speakers });
    expect(item.fields).toMatchObject({
      topics: ['sea', 'moon'],
      venue: { room: null, seats: 40 },
      speakers: [{ name: 'Sample One', bio: '<p>Hi</p>', photo: portrait.id }],
    });
    expect(item.files['speakers.0.photo']).toMatchObject([{ name: 'portrait.jpg' }]);
    expect((await asSystem(operations.listUses, { id: portrait.id })).items).toMatchObject([{ title: 'Tides' }]);
    expect(await refusal(asSystem(operations.deleteContent, portrait))).toMatchObject({ statusCode: 409 });
  });

  test('problems have paths as their keys, and labels in the message', async () => {
    const speakers = [{ name: 'Sample One' }, { bio: 'Nameless', nmae: 'x' }];
    const error = await refusal(
      save({ title: 'Wrong', topics: ['a', 'b', 'c', 'd'], venue: { seats: 'many' }, speakers }),
    );
    expect(error.fields).toEqual({
      topics: 'Must have at most 3 entries.',
      'venue.seats': 'Must be a whole number.',
      'speakers.1.name': 'Is required.',
      'speakers.1.nmae': 'Is not a field of this service. Did you mean "name"?',
    });
    expect(error.message).toContain('Speakers › Speaker 2 › Name: Is required.');
  });

  test('a reference names an item of its own kind, and is listed as a use of it', async () => {
    const earlier = await save({ title: 'Earlier' });
    const error = await refusal(save({ title: 'Later', follows: portrait.id, related: [earlier.id, 'F'.repeat(32)] }));
    expect(Object.keys(error.fields)).toEqual(['follows', 'related.1']);
    const later = await save({ title: 'Later', related: [earlier.id] });
    expect(await asSystem(operations.listUses, earlier)).toMatchObject({ total: 1, items: [{ title: 'Later' }] });

    await asSystem(operations.deleteContent, earlier);
    const edit = { id: later.id, version: later.version, fields: { title: 'Later still', related: [earlier.id] } };
    expect((await asSystem(operations.updateContent, edit)).fields.related).toEqual([earlier.id]);
  });
});

describe('in the admin’s form', () => {
  const address = (item) => ({ serviceInstanceId: instance.id, interfaceId: 'edit', query: `lumItemId=${item.id}` });
  const send = (item, values) =>
    asSystem(submitForm, {
      ...address(item),
      actionId: 'commit',
      values: Object.fromEntries(
        Object.entries({ title: 'Form', ...values }).map(([name, value]) => [name, [value].flat()]),
      ),
    });

  test('entries are shown, and saved in the order that they are sent in', async () => {
    const item = await save({ title: 'Form', speakers: [{ name: 'Sample One' }, { name: 'Sample Two' }] });
    const { rendered } = await asSystem(renderAdminScreen, { ...address(item), language: 'en_US' });
    const { view } = allControls(rendered.controls).find(({ id }) => id === 'speakers');
    expect(view.entries.map(({ members: [{ name, value }] }) => [name, value])).toEqual([
      ['speakers.0.name', 'Sample One'],
      ['speakers.1.name', 'Sample Two'],
    ]);
    await send(item, {
      speakers: ['7', 'new', '0'],
      'speakers.0.name': 'Sample One',
      'speakers.7.name': 'Sample Three',
      'speakers.7.bio': 'Plain words',
      'speakers.7.isRemote': 'true',
      'venue.seats': '12',
    });
    expect(await fieldsOf(item)).toMatchObject({
      venue: { seats: 12 },
      speakers: [{ name: 'Sample Three', bio: '<p>Plain words</p>', isRemote: true }, { name: 'Sample One' }],
    });
    await send(item, {});
    expect(await fieldsOf(item)).toMatchObject({ venue: null, speakers: null });
  });

  test('a problem is put beside the input inside', async () => {
    const item = await save({ title: 'Form' });
    const error = await refusal(
      send(item, { speakers: ['4', '5'], 'speakers.5.bio': 'Nameless', 'venue.seats': '-1' }),
    );
    expect(Object.keys(error.fields).sort()).toEqual(['speakers.0.name', 'venue.seats']);
  });
});

describe('on a page', () => {
  async function renderList(actor, query = '') {
    const db = database().client;
    const structure = await loadStructure(db);
    const placed = structure.rows.interfaceInstances.find((each) => each.serviceInstanceId === instance.id);
    const visit = {
      db,
      actor,
      structure,
      catalog: await loadCatalog(),
      website: structure.rows.websites[0],
      host: 'localhost',
    };
    const page = { ...visit, locale: 'en_US', parameters: new URLSearchParams(query), inspectedId: placed.id };
    return (await renderPlaced(page, placed, { title: '' })).renderData;
  }

  test('a style gets the values inside, and nothing of an item that the visitor may not see', async () => {
    const open = await save({ title: 'Open' });
    const secret = await save({ title: 'Secret' }, { publish: false });
    const speakers = [{ name: 'Sample <One>', photo: portrait.id }];
    await save({ title: 'Shown', topics: ['stars'], speakers, related: [secret.id, open.id] });
    const xml = await renderList(GUEST, 'topic=stars');
    expect(xml.match(/<row /g)).toHaveLength(1);
    expect(xml).toContain('<topics><topic>stars</topic></topics>');
    expect(xml).toMatch(/<speaker><name>Sample &lt;One&gt;<\/name><photo><name>portrait.jpg<\/name>/);
    expect(xml).toContain(
      `<conference></conference><conference><id>${open.id}</id><title>Open</title><href>/conferences/open</href>`,
    );
    expect(xml).not.toMatch(new RegExp(`Secret|${secret.id}`));
  });
});

test('search finds the words inside, and history compares them by name', async () => {
  const earlier = await save({ title: 'Neap tides' });
  const item = await save({ title: 'History', speakers: [{ name: 'Sample One', bio: '<p>Studies kelp</p>' }] });
  const [stored] = await findItems(database().client, { view: LATEST, ids: [item.id] });
  const [source] = (await loadCatalog()).services.get('test.conferences').sources;
  const { passages } = await itemText(database().client, stored, source);
  expect(passages.map(({ text }) => text).filter(Boolean)).toEqual(['Sample One · Studies kelp']);

  const fields = { follows: earlier.id, speakers: [{ name: 'Sample Two', bio: '<p>Studies kelp</p>' }] };
  await asSystem(operations.updateContent, { id: item.id, version: 1, fields });
  const diffs = (await asSystem(operations.diffVersions, { id: item.id })).fields;
  const changes = diffs.map(({ name, diff }) => [
    name,
    ...diff.filter(({ change }) => change !== 'same').map(({ text }) => text),
  ]);
  expect(changes).toEqual([
    ['Speakers', 'One', 'Two'],
    ['Follows', 'Neap tides'],
  ]);
});

test('the history shows an entry that went or moved as a whole', async () => {
  const [one, two, three] = ['One', 'Two', 'Three'].map((name) => ({ name: `Sample ${name}` }));
  const item = await save({ title: 'Reordered', speakers: [one, two, three] });
  await asSystem(operations.updateContent, { id: item.id, version: 1, fields: { speakers: [two, three] } });
  expect((await asSystem(operations.diffVersions, { id: item.id })).fields[0].diff).toEqual([
    { change: 'removed', text: '• Name: Sample One\n' },
    { change: 'same', text: '• Name: Sample Two\n• Name: Sample Three\n' },
  ]);
});

describe('in a spreadsheet', () => {
  const importing = (text) => asSystem(importContents, { bytes: Buffer.from(text), format: 'csv', into: instance.id });

  test('a list is lines or bars, a group is JSON, and an export imports unchanged', async () => {
    await importing('id,title,topics,venue\nsheet,Sheet,sea | moon,"{""seats"": ""120""}"');
    const { items } = await asSystem(operations.listContents, { id: instance.id, limit: 100 });
    const { fields } = items.find((item) => item.fields.title === 'Sheet');
    expect(fields).toMatchObject({ topics: ['sea', 'moon'], venue: { seats: 120 } });
    const { csv } = await asSystem(exportCsv, { id: instance.id });
    expect(await importing(csv)).toMatchObject({ added: 0, updated: 0, unchanged: items.length });
  });

  test('a problem inside a cell is reported with its row and column', async () => {
    const error = await refusal(
      importing(`title,follows,speakers,venue\nA,${portrait.id},,\nB,,"[{""bio"":""x""}]",\nC,,,hall`),
    );
    expect(error.message).toContain('Row 2, column "follows": Must be one of the items');
    expect(error.message).toContain('Row 3, column "speakers" (0.name): Is required.');
    expect(error.message).toContain('Row 4, column "venue": Must be JSON such as {"room":');
  });
});

test('in a copy of the channel, references lead to the copies', async () => {
  const original = await save({ title: 'Original' });
  const bio = `<p><a href="/main.jsp?lumItemId=${original.id}">Earlier</a></p>`;
  await save({ title: 'Sequel', related: [original.id], speakers: [{ name: 'Sample One', bio }] });
  const { name: file } = await asSystem(operations.exportChannel, { id: channel.id, content: true });
  await asSystem(operations.importFile, { file, channelId: channel.id, action: 'child', preserveIds: false });
  const { rows } = await loadStructure(database().client);
  const copy = rows.serviceInstances.find(
    ({ id, serviceId }) => serviceId === instance.serviceId && id !== instance.id,
  );
  const { items } = await asSystem(operations.listContents, { id: copy.id, limit: 100 });
  const titled = (title) => items.find(({ fields }) => fields.title === title);
  expect(titled('Sequel').fields).toMatchObject({
    related: [titled('Original').id],
    speakers: [{ bio: bio.replace(original.id, titled('Original').id) }],
  });
});
