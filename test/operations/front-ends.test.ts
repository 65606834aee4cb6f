import { beforeAll, describe, expect, test, vi } from 'vitest';
import { database, log, readSettings, SYSTEM } from '@/lib/base/platform';
import { handleDownload, handleGetData, handlePreview } from '@/lib/entry/api';
import { run } from '@/lib/entry/portal';
import { describeItem } from '@/lib/rendering/doui';
import { addPagesChannel } from '../support/blocks';
import { photo } from '../support/images';
import { useInProcessPortal } from '../support/in-process-portal';
import { TOKEN } from '../support/portal-client';

const APP = 'https://app.example.org';
const portal = useInProcessPortal({ PORTICO_CORS_ORIGINS: ' HTTPS://App.Example.org:443/ , http://localhost:5173,' });
let website;
let open;
let closed;

beforeAll(async () => {
  [website] = (await portal.api('GET', '/websites')).items;
  open = await portal.addSection('Notes');
  closed = await portal.addSection('Board');
  await portal.allow(closed.channel, {}, false);
});

const publishIn = ({ into }, fields) => portal.publish(fields, { into });
const draftIn = ({ into }, fields) => portal.publish(fields, { into, publish: false });
const asGuest = (path, query = {}) => portal.call('GET', `${path}?${new URLSearchParams(query)}`, undefined, null);
const resolve = async (path, query) => (await asGuest('/site/resolve', { path, ...query })).body;
const send = (path, headers, method) => portal.fetch(`/api/v1${path}`, { method, headers });
const headersOf = ({ status, headers }) => ({ status, ...Object.fromEntries(headers) });
const download = (path, headers) => handleDownload(new Request(portal.origin + path, { headers }), path.split('/')[3]);

describe('CORS', () => {
  test('opens answers, errors and 304s to a named origin, without credentials', async () => {
    for (const [status, path, more] of [
      [200, '/site/menus'],
      [304, '/site/menus', { 'if-none-match': '*' }],
      [401, '/users'],
      [404, '/nothing'],
    ]) {
      const answer = headersOf(await send(path, { origin: APP, ...more }));
      expect(answer).toMatchObject({ status, 'access-control-allow-origin': APP });
      expect(answer.vary).toContain('Origin');
      expect(answer['access-control-expose-headers']).toContain('etag');
      expect(answer).not.toHaveProperty('access-control-allow-credentials');
    }
  });

  test('passes the preflight of a named origin alone', async () => {
    const asking = { 'access-control-request-method': 'PATCH', 'access-control-request-headers': 'authorization' };
    expect(headersOf(await send('/contents/any', { origin: APP, ...asking }, 'OPTIONS'))).toMatchObject({
      status: 204,
      'access-control-allow-origin': APP,
      'access-control-allow-headers': 'authorization',
      'access-control-allow-methods': expect.stringContaining('PATCH'),
    });
    for (const origin of ['http://app.example.org', `${APP}.example.com`, 'http://localhost:5174', 'null']) {
      for (const method of ['OPTIONS', 'GET']) {
        const answer = headersOf(await send('/health', { origin, ...asking }, method));
        expect(Object.keys(answer).join()).not.toContain('access-control');
        expect(answer.vary).toContain('Origin');
      }
    }
  });

  test('logs an origin that is not named, once', async () => {
    const warn = vi.spyOn(log(), 'warn');
    const stranger = 'https://other.example.org';
    await send('/health', { origin: portal.origin, 'sec-fetch-site': 'same-origin' });
    for (const origin of [APP, stranger, stranger]) await send('/health', { origin, 'sec-fetch-site': 'cross-site' });
    expect(warn.mock.calls).toEqual([[{ origin: stranger }, expect.stringContaining('PORTICO_CORS_ORIGINS')]]);
    warn.mockRestore();
  });

  test('holds for lumgetdata', async () => {
    await portal.api('PATCH', `/service-instances/${open.into}`, { restName: 'notes' });
    const headers = { origin: APP, 'if-none-match': '*' };
    const answer = await handleGetData(new Request(portal.origin, { headers }), 'notes', 'list.json');
    expect(headersOf(answer)).toMatchObject({ status: 304, 'access-control-allow-origin': APP });
  });

  test('is for all with *, and a wrong entry is refused by name', () => {
    expect(readSettings({ PORTICO_CORS_ORIGINS: '*' }).corsOrigins).toEqual(['*']);
    for (const wrong of ['app.example.org', `${APP}/news`, 'https://*.example.org', `${APP} ${APP}`, 'null']) {
      const read = () => readSettings({ PORTICO_CORS_ORIGINS: `${APP},${wrong}` });
      expect(read).toThrow(/^PORTICO_CORS_ORIGINS must be \* or origins/);
      expect(read).toThrow(`, not "${wrong}".`);
    }
  });
});

