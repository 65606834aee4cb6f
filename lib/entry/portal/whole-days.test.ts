// Days without a time, on every way into the portal and out of it.
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { importContents } from '@/lib/administration/transfer';
import { database, GUEST, SYSTEM } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { readRows } from '@/lib/features/sources';
import { loadStructure } from '@/lib/model/structure';
import { allControls, exportCsv, getData, renderAdminScreen, sourceContext, submitForm } from '@/lib/rendering/doui';
import { useDatabase } from '@/test/support/fixtures';
import { serviceFiles } from '@/test/support/service-files';
import { operations, run } from '.';

useDatabase(
  serviceFiles('courses', {
    sources: `<source id="item" type="contentTable"><fields>
      <field id="title" isPrimaryName="true"/>
      <field id="sessions" dataType="list"><field id="session" dataType="dateTime"/></field>
    </fields></source>`,
  }),
);
afterEach(() => vi.useRealTimers());

const asSystem = (operation, input) => run(operation, input, { actor: SYSTEM });
let website;
beforeAll(async () => {
  website = await database().client.website.findFirst();
});

const setZone = (timeZone) => asSystem(operations.updateWebsite, { id: website.id, timeZone });

async function addInstance(timeZone, serviceId = 'lumis.service.event') {
  await setZone(timeZone);
  const channelId = website.rootChannelId;
  const { id } = await asSystem(operations.createServiceInstance, { name: 'Days', serviceId, channelId });
  return id;
}

const add = (id, fields, more) =>
  asSystem(operations.createContent, { id, fields, publish: true, publishStartDate: '2001-01-01', ...more });
const reread = ({ id }) => asSystem(operations.getContent, { id });

/** The titles in the events' list at a moment, or through a filter of the visitor's on their start. */
async function listed(id, { at, operator, value }) {
  const db = database().client;
  const structure = await loadStructure(db);
  const catalog = await loadCatalog();
  const service = catalog.services.get('lumis.service.event');
  const definition = service.interfaces.find(({ ownId }) => ownId === 'list');
  const instance = structure.serviceInstance(id);
  const parameters = new URLSearchParams({ value });
  const request = { db, actor: GUEST, structure, catalog, locale: 'en_US', parameters, instance, service, definition };
  if (at) vi.setSystemTime(at);
  const context = sourceContext(request);
  const [source] = context.sources;
  const chosen = { isOr: false, members: [{ fieldId: 'startDate', operator, parameter: 'value' }] };
  const { rows } = await readRows(context, { ...source, filters: operator ? chosen : source.filters });
  return rows.map(({ values }) => values.title);
}

describe.each([
  ['America/Sao_Paulo', '2031-03-25', '2031-03-25T03:00:00.000Z', '2031-03-26T03:00:00.000Z'],
  ['Pacific/Kiritimati', '2031-03-25', '2031-03-24T10:00:00.000Z', '2031-03-25T10:00:00.000Z'],
  ['Asia/Calcutta', '2031-01-01', '2030-12-31T18:30:00.000Z', '2031-01-01T18:30:00.000Z'],
  // Days of 23 and of 25 hours, and one that has no midnight.
  ['Europe/Berlin', '2031-03-30', '2031-03-29T23:00:00.000Z', '2031-03-30T22:00:00.000Z'],
  ['America/New_York', '2031-11-02', '2031-11-02T04:00:00.000Z', '2031-11-03T05:00:00.000Z'],
  ['America/Sao_Paulo', '2018-11-04', '2018-11-04T03:00:00.000Z', '2018-11-05T02:00:00.000Z'],
])('in %s, %s', (zone, day, start, end) => {
  const shifted = (instant, ms) => new Date(Date.parse(instant) + ms).toISOString();
  let id;
  let whole;
  beforeAll(async () => {
    id = await addInstance(zone);
    whole = await add(id, { title: 'whole', startDate: day });
    const timed = { before: shifted(start, -1), first: start, last: shifted(end, -1), after: end };
    for (const [title, startDate] of Object.entries(timed)) await add(id, { title, startDate });
  });

  test('is given to programs as the instant at which it begins', () => {
    expect(whole).toMatchObject({ fields: { startDate: start }, wholeDays: { startDate: day } });
  });

  test('is listed until it ends, ahead of that day’s times', async () => {
    expect(await listed(id, { at: shifted(start, -1) })).toEqual(['before', 'whole', 'first', 'last', 'after']);
    expect(await listed(id, { at: shifted(end, -1) })).toEqual(['whole', 'last', 'after']);
    expect(await listed(id, { at: end })).toEqual(['after']);
  });

  test('is found by filters on its day, and on any moment in it', async () => {
    const through = (operator, value = day) => listed(id, { operator, value });
    expect(await through('equal')).toEqual(['whole', 'first', 'last']);
    expect(await through('in', `2001-01-01,${day}`)).toEqual(['whole', 'first', 'last']);
    expect(await through('notEqual')).toEqual(['before', 'after']);
    expect(await through('lessThan')).toEqual(['before']);
    expect(await through('greaterThan')).toEqual(['after']);
    expect(await through('equal', `${day}T12:00`)).toEqual(['whole']);
  });
});

