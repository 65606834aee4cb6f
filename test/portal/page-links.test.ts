import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { ALL_USERS } from '@/lib/base/platform';
import { useWarmPortal } from '../support/fixtures';
import { query } from '../support/processes';

const portal = useWarmPortal();
const PHONE = {
  'user-agent':
    'Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.0 Mobile/15E148 Safari/604.1',
};
const pages = {};
const made = [];
let website;
let member;
let team;
let outer;
let inner;
let sibling;

async function link(type, page, more) {
  made.push(await portal.api('POST', `/websites/${website.id}/page-links`, { type, pageId: pages[page].id, ...more }));
}
const headingOf = ({ html }) => /<h1[^>]*>([^<]+)/.exec(html)?.[1];
const reached = async (path, headers) => headingOf(await portal.follow(path, headers));

beforeAll(async () => {
  [website] = (await portal.api('GET', '/websites')).items;
  for (const name of ['One', 'Two', 'Three', 'Private']) {
    pages[name] = await portal.api('POST', '/pages', { name, channelId: website.rootChannelId, hidden: true });
  }
  await portal.allow(pages.Private, {}, false);
  outer = (await portal.addSection('Outer')).channel;
  inner = (await portal.addSection('Inner', { parentId: outer.id })).channel;
  sibling = (await portal.addSection('Sibling', { parentId: outer.id })).channel;
  await portal.allow(outer, {}, false);
  team = await portal.api('POST', '/groups', { name: 'Team' });
  member = { cookie: (await portal.addUser('member', [team])).cookie };
});

afterEach(async () => {
  for (const { id } of made.splice(0)) await portal.api('DELETE', `/page-links/${id}`);
});