test('an ETag gives 304 until the answer is another, for a change or for another caller', async () => {
  const item = await publishIn(open, 'Tagged');
  const path = `/contents/${item.id}`;
  const first = headersOf(await send(path));
  expect(first).toMatchObject({ etag: expect.stringMatching(/^W\/".+"$/), 'cache-control': 'private, no-cache' });
  const statusWith = async (tags, more) => (await send(path, { 'if-none-match': tags, ...more })).status;
  for (const tags of [first.etag, first.etag.slice(2), `"other", ${first.etag}`]) {
    expect(await statusWith(tags)).toBe(304);
  }
  expect(await statusWith('"other"')).toBe(200);
  const unchanged = await send(path, { 'if-none-match': first.etag }, 'HEAD');
  expect([unchanged.status, unchanged.headers.get('etag'), await unchanged.text()]).toEqual([304, first.etag, '']);

  const draft = await portal.edit(item, { fields: { title: 'Tagged again' } });
  expect(await statusWith(first.etag, { authorization: `Bearer ${TOKEN}` })).toBe(200);
  await portal.edit(draft, { publish: false });
  const gone = headersOf(await send(path, { 'if-none-match': '*' }));
  expect([gone.status, gone.etag, gone['cache-control']]).toEqual([404, undefined, 'no-store']);
});

describe('a path', () => {
  test('gives its item, with what surrounds it, in each locale', async () => {
    const item = await publishIn(open, { title: 'Low tide', introduction: 'At noon' });
    const fields = { title: 'Maré baixa' };
    const translated = await portal.api('POST', `/contents/${item.id}/translations`, {
      locale: 'pt_BR',
      fields,
      publish: true,
    });
    expect(await resolve('/notes/low-tide?utm_source=x#top')).toMatchObject({
      kind: 'item',
      id: item.id,
      title: 'Low tide',
      description: 'At noon',
      canonicalUrl: `${portal.origin}/notes/low-tide`,
      translations: { en_US: '/notes/low-tide', pt_BR: translated.url },
      breadcrumb: [
        { title: 'Home', url: '/' },
        { title: 'Notes', url: '/notes' },
        { title: 'Low tide', url: '/notes/low-tide' },
      ],
      item: { id: item.id, fields: { title: 'Low tide' } },
    });
    expect(await resolve(translated.url)).toMatchObject({ locale: 'pt_BR', item: { fields } });
  });

  test('gives a section with its lists, the home page, and an editor’s page', async () => {
    expect(await resolve('notes')).toMatchObject({
      kind: 'page',
      id: open.channel.id,
      item: null,
      lists: [{ id: open.into, serviceId: 'lumis.service.news', sourceId: 'news', holder: 'content' }],
    });
    expect(await resolve('')).toMatchObject({ id: website.rootChannelId, url: '/', breadcrumb: [] });
    const guides = await addPagesChannel(portal, 'Guides');
    const parent = await publishIn(guides, 'Boats');
    const child = await publishIn(guides, { title: 'Oars', parentContentId: parent.id, content: '<p>Row</p>' });
    const found = await resolve(child.url);
    expect(found.item.fields.content).toMatchObject([{ type: 'text', fields: { html: '<p>Row</p>' } }]);
    expect(found.breadcrumb.slice(-2).map(({ url }) => url)).toEqual([parent.url, child.url]);
  });

  test('takes the fields and includes of any type, and refuses those of none', async () => {
    const { url } = await publishIn(open, { title: 'Narrow', introduction: 'Left out' });
    const { item } = await resolve(url, { fields: 'title,position', include: 'parentContentId' });
    expect([item.fields, item.included]).toEqual([{ title: 'Narrow' }, undefined]);
    expect((await resolve(url, { fields: 'tilte' })).error.fields).toHaveProperty(['fields.tilte']);
  });

  test('gives the redirects that a visitor gets', async () => {
    const item = await publishIn(open, 'First name');
    await portal.edit(item, { fields: { title: 'Second name' }, publish: true });
    await portal.api('POST', `/websites/${website.id}/redirects`, { from: '/café', to: 'https://example.org/menu' });
    const link = await publishIn(await addPagesChannel(portal, 'Links'), {
      title: 'Shop',
      link: 'https://example.org/shop',
    });
    for (const [path, location, status = 308] of [
      ['/notes/first-name?a=1', '/notes/second-name?a=1'],
      ['/Notes/', '/notes'],
      ['/café', 'https://example.org/menu'],
      ['/caf%C3%A9', 'https://example.org/menu'],
      [`/main.jsp?lumItemId=${item.id}`, '/notes/second-name'],
      [link.url, 'https://example.org/shop', 307],
    ]) {
      expect(await resolve(path), path).toEqual({ kind: 'redirect', status, location });
    }
  });

  test('is not found where it is missing, closed or a draft', async () => {
    const secret = await publishIn(closed, 'Secret');
    const draft = await draftIn(open, 'Unfinished');
    const byId = `/main.jsp?lumItemId=${secret.id}`;
    for (const path of ['/nothing', '/%00%zz', '/main.jsp?lumPageId=%00', '/board', secret.url, byId, draft.url]) {
      expect((await resolve(path)).error, path).toMatchObject({ statusCode: 404, code: 'not_found' });
    }
    expect(await portal.api('GET', `/site/resolve?path=${secret.url}`)).toMatchObject({ title: 'Secret' });
  });

  test('is of the website that a host or an id names', async () => {
    const { parentId } = await portal.api('GET', `/channels/${website.rootChannelId}`);
    const { channel, into } = await portal.addSection('Shop', { parentId });
    const hosts = ['shop.example.org'];
    const shop = await portal.api('POST', '/websites', { name: 'Shop', rootChannelId: channel.id, hosts });
    const { id, url } = await portal.publish('Rope', { into });
    expect(await resolve(url, { host: 'Shop.Example.org' })).toMatchObject({ id, websiteId: shop.id });
    expect((await resolve(url, { websiteId: shop.id })).canonicalUrl).toMatch(/^http:\/\/shop\.example\.org/);
    expect((await resolve(url)).error.statusCode).toBe(404);
    expect((await asGuest('/site/service-instances', { websiteId: shop.id })).body.items).toMatchObject([{ id: into }]);
  });
});