describe('over the API', () => {
  test('a time without an offset is the website’s, midnight is no whole day, and a schedule’s day is UTC’s', async () => {
    const id = await addInstance('America/Sao_Paulo');
    const fields = { title: 'Late', startDate: '2031-03-25T21:30', endDate: '2031-03-26T00:00:00-03:00' };
    const item = await add(id, fields, { publishEndDate: '2031-03-27' });
    expect(item.fields).toMatchObject({ startDate: '2031-03-26T00:30:00.000Z', endDate: '2031-03-26T03:00:00.000Z' });
    expect(item.wholeDays).toBeUndefined();
    expect(item.publishEndDate).toBe('2031-03-27T00:00:00.000Z');
  });

  test('what is no date is refused', async () => {
    const id = await addInstance('UTC');
    for (const startDate of ['2031-02-30', '0031-03-25', '2031-03-25T', '2031-03-25T25:00', '2031-03', 'T14:00']) {
      const saving = add(id, { title: 'Wrong', startDate });
      await expect(saving).rejects.toMatchObject({ statusCode: 400, fields: { startDate: expect.any(String) } });
    }
  });

  test('a program that writes back what it read leaves the days whole, in a list and in a translation too', async () => {
    const id = await addInstance('America/Sao_Paulo', 'test.courses');
    const item = await add(id, { title: 'Knots', sessions: ['2031-03-25', '2031-03-26T10:00'] });
    expect(item.fields.sessions).toEqual(['2031-03-25T03:00:00.000Z', '2031-03-26T13:00:00.000Z']);
    const fields = { ...item.fields, sessions: item.fields.sessions.toReversed() };
    const edited = await asSystem(operations.updateContent, { id: item.id, version: item.version, fields });
    const translated = await asSystem(operations.translateContent, { id: item.id, locale: 'pt_BR', fields });
    expect([edited.wholeDays, translated.wholeDays]).toEqual(Array(2).fill({ 'sessions.1': '2031-03-25' }));
  });

  test('lumgetdata gives an instant too, and a day stays the same day in another zone', async () => {
    const id = await addInstance('Asia/Tokyo');
    await asSystem(operations.updateServiceInstance, { id, restName: 'days' });
    await add(id, { title: 'Fair', startDate: '2099-03-25' });
    await setZone('America/Sao_Paulo');
    const { rows } = await asSystem(getData, { restName: 'days', interfaceId: 'list', query: '' });
    expect(rows[0].values.startDate).toBe('2099-03-25T03:00:00.000Z');
  });
});

