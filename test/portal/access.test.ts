import { beforeAll, describe, expect, test } from 'vitest';
import { ADMINISTRATORS, REGISTERED_USERS } from '@/lib/base/platform';
import { useWarmPortal } from '../support/fixtures';

const portal = useWarmPortal();
const group = (name, more) => portal.api('POST', '/groups', { name, ...more });
const join = ({ id }, member) => portal.call('POST', `/groups/${id}/members`, { memberId: member.id });
const statusFor = async (person, path) => (await portal.get(path, person ? { cookie: person.cookie } : {})).status;
let reader;
let outsider;

beforeAll(async () => {
  reader = await portal.addUser('reader');
  outsider = await portal.addUser('outsider');
});

describe('groups', () => {
  test('nest without cycles, and a change of members holds at the next request', async () => {
    const outer = await group('Outer');
    const middle = await group('Middle');
    const inner = await group('Inner');
    const { channel } = await portal.addSection('Nested');
    await portal.allow(channel, { [outer.id]: 'VIEW' }, false);
    for (const [parent, child] of [
      [outer, middle],
      [middle, inner],
    ]) {
      await join(parent, child);
    }
    expect(await statusFor(reader, '/nested')).toBe(403);
    await join(inner, reader);
    expect(await statusFor(reader, '/nested')).toBe(200);
    for (const member of [outer, inner]) {
      expect((await join(inner, member)).body.error.message).toMatch(/member of itself/);
    }
    await portal.api('DELETE', `/groups/${middle.id}`);
    expect(await statusFor(reader, '/nested')).toBe(403);
  });
});

describe('access lists', () => {
  test('are inherited until cut, and a deny wins over any allow', async () => {
    const top = await portal.addSection('Top');
    const below = await portal.addSection('Below', { parentId: top.channel.id });
    const statuses = () => Promise.all([undefined, reader, outsider].map((person) => statusFor(person, '/top/below')));
    expect(await statuses()).toEqual([200, 200, 200]);
    await portal.api('PATCH', `/access-lists/${top.channel.id}`, {
      entries: [{ principalId: outsider.id, deny: ['VIEW'] }],
    });
    await portal.allow(below.listPage, { [outsider.id]: 'MANAGE_CHANNEL' });
    expect(await statuses()).toEqual([200, 200, 403]);
    await portal.allow(below.channel, {}, false);
    expect(await statuses()).toEqual([307, 403, 200]);
    expect((await portal.api('GET', `/access-lists/${top.into}`)).inherited).toMatchObject([
      { fromId: top.channel.id, principal: { name: 'outsider' }, deny: ['VIEW'] },
      { principal: { name: 'All users' }, allow: ['VIEW'] },
    ]);
  });
});