test('a guest finds the instances that are on open pages or have a REST name', async () => {
  const serviceId = 'lumis.service.news';
  const loose = await portal.api('POST', '/service-instances', {
    name: 'Loose',
    serviceId,
    channelId: open.channel.id,
  });
  const names = async (query) => (await asGuest('/site/service-instances', query)).body.items.map(({ name }) => name);
  expect(await names({ serviceId })).toEqual(['News', 'Notes']);
  await portal.api('PATCH', `/service-instances/${loose.id}`, { restName: 'loose' });
  expect(await names({ restName: 'loose' })).toEqual(['Loose']);
});

test('menus are a visitor’s, whether they follow the pages or were arranged', async () => {
  const menus = async (query) => (await asGuest('/site/menus', query)).body;
  const { header } = await menus();
  expect(header).toContainEqual({ title: 'Notes', url: '/notes', children: [] });
  expect(header.map(({ title }) => title)).not.toContain('Board');

  const children = [{ targetId: open.channel.id }, { targetId: closed.channel.id }];
  await portal.api('PATCH', `/websites/${website.id}/menus`, { footer: [{ labels: { pt_BR: 'Mais' }, children }] });
  expect((await menus({ locale: 'pt-br' })).footer).toEqual([
    { title: 'Mais', url: null, children: [{ title: 'Notes', url: '/pt-br/notes' }] },
  ]);
  expect((await menus({ locale: 'fr' })).error.fields).toEqual({ locale: 'Must be one of en_US, pt_BR.' });
});

