import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { startDatabaseProxy } from './database-proxy';
import { photo } from './images';
import { query } from './processes';
import { RunningPortal } from './running-portal';
import { find, indexStatus } from './search-contract';

/** @param shared returns the settings for Elasticsearch and S3 */
export function twoServers(shared) {
  const one = new RunningPortal();
  const two = new RunningPortal();
  let proxy;
  beforeAll(async () => {
    const name = `test_${randomUUID().slice(0, 8)}`;
    await query(inject('postgresUrl'), `CREATE DATABASE ${name}`);
    const url = inject('postgresUrl').replace(/postgres$/, name);
    proxy = await startDatabaseProxy(url);
    Object.assign(one.env, shared(), { AUTH_SECRET: 'shared', DATABASE_URL: url });
    Object.assign(two.env, shared(), { AUTH_SECRET: 'shared', DATABASE_URL: proxy.url });
    await Promise.all([one.start(), two.start()]);
  });
  afterAll(() => Promise.all([one.stop(), two.stop()]).then(() => proxy.close()));

  test('they start together on an empty database, which is migrated and seeded once', async () => {
    const counts =
      'SELECT (SELECT count(*) FROM _prisma_migrations GROUP BY migration_name ORDER BY 1 DESC LIMIT 1) AS runs, count(*) AS websites FROM "Website"';
    expect(await query(one.env.DATABASE_URL, counts)).toEqual([{ runs: '1', websites: '1' }]);
  });

  test('what one publishes the other shows, finds and serves, and a job runs once', async () => {
    await expect.poll(async () => (await two.get('/news')).cache).toBe('HIT');
    const image = await one.upload('shared.jpg', await photo('teal'));
    const item = await one.publish(
      { title: 'Quetzal', introductionImage: image.id },
      { publishStartDate: new Date(Date.now() + 5000).toISOString() },
    );
    await expect.poll(async () => (await two.get('/news')).html).toContain('Quetzal');
    await expect.poll(async () => (await find(two, 'quetzal')).total).toBe(1);
    expect([(await two.download(image.url)).bytes, (await indexStatus(two)).connector]).toEqual([
      await photo('teal'),
      'Elasticsearch',
    ]);
    const timesRun = async () => (await two.api('GET', `/audit?entityId=${item.id}&action=dateReached`)).total;
    await expect.poll(timesRun).toBe(1);
    expect((await two.get('/admin', { cookie: await one.session() })).status).toBe(200);
  });

  test('one that has lost the database catches up before it trusts its cache', async () => {
    const item = await one.publish('Withdrawn meanwhile');
    await expect.poll(async () => (await two.get(item.url)).cache).toBe('HIT');
    proxy.cut();
    await one.api('DELETE', `/contents/${item.id}`);
    expect((await two.get(item.url)).status).toBe(200);
    proxy.mend();
    expect((await two.get(item.url)).status).toBe(404);
  });
}
