import { beforeAll, expect, test } from 'vitest';
import { holdsRenderError } from '@/lib/entry/next/router-requests';
import { useWarmPortal } from '../support/fixtures';

const portal = useWarmPortal();
let crew;
let section;
let first;
let second;
let outsider;

beforeAll(async () => {
  crew = await portal.api('POST', '/groups', { name: 'Crew' });
  section = await portal.addSection('Deck');
  await portal.allow(section.channel, { [crew.id]: 'VIEW' }, false);
  first = await portal.addUser('first-mate', [crew]);
  second = await portal.addUser('second-mate', [crew]);
  outsider = await portal.addUser('outsider');
});

async function visit({ cookie }, path = '/deck', headers = {}) {
  const answer = await portal.get(path, { cookie, ...headers });
  return { ...answer, audienceCache: answer.headers['x-audience-cache'] };
}

const stateOf = async (...args) => (await visit(...args)).audienceCache;
const partsOf = async (person, path = '/deck') => JSON.parse((await visit(person, `/lumis/me?path=${path}`)).body);

test('people in the same groups share a page that names nobody, until what it shows changes', async () => {
  const miss = await visit(first);
  const hit = await visit(second);
  expect([miss.audienceCache, hit.audienceCache, hit.body === miss.body]).toEqual(['MISS', 'HIT', true]);
  expect(hit.headers['cache-control']).toMatch(/private.*no-store/);
  expect(hit.html).toContain('Sign out');
  expect(hit.body).not.toMatch(new RegExp(`-mate|${first.id}`));
  expect([(await visit(outsider)).status, (await portal.get('/deck')).status]).toEqual([403, 307]);

  const policy = { isWarmed: false, servesStale: true, concurrency: 2, timeoutSeconds: 30 };
  await portal.api('PATCH', '/cache/settings', { policies: { default: policy } });
  await portal.publish('All hands', { into: section.into });
  // A browser's miss is compressed, and is kept plain.
  const compressed = await portal.fetch('/deck', { headers: { cookie: first.cookie } });
  expect([compressed.headers.get('x-audience-cache'), compressed.headers.has('content-encoding')]).toEqual([
    'MISS',
    true,
  ]);
  const text = await compressed.text();
  expect(text).toContain('All hands');
  expect(await visit(second)).toMatchObject({ audienceCache: 'HIT', body: text });
});

test('the router gets the whole page, whichever page it comes from', async () => {
  const from = (path) => ({ rsc: '1', 'next-url': path, 'next-router-state-tree': '%5B%22%22%2C%7B%7D%5D' });
  const miss = await visit(first, '/deck?_rsc=one', from('/about'));
  const hit = await visit(second, '/deck?_rsc=other', from('/news'));
  expect(miss).toMatchObject({ status: 200, audienceCache: 'MISS', body: expect.stringContaining('"html"') });
  expect(hit).toMatchObject({ audienceCache: 'HIT', body: miss.body, headers: { 'content-type': 'text/x-component' } });
});

test('a payload in which the render threw is told from others, although its status is 200', async () => {
  const payloadOf = (path) => visit(first, `${path}?_rsc`, { rsc: '1' });
  // A redirect is thrown.
  const answers = [await payloadOf('/DECK'), await payloadOf('/DECK'), await payloadOf('/deck')];
  expect(answers.map(({ status, body }) => [status, holdsRenderError(Buffer.from(body))])).toEqual([
    [200, true],
    [200, true],
    [200, false],
  ]);
  expect(answers[1].audienceCache).not.toBe('HIT');
});

test('nothing of one person’s request reaches the others', async () => {
  await visit(first, '/about', { 'content-security-policy': "script-src 'nonce-bWluZQ=='" });
  await visit(first, '/about?ticket=bWluZQ');
  const { audienceCache, body } = await visit(second, '/about');
  expect([audienceCache, body.includes('bWluZQ')]).toEqual(['HIT', false]);
  expect(JSON.stringify(await portal.api('GET', '/cache/pages?q=/about'))).not.toContain('bWluZQ');

  expect(await stateOf({ cookie: `${first.cookie}; portico.editing=1` }, '/about')).toBeUndefined();
  for (const query of ['lumForm=a', 'lumPreview=a']) expect(await stateOf(first, `/about?${query}`)).toBeUndefined();
});

test('of many in an audience who ask at once, one renders', async () => {
  const states = await Promise.all([first, second, first, second].map((person) => stateOf(person, '/deck?all')));
  expect(states.sort()).toEqual(['HIT', 'HIT', 'HIT', 'MISS']);
});

test('the Cache tab has one row for all audiences of an address, expires it, and can turn caching off', async () => {
  const { id } = section.channel;
  await visit(first);
  await visit({ cookie: await portal.session() });
  const { items } = await portal.api('GET', `/cache/pages?id=${id}`);
  expect(items.filter(({ audiences }) => audiences)).toMatchObject([{ href: '/deck', state: 'fresh', audiences: 2 }]);
  await portal.api('POST', '/cache/expiries', { url: `${portal.origin}/deck` });
  expect([await stateOf(first), await stateOf(first)]).toEqual(['MISS', 'HIT']);

  const setCaching = (value) => portal.api('PATCH', `/channels/${id}`, { properties: { cachePages: [value] } });
  await setCaching('false');
  expect([await stateOf(first), await stateOf(first)]).toEqual(['UNCACHEABLE', 'UNCACHEABLE']);
  await setCaching('true');
  expect([await stateOf(first), await stateOf(first)]).toEqual(['MISS', 'HIT']);
});

test('the personal request gives the name, and the toolbar only to a publisher', async () => {
  expect([await partsOf(first), await partsOf({ cookie: '' })]).toEqual([{ name: 'first-mate' }, {}]);
  await portal.api('PATCH', `/users/${first.id}`, { name: 'Renamed' });
  await portal.allow(section.instance, { [first.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
  expect(await partsOf(first)).toMatchObject({ name: 'Renamed', tools: { isEditing: false } });
  for (const person of [first, second]) {
    expect((await visit(person, '/lumis/me')).headers['cache-control']).toBe('private, no-store');
  }
});

test('leaving a group, signing out and being disabled hold from the next request', async () => {
  await visit(second);
  expect(await stateOf(second)).toBe('HIT');
  await portal.api('DELETE', `/groups/${crew.id}/members/${second.id}`);
  expect((await visit(second)).status).toBe(403);

  await portal.get('/about');
  const headers = { cookie: second.cookie, origin: portal.origin };
  await portal.fetch('/lumis/sign-out', { method: 'POST', redirect: 'manual', headers });
  await portal.api('PATCH', `/users/${first.id}`, { isDisabled: true });
  for (const person of [first, second]) {
    expect([(await visit(person)).status, await partsOf(person)]).toEqual([307, {}]);
    expect(await visit(person, '/about')).toMatchObject({ cache: 'HIT', audienceCache: undefined });
  }
});
