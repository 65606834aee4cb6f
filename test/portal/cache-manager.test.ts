import { expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';

const POLICY = 'lumis.portal.page.cache.queueId';
const portal = useWarmPortal(
  {},
  {
    'config/cache/by-kind.js': `export default { getQueueId: ({ itemId }) => (itemId ? 'items' : undefined) };`,
  },
);
const setPolicy = (id, policy) =>
  portal.api('PATCH', '/cache/settings', {
    policies: { [id]: { isWarmed: false, servesStale: false, concurrency: 2, timeoutSeconds: 30, ...policy } },
  });
const listed = async (href) =>
  (await portal.api('GET', `/cache/pages?q=${href}`)).items.find((each) => each.href === href);
const states = (...paths) => Promise.all(paths.map(async (path) => (await portal.get(path)).cache));

test('the list tells each URL’s size, age and last expiry, and a URL, a page or a subtree expires alone', async () => {
  const { channel, detailsPage, into } = await portal.addSection('Listed');
  const item = await portal.publish('Ação', { into });
  const paths = ['/listed', '/listed/acao', '/about'];
  await states(...paths);
  const entry = await listed('/listed/acao');
  expect(entry).toMatchObject({ state: 'fresh', policyId: 'default', host: new URL(portal.origin).host });
  expect(entry.bytes).toBeGreaterThan((await portal.get('/listed/acao')).body.length);
  await portal.edit(item, { fields: { introduction: 'Changed' }, publish: true });
  expect(await listed('/listed/acao')).toMatchObject({
    state: 'absent',
    lastExpiry: { entity: 'content', name: 'Ação' },
  });

  await states(...paths);
  for (const [target, expected] of [
    [{ url: `${portal.origin}/listed` }, ['MISS', 'HIT', 'HIT']],
    [{ id: detailsPage.id }, ['HIT', 'MISS', 'HIT']],
    [{ id: channel.id }, ['MISS', 'MISS', 'HIT']],
    [{}, ['MISS', 'MISS', 'MISS']],
  ]) {
    await portal.api('POST', '/cache/expiries', target);
    expect(await states(...paths), JSON.stringify(target)).toEqual(expected);
  }
});

test('warming a subtree fills the cache with its pages and items, and reports its progress', async () => {
  const { channel, into } = await portal.addSection('Warmed');
  for (const title of ['One', 'Two']) await portal.publish(title, { into });
  await portal.publish('Unpublished', { into, publish: false });
  const { id, total } = await portal.api('POST', '/cache/warmings', {
    id: channel.id,
    host: new URL(portal.origin).host,
  });
  await expect
    .poll(async () => (await portal.api('GET', '/cache/warmings')).items[0])
    .toMatchObject({ id, done: total, failed: 0, uncacheable: 0 });
  expect(await states('/warmed', '/warmed/one', '/warmed/two')).toEqual(['HIT', 'HIT', 'HIT']);
});

test('warming does not count the pages that it could not cache', async () => {
  const closed = await portal.addSection('Closed to guests');
  await portal.allow(closed.channel, {}, false);
  const uncached = await portal.addSection('Never cached', { properties: { cachePages: 'false' } });
  for (const { channel } of [closed, uncached]) {
    const { id } = await portal.api('POST', '/cache/warmings', { id: channel.id, host: new URL(portal.origin).host });
    await expect
      .poll(async () => (await portal.api('GET', '/cache/warmings')).items[0])
      .toMatchObject({ id, total: 2, done: 2, failed: 0, uncacheable: 2 });
    expect((await portal.api('GET', `/cache/pages?id=${channel.id}`)).total).toBe(0);
  }
});

test('caching is turned off for a channel, and on again for one of its pages', async () => {
  const { channel, detailsPage, into } = await portal.addSection('Uncached');
  await portal.publish('Item', { into, slug: 'one' });
  await states('/uncached');
  await portal.api('PATCH', `/channels/${channel.id}`, { properties: { cachePages: 'false' } });
  await portal.api('PATCH', `/pages/${detailsPage.id}`, { properties: { cachePages: 'true' } });
  await states('/uncached', '/uncached/one');
  expect(await states('/uncached', '/uncached/one')).toEqual(['MISS', 'HIT']);
});

test('a warming policy renders a page again unasked, and a resolver outranks the property', async () => {
  await setPolicy('eager', { isWarmed: true });
  const properties = { [POLICY]: 'eager', 'lumis.portal.page.cache.IPageCacheQueueResolver': 'by-kind' };
  const { into } = await portal.addSection('Eager', { properties });
  await portal.publish('One', { into });
  await states('/eager', '/eager/one');
  expect([(await listed('/eager')).policyId, (await listed('/eager/one')).policyId]).toEqual(['eager', 'items']);
  await portal.publish('Arrived later', { into });
  await expect.poll(() => listed('/eager')).toMatchObject({ state: 'fresh', lastExpiry: { entity: 'content' } });
  expect(await portal.get('/eager')).toMatchObject({ cache: 'HIT', html: expect.stringContaining('Arrived later') });
});

const WITHDRAWALS = {
  withdrawn: (item) => portal.edit(item, { publish: false }),
  deleted: (item) => portal.api('DELETE', `/contents/${item.id}`),
  restricted: async (item) => portal.edit(item, { publishToPrincipals: [(await portal.api('GET', '/account')).id] }),
  'closed off': (_item, { instance }) => portal.allow(instance, {}, false),
  expired: (item) =>
    portal.edit(item, {
      publishEndDate: new Date(Date.now() - 1000).toISOString(),
      publishStartDate: '2020-01-01T00:00:00Z',
      publish: true,
    }),
};

test('a stale page is served while it is rendered again', async () => {
  await setPolicy('lazy', { servesStale: true });
  const { into } = await portal.addSection('Lazy', { properties: { [POLICY]: 'lazy' } });
  await states('/lazy');
  await portal.publish('Newcomer', { into });
  expect((await listed('/lazy')).state).toBe('stale');
  expect(await portal.get('/lazy')).toMatchObject({ cache: 'STALE', html: expect.not.stringContaining('Newcomer') });
  await expect
    .poll(() => portal.get('/lazy'))
    .toMatchObject({ cache: 'HIT', html: expect.stringContaining('Newcomer') });
});

test('a change beyond expirationLimit expires nothing and is logged; one within it, or by hand, expires', async () => {
  const { into, channel } = await portal.addSection('Limited');
  const item = await portal.publish({ title: 'Report', introduction: 'First' }, { into });
  await states('/limited', '/limited/report');
  await portal.api('PATCH', '/cache/settings', { expirationLimit: 1 });
  const edited = await portal.edit(item, { fields: { introduction: 'Second' }, publish: true });
  expect(await portal.get('/limited/report')).toMatchObject({
    cache: 'HIT',
    html: expect.not.stringContaining('Second'),
  });
  expect((await listed('/limited')).state).toBe('outdated');
  await portal.process.until(/expirationLimit/);
  await portal.api('POST', '/cache/expiries', { id: channel.id });
  expect((await portal.get('/limited/report')).html).toContain('Second');
  await portal.edit(edited, { fields: { introduction: 'Third' }, publish: true });
  expect((await portal.get('/limited/report')).html).toContain('Third');
});

test.each(Object.keys(WITHDRAWALS))('what is %s leaves at once, whatever the policy and the limit', async (how) => {
  await setPolicy('lazy', { servesStale: true });
  await portal.api('PATCH', '/cache/settings', { expirationLimit: 1 });
  const slug = how.replace(' ', '-');
  const section = await portal.addSection(how, { slug, properties: { [POLICY]: 'lazy' } });
  const first = await portal.publish('Regretted', { into: section.into });
  const paths = [`/${slug}`, `/${slug}/regretted`, `/${slug}/feed.xml`];
  await states(...paths);
  // Its pages are then already being kept past a change.
  const item = await portal.edit(first, { fields: { introduction: 'Edited' }, publish: true });
  for (const path of paths) expect((await portal.get(path)).body, path).toContain('Regretted');
  await WITHDRAWALS[how](item, section);
  for (const path of paths) expect((await portal.get(path)).body, path).not.toContain('Regretted');
});
