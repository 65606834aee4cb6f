import { once } from 'node:events';
import { createServer } from 'node:http';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useInProcessPortal } from '../support/in-process-portal';
import { addFailedJob } from '../support/jobs';

const portal = useInProcessPortal();
const received = [];
let refusals = 0;
const receiver = createServer(async (request, response) => {
  received.push({
    path: request.url,
    time: Date.now(),
    headers: request.headers,
    body: Buffer.concat(await request.toArray()).toString(),
  });
  response.writeHead(refusals > 0 ? 503 : 204).end();
  refusals--;
});
beforeAll(() => once(receiver.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => receiver.close());

const addWebhook = (path, events) =>
  portal.api('POST', '/webhooks', { url: `http://127.0.0.1:${receiver.address().port}${path}`, events });
const at = (path) => received.filter((each) => each.path === path);
const jobs = async () => (await portal.api('GET', '/jobs')).items;
const stateOf = async (id) => (await portal.api('GET', '/system')).checks.find((check) => check.id === id).state;

test('a webhook gets the events that it names, signed so that the standard’s own library accepts them, and again after a refusal', async () => {
  const { id, secret } = await addWebhook('/published', ['content.published']);
  await portal.publish('A draft', { publish: false });
  await portal.call('POST', '/channels', { name: 'Not named' });
  refusals = 1;
  const item = await portal.publish('Águas & "marés"');
  await expect.poll(() => at('/published')).toHaveLength(2);
  const [first, second] = at('/published');
  expect(second.headers['webhook-id']).toBe(first.headers['webhook-id']);
  expect(new Webhook(secret).verify(second.body, second.headers).data).toEqual([
    { type: 'content.published', id: item.id, locale: 'en_US', name: 'Águas & "marés"' },
  ]);
  await expect
    .poll(async () => (await portal.api('GET', `/webhooks/${id}/deliveries`)).items)
    .toMatchObject([{ attempts: 2, failure: null, deliveredAt: expect.any(String) }]);
  expect(JSON.stringify([await portal.api('GET', '/webhooks'), await portal.api('GET', '/audit')])).not.toContain(
    secret,
  );
});

test('a write that is refused or only simulated sends nothing', async () => {
  const { id } = await addWebhook('/channels', ['channel', 'redirect']);
  const [website] = (await portal.api('GET', '/websites')).items;
  await portal.api('POST', `/tree/${website.rootChannelId}/url-moves`, { patterns: ['/x/${wr.id}'] });
  await portal.upload('r.csv', 'from,to\n/a,/b\nbad,/b', { path: `/websites/${website.id}/redirects/import` });
  expect((await portal.api('GET', `/webhooks/${id}/deliveries`)).total).toBe(0);
  const misspelt = await portal.call('PATCH', `/webhooks/${id}`, { events: ['chanel.created'] });
  expect(misspelt.body.error.message).toContain('Did you mean "channel"?');
});

test('a failed job makes the health fail until it is retried or given up, and a scheduled one can be neither', async () => {
  expect([await stateOf('database'), await stateOf('files'), await stateOf('jobs')]).toEqual(['ok', 'ok', 'ok']);
  const retried = await addFailedJob(portal);
  const abandoned = await addFailedJob(portal);
  expect((await jobs())[0]).toMatchObject({ state: 'failed', failure: 'It went wrong.', operation: 'changes:prune' });
  expect(await stateOf('jobs')).toBe('failing');
  await portal.api('POST', `/jobs/${retried.id}/retry`, {});
  await portal.api('DELETE', `/jobs/${abandoned.id}`);
  await expect.poll(() => stateOf('jobs')).toBe('ok');

  await portal.publish('Next year', { publishStartDate: new Date(Date.now() + 3e10).toISOString() });
  const scheduled = (await jobs()).at(-1);
  expect(scheduled).toMatchObject({ state: 'pending', operation: 'contents:reach-date' });
  expect((await portal.call('DELETE', `/jobs/${scheduled.id}`)).status).toBe(409);
});

test('a webhook that keeps failing is tried at growing intervals, shows why, and can be retried by hand', async () => {
  const { id } = await addWebhook('/failing', ['token']);
  refusals = 3;
  await portal.api('POST', `/webhooks/${id}/deliveries`, {});
  const delivery = async () => (await portal.api('GET', `/webhooks/${id}/deliveries`)).items[0];
  const waiting = async () => (await jobs()).find(({ operation }) => operation === 'webhooks:deliver');
  const pauses = [];
  for (const attempts of [1, 2, 3]) {
    await expect.poll(waiting).toMatchObject({ attempts, state: 'retrying' });
    pauses.push(Date.parse((await waiting()).runAt) - at('/failing').at(-1).time);
  }
  expect(pauses).toEqual(pauses.toSorted((a, b) => a - b));
  expect(await delivery()).toMatchObject({ attempts: 3, failure: 'It answered 503.', deliveredAt: null });
  await portal.api('POST', `/jobs/${(await waiting()).id}/retry`, {});
  await expect.poll(delivery).toMatchObject({ attempts: 4, failure: null, deliveredAt: expect.any(String) });
  expect(new Set(at('/failing').map(({ headers }) => headers['webhook-id'])).size).toBe(1);
});
