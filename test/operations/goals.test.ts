import { beforeAll, expect, test } from 'vitest';
import { DOWNLOAD, FORM_SUBMISSION, recordVisit } from '@/lib/features/monitor';
import { beaconPath, builtIn, FIREFOX, occurrencesOf, PAGE_VIEW } from '../support/beacons';
import { build, field, formOf } from '../support/blueprints';
import { useInProcessPortal } from '../support/in-process-portal';
import { linesOf, ship } from '../support/transfers';

const portal = useInProcessPortal();

let website;
let contact;
beforeAll(async () => {
  [website] = (await portal.api('GET', '/websites')).items;
  contact = await portal.named('service-instances', 'Contact');
});

/** Without cookies, as a new portal counts: each is known by their browser. */
function visitor(name, more = {}) {
  const headers = {
    'x-forwarded-for': '192.0.2.1',
    'user-agent': `${FIREFOX} ${name}`,
    host: new URL(portal.origin).host,
    ...more,
  };
  const send = (eventId, path, fields = {}) =>
    portal.fetch(`${beaconPath(eventId)}?fromEventClient=true`, {
      method: 'POST',
      headers,
      body: JSON.stringify({ 'lum_client.url': portal.origin + path, ...fields }),
    });
  async function record(eventId, path, values) {
    recordVisit(eventId, { headers: new Headers({ ...headers, referer: portal.origin + path }) }, values);
    await occurrencesOf(portal, eventId);
  }
  return {
    send,
    async view(path, referrer) {
      await send(PAGE_VIEW, path, { 'lum_client.origin.url': referrer });
      await occurrencesOf(portal, PAGE_VIEW);
    },
    async enter(formId, ...questions) {
      for (const question of questions) {
        const fields = { 'lum_serviceinstance.id': formId, 'lum_form.question': question };
        await send(builtIn('formprogress'), '/about/contact', fields);
      }
    },
    submit: () => record(FORM_SUBMISSION, '/about/contact', { 'lum_serviceinstance.id': contact.id }),
    download: (id) => record(DOWNLOAD, '/about', { 'lum_file.id': id }),
  };
}

const addGoal = (type, targetId, channelId = website.rootChannelId) =>
  portal.api('POST', '/monitor/goals', { name: `A ${type}`, type, targetId, channelId });
const report = ({ id }) => portal.api('GET', `/monitor/goals/${id}/report`);
const rows = (origins) => origins.map(({ value, visits, conversions, rate }) => [value, visits, conversions, rate]);
const targets = async (query) =>
  (
    await portal.api(
      'GET',
      `/monitor/goal-targets?${new URLSearchParams({ channelId: website.rootChannelId, ...query })}`,
    )
  ).items;

test('a form’s goal has its rate by source and campaign, and tells where people leave, also for the time before it was set', async () => {
  const link = '/news?utm_source=bulletin&utm_campaign=spring';
  const [twice, returning, searcher, leaver, unscripted] = ['twice', 'returning', 'searcher', 'leaver', 'plain'].map(
    (name) => visitor(name),
  );
  await twice.view(link);
  await twice.view('/about/contact', portal.origin + link);
  await twice.enter(contact.id, 'name', 'email', 'message');
  await twice.submit();
  await twice.submit();
  await twice.view('/news?utm_source=afterwards');
  await returning.view(link);
  await returning.view('/about/contact');
  await returning.submit();
  await searcher.view('/about/contact', 'https://www.google.com/');
  await searcher.enter(contact.id, 'email', 'name', 'no such question');
  await leaver.view(link);
  await leaver.enter(contact.id, 'name');
  await visitor('reader').view(link);
  await unscripted.submit();
  for (const unseen of [visitor('private', { 'sec-gpc': '1' }), visitor('Googlebot/2.1')]) {
    await unseen.view(link);
    await unseen.enter(contact.id, 'name');
    await unseen.submit();
  }

  expect(await targets({ type: 'form' })).toContainEqual(expect.objectContaining({ id: contact.id }));
  const goal = await addGoal('form', contact.id);
  const { completions, sources, campaigns, ...totals } = await report(goal);
  expect(totals).toMatchObject({ conversions: 3, visitors: 5, rate: 0.6 });
  expect([completions.current.total, completions.current.byDay.at(-1), completions.previous.total]).toEqual([4, 4, 0]);
  expect(rows(sources)).toEqual([
    ['bulletin', 4, 2, 0.5],
    ['', 0, 1, null],
    ['afterwards', 1, 0, 0],
    ['direct', 1, 0, 0],
    ['google', 1, 0, 0],
  ]);
  expect(rows(campaigns)).toEqual([['spring', 4, 2, 0.5]]);

  const exits = await portal.api('GET', `/monitor/goals/${goal.id}/exits?language=pt_BR`);
  expect(exits).toMatchObject({ started: 3, sent: 1, steps: [{ reached: 3, left: 2 }] });
  expect(exits.steps[0].questions.map(({ label, reached, left }) => [label, reached, left])).toEqual([
    ['Nome', 3, 1],
    ['E-mail', 2, 1],
    ['Mensagem', 1, 0],
  ]);
  const csv = async (by) => (await portal.api('GET', `/monitor/goals/${goal.id}/csv?by=${by}`)).csv;
  expect(await csv('campaigns')).toContain('spring,4,2,0.5000');
  expect(await csv('questions')).toContain('1,Name,3,1');
});

