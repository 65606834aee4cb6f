// One server of two workers, with the embedded database. Its tests run in order, and the last one ends it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { occurrencesOf, PAGE_VIEW, sendBeacon } from '../support/beacons';
import { removeTemporaryFolders } from '../support/processes';
import { RunningPortal, TOKEN } from '../support/running-portal';

const portal = new RunningPortal({
  PORTICO_WORKERS: '2',
  PORTICO_METRICS_TOKEN: 'of-prometheus',
  PORTICO_DRAIN_SECONDS: '2',
});
const postgresRuns = () => existsSync(join(portal.env.PORTICO_DATA, 'postgres/data/postmaster.pid'));

beforeAll(() => portal.start());
afterAll(async () => {
  await portal.stop();
  removeTemporaryFolders();
});

/** New connections go to the workers in turn. */
const onBoth = async (request) => [await request(), await request()];
const getFromBoth = (path, headers) => onBoth(() => portal.get(path, headers));
const bothShow = async (path, text) => (await getFromBoth(path)).map(({ html }) => html.includes(text));
const cacheStates = async (path) => (await getFromBoth(path)).map(({ cache }) => cache);

/** The process ids that a worker has had. */
function pidsOf(number) {
  const lines = portal.process.output.split('\n').filter((line) => line.includes('The worker is serving'));
  return lines.map((line) => JSON.parse(line)).flatMap(({ worker, pid }) => (worker === number ? pid : []));
}

test('each worker has a cache, and the request after a write shows it on both', async () => {
  expect([await cacheStates('/news'), await cacheStates('/news')]).toEqual([
    ['MISS', 'MISS'],
    ['HIT', 'HIT'],
  ]);
  await portal.publish('On every worker');
  expect(await bothShow('/news', 'On every worker')).toEqual([true, true]);

  const theme = '/designs/portico.theme.harbour';
  const { text } = await portal.api('GET', `${theme}?path=page.html`);
  await portal.api('PATCH', theme, {
    path: 'page.html',
    text: text.replace('<main', '<p>Edited</p><main'),
    version: 0,
  });
  expect(await bothShow('/news', '<p>Edited</p>')).toEqual([true, true]);
});

test('a sign-out holds on both at once', async () => {
  const { channel } = await portal.addSection('Staff only');
  const user = await portal.addUser('reader');
  await portal.allow(channel, { [user.id]: 'VIEW' }, false);
  const headers = { cookie: user.cookie, origin: portal.origin };
  const statuses = async () => (await getFromBoth('/staff-only', headers)).map(({ status }) => status);
  expect([...(await statuses()), ...(await statuses())]).toEqual([200, 200, 200, 200]);
  await portal.fetch('/lumis/sign-out', { method: 'POST', redirect: 'manual', headers });
  expect(await statuses()).toEqual([307, 307]);
});

test('a warming fills both caches, and both tell the same of it', async () => {
  const { channel, into } = await portal.addSection('Warmed');
  await portal.publish('One', { into });
  const { host } = new URL(portal.origin);
  const { id, total } = await portal.api('POST', '/cache/warmings', { id: channel.id, host });
  await expect
    .poll(async () => (await portal.api('GET', '/cache/warmings')).items)
    .toMatchObject([{ id, done: total, failed: 0, uncacheable: 0 }]);
  expect(await cacheStates('/warmed/one')).toEqual(['HIT', 'HIT']);

  // Only one of them gets this page.
  await portal.get('/warmed/one', { host: 'other.example' });
  const lists = await getFromBoth(`/api/v1/cache/pages?id=${channel.id}&q=/warmed/one`, {
    authorization: `Bearer ${TOKEN}`,
  });
  const hosts = [host, 'other.example'];
  expect(lists.map(({ body }) => JSON.parse(body).items.map((item) => item.host))).toEqual([hosts, hosts]);
});

test('a report has the beacons of both, and both count towards one limit', async () => {
  const beacon = async () => (await sendBeacon(portal, PAGE_VIEW, {}, { connection: 'close' })).status;
  const before = (await occurrencesOf(portal, PAGE_VIEW)).length;
  for (let round = 0; round < 3; round++) expect(await onBoth(beacon)).toEqual([204, 204]);
  expect(await occurrencesOf(portal, PAGE_VIEW)).toHaveLength(before + 6);
  await portal.api('PATCH', '/monitor/settings', { beaconsPerMinute: 4 });
  expect(await onBoth(beacon)).toEqual([429, 429]);
});

test('one scrape has the metrics of both, and those of the database once', async () => {
  const { body } = await portal.get('/api/v1/metrics', { authorization: 'Bearer of-prometheus' });
  expect(body.match(/^(portico_front_hits_total|portico_jobs_due|process_start_time_seconds)\S*/gm).toSorted()).toEqual(
    [
      'portico_front_hits_total{worker="1"}',
      'portico_front_hits_total{worker="2"}',
      'portico_jobs_due',
      'process_start_time_seconds{worker="1"}',
      'process_start_time_seconds{worker="2"}',
    ],
  );
});

test('a killed worker is replaced, with its jobs, and the other serves and writes meanwhile', async () => {
  process.kill(pidsOf(1)[0], 'SIGKILL');
  await portal.process.until(/Worker 1 ended with SIGKILL/);
  const item = await portal.publish('Due meanwhile', { publishStartDate: new Date(Date.now() + 500).toISOString() });
  expect((await getFromBoth('/about')).map(({ status }) => status)).toEqual([200, 200]);
  await expect.poll(() => pidsOf(1)).toHaveLength(2);
  await expect
    .poll(async () => (await portal.api('GET', `/audit?entityId=${item.id}&action=dateReached`)).total)
    .toBe(1);
  expect(await bothShow('/news', 'Due meanwhile')).toEqual([true, true]);
});

test('on SIGTERM both drain, and the database stops last', async () => {
  const exited = portal.stop('SIGTERM');
  await expect.poll(async () => (await getFromBoth('/api/v1/ready')).map(({ status }) => status)).toEqual([503, 503]);
  expect((await portal.call('GET', '/health')).status).toBe(200);
  expect([await exited, postgresRuns()]).toEqual([0, false]);
  expect(portal.process.output.match(/"level":"error".*/g)).toEqual([expect.stringContaining('SIGKILL')]);
});
