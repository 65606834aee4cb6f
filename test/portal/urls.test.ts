import { describe, expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';

const portal = useWarmPortal();
const PATTERN = 'lumis.portal.url.IURLResolver.pattern';

async function expectRedirect(from, to) {
  for (const cache of ['MISS', 'HIT']) {
    expect(await portal.get(from)).toMatchObject({ status: 308, locations: [to], cache });
  }
}

const website = async () => (await portal.api('GET', '/websites')).items[0];
const addRedirect = async (from, to) =>
  portal.call('POST', `/websites/${(await website()).id}/redirects`, { from, to });

describe('the path of an item', () => {
  test.each([
    ['Привет мир', '/news/privet-mir'],
    ['你好世界', '/news/nihaoshijie'],
    ['Café Pläne', '/news/cafe-plane'],
    ['???', '/news/untitled'],
    ['  AC/DC -- live!  ', '/news/ac-dc-live'],
    ['${1 + 1}', '/news/1-1'],
  ])('%s is at %s', async (title, url) => {
    expect((await portal.publish(title)).url).toBe(url);
    expect((await portal.get(url)).html).toContain(`${title.trim()}</h1>`);
  });

  test('two items with one title are both reachable, and the first keeps its URL', async () => {
    const first = await portal.publish({ title: 'Twin', content: 'the first' });
    const second = await portal.publish({ title: 'Twin', content: 'the second' });
    expect([first.url, second.url]).toEqual(['/news/twin', '/news/twin-2']);
    expect((await portal.get(first.url)).html).toContain('the first');
    expect((await portal.get(second.url)).html).toContain('the second');
    await portal.api('DELETE', `/contents/${first.id}`);
    expect((await portal.edit(second, { fields: { content: 'edited' }, publish: true })).url).toBe(second.url);
  });

  test('items published at the same moment get distinct paths', async () => {
    const items = await Promise.all(Array.from({ length: 12 }, () => portal.publish('Rush')));
    expect(new Set(items.map(({ url }) => url)).size).toBe(12);
  });

  test('a system path wins over a title that spells it', async () => {
    const { into } = await portal.addSection('Flat', { properties: { [PATTERN]: '/${wr.urlTitle}' } });
    for (const [title, url] of [
      ['admin', '/admin-2'],
      ['API', '/api-2'],
      ['pt-BR', '/pt-br-2'],
      ['feed.xml', '/feed-xml'],
      ['About', '/about-2'],
    ]) {
      expect((await portal.publish(title, { into })).url).toBe(url);
      expect((await portal.get(url)).html).toContain(`${title}</h1>`);
    }
    const below = await portal.addSection('Below', { properties: { [PATTERN]: '/api/${wr.urlTitle}' } });
    expect((await portal.publish('Deep', { into: below.into })).url).toBe('/api-2/deep');
  });

  test('a slug takes the place of the title, and survives a new title', async () => {
    const item = await portal.publish('A very long title', { slug: 'Short Ône' });
    expect(item.url).toBe('/news/short-one');
    expect((await portal.edit(item, { fields: { title: 'Another' }, publish: true })).url).toBe('/news/short-one');
  });

  test('a draft does not move a published item', async () => {
    const item = await portal.publish('Public name');
    const draft = await portal.edit(item, { fields: { title: 'Secret name' } });
    expect(draft).toMatchObject({ url: '/news/public-name', state: 'inRevision' });
    expect((await portal.get(item.url)).body).not.toContain('Secret name');
  });

  test('a path that only a draft had leaves no redirect', async () => {
    const draft = await portal.publish('Working title', { publish: false });
    await portal.edit(draft, { fields: { title: 'Final title' }, publish: true });
    expect((await portal.get(draft.url)).status).toBe(404);
  });
});

describe('a rename or a move', () => {
  test('every former path of an item leads to the current one, also after it returns to one', async () => {
    let item = await portal.publish('First name');
    for (const title of ['Second name', 'Third name']) {
      item = await portal.edit(item, { fields: { title }, publish: true });
    }
    await expectRedirect('/news/first-name', '/news/third-name');
    await expectRedirect('/news/second-name', '/news/third-name');
    expect((await portal.publish('Second name')).url).toBe('/news/second-name-2');

    await portal.edit(item, { fields: { title: 'First name' }, publish: true });
    expect((await portal.get('/news/first-name')).status).toBe(200);
    await expectRedirect('/news/second-name', '/news/first-name');
  });

  test('the former path of a withdrawn item does not give its new title away', async () => {
    const renamed = await portal.edit(await portal.publish('Before'), { fields: { title: 'After' }, publish: true });
    await expectRedirect('/news/before', '/news/after');
    await portal.edit(renamed, { publish: false });
    expect(await portal.get('/news/before')).toMatchObject({ status: 404, locations: [] });
  });

  test('every URL below a renamed and then moved channel redirects in one hop', async () => {
    const outer = await portal.addSection('Outer');
    const inner = await portal.addSection('Inner', { parentId: outer.channel.id });
    await portal.api('POST', '/pages', { name: 'Leaf', channelId: inner.channel.id });
    await portal.publish('Story', { into: inner.into });
    await portal.publish('História', { into: inner.into, locale: 'pt_BR' });
    await portal.api('PATCH', `/channels/${outer.channel.id}`, { name: 'Renamed' });
    await portal.api('PATCH', `/channels/${outer.channel.id}`, {
      parentId: (await portal.named('channels', 'About')).id,
    });
    for (const former of ['/outer', '/renamed']) {
      for (const rest of ['', '/inner', '/inner/leaf', '/inner/story', '/inner/feed.xml']) {
        await expectRedirect(former + rest, `/about/renamed${rest}`);
        expect((await portal.get(`/about/renamed${rest}`)).status).toBe(200);
      }
      await expectRedirect(`/pt-br${former}/inner/historia`, '/pt-br/sobre/renamed/inner/historia');
    }
  });

  test('a new channel may take the former path of another', async () => {
    const { channel } = await portal.addSection('Fairs');
    await portal.api('PATCH', `/channels/${channel.id}`, { name: 'Archive' });
    await portal.addSection('Fairs');
    expect((await portal.get('/fairs')).status).toBe(200);
  });

  test('a path of over 900 characters is moved, and one over the limit is refused whole', async () => {
    const top = await portal.addSection('a'.repeat(240));
    let section = top;
    for (const letter of 'bc') section = await portal.addSection(letter.repeat(240), { parentId: section.channel.id });
    const item = await portal.publish('d'.repeat(240), { into: section.into });
    expect(item.url.length).toBeGreaterThan(900);
    await portal.api('PATCH', `/channels/${top.channel.id}`, { name: 'e'.repeat(240) });
    const moved = item.url.replaceAll('a', 'e');
    await expectRedirect(item.url, moved);

    const refused = await portal.call('PATCH', `/channels/${top.channel.id}`, {
      properties: { [PATTERN]: '${ancestralPath}' + '/${wr.urlTitle}'.repeat(3) },
    });
    expect(refused.body.error.message).toMatch(/longer than 2000 characters/);
    expect((await portal.get(moved)).status).toBe(200);
  });

  test('a redirect keeps a campaign’s parameters, and does not pass them to the next visitor', async () => {
    await portal.edit(await portal.publish('Old offer'), { fields: { title: 'New offer' }, publish: true });
    const query = '?utm_source=Linked%20In&gclid=1';
    expect(await portal.get(`/news/old-offer${query}`)).toMatchObject({
      locations: [`/news/new-offer${query}`],
      cache: 'MISS',
    });
    expect(await portal.get('/news/old-offer')).toMatchObject({ locations: ['/news/new-offer'], cache: 'HIT' });
    expect((await portal.get('/news/old-offer?page=2&a=b')).locations).toEqual(['/news/new-offer?page=2&a=b']);
  });

  test('a page that becomes its channel’s first takes the channel’s URL', async () => {
    const { channel, listPage } = await portal.addSection('Shop');
    const page = await portal.api('POST', '/pages', { name: 'Welcome', channelId: channel.id });
    await portal.api('PATCH', `/pages/${page.id}`, { position: listPage.position - 1 });
    await expectRedirect('/shop/welcome', '/shop');
    expect((await portal.get('/shop')).html).toContain('<h1>Welcome</h1>');
    expect((await portal.get('/shop/shop')).html).toContain('<h1>Shop</h1>');
  });
});

describe('patterns', () => {
  test('a changed pattern moves the items and leaves redirects', async () => {
    const { instance, into } = await portal.addSection('Blog');
    await portal.publish('Post', { into, publishStartDate: '2021-03-04T10:00:00Z' });
    const pattern = '${ancestralPath}/${wr.date.year}/${wr.date.month}/${wr.urlTitle}';
    await portal.api('PATCH', `/service-instances/${instance.id}`, { properties: { [PATTERN]: pattern } });
    await expectRedirect('/blog/post', '/blog/2021/03/post');
  });

  test('a broken pattern is refused when it is set', async () => {
    const { instance } = await portal.addSection('Empty');
    const { status, body } = await portal.call('PATCH', `/service-instances/${instance.id}`, {
      properties: { [PATTERN]: '/${titel}' },
    });
    expect(status).toBe(400);
    expect(body.error.fields[PATTERN]).toContain('There is no variable "titel"');
  });

  test('a channel without a friendly path is skipped by the paths below it', async () => {
    const pattern = '${wr.type == "channel" ? "" : ancestralPath += wr.title}';
    const { channel } = await portal.addSection('Unnamed', { properties: { [PATTERN]: pattern } });
    const page = await portal.api('POST', '/pages', { name: 'Child', channelId: channel.id });
    expect((await portal.api('GET', `/urls?resourceId=${page.id}`)).items[0].path).toBe('/child');
    expect((await portal.get(`/${channel.id.toLowerCase()}`)).status).toBe(200);
  });
});

describe('manual redirects', () => {
  test('match however the path is encoded, and encode their target', async () => {
    expect((await addRedirect('/%eb%a1%9c', 'https://example.org/한?q=é')).status).toBe(201);
    expect((await portal.get(Buffer.from('/로').toString('latin1'))).locations).toEqual(['/%EB%A1%9C']);
    for (const path of ['/%eb%a1%9c', '/%EB%A1%9C']) {
      expect(await portal.get(path)).toMatchObject({
        status: 308,
        locations: ['https://example.org/%ED%95%9C?q=%C3%A9'],
      });
    }
  });

  test('are refused, with the reason, when they lead to themselves', async () => {
    expect((await addRedirect('/about', '/about/')).body.error.message).toMatch(/same page.*trailing slash/);
    await addRedirect('/one', '/two');
    await addRedirect('/two', '/three');
    expect((await addRedirect('/three', '/ONE?x=1')).body.error.message).toContain(
      'cycle of redirects: /three → /ONE?x=1 → /two → /three',
    );
  });

  test('take one hop through a chain, and end when deleted', async () => {
    const { body } = await addRedirect('/start.html', '/middle');
    await addRedirect('/middle', '/About#team');
    await expectRedirect('/start.html', '/about#team');
    await portal.api('DELETE', `/redirects/${body.id}`);
    expect((await portal.get('/start.html')).status).toBe(404);
  });

  test.each([
    ['/admin/x', '/', /path of Portico itself/],
    ['/news', '/about', /is the URL of the channel "News"/],
    ['/x', 'javascript:alert(1)', /Must be a path/],
    ['/x', '//example.org', /Must be a path/],
    ['/x', '/a\r\nSet-Cookie: b', /Must be a path/],
  ])('%s → %s is refused', async (from, to, reason) => {
    expect((await addRedirect(from, to)).body.error.message).toMatch(reason);
  });
});

test('another language keeps a search, and drops its order', async () => {
  expect((await portal.get('/search?q=coral&sort=newest')).html).toContain(
    'href="/pt-br/busca?q=coral&amp;lumParams=q"',
  );
});

test('main.jsp redirects to the friendly URL of what a visitor may see', async () => {
  const item = await portal.publish('By id');
  const draft = await portal.publish('Hidden by id', { publish: false });
  const details = await portal.named('pages', 'Article');
  const contact = await portal.named('pages', 'Contact');
  const visit = (query) => portal.get(`/main.jsp?${query}`);
  expect((await visit(`lumPageId=${details.id}&lumItemId=${item.id}&utm_source=x`)).locations).toEqual([
    '/news/by-id?utm_source=x',
  ]);
  expect((await visit(`lumPageId=${contact.id.toLowerCase()}`)).locations).toEqual(['/about/contact']);
  expect((await visit('')).locations).toEqual(['/']);
  for (const query of [`lumPageId=${details.id}&lumItemId=${draft.id}`, 'lumPageId=nonsense', 'lumItemId=%00']) {
    expect((await visit(query)).status).toBe(404);
  }
  const { html } = await portal.get('/main.jsp?lumPageId="><b>', { accept: 'text/html' });
  expect(html).toMatch(/<h1[^>]*>Not found.*href="\/lumis\/login\/main.jsp\?lumPageId=%22%3E%3Cb%3E"/s);
});

test.each([
  '/site/127.0.0.1/q/news',
  '/site/x/q/news?page=2',
  '/signed-in/x/q/news',
  '/site-file/x/robots.txt',
  '/%00',
  '/a%2Fb',
  '/%00/feed.xml',
  '/lumis-theme/portico.theme.harbour/..%2Fthemedefinition.xml',
  '/lumis-theme/portico.theme.harbour/page.html',
])('%s is not found', async (path) => expect((await portal.get(path)).status).toBe(404));

test('addresses that a script or a style sheet resolves against a deep path lead to the root', async () => {
  const asset = '/lumis-theme/portico/theme/harbour/theme.css';
  for (const target of [asset, '/main.jsp?lumPageId=1', '/lumis/api/rest/news/lumgetdata/list.json']) {
    for (const page of ['/about/research', '/lumis-theme/portico.theme.harbour/fonts']) {
      expect(await portal.get(page + target)).toMatchObject({ status: 307, locations: [target] });
    }
  }
  expect((await portal.get(asset)).status).toBe(200);
});