test('a form with steps tells at which of them people leave', async () => {
  const stepOf = (id, ...fieldIds) => ({
    id,
    title: { en_US: `About ${id}` },
    sections: [{ id: `${id}Section`, fields: fieldIds.map((fieldId) => field(fieldId)) }],
  });
  const steps = [stepOf('you', 'name', 'town'), stepOf('food', 'diet')];
  const { instanceId } = await build(formOf('Visit', [], { steps }), { channelId: website.rootChannelId });
  await visitor('first').enter(instanceId, 'name');
  await visitor('second').enter(instanceId, 'name', 'town');
  await visitor('third').enter(instanceId, 'name', 'diet');
  const goal = await addGoal('form', instanceId);
  await occurrencesOf(portal, builtIn('formprogress'));
  expect((await portal.api('GET', `/monitor/goals/${goal.id}/exits`)).steps).toMatchObject([
    {
      title: 'About you',
      reached: 3,
      left: 2,
      questions: [
        { label: 'Name', left: 1 },
        { label: 'Town', left: 1 },
      ],
    },
    { title: 'About food', reached: 1, left: 1, questions: [{ label: 'Diet', reached: 1, left: 1 }] },
  ]);
});

test('what is typed cannot be recorded with a question', async () => {
  const fields = { 'lum_form.question': 'name', 'lum_form.value': 'A secret' };
  expect((await visitor('typist').send(builtIn('formprogress'), '/about/contact', fields)).status).toBe(204);
  const [latest] = await occurrencesOf(portal, builtIn('formprogress'));
  expect(latest.lum_form).toEqual({ question: 'name' });
});

test('a page’s goal follows its page to another address, and outlives it', async () => {
  const item = await portal.publish('Thank you');
  expect(await targets({ type: 'page', q: 'Thank you' })).toEqual([
    { id: item.id, name: 'Thank you', note: '/news/thank-you' },
  ]);
  const goal = await addGoal('page', item.id);
  await visitor('early').view('/news/thank-you?utm_source=poster');
  await portal.edit(item, { fields: { title: 'Thanks' }, publish: true });
  await visitor('late').view('/news/thanks?utm_source=poster');
  await visitor('elsewhere').view('/news?utm_source=poster');
  expect(rows((await report(goal)).sources)[0]).toEqual(['poster', 3, 2, 2 / 3]);

  await portal.api('DELETE', `/contents/${item.id}`);
  const listed = (await portal.api('GET', '/monitor/goals')).items.find(({ id }) => id === goal.id);
  expect(listed.target).toBeUndefined();
  expect(await portal.api('PATCH', `/monitor/goals/${goal.id}`, { name: 'Renamed' })).toMatchObject({
    name: 'Renamed',
  });
});

test('a file’s goal counts its downloads, and an event’s goal that event', async () => {
  const library = { name: 'Papers', serviceId: 'lumis.service.document', channelId: website.rootChannelId };
  const path = `/service-instances/${(await portal.api('POST', '/service-instances', library)).id}/files`;
  await portal.upload('prospectus.txt', 'A sample', { path, publish: 'true' });
  const [file] = await targets({ type: 'download', q: 'prospect' });
  expect(file.name).toBe('prospectus.txt');
  await portal.api('POST', '/monitor/events', { id: 'test.order', name: 'Order' });
  expect(await targets({ type: 'event', q: 'order' })).toEqual([{ id: 'test.order', name: 'Order' }]);

  const buyer = visitor('buyer');
  await buyer.view('/about?utm_source=fair');
  await buyer.download(file.id);
  await buyer.send('test.order', '/about');
  await visitor('other file').download('0'.repeat(32));
  await occurrencesOf(portal, 'test.order');
  for (const goal of [await addGoal('download', file.id), await addGoal('event', 'test.order')]) {
    const { conversions, sources } = await report(goal);
    expect([conversions, rows(sources)[0]]).toEqual([1, ['fair', 1, 1, 1]]);
  }
});

test('a goal must name something of its type, and a page in its own channel', async () => {
  const { channel } = await portal.addSection('Apart');
  const item = await portal.publish('Outside');
  for (const [type, targetId] of [
    ['form', item.id],
    ['form', (await portal.named('service-instances', 'News')).id],
    ['download', item.id],
    ['page', item.id],
    ['event', 'test.unknown'],
  ]) {
    const { status, body } = await portal.call('POST', '/monitor/goals', {
      name: 'No',
      channelId: channel.id,
      type,
      targetId,
    });
    expect([type, status, body.error.message]).toEqual([type, 400, expect.stringContaining('There is no such')]);
  }
});

test('a goal travels with its channel in a .lec, where a copy counts the copy’s page, and goes to the trash with it', async () => {
  const { channel, listPage } = await portal.addSection('Moving');
  const goalsIn = async ({ id }) => (await portal.api('GET', `/monitor/goals?channelId=${id}`)).items;
  const [target] = await targets({ type: 'page', q: '/moving' });
  expect([channel.id, listPage.id]).toContain(target.id);
  const goal = await addGoal('page', target.id, channel.id);
  const importIt = await ship(portal, portal, channel);
  await portal.api('DELETE', `/monitor/goals/${goal.id}`);
  expect(linesOf(await importIt(), 'add', 'change', 'remove')).toEqual(['add goal A page']);
  expect(await goalsIn(channel)).toMatchObject([goal]);

  const { channel: parent } = await portal.addSection('Copies');
  expect((await importIt({ action: 'child', preserveIds: false, channelId: parent.id })).status).toBe(200);
  const [copy] = await goalsIn(parent);
  expect(copy.target.note).toBe('/copies/moving');

  await portal.api('POST', '/trash', { id: channel.id });
  expect((await portal.call('GET', `/monitor/goals/${goal.id}/report`)).status).toBe(404);
  expect((await goalsIn({ id: website.rootChannelId })).map(({ id }) => id)).not.toContain(goal.id);
});
