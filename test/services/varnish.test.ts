// Guests and signed-in people, through Varnish with the configuration that Portico ships.
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { freePort, query } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { startVarnish } from '../support/varnish';

const ports = { portal: await freePort(), varnish: await freePort(), relay: await freePort() };

/** Passes purges on to Varnish, so that a test can make them fail. */
const relay = { isBroken: false };
const relayServer = createServer(async ({ method, headers }, response) => {
  if (relay.isBroken) return response.writeHead(502).end();
  const keys = headers['surrogate-key'];
  const { status } = await fetch(varnish.origin, { method, headers: { 'surrogate-key': keys } });
  response.writeHead(status).end();
});

let varnish;
beforeAll(async () => {
  varnish = await startVarnish(`http://127.0.0.1:${ports.portal}`, ports.varnish);
  relayServer.listen(ports.relay, '127.0.0.1');
});
afterAll(() => {
  relayServer.close();
  return varnish?.stop();
});

const portal = usePortal({
  PORT: String(ports.portal),
  PORTICO_PURGE_URL: `http://127.0.0.1:${ports.relay}`,
  PORTICO_METRICS_TOKEN: 'metrics',
});
const front = new RunningPortal({ PORT: ports.varnish });

const cacheOf = async (path, headers) => (await front.get(path, headers)).headers['x-cache'];
const lifetimeOf = ({ headers }) => Number(/s-maxage=(\d+)/.exec(headers['cache-control'])?.[1] ?? 0);
const purgesCheck = async () => (await portal.api('GET', '/system')).checks.find(({ id }) => id === 'purges');

async function unpurgedCount() {
  const sql = `SELECT count(*)::int FROM "Change"
    WHERE "isPublic" AND position > coalesce((SELECT value::bigint FROM "PortalState" WHERE key LIKE 'purged:position:%'), 0)`;
  const [{ count }] = await query(portal.env.DATABASE_URL, sql);
  return count;
}

/** Waits until no purge is to come, and then until Varnish has the pages. */
async function fill(...paths) {
  await expect.poll(unpurgedCount).toBe(0);
  for (const path of paths) await expect.poll(() => cacheOf(path)).toBe('HIT');
}

test('a page has keys and a long life from its render and from memory, which go no further than Varnish', async () => {
  // The first render loads the routes, and can keep the server from following changes for a moment.
  await fill('/news');
  const rendered = await portal.get('/about');
  const remembered = await portal.get('/about');
  expect([rendered.cache, remembered.cache]).toEqual(['MISS', 'HIT']);
  for (const { headers } of [rendered, remembered]) {
    expect(headers['cache-control']).toBe('public, max-age=0, must-revalidate, s-maxage=86400');
    expect(headers['surrogate-key']).toMatch(/^portico( [\w-]{8})+$/);
  }

  await fill('/about', '/sitemap.xml');
  const { headers, html } = await front.get('/about');
  expect(headers['cache-control']).toBe('public, max-age=0, must-revalidate');
  expect(Object.keys(headers).filter((name) => name.endsWith('key'))).toEqual([]);
  expect((await front.get('/about', { 'if-none-match': headers.etag })).status).toBe(304);
  expect(await cacheOf('/about', { cookie: 'analytics=1' })).toBe('HIT');

  await fill(/\/lumis-theme\/[^"]+\.css\?v=\w+/.exec(html)[0]);

  const payload = await front.follow('/about', { rsc: '1' });
  expect(payload.headers['content-type']).toContain('text/x-component');
  expect((await front.get(payload.path)).html).toBe(html);
});

test('a change purges the pages that showed it, and no others', async () => {
  const item = await portal.publish('Low tide');
  await fill('/news', '/news/feed.xml', item.url, '/about/contact');
  await portal.edit(item, { fields: { title: 'High tide' }, publish: true });
  for (const path of ['/news', '/news/feed.xml']) {
    await expect.poll(async () => (await front.get(path)).body).toContain('High tide');
  }
  expect(await cacheOf('/about/contact')).toBe('HIT');

  const { url } = await portal.api('GET', `/contents/${item.id}`);
  await fill(url);
  await portal.api('DELETE', `/contents/${item.id}`);
  await expect.poll(async () => (await front.get(url)).status).toBe(404);
});

test('nothing that is one person’s, or that no purge would reach, is offered to a cache or kept by Varnish', async () => {
  const { channel } = await portal.addSection('Staff only');
  await fill('/staff-only', '/about');
  await portal.allow(channel, {}, false);
  await expect.poll(async () => (await front.get('/staff-only')).status).toBe(307);

  const cookie = await portal.session();
  const requests = [
    ['/staff-only', { cookie }],
    ['/staff-only'],
    ['/about', { cookie }],
    ['/about?lumForm=outcome'],
    ['/about?lumPreview=token'],
    ['/search?q=tide'],
    ['/nowhere'],
    ['/api/v1/health'],
  ];
  for (const request of [...requests, ...requests]) {
    const answer = await portal.get(...request);
    const found = [lifetimeOf(answer), answer.headers['surrogate-key'], await cacheOf(...request)];
    expect(found, request[0]).toEqual([0, undefined, 'MISS']);
  }
  const { status, headers } = await front.get('/staff-only', { cookie });
  expect([status, headers['cache-control']]).toEqual([200, expect.stringContaining('private')]);
});

test('a home page leaves Varnish when first visits are to be sent to their language', async () => {
  const [website] = (await portal.api('GET', '/websites')).items;
  const visitor = { 'accept-language': 'pt-BR', 'user-agent': 'Mozilla/5.0 (X11; Linux x86_64) Firefox/140.0' };
  await fill('/');
  await portal.api('PATCH', `/channels/${website.rootChannelId}`, { properties: { languageFromBrowser: 'true' } });
  await fill();
  expect([await cacheOf('/'), await cacheOf('/')]).toEqual(['MISS', 'MISS']);
  expect((await front.get('/', visitor)).status).toBe(307);
});

test('Varnish refuses a purge that has come through a proxy, and Portico one that no cache has taken', async () => {
  await fill('/about');
  const headers = { 'surrogate-key': 'portico', 'x-forwarded-for': '192.0.2.1' };
  expect((await fetch(varnish.origin, { method: 'PURGE', headers })).status).toBe(403);
  expect(await cacheOf('/about')).toBe('HIT');
  expect((await portal.fetch('/', { method: 'PURGE', headers })).status).toBe(405);
});

test('a purge that fails is shown, and is sent by its keys after a crash', async () => {
  await fill('/news', '/about/contact');
  expect((await purgesCheck()).state).toBe('ok');
  relay.isBroken = true;
  await portal.publish('Spring tide');
  const metrics = async () => (await portal.get('/api/v1/metrics', { authorization: 'Bearer metrics' })).body;
  await expect.poll(metrics).toContain('portico_purges_failing 1');
  expect((await purgesCheck()).failure).toMatch(/cannot be purged.*It answered 502/);

  await portal.stop('SIGKILL');
  expect((await front.get('/news')).html).not.toContain('Spring tide');
  relay.isBroken = false;
  await portal.start();
  await expect.poll(async () => (await front.get('/news')).html).toContain('Spring tide');
  expect(await cacheOf('/about/contact')).toBe('HIT');
});
