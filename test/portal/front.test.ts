import { request } from 'node:http';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { usePortal } from '../support/fixtures';

const portal = usePortal({
  PORTICO_METRICS_TOKEN: 'of-prometheus',
  PORTICO_DRAIN_SECONDS: '2',
  PORTICO_QUEUE_LENGTH: '4',
});

async function metric(name) {
  const { body } = await portal.get('/api/v1/metrics', { authorization: 'Bearer of-prometheus' });
  return Number(new RegExp(`^${name} (.*)`, 'm').exec(body)[1]);
}

/** The answer, and whether the front gave it. */
async function ask(path, headers) {
  const before = await metric('portico_front_hits_total');
  const answer = await portal.get(path, headers);
  return { ...answer, isFront: (await metric('portico_front_hits_total')) > before };
}

const bytesOf = (path, encoding) =>
  new Promise((resolve) =>
    request(portal.origin + path, { headers: { 'accept-encoding': encoding } }, async (response) =>
      resolve(Buffer.concat(await response.toArray())),
    ).end(),
  );

test('the front repeats ISR’s own answer, compressed or not modified, until its tags expire', async () => {
  const first = await ask('/news');
  const second = await ask('/news?utm_source=mail');
  expect([first.isFront, first.cache, second.isFront, second.cache, second.body === first.body]).toEqual([
    false,
    'MISS',
    true,
    'HIT',
    true,
  ]);
  for (const name of ['etag', 'content-type', 'cache-control', 'x-frame-options']) {
    expect(second.headers[name], name).toBe(first.headers[name]);
  }
  const unpacked = [
    brotliDecompressSync(await bytesOf('/news', 'gzip, br')),
    gunzipSync(await bytesOf('/news', 'gzip, br;q=0')),
  ];
  expect(unpacked.map(String)).toEqual([first.body, first.body]);
  expect(await ask('/news', { 'if-none-match': first.headers.etag })).toMatchObject({
    status: 304,
    isFront: true,
    body: '',
  });

  const rsc = async () => ask((await portal.follow('/news', { rsc: '1' })).path, { rsc: '1' });
  expect(await rsc()).toMatchObject({ isFront: true, headers: { 'content-type': 'text/x-component' } });
  await portal.get('/about');
  await portal.publish('Fresh at once');
  for (const answer of [await ask('/news'), await rsc()]) expect(answer.body).toContain('Fresh at once');
  expect([(await ask('/about')).isFront, (await ask('/news?tag=none')).body.includes('Fresh at once')]).toEqual([
    true,
    false,
  ]);
});

test('it keeps a signed-in person’s page apart from the guests’', async () => {
  const headers = { cookie: `other=1; ${await portal.session()}` };
  const answers = [
    await ask('/events', headers),
    await ask('/events'),
    await ask('/events', headers),
    await ask('/events'),
  ];
  expect(answers.map(({ isFront, html }) => [isFront, html.includes('Sign out')])).toEqual([
    [false, true],
    [false, false],
    [true, true],
    [true, false],
  ]);
});

test('of many who ask at once for a page that is not cached, one reaches Next', async () => {
  const before = await metric('portico_front_hits_total');
  const answers = await Promise.all(Array.from({ length: 20 }, () => portal.get('/about/research')));
  expect([new Set(answers.map(({ body }) => body)).size, (await metric('portico_front_hits_total')) - before]).toEqual([
    1, 19,
  ]);
});

