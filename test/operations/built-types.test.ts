import { beforeAll, describe, expect, test, vi } from 'vitest';
import { NUMBER_FORMATS } from '@/components/builder/model/number-formats';
import { formatMessage } from '@/lib/base/language';
import { database, GUEST } from '@/lib/base/platform';
import { refreshCatalog } from '@/lib/definitions/catalog';
import { run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { findReadableFiles } from '@/lib/model/media';
import { allControls, renderAdminScreen } from '@/lib/rendering/doui';
import { readSiteFile } from '@/lib/rendering/render';
import { addPagesChannel, block } from '../support/block-data';
import { build, field, formOf, options, typeOf } from '../support/blueprints';
import { addCourses, bodyAt, titlesIn } from '../support/built-types';
import { openForm } from '../support/form-tab';
import { useInProcessPortal } from '../support/in-process-portal';
import { TOKEN } from '../support/portal-client';

const portal = useInProcessPortal();
let admin;
let school;

beforeAll(async () => {
  admin = await actorForToken(database().client, TOKEN);
  school = await addCourses(portal);
});

const fieldsOf = async ({ id }) => (await portal.api('GET', `/contents/${id}`)).fields;
const guestsFieldsOf = async ({ id }) => (await portal.call('GET', `/contents/${id}`, undefined, null)).body.fields;
const found = async (words) => (await portal.api('GET', `/search?q=${words}`)).items.map(({ title }) => title);
const expectFound = (words, titles) => vi.waitFor(async () => expect(await found(words)).toEqual(titles), 20_000);

async function viewsOf(serviceInstanceId, interfaceId) {
  const { rendered } = await run(renderAdminScreen, { serviceInstanceId, interfaceId, query: '' }, { actor: admin });
  return allControls(rendered.controls).flatMap(({ view }) => view ?? []);
}

/** Changes a blueprint as a screen does, and returns what that said first. */
async function change({ id }, changed, restoredPaths, language) {
  const { blueprint } = await portal.api('GET', `/blueprints/${id}`);
  const body = JSON.stringify({ blueprint: { ...blueprint, ...changed }, restoredPaths });
  function send(acceptance) {
    const headers = { authorization: `Bearer ${TOKEN}`, 'portico-acceptance': acceptance };
    return portal.fetch(`/api/v1/blueprints/${id}`, { method: 'PATCH', headers, body });
  }
  const { error } = await (await send('none')).json();
  if (!error) return [];
  if (error.code !== 'has_consequences') throw new Error(error.message);
  const { consequences, fingerprint } = error.details.review;
  expect((await portal.api('GET', `/blueprints/${id}`)).blueprint).toEqual(blueprint);
  expect((await send(fingerprint)).status).toBe(200);
  return consequences.flatMap(({ lines }) => lines.map(({ text }) => formatMessage(text, language)));
}

describe('a new type', () => {
  test('has a list in its order, with a filter for each kind of field', async () => {
    const listed = async (query) => titlesIn(await bodyAt(portal, `/courses?${query}`));
    expect(await listed('')).toEqual(['Tides', 'Stars', 'Knots']);
    expect(await listed(`teacher=${school.one.id}`)).toEqual(['Stars', 'Knots']);
    expect(await listed(`teacher=${school.one.id}&level=hard`)).toEqual(['Stars']);
    expect(await listed('seats-from=10&seats-to=20')).toEqual(['Stars']);
    expect(await listed('days=tue')).toEqual(['Tides', 'Knots']);
    expect(await listed('title=kno')).toEqual(['Knots']);
    const html = await bodyAt(portal, '/courses');
    expect([...html.matchAll(/<th scope="col">([^<]*)/g)].map(([, name]) => name)).toEqual([
      'Title',
      'Teacher',
      'Seats',
    ]);
    expect(html).toContain('Seats, from');
    expect(html).toContain(`<option value="${school.two.id}">Sample Two</option>`);
    expect(html).toContain('<option value="mon">MON</option>');
  });

  test('has a details page, a feed, a block, and is searched', async () => {
    const html = await bodyAt(portal, '/courses/knots');
    expect(html).toContain('<a href="/teachers/sample-one">Sample One</a>');
    expect(html).toMatch(/EASY.*MON.*Bowline.*Sample Two.*Bring a halyard/s);
    const feed = await run(readSiteFile, { host: new URL(portal.origin).host, path: '/courses/feed.xml' });
    expect(feed.body).toMatch(/<title>Knots<\/title>.*Ropes/);
    const { into } = await addPagesChannel(portal, 'Offer');
    const content = [block('list', { serviceInstanceId: school.courses.instanceId, count: 2 })];
    const page = await portal.publish({ title: 'Largest', content }, { into });
    expect(titlesIn(await bodyAt(portal, page.url))).toEqual(['Tides', 'Stars']);
    await expectFound('bowline', ['Knots']);
    await expectFound('halyard', ['Knots']);
  });

  test('gives guests over the API what it gives editors', async () => {
    const fields = await guestsFieldsOf(school.knots);
    expect(fields.content).toMatchObject([{ type: 'text', fields: { html: '<p>Bring a halyard.</p>' } }]);
    expect(fields).toEqual(await fieldsOf(school.knots));
  });

  test('has an admin list, and forms with its help texts and rules', async () => {
    const { instanceId } = school.courses;
    const list = (await viewsOf(instanceId, 'administration')).find(({ rows }) => rows);
    expect(list.rows.map(({ values }) => values.teacher).sort()).toEqual(['Sample One', 'Sample One', 'Sample Two']);
    expect((await viewsOf(instanceId, 'add')).find(({ name }) => name === 'level').hint).toBe('Ask the <teacher>');
    const fields = { seats: 0, level: 'other', days: ['sun'] };
    const { body } = await portal.call('POST', `/service-instances/${instanceId}/contents`, { fields });
    expect(Object.keys(body.error.fieldErrors)).toEqual(['title', 'level', 'seats', 'days.0']);
  });

  test('shows the labels of a page’s language, and another’s where it has none', async () => {
    const [website] = (await portal.api('GET', '/websites')).items;
    await portal.api('PATCH', `/websites/${website.id}`, { locales: ['en_US', 'pt_BR'] });
    const translation = { locale: 'pt_BR', fields: { title: 'Nós', teacher: school.one.id, seats: 9 }, publish: true };
    const { url } = await portal.api('POST', `/contents/${school.knots.id}/translations`, translation);
    expect(await bodyAt(portal, url.replace(/\/[^/]*$/, ''))).toMatch(/col">Docente<.*col">Seats</);
  });

  test('names its section in each language, until that gets a name of its own', async () => {
    const boats = await build(typeOf('Boat', [], { name: { en_US: 'Boats', pt_BR: 'Barcos' } }));
    const rename = (name) =>
      portal.api('PATCH', `/blueprints/${boats.id}`, { blueprint: { ...boats.blueprint, name } });
    const channelPath = `/channels/${boats.instances[0].channelId}`;
    const { url } = await portal.api(
      'POST',
      `/contents/${(await portal.publish({ title: 'Skiff' }, { into: boats.instanceId })).id}/translations`,
      { locale: 'pt_BR', fields: { title: 'Bote' }, publish: true },
    );
    expect(url).toBe('/pt-br/barcos/bote');
    await rename({ en_US: 'Ships', pt_BR: 'Navios' });
    expect(await portal.api('GET', channelPath)).toMatchObject({
      name: 'Ships',
      translations: { pt_BR: { name: 'Navios' } },
    });
    const { items } = await portal.api('GET', `/pages?channelId=${boats.instances[0].channelId}`);
    expect(items.map(({ name, translations }) => [name, translations.pt_BR?.name])).toContainEqual(['Ships', 'Navios']);
    await portal.api('PATCH', channelPath, { name: 'Fleet' });
    await rename({ en_US: 'Vessels' });
    expect((await portal.api('GET', channelPath)).name).toBe('Fleet');
  });

  test('shows a number as a price, and keeps the ends of its filter together', async () => {
    const prices = NUMBER_FORMATS.map(({ pattern }, index) => field(`price${index}`, 'number', { pattern }));
    const ids = prices.map(({ id }) => id);
    const { instanceId } = await build(typeOf('Trip', prices, { listedFieldIds: ids, filterFieldIds: ['price1'] }));
    await portal.publish({ title: 'Bay', ...Object.fromEntries(ids.map((id) => [id, 1249.5])) }, { into: instanceId });
    const html = await bodyAt(portal, '/trips?price1-from=1249.5');
    const shown = [...html.matchAll(/<dd>([^<]*)/g)].map(([, text]) => text.replace('\u00a0', ' '));
    expect(shown).toEqual(['1,249.50', '€ 1,249.50', 'R$ 1,249.50', '$ 1,249.50', '£ 1,249.50']);
    expect(html).toMatch(/class="lum-range">.*name="price1-from".*name="price1-to"[^>]*><\/div><\/div>/s);
  });

  test.each([
    [
      'too many fields',
      typeOf(
        'Wide',
        Array.from({ length: 100 }, (_, index) => field(`f${index}`)),
      ),
      /at most 100/,
    ],
    ['a title that is no text', typeOf('Odd', [field('n', 'integer')], { titleFieldId: 'n' }), /title/i],
    ['a reference to no type', typeOf('Odd', [field('r', 'reference', { foreignServiceId: 'gone' })]), /gone/],
    [
      'a default that breaks a rule',
      typeOf('Odd', [field('n', 'integer', { defaultValue: '0', minimumValue: 1 })]),
      /N: /,
    ],
    ['two fields of blocks', typeOf('Odd', [field('a', 'blocks'), field('b', 'blocks')]), /B: .*one field of blocks/],
    [
      'blocks for a page',
      { kind: 'addition', serviceId: 'lumis.service.hierarchicalcontent', fields: [field('more', 'blocks')] },
      /one field of blocks/,
    ],
    ['a broken pattern', typeOf('Odd', [field('code', 'string', { pattern: '(' })]), /Code: /],
    [
      'a reference to a website’s settings',
      formOf('Odd', [field('r', 'reference', { foreignServiceId: 'lumis.service.htmlinjector' })]),
      /R: .*htmlinjector/,
    ],
    ['a question’s default that is no date', formOf('Odd', [field('day', 'date', { defaultValue: 'soon' })]), /Day: /],
    [
      'a condition without its value',
      formOf('Odd', [field('a'), field('b', 'string', { shownIf: [{ fieldId: 'a', operator: 'equal' }] })]),
      /B: Is required/,
    ],
    [
      'a notice’s condition without its value',
      formOf('Odd', [field('a')], {
        afterSending: { notices: [{ to: ['staff@example.org'], when: { fieldId: 'a', operator: 'equal' } }] },
      }),
      /Is required/,
    ],
    ['a next page of two lines', formOf('Odd', [field('a')], { afterSending: { href: '/a\nb' } }), /href/],
    ['an id of Portico’s own', typeOf('Odd', [field('slug')]), /slug/],
  ])('is refused with %s', async (_name, blueprint, said) => {
    const { status, body } = await portal.call('POST', '/blueprints', { blueprint });
    expect([status, body.error.message]).toEqual([400, expect.stringMatching(said)]);
  });

  test('keeps its labels as text', async () => {
    const label = { en_US: '<b>${1+1}</b> & "STR_TITLE"' };
    const { instanceId } = await build(typeOf('Odd', [field('odd', 'string', { label })]));
    const item = await portal.publish({ title: 'First', odd: 'x' }, { into: instanceId });
    expect(await bodyAt(portal, item.url)).toContain('<dt>&lt;b&gt;${1+1}&lt;/b&gt; &amp; &quot;STR_TITLE&quot;</dt>');
  });
});

describe('a change', () => {
  const title = field('title');

  test('that removes a field hides its values until it is restored', async () => {
    const type = await build(typeOf('Boat', [field('flag')]));
    const item = await portal.publish({ title: 'Skiff', flag: 'Pennant' }, { into: type.instanceId });
    await portal.publish('Raft', { into: type.instanceId });
    expect(await change(type, { fields: [title] })).toEqual([expect.stringMatching(/“Flag”.*1 item\b/)]);
    expect(await bodyAt(portal, item.url)).not.toContain('Pennant');
    expect(await guestsFieldsOf(item)).toEqual({ title: 'Skiff' });
    await expectFound('pennant', []);
    await portal.edit(item, { fields: await fieldsOf(item), publish: true });

    await expect(change(type, type.blueprint)).rejects.toThrow(/flag/);
    expect(await change(type, type.blueprint, ['flag'])).toEqual([]);
    expect(await fieldsOf(item)).toMatchObject({ flag: 'Pennant' });
    await expectFound('pennant', ['Skiff']);
  });

  test('that restores a field shows visitors its file again, also in an item that was saved meanwhile', async () => {
    const type = await build(typeOf('Chart', [field('scan', 'file')]));
    const scan = await portal.upload('bay.txt', 'Soundings', { path: `/service-instances/${type.instanceId}/uploads` });
    const item = await portal.publish({ title: 'Bay', scan: scan.id }, { into: type.instanceId });
    const isOpenToGuests = async () =>
      (await findReadableFiles({ db: database().client, actor: GUEST }, [scan.id])).has(scan.id);
    await change(type, { fields: [title] });
    await portal.edit(item, { fields: { title: 'Cove' }, publish: true });
    expect(await isOpenToGuests()).toBe(false);
    await change(type, type.blueprint, ['scan']);
    expect(await isOpenToGuests()).toBe(true);
  });

  test('that removes a field inside a list keeps its values with entries that move', async () => {
    const crew = (...members) => field('crew', 'list', { members: [field('hand', 'group', { members })] });
    const type = await build(typeOf('Ship', [crew(field('name'), field('post'))]));
    const hands = [
      { name: 'One', post: 'Cook' },
      { name: 'Two', post: 'Mate' },
    ];
    const item = await portal.publish({ title: 'Brig', crew: hands }, { into: type.instanceId });
    expect(await change(type, { fields: [title, crew(field('name'))] })).toEqual([
      expect.stringContaining('Crew › Hand › Post'),
    ]);
    expect((await guestsFieldsOf(item)).crew).toEqual([{ name: 'One' }, { name: 'Two' }]);
    await portal.edit(item, { fields: { crew: [{ name: 'New' }, { name: 'Two' }, { name: 'One' }] } });
    await change(type, type.blueprint, ['crew.hand.post']);
    expect((await fieldsOf(item)).crew).toMatchObject([{ name: 'New' }, hands[1], hands[0]]);
  });

  test('that removes the only filled field of an entry hides the entry, which returns in its place', async () => {
    const crew = (...members) => field('crew', 'list', { members: [field('hand', 'group', { members })] });
    const type = await build(typeOf('Ferry', [crew(field('name'), field('post'))]));
    const hands = [{ name: 'One' }, { post: 'Mate' }, { name: 'Three', post: 'Cook' }];
    const item = await portal.publish({ title: 'Isle', crew: hands }, { into: type.instanceId });
    await change(type, { fields: [title, crew(field('name'))] });
    expect((await guestsFieldsOf(item)).crew).toEqual([{ name: 'One' }, { name: 'Three' }]);
    const { rendered } = await run(
      renderAdminScreen,
      { serviceInstanceId: type.instanceId, interfaceId: 'edit', query: `lumItemId=${item.id}` },
      { actor: admin },
    );
    expect(allControls(rendered.controls).find(({ view }) => view?.kind === 'fieldList').view.entries).toHaveLength(2);
    const renamed = await portal.edit(item, { fields: { title: 'Islet' } });
    expect((await bodyAt(portal, item.url)).match(/<dt>Name/g)).toHaveLength(2);
    const [one, hidden, three] = renamed.fields.crew;
    await expect(portal.edit(renamed, { fields: { crew: [{ ...three, post: 'Other' }] } })).rejects.toThrow(/post/);
    await portal.edit(renamed, { fields: { crew: [one, hidden, { ...three, name: 'Third' }, { name: 'Four' }] } });
    await change(type, type.blueprint, ['crew.hand.post']);
    expect((await fieldsOf(item)).crew).toMatchObject([hands[0], hands[1], { name: 'Third', post: 'Cook' }, {}]);
  });

  test('of blocks to a list of groups says so, and keeps them through the form', async () => {
    const type = await build(typeOf('Log', [field('notes', 'blocks')]));
    const item = await portal.publish({ title: 'May', notes: '<p>Calm</p>' }, { into: type.instanceId });
    const { notes } = await fieldsOf(item);
    const list = field('notes', 'list', { members: [field('note', 'group', { members: [field('wind')] })] });
    expect(await change(type, { fields: [title, list] })).toEqual([expect.stringMatching(/“Notes” changes its kind/)]);
    const form = await openForm(admin, type.instanceId, item);
    await form.save('publish', { title: 'June' });
    await change(type, type.blueprint);
    expect(await fieldsOf(item)).toEqual({ title: 'June', notes });
  });

  test('names its fields in the reader’s language', async () => {
    const type = await build(typeOf('Sail', [field('area', 'string', { label: { en_US: 'Area', pt_BR: 'Área' } })]));
    await portal.publish({ title: 'Jib', area: '9' }, { into: type.instanceId });
    expect(await change(type, { fields: [title] }, [], 'pt_BR')).toEqual([expect.stringContaining('“Área”')]);
  });

  test('to a pattern that is too slow for a value is refused', async () => {
    const type = await build(typeOf('Knot', [field('code')]));
    await portal.publish({ title: 'Reef', code: `${'a'.repeat(60)}!` }, { into: type.instanceId });
    const fields = [title, field('code', 'string', { pattern: '(a+)+' })];
    await expect(change(type, { fields })).rejects.toThrow(/too long to check/);
  });

  test('that removes the only filled field of a group keeps its value through the form', async () => {
    const berth = (...members) => field('berth', 'group', { members });
    const type = await build(typeOf('Barge', [berth(field('quay'), field('number'))]));
    const item = await portal.publish({ title: 'Coal', berth: { number: '7' } }, { into: type.instanceId });
    await change(type, { fields: [title, berth(field('quay'))] });
    const form = await openForm(admin, type.instanceId, item);
    await form.save('publish', { title: 'Grain', berth: '', 'berth.quay': '' });
    await change(type, type.blueprint, ['berth.number']);
    expect(await fieldsOf(item)).toMatchObject({ title: 'Grain', berth: { number: '7' } });
  });

  test('of a type, an option or a rule counts the items that do not fit, which keep their values', async () => {
    const before = [
      field('size'),
      field('hull', 'string', { options: options('oak', 'tin') }),
      field('port'),
      field('code'),
    ];
    const type = await build(typeOf('Yacht', before));
    const values = { title: 'Sloop', size: 'large', hull: 'tin', code: 'ABCDE' };
    const item = await portal.publish(values, { into: type.instanceId });
    await portal.publish({ title: 'Ketch', size: '12', hull: 'oak', code: 'A' }, { into: type.instanceId });
    const after = [
      field('size', 'integer'),
      field('hull', 'string', { options: options('oak') }),
      field('port', 'string', { required: true }),
      field('code', 'string', { maxLength: 2 }),
    ];
    const listing = { order: { fieldId: 'size', isDescending: false }, filterFieldIds: ['size'] };
    expect(await change(type, { fields: [title, ...after], ...listing })).toEqual([
      expect.stringMatching(/“Size”.*1 item\b/),
      expect.stringMatching(/“Hull”.*1 item\b/),
      expect.stringMatching(/“Port”.*2 items/),
      expect.stringMatching(/“Code”.*1 item\b/),
    ]);
    expect(titlesIn(await bodyAt(portal, '/yachts?size-from=10'))).toEqual(['Ketch']);
    await portal.edit(item, { fields: { port: 'Santos' } });
    await change(type, { ...type.blueprint, order: undefined });
    expect(await fieldsOf(item)).toMatchObject({ ...values, port: 'Santos' });
  });

  test('to a kind whose input cannot hold a value keeps it through the form', async () => {
    const type = await build(typeOf('Dock', [field('opens'), field('isFree'), field('crew'), field('tides')]));
    const values = { opens: 'In spring', isFree: 'Mostly', crew: 'Ask us', tides: 'High, low' };
    const item = await portal.publish({ title: 'East', ...values }, { into: type.instanceId });
    const retyped = [
      field('opens', 'date'),
      field('isFree', 'boolean'),
      field('crew', 'list', { members: [field('hand', 'reference')] }),
      field('tides', 'list', { members: [field('tide', 'string', { options: options('high') })] }),
    ];
    await change(type, { fields: [title, ...retyped] });
    const form = await openForm(admin, type.instanceId, item);
    await form.save('publish', { title: 'West', opens: '', isFree: '', tides: '' });
    expect(await fieldsOf(item)).toMatchObject({ title: 'West', ...values });
  });

  test('of what a reference is chosen from counts the items that have chosen', async () => {
    const pilot = (foreignServiceId) => field('pilot', 'reference', { foreignServiceId });
    const type = await build(typeOf('Tug', [pilot(school.teachers.id)]));
    const item = await portal.publish({ title: 'Otter', pilot: school.one.id }, { into: type.instanceId });
    const said = await change(type, { fields: [title, pilot(school.courses.id)] });
    expect(said).toEqual([expect.stringMatching(/“Pilot” no longer offers.*1 item\b/)]);
    expect(await fieldsOf(item)).toMatchObject({ pilot: school.one.id });
  });

  test('of labels or of the layout is made at once', async () => {
    const type = await build(typeOf('Buoy'));
    await portal.publish('Red', { into: type.instanceId });
    expect(await change(type, { layout: 'cards', fields: [title, field('depth', 'number')] })).toEqual([]);
    expect(await bodyAt(portal, '/buoys')).toContain('lum-item-cards');
  });

  test('of the title says how many items it renames', async () => {
    const type = await build(typeOf('Light', [field('code')]));
    await portal.publish({ title: 'North', code: 'N1' }, { into: type.instanceId });
    expect(await change(type, { titleFieldId: 'code' })).toContainEqual(expect.stringMatching(/“Code”.*1 item\b/));
    expect(titlesIn(await bodyAt(portal, '/lights'))).toEqual(['N1']);
  });
});

test.each([
  ['lumis.service.news', {}],
  ['lumis.service.event', { startDate: '2091-01-01T10:00:00Z' }],
  ['lumis.service.hierarchicalcontent', {}],
])('%s gets more fields in its forms, details pages, search and REST', async (serviceId, own) => {
  const name = serviceId.split('.').at(-1);
  const { serviceInstanceId: into } = await portal.api('POST', '/sections', { name: `More ${name}`, serviceId });
  const fields = [field('sponsor', 'string', { help: { en_US: 'Who pays' } })];
  const addition = await build({ kind: 'addition', serviceId, fields });
  const item = await portal.publish({ title: name, ...own, sponsor: 'Nobody' }, { into });
  expect((await viewsOf(into, 'add')).find((view) => view.name === 'sponsor')).toMatchObject({
    label: 'Sponsor',
    hint: 'Who pays',
  });
  const form = await openForm(admin, into, item);
  await form.save('publish', { sponsor: `Guild${name}` });
  expect(await fieldsOf(item)).toMatchObject({ sponsor: `Guild${name}` });
  expect(await bodyAt(portal, item.url)).toMatch(new RegExp(`Sponsor.*Guild${name}`, 's'));
  await expectFound(`guild${name}`, [name]);

  await portal.api('DELETE', `/blueprints/${addition.id}`);
  expect(await bodyAt(portal, item.url)).not.toContain('Guild');
  await change(addition, { fields }, ['sponsor']);
  expect(await bodyAt(portal, item.url)).toContain('Guild');
});

test('a type that is in use is not deleted', async () => {
  const { status, body } = await portal.call('DELETE', `/blueprints/${school.teachers.id}`);
  expect([status, body.error.code]).toEqual([409, 'type_has_sections']);
});

test('a copied channel shares its types, and gets forms of its own', async () => {
  const { channel } = await portal.addSection('Campus');
  const form = await build(formOf('Visit', [field('name')]), { channelId: channel.id });
  const type = await build(typeOf('Room'), { channelId: channel.id });
  await portal.api('POST', `/tree/${channel.id}/copy`, { name: 'Second campus' });
  const { items } = await portal.api('GET', '/blueprints');
  expect(items.find(({ id }) => id === type.id).instances).toHaveLength(2);
  const forms = items.filter(({ blueprint }) => blueprint.name?.en_US === 'Visit');
  expect(forms.map(({ instances }) => instances.length)).toEqual([1, 1]);
  expect(forms.find(({ id }) => id === form.id).instances[0].id).toBe(form.instanceId);
  const second = await portal.call('POST', '/service-instances', {
    name: 'Again',
    serviceId: form.id,
    channelId: channel.id,
  });
  expect(second.body.error.code).toBe('form_has_instance');
});

test('a form’s list leads to its inbox', async () => {
  const { instanceId } = await build(formOf('Crew', [field('name')]));
  const address = { serviceInstanceId: instanceId, interfaceId: 'administration', query: '' };
  expect((await run(renderAdminScreen, address, { actor: admin })).inboxHref).toBe(`/admin/answers/${instanceId}`);
});

test('a stored blueprint that cannot be read is reported, and holds up no other', async () => {
  const id = 'portico.type.broken';
  await database().client.blueprint.create({ data: { id, blueprint: { kind: 'type' }, removedFields: [] } });
  const type = await build(typeOf('Mast'));
  const { services, reports } = await refreshCatalog();
  expect(services.has(type.id)).toBe(true);
  expect(reports.map(({ folder }) => folder)).toContain(id);
});
