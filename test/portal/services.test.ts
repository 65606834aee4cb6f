import { cpSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';
import { useMailbox } from '../support/mailbox';
import { portico, ROOT, writeFiles } from '../support/processes';
import { COURSES, serviceFiles } from '../support/service-files';

const { mails, url: SMTP_URL } = await useMailbox();
const ORDERS = serviceFiles('orders', {
  sources: `<source id="order" type="table"><fields><field id="id" dataType="guid" isPrimaryKey="true"/><field id="title" isPrimaryName="true"/></fields>
      <relations><relation foreignSourceId="line" foreignSourceJoinType="inner" cascadeOnDelete="true"><relationField fieldId="id" foreignFieldId="orderId"/></relation></relations></source>
    <source id="line" type="table"><fields><field id="orderId" dataType="guid"/><field id="product"/></fields></source>`,
  rest: `<restInterface id="joined"><sources><source id="order"><fields><field id="title"/></fields></source>
      <source id="line"><fields><field id="product"/></fields><filters><filter id="product"/></filters></source></sources></restInterface>`,
});
const portal = useWarmPortal({ SMTP_URL, PORTICO_TRUSTED_PROXIES: '1' }, { ...COURSES, ...ORDERS });
const write = (files) => writeFiles(portal.env.PORTICO_DATA, files);
const html = async (path, headers) => (await portal.get(path, headers)).html;
const json = async (path) => JSON.parse((await portal.get(`/lumis/api/rest/${path}`)).body);
const addSection = async (name, serviceId) =>
  (await portal.api('POST', '/sections', { name, serviceId })).serviceInstanceId;

test('related sources are joined, and a delete cascades', async () => {
  const into = await addSection('Orders', 'test.orders');
  await portal.api('PATCH', `/service-instances/${into}`, { restName: 'orders' });
  const order = await portal.publish('First', { into });
  await portal.publish('Without lines', { into });
  for (const product of ['rope', 'net']) {
    await portal.publish({ orderId: order.id, product }, { into, sourceId: 'line' });
  }
  expect((await json('orders/lumgetdata/joined.json')).totalRows).toBe(2);
  expect((await json('orders/lumgetdata/joined.json?product=net')).rows).toMatchObject([
    { title: 'First', 'line.product': 'net' },
  ]);
  await portal.submit(into, 'administration/delete', { lumItemIds: order.id });
  expect((await portal.api('GET', `/service-instances/${into}/contents?sourceId=line`)).total).toBe(0);
});

test('news is filtered by category, and shows a renamed category at once', async () => {
  const { id } = await portal.named('service-instances', 'Categories');
  const category = (await portal.api('GET', `/service-instances/${id}/contents?locale=en_US`)).items.find(
    ({ fields }) => fields.name === 'Restoration',
  );
  expect((await html(`/news?category=${category.id}`)).match(/class="lum-item"/g)).toHaveLength(2);
  await portal.edit(category, { fields: { name: 'Repair' }, publish: true });
  expect(await html(`/news?category=${category.id}`)).toContain('<dd>Repair</dd>');
});

test('a comparison of versions names a related item as its reader may see it', async () => {
  const into = (await portal.named('service-instances', 'Categories')).id;
  const category = await portal.publish({ name: 'Known' }, { into });
  await portal.edit(category, { fields: { name: 'Not yet known' } });
  const { id, serviceInstanceId } = await portal.publish({ title: 'Filed', category: category.id });
  const author = await portal.addUser('author-of-news');
  await portal.allow({ id: serviceInstanceId }, { [author.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
  const { body } = await portal.call('GET', `/contents/${id}/diff`, undefined, author.token);
  expect(JSON.stringify(body).match(/Known|Not yet known/g)).toEqual(['Known']);
});

test('the example’s extensions run', async () => {
  cpSync(`${ROOT}examples/library`, `${portal.env.PORTICO_DATA}/services/library`, { recursive: true });
  const into = await addSection('Library', 'org.example.library');
  const add = (values) =>
    portal.submit(into, 'add/commit', {
      title: 'Tides',
      isbn: '978-0-306-40615-7',
      rating: '4',
      blurb: 'One. Two.',
      ...values,
    });
  expect((await add({ isbn: '123' })).errors).toEqual({ isbn: 'This is not an ISBN-13.' });
  expect((await add({ rating: '' })).errors).toEqual({ rating: 'Choose a rating.' });
  expect((await add({ rating: '1', blurb: '' })).errors).toEqual({ blurb: 'Say why it deserves only one star.' });
  expect((await add({})).message).toBe('“Tides” is on the shelf.');
  expect((await portal.api('GET', `/service-instances/${into}/contents`)).total).toBe(1);
  await portal.api('POST', `/pages/${(await portal.named('pages', 'Library')).id}/interface-instances`, {
    serviceInstanceId: into,
    interfaceId: 'hours',
    holder: 'content',
  });
  expect(await html('/library')).toMatch(
    /href="\/library\/tides-9780306406157".*>One\.<.*978-0306406157.*Wednesday.*1:00\sPM/s,
  );

  write({
    'services/library/extensions/text.js': 'export const day = "Reloaded";',
    'services/library/extensions/opening-hours.js':
      'import { day } from "./text.js"; export default { load: () => [{ day }] };',
  });
  await expect.poll(() => html('/library')).toContain('Reloaded');
});

test('a data provider’s rows for one person reach no other, and those for guests expire with what it read', async () => {
  const { into } = await portal.addSection('Best', {
    serviceId: 'org.example.library',
    list: { interfaceId: 'hours' },
  });
  write({
    'services/library/extensions/opening-hours.js': `export default { async load({ viewer, content }) {
      const { total } = await content.list({ serviceInstanceId: '${into}' });
      return [{ day: \`For \${viewer.user?.login ?? 'guests'}: \${total}\` }];
    } };`,
  });
  const people = [await portal.addUser('first'), await portal.addUser('second')];
  await expect.poll(() => html('/best')).toContain('For guests: 0');
  for (const { login = 'guests', cookie } of [people[0], {}, people[1], {}, people[0]]) {
    const page = await portal.get('/best', cookie && { cookie });
    expect([...new Set(page.html.match(/For \w+: \d/g))]).toEqual([`For ${login}: 0`]);
    expect(page.headers['cache-control']).toMatch(cookie ? /private|no-store/ : /public/);
  }
  await portal.publish({ title: 'Winds', isbn: '9780306406157' }, { into });
  expect(await html('/best')).toContain('For guests: 1');
});

test('`portico new service` writes one that checks clean and runs', async () => {
  expect((await portico(['new', 'service', 'org.example.notes'], portal.env)).code).toBe(0);
  expect(await portico(['check', `${portal.env.PORTICO_DATA}/services/org/example/notes`])).toMatchObject({
    code: 0,
    output: expect.stringMatching(/^\S+ can run\.\n$/),
  });
  await portal.submit(await addSection('Notes', 'org.example.notes'), 'add/commit', {
    title: 'A note',
    content: 'One\n\nTwo',
  });
  expect(await html('/notes/a-note')).toContain('<p>One</p>\n<p>Two</p>');
});

describe('the contact form', () => {
  let id;
  let action;
  beforeAll(async () => {
    ({ id } = await portal.named('service-instances', 'Contact'));
    await portal.api('PATCH', `/service-instances/${id}`, { properties: { 'mail.to': 'office@example.org' } });
    action = /<form class="lum-form"[^>]* action="([^"]+)"/
      .exec(await html('/about/contact'))[1]
      .replaceAll('&amp;', '&');
  });
  const send = (values, headers, url = action) =>
    fetch(portal.origin + url, {
      method: 'POST',
      redirect: 'manual',
      headers,
      body: new URLSearchParams({ name: 'A visitor', email: 'visitor@example.org', message: 'Hello', ...values }),
    });
  const stored = async () => (await portal.api('GET', `/service-instances/${id}/contents`)).items;

  test('stores and mails a message, which no guest can read, and exports it without formulas', async () => {
    const response = await send({ name: '=HYPERLINK("x")\r\nBcc: other@example.org' });
    expect(await html(response.headers.get('location').split('#')[0])).toContain('We have your message.');
    await expect.poll(() => mails).toHaveLength(1);
    expect(mails[0].split('\r\n\r\n')[0]).toMatch(
      /^(?!.*Bcc)(?=.*To: office@example.org)(?=.*Reply-To: visitor@example.org)/s,
    );
    const [message] = await stored();
    for (const path of [
      `/api/v1/contents/${message.id}`,
      `/api/v1/service-instances/${id}/contents`,
      `/admin/export/${id}`,
    ]) {
      expect((await portal.get(path)).status, path).toBe(401);
    }
    expect((await portal.get('/sitemap.xml')).body).not.toContain('hyperlink');
    expect((await portal.get(`/admin/export/${id}`, { cookie: await portal.session() })).body).toContain(
      `,"'=HYPERLINK(""x"")`,
    );
  });

  test('refuses other sites, and interfaces that no page offers', async () => {
    const before = await stored();
    for (const headers of [
      { origin: 'https://other.example' },
      { 'sec-fetch-site': 'cross-site' },
      { cookie: await portal.session() },
    ]) {
      expect((await send({}, headers)).status).toBe(403);
    }
    for (const url of [action.replace(/&lumII=\w+/, ''), action.replace('form/commit', 'administration/delete')]) {
      expect((await send({ lumItemIds: before[0].id }, {}, url)).status).toBe(401);
    }
    expect(await stored()).toEqual(before);
  });

  test('tells a browser why it refuses on a page in its language, with a way on', async () => {
    const browser = { accept: 'text/html', 'accept-language': 'pt-BR' };
    const tooLarge = await send({ message: 'x'.repeat(300_000) }, browser);
    expect([tooLarge.status, await tooLarge.text()]).toEqual([
      413,
      expect.stringMatching(/<h1.*não foi enviado.*256 KiB/s),
    ]);
    const closed = await send({}, browser, action.replace('form/commit', 'administration/delete'));
    expect([closed.status, await closed.text()]).toEqual([
      401,
      expect.stringMatching(/sessão terminou.*href="\/lumis\/login\/about\/contact"/s),
    ]);
  });

  test.each([
    ['address', (number) => `192.0.2.${number}, 198.51.100.7`],
    ['IPv6 network', (number) => `2001:db8::${number}`],
  ])('takes five messages from one %s, and keeps the text of the sixth', async (_kind, addressOf) => {
    const before = (await stored()).length;
    let last;
    for (let number = 1; number <= 6; number++) {
      last = await send({ message: `Number ${number}` }, { 'x-forwarded-for': addressOf(number) });
    }
    expect(await html(last.headers.get('location').split('#')[0])).toMatch(/Too many forms.*Number 6/s);
    expect(await stored()).toHaveLength(before + 5);
  });
});

test('a page is composed once for its layout, its metadata and its body', async () => {
  const lists = '<interface id="list" type="lum_douiList"/><interface id="details" type="lum_douiDetails"/>';
  write(
    serviceFiles('counted', {
      interfaces: lists,
      sources:
        '<source id="row" scriptPath="rows.js"><fields><field id="title" isPrimaryName="true"/></fields></source>',
      files: {
        'rows.js':
          'export default { load: () => [{ title: `Load ${(globalThis.loads = (globalThis.loads ?? 0) + 1)}` }] }',
      },
    }),
  );
  await portal.api('GET', '/services');
  const numbers = [];
  for (const name of ['first', 'second']) await portal.addSection(name, { serviceId: 'test.counted' });
  for (const path of ['/first', '/second']) numbers.push(Number(/Load (\d+)/.exec(await html(path))[1]));
  expect(numbers).toEqual([1, 2]);
});

// Last, since the server is no longer warm after its restart.
describe('a service in the data folder', () => {
  let into;
  let listPage;
  let placed;
  const titles = async (query) => (await html(`/courses${query}`)).match(/(?<=href="\/courses\/[^"]*">)[^<]+/g) ?? [];
  beforeAll(async () => {
    ({ into, listPage } = await portal.addSection('Courses', { serviceId: 'test.courses' }));
    placed = (await portal.api('GET', `/pages/${listPage.id}`)).interfaceInstances.find(
      ({ serviceInstanceId }) => serviceInstanceId === into,
    );
    for (const [title, fee, highlight] of [
      ['Welding', 1200, true],
      ['Sailing', 90, true],
      ['Unlisted', 1, false],
    ]) {
      await portal.publish({ title, fee, highlight }, { into });
    }
  });
  const configure = (patch) => portal.call('PATCH', `/interface-instances/${placed.id}`, patch);

  test('is filtered and ordered; a declared parameter has its own cache entry, and an unknown one has none', async () => {
    expect(await titles('')).toEqual(['Sailing', 'Welding']);
    expect(await titles('?title=WELD')).toEqual(['Welding']);
    expect((await portal.get('/courses?utm_source=x&title=WELD')).cache).toBe('HIT');
    expect(await titles('?highlight=false')).toEqual(['Sailing', 'Welding']);
    expect(await titles('?title=%25')).toEqual([]);
    expect(await html('/courses/welding')).toContain('<dd>1,200.00</dd>');
  });

  test('takes rows, order and filters per instance, and refuses what its source lacks', async () => {
    await configure({
      styleId: 'lum_default',
      properties: {
        'default.doui_maxRows': '1',
        'default.doui_orderBy': '<field id="title" direction="descending"/>',
        'default.doui_filters': '<filter id="from" fieldId="fee" operator="greaterThan"/>',
      },
    });
    expect([await titles('?from=50'), await titles('?from=50&page=2')]).toEqual([['Welding'], ['Sailing']]);
    expect(await html('/courses?from=50')).toContain('href="/courses?page=2&amp;from=50&amp;lumParams=from"');
    expect(
      (await configure({ properties: { 'default.doui_orderBy': '<field id="titel"/>' } })).body.error.message,
    ).toContain('Did you mean "title"?');
    await configure({
      styleId: null,
      properties: { 'default.doui_maxRows': null, 'default.doui_orderBy': null, 'default.doui_filters': null },
    });
  });

  test('content stays text in a style that prints it raw', async () => {
    await portal.publish({ title: '<img src=x onerror=alert(1)> ${1 + 1} &amp;', fee: 5, highlight: true }, { into });
    await configure({ styleId: 'table' });
    expect(await html('/courses')).toContain('&lt;img src=x onerror=alert(1)&gt; ${1 + 1} &amp;amp;</a> costs');
    await configure({ styleId: null });
  });

  test('lumgetdata is off until the instance has a REST name', async () => {
    expect((await portal.get('/lumis/api/rest/courses/lumgetdata/list.json')).status).toBe(404);
    await portal.api('PATCH', `/service-instances/${into}`, { restName: 'courses' });
    expect(
      await json(
        'courses/lumgetdata/list.json?lumOrderBy=fee%20DESC&lumStartAt=2&lumMaxRows=1&lumReturnFields=title,fee',
      ),
    ).toEqual({ totalRows: 3, rows: [{ title: 'Sailing', fee: 90, $href: '/courses/sailing' }] });
    expect(
      (await portal.get('/lumis/api/rest/courses/lumgetdata/list.xml?title=sail&lumReturnFields=title')).body,
    ).toContain('<row href="/courses/sailing"><title>Sailing</title></row>');
    expect((await json('courses/lumgetdata/list.json?lumOrderBy=1;drop')).error.statusCode).toBe(400);
    expect((await json('courses/lumgetdata/administration.json')).error.statusCode).toBe(404);
  });

  test('a broken style costs its own box, tells only administrators why, and is mended by saving it', async () => {
    const style = 'services/test/courses/styles/cards.js';
    write({ [style]: '<p>Before</p>\n<% missing(); %>' });
    await expect.poll(() => titles('')).toEqual([]);
    expect(await portal.get('/courses')).toMatchObject({ status: 200, body: expect.not.stringContaining('cards.js') });
    expect(await html('/courses', { cookie: await portal.session() })).toMatch(
      /styles\/cards\.js:2: .*missing.* is not defined/,
    );
    expect(await html('/courses', { cookie: await portal.session(), 'accept-language': 'pt-BR' })).toContain(
      'falhou. Os visitantes não veem nada aqui.',
    );
    await expect.poll(async () => (await portal.get('/courses')).cache, { interval: 500 }).toBe('MISS');
    write({ [style]: COURSES[style] });
    await expect.poll(() => titles('')).toContain('Welding');
  });

  test('a broken definition is reported, and the last good one stays, over a restart too', async () => {
    write({ 'services/test/courses/douidefinition.xml': '<douiDefinition>\n<service>' });
    expect(JSON.stringify((await portal.api('GET', '/service-reports')).items)).toContain(
      'douidefinition.xml:2: The XML is not well-formed',
    );
    expect((await portal.api('GET', '/system')).checks).toContainEqual(
      expect.objectContaining({ id: 'services', state: 'failing', failure: 'Broken: test.courses.' }),
    );
    await portal.stop();
    await portal.start();
    expect(await titles('')).toContain('Welding');
  });

  test('removing or retyping a field loses no value, and retyped text does not become markup', async () => {
    const file = 'services/test/courses/douidefinition.xml';
    const item = await portal.publish({ title: 'Kept <script>x()</script>', fee: 7, level: '1' }, { into });
    write({
      [file]: COURSES[file]
        .replace(/<field id="level".*/, '')
        .replace('dataType="double" pattern="#,##0.00" minimumValue="0"', 'dataType="date"')
        .replace('isPrimaryName="true"', 'dataType="html"'),
    });
    await portal.api('GET', '/services');
    const edited = await portal.edit(item, { fields: { highlight: true }, publish: true });
    expect(edited.fields).toMatchObject({ fee: 7, level: '1' });
    expect(await portal.get(edited.url)).toMatchObject({
      status: 200,
      body: expect.not.stringContaining('<script>x()'),
    });
  });
});