test('a crawler is refused beyond the queue, also with a made-up cookie, while all others are served', async () => {
  const cookie = await portal.session();
  await portal.get('/about');
  await portal.get('/no-such-page');
  const headers = { accept: 'text/html', 'accept-language': 'pt-BR', cookie: 'portico.session=made-up' };
  const crawl = (prefix) => Promise.all(Array.from({ length: 30 }, (_, n) => portal.get(prefix + n, headers)));
  const [pages, calls, missing, ...others] = await Promise.all([
    crawl('/search?q=crawler'),
    crawl('/api/v1/search?q=crawler'),
    crawl('/no-such-page?unread='),
    portal.get('/search?q=staff', { cookie }),
    ...['/about', '/admin/sign-in', '/api/v1/health'].map((path) => portal.get(path)),
  ]);
  expect(others.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  expect(new Set(missing.map(({ status }) => status))).toEqual(new Set([404]));
  expect(new Set([...pages, ...calls].map(({ status }) => status))).toEqual(new Set([200, 503]));

  const isRefused = ({ status }) => status === 503;
  expect(pages.find(isRefused)).toMatchObject({
    headers: { 'retry-after': '10', 'cache-control': 'no-store' },
    body: expect.stringContaining('<p>O site está muito ocupado.'),
  });
  expect(JSON.parse(calls.find(isRefused).body).error.code).toBe('server_busy');
  expect(await metric('portico_refused_total')).toBe([...pages, ...calls].filter(isRefused).length);
  expect([await metric('portico_requests_queued'), (await portal.get('/search?q=later')).status]).toEqual([0, 200]);
});

test('after a change that expires every page, those in demand are rendered unasked', async () => {
  for (let number = 0; number < 10; number++) await portal.get('/events', { host: `rare${number}.example` });
  for (let visit = 0; visit < 20; visit++) await portal.get('/about/contact');
  const [website] = (await portal.api('GET', '/websites')).items;
  await portal.api('POST', `/websites/${website.id}/alerts`, { texts: { en_US: 'High water' }, publish: true });
  const states = async (text) => (await portal.api('GET', `/cache/pages?q=${text}`)).items.map(({ state }) => state);
  await expect.poll(() => states('/about/contact')).toEqual(['fresh']);
  expect(await states('rare')).toEqual(Array(10).fill('absent'));
  expect(await portal.get('/about/contact')).toMatchObject({
    cache: 'HIT',
    html: expect.stringContaining('High water'),
  });
});

test('static files skip Next too, and no path leaves their folders', async () => {
  const { body } = await portal.get('/');
  const paths = [/\/_next\/static\/[^"]+\.js/, /\/lumis-theme\/[^"]+\.css[^"]*/].map(
    (pattern) => pattern.exec(body)[0],
  );
  for (const path of paths) {
    expect(await ask(path), path).toMatchObject({
      isFront: true,
      headers: { 'cache-control': expect.stringContaining('immutable'), 'x-content-type-options': 'nosniff' },
    });
  }
  for (const path of [
    '/_next/static/..%2FBUILD_ID',
    '/_next/static/%00',
    '/lumis-theme/portico.theme.harbour/..%2Fthemedefinition.xml',
  ]) {
    expect((await portal.get(path)).status, path).toBeGreaterThanOrEqual(400);
  }
});

test('no internal header leaves the server, however long a search is', async () => {
  const cookie = await portal.session();
  for (const headers of [{}, { cookie }, { cookie, rsc: '1' }]) {
    for (const text of ['harbour', 'a'.repeat(14_000)]) {
      const answer = await portal.follow(`/search?q=${text}`, headers);
      expect(answer.status).toBe(200);
      expect(Object.keys(answer.headers).join()).not.toMatch(/x-middleware|x-portico|x-next-cache-tags/);
      expect(JSON.stringify(answer.headers).length).toBeLessThan(2000);
    }
  }
});

test('a visitor’s scripts hold neither the admin’s translations nor an editor', async () => {
  const { body } = await portal.get('/about/contact');
  const paths = [...body.matchAll(/<script[^>]* src="([^"]+)"/g)].map(([, path]) => path);
  expect(paths.length).toBeGreaterThan(3);
  for (const path of paths) {
    const script = await (await portal.fetch(path)).text();
    expect(/Salvar|ProseMirror/.exec(script)?.[0], path).toBeUndefined();
  }
});

test('metrics need their token, and a stopping server says that it is not ready while it still serves', async () => {
  expect([
    (await portal.get('/api/v1/metrics')).status,
    await metric('portico_database_up'),
    (await portal.get('/api/v1/ready')).status,
  ]).toEqual([401, 1, 200]);
  const exited = portal.stop('SIGTERM');
  await expect.poll(async () => (await portal.get('/api/v1/ready')).status).toBe(503);
  expect([(await portal.get('/news')).status, await exited]).toEqual([200, 0]);
});
