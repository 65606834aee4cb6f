import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startDatabaseProxy } from '../support/database-proxy';
import { usePortal, useWarmPortal } from '../support/fixtures';
import { RunningPortal } from '../support/running-portal';
import { addTextPage } from '../support/text-page';

const portal = useWarmPortal();

/** Warms the pages, makes the change, and returns those that it expired. */
async function expiredBy(paths, change) {
  for (const path of paths) await portal.get(path);
  for (const path of paths) expect((await portal.get(path)).cache, path).toBe('HIT');
  await change();
  const expired = [];
  for (const path of paths) if ((await portal.get(path)).cache !== 'HIT') expired.push(path);
  return expired;
}

describe('a change expires exactly the pages that read it', () => {
  const LISTS = ['/', '/news', '/news?page=2', '/news/feed.xml', '/sitemap.xml'];
  const OTHERS = [
    '/news/filler-1',
    '/about',
    '/about/research',
    '/about/history',
    '/pt-br',
    '/pt-br/noticias',
    '/robots.txt',
    '/missing',
  ];
  const ALL = [...LISTS, ...OTHERS];

  let history;

  beforeAll(async () => {
    history = await addTextPage(portal, 'History');
    await addTextPage(portal, 'Directions');
    for (let number = 1; number <= 12; number++) await portal.publish(`Filler ${number}`);
  });

  test('a new article, which also ends the cached 404 at its URL', async () => {
    expect(await expiredBy([...ALL, '/news/fresh'], () => portal.publish('Fresh'))).toEqual([...LISTS, '/news/fresh']);
    expect((await portal.get('/news/fresh')).status).toBe(200);
    expect((await portal.get('/news')).html).toContain('Fresh');
    expect((await portal.get('/news?page=2')).html).toContain('Filler 3<');
  });

  test('an edit of an article on page 2', async () => {
    const item = await portal.publish('Old one', { publishStartDate: '2001-01-01' });
    const edit = () => portal.edit(item, { fields: { introduction: 'Now corrected' }, publish: true });
    expect(await expiredBy([...ALL, item.url], edit)).toEqual([...LISTS, item.url]);
    for (const path of ['/news?page=2', item.url]) expect((await portal.get(path)).html).toContain('Now corrected');
  });

  test('a draft expires nothing', async () => {
    const item = await portal.publish('Stable');
    const save = async () => [
      await portal.edit(item, { fields: { title: 'Unsaid' } }),
      await portal.publish('Draft', { publish: false }),
    ];
    expect(await expiredBy([...ALL, item.url], save)).toEqual([]);
  });

  test('a text on one page', async () => {
    const { item } = history;
    expect(await expiredBy(ALL, () => portal.edit(item, { fields: { content: 'New' }, publish: true }))).toEqual([
      '/about/history',
    ]);
  });

  test('a page’s description, which no other page shows, unlike its name', async () => {
    const { id } = await portal.named('pages', 'Directions');
    const expired = await expiredBy(ALL, () => portal.api('PATCH', `/pages/${id}`, { description: 'Changed' }));
    expect(expired).toEqual([]);
    await portal.api('PATCH', `/pages/${id}`, { name: 'Come by' });
    expect((await portal.get('/about/research')).html).toContain('href="/about/come-by">Come by');
  });

  test('an import from the command line', async () => {
    const run = async () =>
      expect(await portal.import('a.csv', 'title\nFrom the shell\n', '--into', 'News', '--publish')).toMatchObject({
        code: 0,
      });
    expect(await expiredBy(ALL, run)).toEqual(LISTS);
    expect((await portal.get('/news')).html).toContain('From the shell');
  });

  test('a page with more tags than one call to Next takes', async () => {
    const { into } = await portal.addSection('Long', {
      hidden: true,
      list: { properties: { 'default.doui_maxRows': '-1' } },
    });
    const titles = Array.from({ length: 150 }, (_, index) => `Row ${index}`);
    await portal.import('a.csv', `title\n${titles.join('\n')}`, '--into', into, '--publish');
    const pattern = { 'lumis.portal.url.IURLResolver.pattern': '/x/${wr.urlTitle}' };
    expect(
      await expiredBy(['/long'], () => portal.api('PATCH', `/service-instances/${into}`, { properties: pattern })),
    ).toEqual(['/long']);
    expect((await portal.get('/long')).html.match(/href="\/x\/row-/g)).toHaveLength(150);
  });
});

test('unknown parameters and odd page numbers share the plain page', async () => {
  await portal.get('/news');
  for (const query of ['utm_source=a', 'gclid=b&x=y', 'page=1', 'page=0', 'page=abc', 'page=', 'lumII=z']) {
    expect(await portal.get(`/news?${query}`), query).toMatchObject({ status: 200, cache: 'HIT' });
  }
  expect((await portal.get('/news?page=999')).status).toBe(404);
});

test('a page is not left to proxies, which could not expire it', async () => {
  expect((await portal.get('/about')).headers['cache-control']).toBe('public, max-age=0, must-revalidate');
});

test('a session leads past the guests’ cache, and a cookie that stands for none does not', async () => {
  const { status, cache, headers } = await portal.get('/about', { cookie: await portal.session() });
  expect({ status, cache }).toEqual({ status: 200, cache: undefined });
  expect(headers['cache-control']).toContain('no-store');
  await portal.get('/about');
  expect(await portal.get('/about', { cookie: 'portico.session=expired' })).toMatchObject({ cache: 'HIT' });
});

test('scheduled dates expire pages although no request is running', async () => {
  const item = await portal.publish('Timed', { publishStartDate: '2999-01-01' });
  expect(item.state).toBe('scheduled');
  const statusNow = async () => (await portal.get(item.url)).status;
  expect(await statusNow()).toBe(404);

  const start = Date.now() + 3000;
  const live = await portal.edit(item, { publishStartDate: new Date(start).toISOString(), publish: true });
  await expect.poll(statusNow).toBe(200);
  expect(Date.now()).toBeGreaterThanOrEqual(start);
  expect((await portal.get('/news')).html).toContain('Timed');

  await portal.edit(live, { publishEndDate: new Date(Date.now() + 2000).toISOString(), publish: true });
  await expect.poll(statusNow).toBe(404);
  expect((await portal.get('/news')).html).not.toContain('Timed');
});

describe('an alert', () => {
  const PATHS = ['/', '/about', '/news', '/pt-br', '/missing'];
  let alerts;
  beforeAll(async () => {
    alerts = `/websites/${(await portal.api('GET', '/websites')).items[0].id}/alerts`;
  });

  async function pagesWith(text) {
    const found = [];
    for (const path of PATHS) if ((await portal.get(path)).html.includes(text)) found.push(path);
    return found;
  }

  test('is on every cached page at the next request, whatever limits other changes', async () => {
    const publish = (text) => portal.api('POST', alerts, { texts: { en_US: text }, publish: true });
    await portal.api('PATCH', '/cache/settings', { expirationLimit: 1 });
    // The first also brings the instance.
    for (const text of ['The first flood', 'The second flood']) {
      expect(await expiredBy(PATHS, () => publish(text))).toEqual(PATHS);
      expect(await pagesWith(text)).toEqual(PATHS);
      const [alert] = (await portal.api('GET', alerts)).items;
      await portal.api('PATCH', `/alerts/${alert.id}`, { publish: false });
      expect(await pagesWith(text)).toEqual([]);
    }
    await portal.api('PATCH', '/cache/settings', { expirationLimit: 0 });
    expect(await expiredBy(PATHS, () => portal.api('POST', alerts, { texts: { en_US: 'A draft' } }))).toEqual([]);
  });

  test('appears and goes by its dates', async () => {
    const inTwoSeconds = () => new Date(Date.now() + 2000).toISOString();
    const input = { texts: { en_US: 'Timed works' }, publishStartDate: '2999-01-01', publish: true };
    const { id } = await portal.api('POST', alerts, input);
    expect(await pagesWith('Timed works')).toEqual([]);
    await portal.api('PATCH', `/alerts/${id}`, { publishStartDate: inTwoSeconds(), publish: true });
    await expect.poll(() => pagesWith('Timed works')).toEqual(PATHS);
    await portal.api('PATCH', `/alerts/${id}`, { publishEndDate: inTwoSeconds(), publish: true });
    await expect.poll(() => pagesWith('Timed works')).toEqual([]);
  });
});

test('each of many publishes shows at the next request, while visitors keep asking', async () => {
  let item = await portal.publish('Busy');
  let isDone = false;
  const visitors = Array.from({ length: 3 }, async () => {
    for (let count = 0; !isDone && count < 5000; count++) await portal.get(item.url);
  });
  try {
    for (let round = 0; round < 25; round++) {
      item = await portal.edit(item, { fields: { introduction: `Overtaken ${round}.` }, publish: true });
      item = await portal.edit(item, { fields: { introduction: `Round ${round}.` }, publish: true });
      expect((await portal.get(item.url)).html).toContain(`Round ${round}.`);
    }
  } finally {
    isDone = true;
    await Promise.all(visitors);
  }
});

describe.each([
  ['on', portal, 'HIT'],
  ['off', usePortal({ PORTICO_CACHE_MB: '0' }), 'MISS'],
])('with the memory cache %s', (_name, server, second) => {
  test.each(['withdrawn', 'deleted'])('a page that is %s is a 404 at the next request', async (how) => {
    const item = await server.publish(`To be ${how}`);
    await server.get(item.url);
    expect(await server.get(item.url)).toMatchObject({ status: 200, cache: second });
    await (how === 'deleted' ? server.api('DELETE', `/contents/${item.id}`) : server.edit(item, { publish: false }));
    expect(await server.get(item.url)).toMatchObject({
      status: 404,
      html: expect.stringContaining('<h1>Page not found</h1>'),
    });
    for (const path of ['/', '/news', '/news/feed.xml', '/sitemap.xml']) {
      expect((await server.get(path)).body).not.toContain(item.url);
    }
  });
});

describe('on a slow or broken line to the database', () => {
  let proxy;
  let slow;
  const direct = portal;
  beforeAll(async () => {
    proxy = await startDatabaseProxy(portal.env.DATABASE_URL);
    slow = await new RunningPortal({ DATABASE_URL: proxy.url }).start();
  });
  afterAll(async () => {
    await slow?.stop();
    proxy.close();
  });

  test('a render that starts before a publish and ends after it is not kept', async () => {
    const item = await slow.publish({ title: 'Race', content: 'stale words' });
    const held = proxy.holdAnswerWith('stale words');
    const overtaken = slow.get(item.url);
    const release = await held;
    await slow.edit(item, { fields: { content: 'fresh words' }, publish: true });
    release();
    expect((await overtaken).html).toContain('stale words');
    expect((await slow.get(item.url)).html).toContain('fresh words');
  });

  test('a server serves its cache meanwhile, and catches up with what another published', async () => {
    await slow.get('/news');
    proxy.cut();
    await direct.publish('While you were away');
    expect(await slow.get('/news')).toMatchObject({ status: 200, cache: 'HIT' });
    expect((await slow.call('GET', '/health')).status).toBe(503);
    expect(await slow.get('/about/research')).toMatchObject({
      status: 500,
      html: expect.stringMatching(/Alvorada.*<h1>Something went wrong/s),
    });
    proxy.mend();
    await expect.poll(async () => (await slow.get('/news')).html).toContain('While you were away');
    expect((await slow.get('/about/research')).status).toBe(200);
  });

  test('a server that restarts never serves older content than the other', async () => {
    await slow.get('/news');
    await slow.stop();
    await direct.publish('During the restart');
    await slow.start();
    expect((await slow.get('/news')).html).toContain('During the restart');
  });
});
