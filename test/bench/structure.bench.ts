// Renaming a channel of many articles while two servers answer from their caches, and changing one page among many.
// PORTICO_BENCH_ARTICLES and PORTICO_BENCH_PAGES choose other sizes.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { TOKEN } from '../support/portal-client';
import { query } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { find } from '../support/search-contract';
import { percentile, timed } from './support/timing';

const ARTICLES = Number(process.env.PORTICO_BENCH_ARTICLES ?? 36_000);
const PAGES = Number(process.env.PORTICO_BENCH_PAGES ?? 10_000);
const SECTION_PAGES = 100;
const WARM_UP_ROUNDS = 10;
const ROUNDS = 21;
const PAUSE_MS = 10;
const LONG = { timeout: 3600_000 };

const small = usePortal();
const large = usePortal();

const range = (length) => Array.from({ length }, (_, index) => index);

async function timeOf(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Waits until the search has everything, so that indexing takes nothing from what is timed. */
async function settle(portal, marker) {
  await portal.publish(marker);
  await expect.poll(async () => (await find(portal, marker)).total, { timeout: 1800_000 }).toBe(1);
  await query(portal.env.DATABASE_URL, 'ANALYZE');
}

/** As a screen does it: the first request is refused with a review, and the second accepts that. */
async function patchReviewed(portal, path, patch) {
  const send = (acceptance) =>
    portal.fetch(`/api/v1${path}`, {
      method: 'PATCH',
      headers: { authorization: `Bearer ${TOKEN}`, 'portico-acceptance': acceptance },
      body: JSON.stringify(patch),
    });
  const { error } = await (await send('none')).json();
  expect((await send(error.details.review.fingerprint)).status).toBe(200);
}

/** Asks for a cached page again and again until the work is done, and a moment longer. Returns the slowest answer's time. */
async function slowestDuring(server, working) {
  let until = Infinity;
  void Promise.allSettled([working]).then(() => {
    until = performance.now() + 1000;
  });
  let slowest = 0;
  while (performance.now() < until) {
    const { ms, headers } = await timed(`${server.origin}/about`);
    expect(headers['x-nextjs-cache']).toBe('HIT');
    slowest = Math.max(slowest, ms);
    await sleep(PAUSE_MS);
  }
  return slowest;
}

/** Sections of ten channels with ten pages each. Returns one of the pages. */
async function addPages(portal, count) {
  const [{ rootChannelId }] = (await portal.api('GET', '/websites')).items;
  const { id: serviceInstanceId } = await portal.named('service-instances', 'News');
  const addChannel = (name, parentId) => portal.api('POST', '/channels', { name, parentId, hidden: true });
  const copy = ({ id }, name) => portal.api('POST', `/tree/${id}/copy`, { name });
  const section = await addChannel('Section', rootChannelId);
  const topic = await addChannel('Topic', section.id);
  const interfaceInstances = [{ serviceInstanceId, interfaceId: 'quicklist', holder: 'content' }];
  let page;
  for (const number of range(10)) {
    page = await portal.api('POST', '/pages', { name: `Page ${number}`, channelId: topic.id, interfaceInstances });
  }
  for (const number of range(9)) await copy(topic, `Topic ${number}`);
  for (const number of range(count / SECTION_PAGES - 1)) await copy(section, `Section ${number}`);
  await settle(portal, 'Pagemarker');
  return page;
}

/** Another process on the same database. It learns of changes only from there. */
async function secondServerOf(portal) {
  const server = await new RunningPortal({ DATABASE_URL: portal.env.DATABASE_URL }).start();
  onTestFinished(() => server.stop());
  return server;
}

test(`changing one of ${PAGES} pages, against one of ${SECTION_PAGES}`, LONG, async () => {
  const sides = [
    { portal: small, page: await addPages(small, SECTION_PAGES), other: await secondServerOf(small) },
    { portal: large, page: await addPages(large, PAGES), other: await secondServerOf(large) },
  ];
  const actions = {
    'Renaming it': ({ portal, page }, name) => portal.api('PATCH', `/pages/${page.id}`, { name }),
    'Reading it on another server': async ({ other, page }, name) =>
      expect((await other.api('GET', `/pages/${page.id}`)).name).toBe(name),
    'Renaming it with a review': ({ portal, page }, name) =>
      patchReviewed(portal, `/pages/${page.id}`, { name: `${name} reviewed` }),
  };
  const times = Object.fromEntries(Object.keys(actions).map((label) => [label, sides.map(() => [])]));
  for (const round of range(WARM_UP_ROUNDS + ROUNDS)) {
    for (const [index, side] of sides.entries()) {
      for (const [label, action] of Object.entries(actions)) {
        const ms = await timeOf(() => action(side, `Name ${round}`));
        if (round >= WARM_UP_ROUNDS) times[label][index].push(ms);
      }
    }
  }
  for (const [label, bySide] of Object.entries(times)) {
    const [peer, ours] = bySide.map((all) => percentile(all, 0.5));
    console.log(`${label}: ${(ours / peer).toFixed(2)}× (${ours.toFixed(0)} and ${peer.toFixed(0)} ms)`);
  }
});

test(`renaming a channel of ${ARTICLES} articles`, LONG, async () => {
  // Below a channel of its own, so that the cached page does not list it, and stays cached.
  const { channel: outer } = await small.addSection('Archive', { hidden: true });
  const { channel, into } = await small.addSection('First', { parentId: outer.id });
  const lines = range(ARTICLES).map((number) => JSON.stringify({ title: `Article ${number}` }));
  const imported = await small.import('articles.jsonl', lines.join('\n'), '--into', into, '--publish');
  expect(imported).toMatchObject({ code: 0 });
  await settle(small, 'Articlemarker');
  const servers = [small, await secondServerOf(small)];
  for (const server of servers) await expect.poll(async () => (await server.get('/about')).cache).toBe('HIT');

  const path = `/channels/${channel.id}`;
  const works = {
    'Nothing, for two seconds': () => sleep(2000),
    'Renaming it': () => small.api('PATCH', path, { name: 'Second' }),
    'Giving it the former name again': () => small.api('PATCH', path, { name: 'First' }),
    'Renaming it with a review, both requests': () => patchReviewed(small, path, { name: 'Third' }),
  };
  for (const [label, work] of Object.entries(works)) {
    const working = timeOf(work);
    const [own, other] = await Promise.all(servers.map((server) => slowestDuring(server, working)));
    const seconds = ((await working) / 1000).toFixed(2);
    console.log(
      `${label}: ${seconds} s; the slowest cached page ${own.toFixed(0)} ms, ${other.toFixed(0)} on another server`,
    );
  }
  const last = `article-${ARTICLES - 1}`;
  for (const server of servers) {
    expect(await server.follow(`/archive/second/${last}`)).toMatchObject({
      status: 200,
      path: `/archive/third/${last}`,
    });
  }
  expect((await small.get('/sitemap.xml')).body).toContain(`/archive/third/${last}<`);
});
