import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useEmbeddedDatabase } from '@/lib/entry/host/postgres/embedded-database';
import { startDatabaseProxy } from '../support/database-proxy';
import { query, temporaryFolder } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { find, indexed } from '../support/search-contract';

const folder = temporaryFolder();
const portal = new RunningPortal();
let database;
let proxy;

beforeAll(async () => {
  process.env.PORTICO_LOG_LEVEL = 'silent';
  database = await useEmbeddedDatabase(folder);
  proxy = await startDatabaseProxy(database.url);
  portal.env.DATABASE_URL = proxy.url;
  await portal.start();
});
afterAll(async () => {
  await portal.stop();
  proxy.close();
  await database.release();
});

test(
  'through 20 kills and a crash of PostgreSQL no acknowledged write is lost, no page is stale, and search converges',
  { timeout: 600_000 },
  async () => {
    const edited = await portal.publish({ title: 'Counter', introduction: 'edit 0' });
    const added = [];
    const stale = [];
    const tally = { edits: 0, reads: 0, isOver: false };
    const repeat = async (work) => {
      while (!tally.isOver) {
        await work().then(
          () => sleep(20),
          () => sleep(100),
        );
      }
    };
    let number = 0;
    const workers = [
      repeat(async () => {
        number++;
        added.push(await portal.publish(`Okapi ${number}`));
      }),
      repeat(async () => {
        const next = tally.edits + 1;
        await portal.edit(await portal.api('GET', `/contents/${edited.id}`), {
          fields: { introduction: `edit ${next}` },
          publish: true,
        });
        tally.edits = next;
      }),
      repeat(async () => {
        const acknowledged = tally.edits;
        const { status, html } = await portal.get(edited.url);
        if (status !== 200) return;
        tally.reads++;
        if (Number(/edit (\d+)/.exec(html)?.[1] ?? -1) < acknowledged) stale.push(acknowledged);
      }),
    ];
    // Each server must do all three, however slow the machine is.
    const counts = () => [added.length, tally.edits, tally.reads];
    const progressed = async () => {
      const limits = [added.length + 1, tally.edits, tally.reads];
      await expect
        .poll(() => counts().map((count, index) => count > limits[index]), { interval: 20, timeout: 60_000 })
        .toEqual([true, true, true]);
    };
    try {
      for (let kill = 0; kill < 20; kill++) {
        await progressed();
        await sleep((kill * 37) % 200);
        // As an immediate shutdown: PostgreSQL recovers from its log, once its holder here has started it again.
        if (kill === 10) {
          process.kill(parseInt(readFileSync(`${folder}/postgres/data/postmaster.pid`, 'utf8')), 'SIGQUIT');
        }
        if (kill === 10) await sleep(500).then(progressed);
        await portal.stop('SIGKILL');
        await portal.start();
      }
    } finally {
      tally.isOver = true;
      await Promise.all(workers);
    }

    expect([stale, tally.reads > 20, tally.edits > 10]).toEqual([[], true, true]);
    const { items } = await portal.api('GET', `/service-instances/${portal.newsId}/contents?limit=1000`);
    const stored = items.filter(({ fields }) => fields.title.startsWith('Okapi'));
    expect(stored.map(({ url }) => url)).toEqual(expect.arrayContaining(added.map(({ url }) => url)));
    expect((await portal.get('/news')).html).toContain(stored[0].url);
    await indexed(portal);
    expect((await find(portal, 'okapi')).total).toBe(stored.length);
  },
);

test('while the database is away cached pages are served and writes get a 503; then jobs run again', async () => {
  await expect.poll(async () => (await portal.get('/about')).cache).toBe('HIT');
  proxy.cut();
  const write = await portal.call('POST', `/service-instances/${portal.newsId}/contents`, {
    fields: { title: 'Refused' },
  });
  expect([write.status, (await portal.get('/about')).status, (await portal.get('/api/v1/health')).status]).toEqual([
    503, 200, 503,
  ]);
  expect((await portal.call('GET', '/openapi.json')).body.paths).toHaveProperty(['/health']);
  proxy.mend();
  await portal.publish('Scheduled after the outage', { publishStartDate: new Date(Date.now() + 2000).toISOString() });
  await expect.poll(async () => (await portal.get('/news')).html).toContain('Scheduled after the outage');
});

test('a write that the database commits just before it goes away still expires its pages', async () => {
  const item = await portal.publish({ title: 'Last words', introduction: 'First wording' });
  for (const url of [item.url, '/about']) await expect.poll(async () => (await portal.get(url)).cache).toBe('HIT');
  // The cache's reading of the change log never gets this answer.
  await proxy.holdAnswerWith('loggedChanges');
  const editing = portal.edit(item, { fields: { introduction: 'Second wording' }, publish: true });
  const versions = () => query(database.url, 'SELECT FROM "ContentVersion" WHERE "contentId" = $1', [item.id]);
  await expect.poll(versions).toHaveLength(2);
  await portal.api('GET', `/contents/${item.id}`);
  proxy.cut();
  expect((await editing).version).toBe(2);
  expect((await portal.get(item.url)).body).not.toContain('First wording');
  expect((await portal.get('/about')).status).toBe(200);
  proxy.mend();
  await expect.poll(async () => (await portal.get(item.url)).html).toContain('Second wording');
});
