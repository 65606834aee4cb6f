import { expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';

const portal = useWarmPortal();
const childrenOf = async ({ id }) => (await portal.api('GET', `/tree?parentId=${id}`)).items;
const namesIn = async (channel) => (await childrenOf(channel)).map(({ name }) => name);
const placing = ({ id }, interfaceId, more) => ({
  id: crypto.randomUUID().replaceAll('-', '').toUpperCase(),
  serviceInstanceId: id,
  interfaceId,
  holder: 'content',
  position: 9,
  ...more,
});

test('a move shows in the cached menu, leaves a redirect, and cannot make a cycle', async () => {
  const news = await portal.named('channels', 'News');
  const about = await portal.named('channels', 'About');
  const menu = async () =>
    [...(await portal.get('/')).html.matchAll(/href="\/(news|about)"/g)].map(([, name]) => name)[0];
  expect(await menu()).toBe('news');
  await portal.api('POST', `/tree/${about.id}/move`, { parentId: about.parentId, beforeId: news.id });
  expect(await menu()).toBe('about');

  const { channel } = await portal.addSection('Wanderer');
  await portal.api('POST', `/tree/${channel.id}/move`, { parentId: about.id });
  expect((await portal.get('/wanderer')).locations).toEqual(['/about/wanderer']);
  const before = await childrenOf(channel);
  const cycle = await portal.call('POST', `/tree/${about.id}/move`, { parentId: channel.id, beforeId: before[0].id });
  expect(cycle.body.error.message).toContain('cannot be moved into itself');
  expect(await childrenOf(channel)).toEqual(before);
});

test('a move that would open something to guests can be refused', async () => {
  const { channel: closed } = await portal.addSection('Closed');
  const { channel } = await portal.addSection('Minutes', { parentId: closed.id });
  await portal.allow(closed, {}, false);
  const move = (more) => portal.call('POST', `/tree/${channel.id}/move`, { parentId: closed.parentId, ...more });
  expect((await move({ keepsClosed: true })).body.error.message).toMatch(/^Guests would then see "Minutes"/);
  expect((await portal.get('/minutes')).status).toBe(404);
  await portal.allow(channel, {}, false);
  expect((await move({ keepsClosed: true })).status).toBe(204);
  expect((await portal.get('/minutes')).status).toBe(307);
});

test('a copy has its own pages, instances and local groups, the same access, and no content', async () => {
  const { channel, into } = await portal.addSection('Original');
  await portal.publish('Only in the original', { into });
  const group = await portal.api('POST', '/groups', { name: 'Readers', channelId: channel.id });
  const reader = await portal.addUser('reader', [group]);
  await portal.allow(channel, { [group.id]: 'VIEW' }, false);

  const copy = await portal.api('POST', `/tree/${channel.id}/copy`, { name: 'Twin' });
  expect(await namesIn(copy)).toEqual(await namesIn(channel));
  const [entry] = (await portal.api('GET', `/access-lists/${copy.id}`)).entries;
  expect(entry.principal.name).toBe('Readers');
  expect(entry.principalId).not.toBe(group.id);
  await portal.publish('Only in the twin', { into: (await childrenOf(copy)).at(-1).id });
  const { html } = await portal.get('/twin', { cookie: reader.cookie });
  expect([html.includes('Only in the twin'), html.includes('Only in the original')]).toEqual([true, false]);
  expect((await portal.get('/twin')).status).toBe(307);
});

test('a draft is seen by no visitor, goes live at once, and overwrites another change only when told to', async () => {
  const { listPage, instance, into } = await portal.addSection('Drafted');
  for (const title of ['Kelp', 'Krill', 'Coral']) await portal.publish(title, { into });
  const path = `/pages/${listPage.id}/draft`;
  const first = await portal.api('GET', path);
  const properties = {
    'default.doui_filters':
      '<filters inherit="all"><filter id="a" fieldId="title" operator="like" value="K"/></filters>',
    'default.doui_orderBy': '<field id="title" direction="ascending"/>',
  };
  const interfaceInstances = [placing(instance, 'quicklist', { properties })];
  const draft = await portal.api('PATCH', path, { version: first.version, interfaceInstances });
  const titles = ({ html }) => html.match(/(?<=>)(Kelp|Krill|Coral)(?=<)/g);
  expect(titles(await portal.get(`/lumis/trial/page/${listPage.id}`, { cookie: await portal.session() }))).toEqual([
    'Kelp',
    'Krill',
  ]);
  expect(titles(await portal.get('/drafted'))).toEqual(['Coral', 'Krill', 'Kelp']);

  expect((await portal.call('PATCH', path, { version: first.version, layoutFile: 'home.html' })).status).toBe(409);
  const broken = [placing(instance, 'list', { properties: { 'default.doui_orderBy': '<field id="titel"/>' } })];
  const refused = await portal.call('PATCH', path, { version: draft.version, interfaceInstances: broken });
  expect(refused.body.error.message).toContain('There is no field "titel"');

  await portal.api('PATCH', `/interface-instances/${first.interfaceInstances[0].id}`, { position: 3 });
  expect((await portal.call('POST', `${path}/publish`, { version: draft.version })).status).toBe(409);
  expect(await portal.api('POST', `${path}/publish`, { version: draft.version, overwrite: true })).toMatchObject({
    hasChanges: false,
  });
  expect(titles(await portal.get('/drafted'))).toEqual(['Kelp', 'Krill']);
});

test('a simulated pattern names exactly the redirects that applying it makes, and changes nothing', async () => {
  const { channel, into } = await portal.addSection('Patterned');
  await portal.publish('First', { into });
  const patterns = ['/p/${wr.type}-${wr.urlTitle}'];
  const { items, total } = await portal.api('POST', `/tree/${channel.id}/url-moves`, { patterns });
  expect(items).toContainEqual({ from: '/patterned/first', to: '/p/content-first' });
  expect(total).toBe(items.length);
  expect([(await portal.get('/patterned/first')).status, (await portal.get('/p/content-first')).status]).toEqual([
    200, 404,
  ]);
  await portal.api('PATCH', `/channels/${channel.id}`, {
    properties: { 'lumis.portal.url.IURLResolver.pattern': patterns },
  });
  for (const { from, to } of items) expect((await portal.get(from)).locations, from).toEqual([to]);
});

test('redirects are imported from a spreadsheet’s CSV, again without effect, and all or not at all', async () => {
  const [{ id }] = (await portal.api('GET', '/websites')).items;
  const send = (csv) => portal.upload('r.csv', csv, { path: `/websites/${id}/redirects/import` });
  const csv = Buffer.from('De;Para\r\nhttps://old.example/café;/about\r\n/b;https://example.org/b\r\n', 'latin1');
  expect(await send(csv)).toMatchObject({ added: 2 });
  expect((await portal.get('/caf%C3%A9')).locations).toEqual(['/about']);
  expect(await send(csv)).toMatchObject({ added: 0, unchanged: 2 });
  expect(await send('/b,/news\n')).toMatchObject({ changed: 1 });
  const { error } = await send('from,to\n/c,/d\n/d,/c\n/about,/news\n');
  expect(error.message).toMatch(/^Nothing was imported.\nRow 3: .*cycle.*\nRow 4: \/about is the URL of/);
  expect((await portal.get('/c')).status).toBe(404);
});

test('a channel that is kept from search engines leaves the cached sitemap, with its items', async () => {
  const { channel, into } = await portal.addSection('Shy');
  await portal.publish('Quiet', { into });
  expect((await portal.get('/sitemap.xml')).body).toContain('/shy/quiet');
  await portal.api('PATCH', `/channels/${channel.id}`, { properties: { seoNoIndex: 'true' } });
  expect((await portal.get('/sitemap.xml')).body).not.toContain('/shy');
});

test('the palette finds by name without accents, by address and by id', async () => {
  const { channel } = await portal.addSection('Exposições');
  const first = async (q) => (await portal.api('GET', `/find?${new URLSearchParams({ q })}`)).items[0]?.id;
  for (const q of ['exposico', `${portal.origin}/exposicoes`, channel.id.toLowerCase()]) {
    expect(await first(q), q).toBe(channel.id);
  }
  expect(await first('%')).toBeUndefined();
});