test('the history tells a whole day from midnight', async () => {
  const item = await add(await addInstance('America/Sao_Paulo'), { title: 'Fair', startDate: '2031-03-25' });
  await asSystem(operations.updateContent, { id: item.id, version: 1, fields: { startDate: '2031-03-25T00:00' } });
  const { fields } = await asSystem(operations.diffVersions, { id: item.id });
  const texts = fields[0].diff.map(({ text }) => text.replace(/\s/g, ' '));
  expect(texts).toEqual(['Mar 25, 2031', 'Mar 25, 2031, 12:00 AM America/Sao_Paulo']);
});

describe('CSV', () => {
  const importing = (into, csv) => asSystem(importContents, { bytes: Buffer.from(csv), format: 'csv', into });

  test('a cell without a time is a whole day, and comes back unchanged. A schedule’s day begins in the website’s zone', async () => {
    const id = await addInstance('America/Sao_Paulo');
    await importing(id, 'title,startDate,endDate,publishStartDate\nFair,25/03/2031,26/03/2031 00:00,2031-03-01\n');
    const { csv } = await asSystem(exportCsv, { id });
    expect(csv).toContain('2031-03-01T03:00:00.000Z,Fair,2031-03-25,2031-03-26T03:00:00.000Z');
    expect(await importing(id, csv)).toMatchObject({ unchanged: 1 });
  });

  test('a filtered list exports the items that it shows', async () => {
    const id = await addInstance('UTC');
    for (const title of ['Spring fair', 'Lecture']) await add(id, { title, startDate: '2031-03-25' });
    const address = { serviceInstanceId: id, interfaceId: 'administration' };
    const exported = async (query) => {
      const { exportHref } = await asSystem(renderAdminScreen, { ...address, query });
      const { csv } = await asSystem(exportCsv, { id, query: exportHref.split('?')[1] });
      return csv.match(/Spring fair|Lecture/g).sort();
    };
    expect(await exported('title=fair&page=2')).toEqual(['Spring fair']);
    expect(await exported('title=')).toEqual(['Lecture', 'Spring fair']);
  });
});

describe('in a form without JavaScript', () => {
  let item;
  const address = () => ({
    serviceInstanceId: item.serviceInstanceId,
    interfaceId: 'edit',
    query: `lumItemId=${item.id}`,
  });
  const send = (values) =>
    asSystem(submitForm, {
      ...address(),
      actionId: 'commit',
      values: { title: ['Fair'], startDate: ['2031-03-25', ''], ...values },
    });
  beforeAll(async () => {
    item = await add(await addInstance('Europe/Berlin'), { title: 'Fair', startDate: '2031-01-01T10:00:00Z' });
  });

  test('the time may be left out, and an event may end on the day that it starts', async () => {
    await send({ startDate: ['2031-03-25', '14:00'], endDate: ['2031-03-25', ''] });
    expect(await reread(item)).toMatchObject({
      fields: { startDate: '2031-03-25T13:00:00.000Z' },
      wholeDays: { endDate: '2031-03-25' },
    });
    const { rendered } = await asSystem(renderAdminScreen, address());
    const shown = allControls(rendered.controls).filter(({ id }) => ['startDate', 'endDate'].includes(id));
    expect(shown.map(({ view }) => view.value)).toEqual(['2031-03-25T14:00', '2031-03-25']);
  });

  test('a schedule runs from the start of its first day to the end of its last', async () => {
    await send({ publishStartDate: ['2031-03-30', ''], publishEndDate: ['2031-03-30', ''] });
    expect(await reread(item)).toMatchObject({
      publishStartDate: '2031-03-29T23:00:00.000Z',
      publishEndDate: '2031-03-30T22:00:00.000Z',
    });
  });

  test.each([
    ['publishStartDate', ['', '14:00']],
    ['endDate', ['', '14:00']],
    ['endDate', ['2031-03-24', '']],
    ['startDate', ['', '']],
  ])('%s refuses %j', async (name, value) => {
    const { version } = await reread(item);
    const error = await send({ [name]: value }).catch((refusal) => refusal);
    expect(Object.keys(error.fieldErrors)).toEqual([name]);
    expect((await reread(item)).version).toBe(version);
  });
});