describe('the login page', () => {
  test('is the closest link of the highest priority, on the channel, above it or on none', async () => {
    const steps = [];
    const step = async () => steps.push(await reached('/outer/inner'));
    await link('login', 'Three', { channelId: sibling.id, priority: 9 });
    await link('login', 'Private', { priority: 9 });
    await step();
    await link('login', 'Two', { channelId: outer.id, priority: -1 });
    await step();
    await link('login', 'One');
    await step();
    await link('login', 'Two', { channelId: outer.id });
    await step();
    await link('login', 'Three', { channelId: inner.id });
    await step();
    await link('login', 'One', { priority: 1 });
    await step();
    expect(steps).toEqual(['Sign in', 'Two', 'One', 'Two', 'Three', 'One']);
  });

  test('follows rules on host, locale and device', async () => {
    await link('login', 'One', { rules: { hosts: ['staff.test'], devices: ['desktop'] } });
    await link('login', 'Two', { rules: { locales: ['pt-br'] } });
    await link('login', 'Three', { rules: { devices: ['mobile', 'tablet'], groupIds: [ALL_USERS] } });
    const staff = { host: 'STAFF.test:8080' };
    expect([
      await reached('/outer', staff),
      await reached('/pt-br/outer'),
      await reached('/outer', { ...staff, ...PHONE }),
      await reached('/outer'),
    ]).toEqual(['One', 'Two', 'Three', 'Sign in']);
  });

  test('sends the visitor back with their whole query, from a cached redirect too', async () => {
    for (const [asked, back = asked] of [
      ['/intranet/handbook?utm_source=mail&undeclared=a%26b'],
      ['/intranet/handbook?other=1'],
      // The search service declares q, so it comes first, with its marker.
      ['/intranet/handbook?utm_source=mail&q=a%26b', '/intranet/handbook?q=a%26b&lumParams=q&utm_source=mail'],
    ]) {
      const { html } = await portal.follow(asked);
      const action = /lum-login"[^>]* action="\/lumis\/sign-in([^"]+)"/.exec(html)[1].replaceAll('&amp;', '&');
      expect((await portal.signIn('member', undefined, { query: action })).location).toBe(back);
    }
    expect(await portal.get('/intranet/handbook')).toMatchObject({
      cache: 'HIT',
      locations: ['/lumis/login/intranet/handbook'],
    });
  });

  test.each([
    'https://other.test/',
    '//other.test',
    '/\\other.test',
    '/\t/other.test',
    '/.//other.test',
    'javascript:x()',
  ])('refuses to return to %j', async (target) => {
    const query = `?lumReturn=${encodeURIComponent(target)}`;
    expect((await portal.signIn('member', undefined, { query })).location).toBe('/');
    expect((await portal.get(`/admin/sign-in${query}`, member)).locations).toEqual(['/admin']);
  });
});

describe('the home page', () => {
  test('is shown at the root, by host and group, without touching the guests’ cache', async () => {
    const usual = await reached('/');
    await link('home', 'One', { rules: { hosts: ['campaign.test'] } });
    await link('home', 'Two', { rules: { groupIds: [team.id] } });
    expect([await reached('/', member), await reached('/', { host: 'campaign.test' }), await reached('/')]).toEqual([
      'Two',
      'One',
      usual,
    ]);
    expect(await portal.get('/')).toMatchObject({ status: 200, cache: 'HIT' });
  });

  test('that depends on the device has a cache entry for each', async () => {
    const usual = await reached('/');
    await link('home', 'One', { rules: { devices: ['mobile'] } });
    for (const cache of ['MISS', 'HIT']) {
      const phone = await portal.follow('/?utm=1', PHONE);
      const desktop = await portal.follow('/');
      expect([headingOf(phone), headingOf(desktop), phone.cache, desktop.cache]).toEqual(['One', usual, cache, cache]);
      expect(phone.path).toContain('utm=1');
    }
    expect(headingOf(await portal.get('/', { ...PHONE, ...member }))).toBe('One');
  });
});

describe('error pages', () => {
  const answer = async (path, headers) => {
    const last = await portal.follow(path, headers);
    return `${last.status} ${headingOf(last)}`;
  };

  test('keep their status, and need no JavaScript', async () => {
    const all = async () => [
      await answer('/missing'),
      await answer('/missing', member),
      await answer('/outer', member),
      await answer('/missing', PHONE),
    ];
    expect(await all()).toEqual([
      '404 Page not found',
      '404 Page not found',
      '403 You do not have access',
      '404 Page not found',
    ]);
    await link('error', 'One');
    await link('error', 'Two', { status: 403 });
    await link('error', 'Three', { priority: 1, rules: { devices: ['mobile'] } });
    expect(await all()).toEqual(['404 One', '404 One', '403 Two', '404 Three']);
    expect((await portal.get('/sitemap.xml')).body).not.toMatch(/\/(one|two|three)</);
  });

  test('stand in for a page that fails, and are not cached in its place', async () => {
    // Nothing of a new section is in memory, so its article must read the table.
    const { into } = await portal.addSection('Fragile');
    const { url } = await portal.publish('Breaks', { into });
    const rename = (from, to) => query(portal.env.DATABASE_URL, `ALTER TABLE "${from}" RENAME TO "${to}"`);
    await rename('ItemPathBasis', 'Gone');
    const plain = await answer(url);
    await link('error', 'One', { status: 500 });
    const linked = [await answer(url), await answer(url, member)];
    await rename('Gone', 'ItemPathBasis');
    expect([plain, ...linked, await answer(url)]).toEqual([
      '500 Something went wrong',
      '500 One',
      '500 One',
      '200 Breaks',
    ]);
  });
});

test.each([
  ['home', { status: 404 }, /Only an error link/],
  ['error', { status: 418 }, /status/],
  ['home', { rules: { devices: ['fridge'] } }, /rules.devices/],
  ['home', { rules: { groupIds: ['A'.repeat(32)] } }, /no group/],
])('a %s link with %j is refused', async (type, more, message) => {
  await expect(link(type, 'One', more)).rejects.toThrow(message);
});