describe('a preview token', () => {
  const linkTo = ({ id }) => portal.api('POST', `/contents/${id}/preview-links`, {});

  test('opens its draft and that draft’s files, and nothing else, until it is revoked', async () => {
    const own = await portal.upload('a.jpg', await photo('red'));
    const foreign = await portal.upload('b.jpg', await photo('blue'));
    const content = `<p><img src="${own.url}" alt="A"><a href="https://example.org${own.url}">B</a></p>`;
    const draft = await draftIn(closed, { title: 'Plan', introductionImage: own.id, content });
    const others = [
      await draftIn(open, { title: 'Other', introductionImage: foreign.id }),
      await publishIn(closed, 'Minutes'),
    ];
    const link = await linkTo(draft);
    const token = { lumPreview: link.token };

    const { body } = await asGuest(`/contents/${draft.id}`, token);
    expect(body).toMatchObject({ state: 'draft', fields: { title: 'Plan' } });
    expect(await resolve(draft.url, token)).toMatchObject({ isNoIndex: true, item: body });
    expect(body.fields.content.split(link.token)).toHaveLength(2);
    const answer = await send(`/contents/${draft.id}?lumPreview=${link.token}`);
    expect(answer.headers.get('cache-control')).toBe('no-store');
    const { src, srcset } = body.files.introductionImage[0];
    expect(srcset.split(', ').filter((candidate) => !candidate.includes(link.token))).toEqual([]);
    const asProgram = { authorization: `Bearer ${(await portal.addUser('passer-by')).token}`, origin: APP };
    const image = await download(src, asProgram);
    expect((await image.blob()).size).toBeGreaterThan(0);
    expect(headersOf(image)).toMatchObject({
      status: 200,
      'content-type': 'image/webp',
      'cache-control': 'no-store, no-transform',
      'access-control-allow-origin': APP,
    });

    expect((await download(`${foreign.url}?lumPreview=${link.token}`, asProgram)).status).toBe(404);
    for (const { id, url } of others) {
      expect((await portal.call('GET', `/contents/${id}?lumPreview=${link.token}`)).status).toBe(404);
      expect((await resolve(url, token)).error.statusCode).toBe(404);
    }
    expect((await resolve('/board', token)).error.statusCode).toBe(404);

    await portal.api('DELETE', `/preview-links/${link.id}`);
    expect((await resolve(draft.url, token)).error).toMatchObject({ statusCode: 401, code: 'invalid_preview_token' });
    expect((await download(src, asProgram)).status).toBe(404);
  });

  test('includes what is published, and no other draft', async () => {
    const pages = await addPagesChannel(portal, 'Plans');
    const parent = await publishIn(pages, 'Harbour');
    const draft = await draftIn(pages, { title: 'Quay', parentContentId: parent.id });
    const query = { lumPreview: (await linkTo(draft)).token, include: 'parentContentId' };
    const included = async () => (await asGuest(`/contents/${draft.id}`, query)).body.included.parentContentId;
    const renamed = await portal.edit(parent, { fields: { title: 'Not yet' } });
    expect((await included()).fields.title).toBe('Harbour');
    await portal.edit(renamed, { publish: false });
    expect(await included()).toBeNull();
  });

  test('opens the locale that it was made for, until it expires', async () => {
    const { id } = await publishIn(open, 'Live');
    await portal.api('POST', `/contents/${id}/translations`, { locale: 'pt_BR', fields: { title: 'Rascunho' } });
    const link = await portal.api('POST', `/contents/${id}/preview-links`, { locale: 'pt_BR' });
    const read = async () => (await asGuest(`/contents/${id}`, { lumPreview: link.token })).body;
    expect((await read()).fields.title).toBe('Rascunho');
    await database().client.previewLink.update({ where: { id: link.id }, data: { expiresAt: new Date(0) } });
    expect((await read()).error.code).toBe('invalid_preview_token');
  });

  test('is taken by its link to the preview address, also for an item that no page shows', async () => {
    const setAddress = (address) =>
      portal.call('PATCH', `/channels/${open.channel.id}`, { properties: { 'portico.previewUrl': address } });
    expect((await setAddress('javascript:alert(1)')).body.error.fields).toEqual({
      'properties.portico.previewUrl': 'Must be an http(s) address.',
    });
    await setAddress(`${APP}/preview?from=cms`);
    const pageless = { name: 'Pageless', serviceId: 'lumis.service.news', channelId: open.channel.id };
    const { id: into } = await portal.api('POST', '/service-instances', pageless);
    for (const draft of [await draftIn(open, 'Shown'), await draftIn({ into }, 'Not shown')]) {
      const { url, token } = await linkTo(draft);
      const target = new URL((await handlePreview(new Request(url), token)).headers.get('location'));
      expect(target.origin + target.pathname).toBe(`${APP}/preview`);
      const expected = { from: 'cms', id: draft.id, locale: 'en_US', path: draft.url ?? undefined, lumPreview: token };
      expect(Object.fromEntries(target.searchParams)).toEqual(expected);
      expect((await asGuest(`/contents/${draft.id}`, { lumPreview: token })).body.id).toBe(draft.id);
      expect((await run(describeItem, { id: draft.id }, { actor: SYSTEM })).item.hasFrontEnd).toBe(true);
    }
  });
});
