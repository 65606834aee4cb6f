import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { JOB_LANES } from '@/lib/base/platform';
import { newDatabase } from '../support/fixtures';
import { startPgBouncer } from '../support/pgbouncer';
import { freePort, portico, query, removeTemporaryFolders, temporaryFolder } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { find } from '../support/search-contract';

let pooler;
beforeAll(async () => {
  pooler = await startPgBouncer(inject('postgresUrl'));
}, 600_000);
afterAll(async () => {
  await pooler?.stop();
  removeTemporaryFolders();
});

describe.each([
  ['alone', false],
  ['with a direct URL', true],
])('behind PgBouncer in transaction mode, %s', (_name, hasDirectUrl) => {
  const portal = new RunningPortal({ DATABASE_POOL_SIZE: '3' });
  let direct;
  beforeAll(async () => {
    direct = await newDatabase();
    await query(direct, `ALTER DATABASE ${new URL(direct).pathname.slice(1)} SET TimeZone = 'America/Sao_Paulo'`);
    portal.env.DATABASE_URL = `${pooler.urlFor(direct)}?pgbouncer=true`;
    if (hasDirectUrl) portal.env.DATABASE_DIRECT_URL = direct;
    await portal.start();
  });
  afterAll(() => portal.stop());

  test('what is published shows and is found, also many at once in the smallest pool', async () => {
    await expect.poll(async () => (await portal.get('/news')).cache).toBe('HIT');
    const items = await Promise.all(Array.from({ length: 8 }, (_, index) => portal.publish(`Okapi ${index}`)));
    expect((await portal.get('/news')).html).toContain('Okapi');
    const pages = await Promise.all(items.map(({ url }) => portal.get(url)));
    expect(pages.map(({ status }) => status)).toEqual(items.map(() => 200));
    await expect.poll(async () => (await find(portal, 'okapi')).total).toBe(8);
  });

  test('a job publishes at its instant, though the database is in another zone', async () => {
    const start = new Date(Date.now() + 2000);
    const item = await portal.publish('Scheduled', { publishStartDate: start.toISOString() });
    const stored = await query(
      direct,
      'SELECT "publishStartDate" AS start FROM "ContentLocale" WHERE "contentId" = $1',
      [item.id],
    );
    expect(stored).toEqual([{ start }]);
    await expect.poll(async () => (await portal.get('/news')).html).toContain('Scheduled');
  });

  test('what another process changes expires its pages, and no others', async () => {
    for (const path of ['/news', '/about']) await expect.poll(async () => (await portal.get(path)).cache).toBe('HIT');
    expect((await portal.import('one.csv', 'title\nFrom a command', '--into', 'News', '--publish')).code).toBe(0);
    await expect.poll(async () => (await portal.get('/news')).html).toContain('From a command');
    expect((await portal.get('/about')).cache).toBe('HIT');
  });

  test('a backup is made, and is not restored under the running server', async () => {
    const file = `${temporaryFolder()}/backup`;
    expect((await portico(['backup', file], portal.env)).code).toBe(0);
    expect((await portico(['restore', file, '--replace'], portal.env)).output).toContain('A server is running');
  });

  test('it listens only on direct connections, and nobody complains', async () => {
    const listening = `SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'`;
    expect(await query(direct, listening)).toHaveLength(hasDirectUrl ? JOB_LANES.length + 1 : 0);
    for (let turn = 0; turn < 8; turn++) {
      expect(await query(portal.env.DATABASE_URL, 'SELECT pg_listening_channels()')).toEqual([]);
    }
    expect(`${pooler.output()}${portal.process.output}`.match(/.*(WARNING|ERROR|"warn"|"error").*/g)).toBeNull();
  });
});

test('a direct URL to another database stops the start', async () => {
  const env = { DATABASE_URL: pooler.urlFor(await newDatabase()), DATABASE_DIRECT_URL: await newDatabase() };
  expect(await portico(['start'], { ...env, PORTICO_DATA: temporaryFolder(), PORT: String(await freePort()) })).toEqual(
    {
      code: 1,
      output: 'portico: DATABASE_DIRECT_URL names another database than DATABASE_URL. Correct it, or leave it out.\n',
    },
  );
});