describe('the cache', () => {
  const SHARED = ['/', '/news', '/about', '/missing', '/sitemap.xml', '/news/feed.xml'];
  const asGuest = async (paths) => {
    const answers = paths.flatMap((path) => [{}, { rsc: '1' }].map((headers) => portal.follow(path, headers)));
    return (await Promise.all(answers)).map(({ body }) => body).join('\n');
  };

  test('gives a guest nothing private, in HTML or RSC, after signed-in people have warmed every page', async () => {
    const person = await portal.addUser('hush-person', [{ id: ADMINISTRATORS }]);
    const closed = await portal.addSection('Hush channel', { slug: 'vault' });
    const onlyInstance = await portal.addSection('Open channel');
    await portal.allow(closed.channel, {}, false);
    await portal.allow(onlyInstance.instance, {}, false);
    const about = await portal.named('channels', 'About');
    await portal.allow(
      await portal.api('POST', '/pages', { name: 'Hush page', slug: 'staff', channelId: about.id }),
      {},
      false,
    );
    const categories = await portal.api('POST', '/service-instances', {
      name: 'Labels',
      serviceId: 'lumis.service.category',
      channelId: closed.channel.id,
    });
    const category = await portal.publish({ name: 'Hush category' }, { into: categories.id });
    const items = [
      await portal.publish('Hush in a channel', { into: closed.into, slug: 'one' }),
      await portal.publish('Hush in an instance', { into: onlyInstance.into, slug: 'two' }),
      await portal.publish('Hush by itself', { slug: 'three', publishToPrincipals: [reader.id] }),
      await portal.publish({ title: 'Public, in a private category', category: category.id }),
    ];
    const paths = [
      ...SHARED,
      '/vault',
      '/open-channel',
      '/open-channel/feed.xml',
      '/about/staff',
      '/news?page=2',
      ...items.map(({ url }) => url),
    ];
    let seen = (await portal.get('/lumis/me', { cookie: person.cookie })).body;
    for (const path of paths) {
      for (const headers of [{}, { rsc: '1' }]) {
        const answer = await portal.follow(path, { ...headers, cookie: person.cookie });
        seen += answer.body;
        if (!path.endsWith('.xml')) expect(answer.headers['cache-control'], path).toMatch(/private.*no-store/);
      }
    }
    for (const text of [
      'hush-person',
      'Hush channel',
      'Hush page',
      'Hush category',
      ...items.map(({ fields }) => fields.title),
    ]) {
      expect(seen).toContain(text);
    }
    for (const round of ['miss', 'hit']) {
      const given = await asGuest(paths);
      expect(given, round).toContain('Public, in a private category');
      expect(given.match(/.{0,80}hush.{0,40}/i)?.[0], round).toBeUndefined();
    }
    expect((await portal.follow('/news', { rsc: '1' })).headers['content-type']).toContain('text/x-component');
  });

  test('closes and opens exactly what an access list or a move affects', async () => {
    const section = await portal.addSection('Soon closed');
    const closed = await portal.addSection('Closed');
    await portal.allow(closed.channel, {}, false);
    const item = await portal.publish('Leaving', { into: section.into });
    const paths = [...SHARED, '/soon-closed', '/soon-closed/feed.xml', item.url];
    await asGuest(paths);
    await portal.allow(section.instance, {}, false);
    expect(await Promise.all(['/', '/about', '/news'].map(async (path) => (await portal.get(path)).cache))).toEqual([
      'HIT',
      'HIT',
      'HIT',
    ]);
    expect(await asGuest(paths)).not.toContain('Leaving');
    await portal.allow(section.instance, {});
    expect(await statusFor(undefined, item.url)).toBe(200);
    await asGuest(paths);
    await portal.api('PATCH', `/service-instances/${section.into}`, { channelId: closed.channel.id });
    expect(await asGuest(paths)).not.toContain('Leaving');
    await portal.allow(section.channel, {}, false);
    expect(await asGuest(SHARED)).not.toMatch(/soon.closed/i);
  });

  test('drops an item that is restricted, in all its locales, and its old URL does not give the new one away', async () => {
    const first = await portal.publish('Former title');
    const item = await portal.edit(first, { fields: { title: 'Reorganisation' }, publish: true });
    const translated = await portal.api('POST', `/contents/${item.id}/translations`, {
      locale: 'pt_BR',
      fields: { title: 'Reorganisation' },
      publish: true,
    });
    const lists = [...SHARED, '/pt-br/noticias'];
    expect(await asGuest([...lists, item.url, first.url, translated.url])).toContain('Reorganisation');
    expect(await portal.edit(item, { publishToPrincipals: [reader.id] })).toMatchObject({
      version: item.version,
      state: 'published',
    });
    expect(await asGuest([...lists, first.url])).not.toMatch(/reorganisation/i);
    for (const { url } of [item, translated]) {
      expect(await Promise.all([undefined, reader, outsider].map((person) => statusFor(person, url)))).toEqual([
        307, 200, 403,
      ]);
    }
    await portal.edit(item, { publishToPrincipals: [] });
    expect(await statusFor(undefined, item.url)).toBe(200);
  });

  test('does not tell which paths exist below a closed channel', async () => {
    for (const path of ['/intranet/handbook', '/intranet/layoffs']) {
      expect(await portal.get(path)).toMatchObject({ status: 307, locations: [`/lumis/login${path}`] });
    }
  });
});

test('a form keeps an item restricted when its only group has been deleted', async () => {
  const doomed = await group('Doomed');
  const item = await portal.publish('For a group', { publishToPrincipals: [doomed.id] });
  await portal.api('DELETE', `/groups/${doomed.id}`);
  const { html } = await portal.get(`/admin/services/${item.serviceInstanceId}/edit?lumItemId=${item.id}`, {
    cookie: await portal.session(),
  });
  expect(html).toMatch(new RegExp(`checked="" value="${doomed.id}"/>A deleted user or group`));
  const save = (values) =>
    portal.submit(item.serviceInstanceId, `edit/commit?lumItemId=${item.id}`, { title: 'For a group', ...values });
  await save({ publishToPrincipals: doomed.id });
  expect(await statusFor(reader, item.url)).toBe(403);
  await save({ publishToPrincipals: REGISTERED_USERS });
  expect([await statusFor(undefined, item.url), await statusFor(reader, item.url)]).toEqual([307, 200]);
});

test('the audit trail tells who did what to what, also after both are gone', async () => {
  const { channel, into } = await portal.addSection('Audited');
  const person = await portal.addUser('leaver');
  await portal.allow(channel, { [person.id]: 'MANAGE_CHANNEL' });
  const { body: item } = await portal.call(
    'POST',
    `/service-instances/${into}/contents`,
    { fields: { title: 'Short-lived' }, publish: true },
    person.token,
  );
  await portal.call('DELETE', `/contents/${item.id}`, undefined, person.token);
  await portal.api('DELETE', `/users/${person.id}`);
  expect((await portal.api('GET', `/audit?actorId=${person.id}`)).items).toMatchObject([
    { actor: 'leaver', action: 'deleted', entity: 'content', entityId: item.id, name: 'Short-lived' },
    { actor: 'leaver', action: 'published', operation: 'contents:create', at: expect.stringMatching(/^\d{4}-/) },
    { actor: 'leaver', action: 'signedIn', details: { method: 'password', address: '127.0.0.1' } },
  ]);
  expect((await portal.api('GET', `/audit?entity=accessList&entityId=${channel.id}`)).items).toMatchObject([
    {
      actor: 'admin',
      name: 'Audited',
      details: { before: { entries: [] }, after: { entries: [{ principalId: person.id, allow: ['MANAGE_CHANNEL'] }] } },
    },
  ]);
  expect((await portal.api('GET', '/audit?from=2999-01-01')).total).toBe(0);
});
