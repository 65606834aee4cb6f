import { readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'parse5';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { importContents } from '@/lib/administration/transfer';
import { ALL_USERS, database, readSettings } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { allControls, renderAdminScreen, submitForm } from '@/lib/rendering/doui';
import { composeDraft, composeItemTrial, composePage } from '@/lib/rendering/render';
import { addPagesChannel, compose } from '../support/blocks';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';
import { TOKEN } from '../support/portal-client';
import { filesBelow } from '../support/transfers';

const portal = useInProcessPortal();
const INJECTOR = 'lumis.service.htmlinjector';
const IGNORE = 'lumis.service.htmlinjector.ignore';
let website;
let root;
let admin;

const post = (path, body) => portal.api('POST', path, body);
const actorOf = (token) => actorForToken(database().client, token);
const add = (channel, html, more) =>
  post(`/channels/${channel.id}/snippets`, { title: 'Snippet', html, purpose: 'necessary', publish: true, ...more });
const listed = async () => (await portal.api('GET', `/websites/${website.id}/snippets`)).items;
const pageAt = async (path) => pageHtml(await compose(portal, path));
const marksIn = (html) => html.match(/mark-\w+/g) ?? [];

async function marksAt(path) {
  const { head, body } = await pageAt(path);
  return marksIn(head + body);
}

beforeAll(async () => {
  [website] = (await portal.api('GET', '/websites')).items;
  root = { id: website.rootChannelId };
  admin = await actorOf(TOKEN);
});

describe('on pages', () => {
  afterEach(async () => {
    for (const { id } of await listed()) await portal.api('DELETE', `/contents/${id}`);
  });

  test('they reach their channel’s subtree by priority, in every language, unless a page opts out', async () => {
    const { channel, listPage } = await portal.addSection('Shop');
    await portal.addSection('Sale', { parentId: channel.id });
    await add(root, '<meta name="mark-site">');
    await add(channel, '<meta name="mark-shop">', { priority: 5 });
    await add(channel, '<meta name="mark-late">', { priority: -1 });
    await add(channel, '<meta name="mark-draft">', { publish: false });
    for (const path of ['/', '/pt-br', '/no-such-page']) expect(await marksAt(path), path).toEqual(['mark-site']);
    expect(await marksAt('/shop/sale')).toEqual(['mark-shop', 'mark-site', 'mark-late']);
    expect((await compose(portal, '/')).layout.hasScripts).toBe(false);

    await portal.api('PATCH', `/channels/${channel.id}`, { properties: { [IGNORE]: 'true' } });
    await portal.api('PATCH', `/pages/${listPage.id}`, { properties: { [IGNORE]: 'false' } });
    expect(await marksAt('/shop/sale')).toEqual([]);
    expect(await marksAt('/shop')).toHaveLength(3);
  });

  test('code arrives as it was written, at its place', async () => {
    const script = '<script>if (a < b && "${x}") run("&amp;")</script>';
    const fallback = '<noscript><img src="/pixel.gif?a=1&b=2"></noscript>';
    const button = '<button onclick="chat()">Chat</button>';
    await add(root, `<!-- A tag -->\n${script}\n${fallback}`);
    await add(root, `${button}</div></body><p>Open`, { place: 'bodyEnd' });
    await add(root, '<script src="/a.js" onload="start()"></script>');
    const { head, body } = await pageAt('/about');
    expect(head).toContain(script + fallback);
    expect(body.slice(body.indexOf('</footer>'))).toContain(`${button}<p>Open</p></div>`);
    expect(body.slice(0, body.indexOf('<main'))).toContain('<script src="/a.js" onload="start()"></script>');
    expect((await compose(portal, '/about')).layout.hasScripts).toBe(true);
  });

  /** The names of the elements that a browser would make live, outside all templates. */
  const liveIn = (node) => [node.tagName ?? [], ...(node.childNodes ?? []).flatMap(liveIn)].flat();

  test.each([
    ['<script src="/a.js"></script><img src="/a.gif">', false],
    ['</template><script>run()</script>', false],
    ['<template><img src="/a.gif">', false],
    ['<img src="/a.gif"><!-- open', false],
    ['<noscript></template><img src="/a.gif"></noscript>', true],
    ['<script><!--<script>', true],
    ['<plaintext>', true],
    ['<div>'.repeat(600), true],
  ])('what waits for consent stays in its template: %#', async (html, isBroken) => {
    async function liveElements() {
      const { head, body } = await pageAt('/about');
      const page = `<html><head>${head}</head><body>${body}<hr></body></html>`;
      const names = [true, false].flatMap((scriptingEnabled) => liveIn(parse(page, { scriptingEnabled })));
      return names.filter((name) => !['template', 'div'].includes(name)).sort();
    }
    const before = await liveElements();
    for (const place of ['head', 'bodyEnd']) {
      expect(await add(root, html, { purpose: 'marketing', place })).toMatchObject({ isBroken });
    }
    expect(await liveElements()).toEqual(before);
    const { head, body } = await pageAt('/about');
    expect((head + body).match(/<template data-lum-purpose="marketing">/g) ?? []).toHaveLength(isBroken ? 0 : 2);
  });

  test('they are not where someone edits or previews', async () => {
    await add(root, '<script>"mark-run"</script>');
    const { into, listPage, channel } = await portal.addSection('Drafts');
    const item = await portal.publish('Item', { into });
    await post('/pages', { name: 'Unpublished', channelId: channel.id, isPublished: false });
    const token = (await post(`/contents/${item.id}/preview-links`, {})).url.split('/').at(-1);
    const visit = (more) =>
      run(composePage, { host: 'localhost', path: item.url, query: '', ...more }, { actor: admin });
    const form = { serviceInstanceId: into, interfaceId: 'edit', locale: 'en_US', query: `lumItemId=${item.id}` };
    const pages = [
      await visit(),
      await visit({ isEditing: true }),
      await visit({ query: `lumPreview=${token}` }),
      await visit({ path: '/drafts/unpublished' }),
      await run(composeDraft, { id: listPage.id }, { actor: admin }),
      await run(composeItemTrial, { ...form, isCanvas: true }, { actor: admin }),
    ];
    expect(pages.map(({ status }) => status)).toEqual(pages.map(() => 200));
    const written = await Promise.all(pages.map(pageHtml));
    expect(written.map(({ head }) => marksIn(head).length)).toEqual([1, 0, 0, 0, 0, 0]);
  });
});

describe('someone who manages the whole website, and the instance by its own list,', () => {
  const fields = { title: 'Mine', html: '<script>"mark-mine"</script>', purpose: 'necessary' };
  const REFUSED = { status: 403, body: { error: { code: 'administrators_only' } } };
  let lead;
  let channel;
  let other;
  let snippet;
  let instanceId;
  const asLead = (method, path, body) => portal.call(method, path, body, lead.token);
  const exportOf = async ({ id }) => (await post(`/channels/${id}/export`, { content: true })).name;

  beforeAll(async () => {
    lead = await portal.addUser('lead');
    await portal.allow(root, { [lead.id]: 'MANAGE_CHANNEL' });
    ({ channel } = await portal.addSection('Campaign'));
    other = await post('/channels', { name: 'Other', parentId: root.id });
    snippet = await add(channel, '<script>"mark-theirs"</script>', { title: 'Zanzibar' });
    instanceId = (await portal.api('GET', `/contents/${snippet.id}`)).serviceInstanceId;
    await portal.allow({ id: instanceId }, { [lead.id]: 'MANAGE_SERVICE_INSTANCE_SECURITY', [ALL_USERS]: 'VIEW' });
  });

  afterEach(async () => {
    expect(await marksAt('/campaign')).toEqual(['mark-theirs']);
    expect(await listed()).toHaveLength(1);
  });

  test('cannot write by REST, nor restore a version', async () => {
    const { id, version } = snippet;
    const attempts = [
      ['POST', '/service-instances', { name: 'Mine', serviceId: INJECTOR, channelId: other.id }],
      ['POST', '/sections', { name: 'Mine', serviceId: INJECTOR }],
      ['POST', `/service-instances/${instanceId}/contents`, { fields }],
      ['PATCH', `/contents/${id}`, { version, fields }],
      ['PATCH', `/contents/${id}`, { version, publishToServiceInstances: [] }],
      ['POST', `/contents/${id}/translations`, { locale: 'pt_BR', fields }],
      ['POST', `/contents/${id}/versions`, { version, restore: 1 }],
      ['DELETE', `/contents/${id}`],
      ['PATCH', `/service-instances/${instanceId}`, { channelId: root.id }],
      ['PATCH', `/access-lists/${instanceId}`, { inherits: false }],
    ];
    for (const attempt of attempts) expect(await asLead(...attempt), attempt.join(' ')).toMatchObject(REFUSED);
    expect((await asLead('POST', `/channels/${channel.id}/snippets`, fields)).status).toBe(403);
  });

  test('cannot write by a form or a CSV file', async () => {
    const values = Object.fromEntries(
      Object.entries({ ...fields, place: 'head' }).map(([name, value]) => [name, [value]]),
    );
    const form = { serviceInstanceId: instanceId, interfaceId: 'add', actionId: 'commit', query: '', values };
    await expect(run(submitForm, form, { actor: await actorOf(lead.token) })).rejects.toMatchObject({
      statusCode: 403,
    });
    const csv = { bytes: Buffer.from('title,html,purpose\nMine,<b>,necessary\n'), format: 'csv', into: instanceId };
    await expect(run(importContents, csv, { actor: await actorOf(lead.token) })).rejects.toMatchObject({
      statusCode: 403,
    });
  });

  test('cannot place an item of their own into it', async () => {
    const item = await portal.publish(fields.title);
    const answer = await asLead('PATCH', `/contents/${item.id}`, {
      version: 1,
      publishToServiceInstances: [instanceId],
    });
    expect(answer.status).toBe(400);
  });

  test('cannot copy, move or delete its channel', async () => {
    expect(await asLead('POST', `/tree/${channel.id}/copy`, { name: 'Copy' })).toMatchObject(REFUSED);
    expect(await asLead('PATCH', `/channels/${channel.id}`, { parentId: other.id })).toMatchObject(REFUSED);
    expect(await asLead('POST', '/trash', { id: channel.id })).toMatchObject(REFUSED);
    expect((await asLead('PATCH', `/channels/${channel.id}`, { description: 'Still theirs' })).status).toBe(200);
  });

  test.each(['snippet', 'channel'])('cannot restore a %s from the trash', async (kind) => {
    const { id } = kind === 'snippet' ? snippet : channel;
    await (kind === 'snippet' ? portal.api('DELETE', `/contents/${id}`) : post('/trash', { id }));
    expect(await asLead('POST', `/trash/${id}/restore`, {})).toMatchObject(REFUSED);
    await post(`/trash/${id}/restore`, {});
  });

  test('cannot import one, in a .lec or in the structure folder', async () => {
    const file = await exportOf(channel);
    for (const action of ['update', 'content']) {
      expect(await asLead('POST', '/imports', { file, action, channelId: channel.id })).toMatchObject(REFUSED);
    }
    // Once the original is gone for good, all in the file is new to the portal.
    const gone = await post('/channels', { name: 'Gone', parentId: root.id });
    await add(gone, fields.html);
    const foreign = await exportOf(gone);
    await post('/trash', { id: gone.id });
    await portal.api('DELETE', `/trash/${gone.id}`);
    for (const preserveIds of [true, false]) {
      expect(await asLead('POST', '/imports', { file: foreign, channelId: other.id, preserveIds })).toMatchObject(
        REFUSED,
      );
    }
    await post(`/channels/${channel.id}/export`, { format: 'folder' });
    expect((await asLead('POST', '/imports', { channelId: channel.id })).status).toBe(403);
  });

  test('exports and imports the channel without them, but cannot move it that way', async () => {
    expect((await asLead('GET', `/channels/${channel.id}/export`)).status).toBe(200);
    const { body } = await asLead('POST', `/channels/${channel.id}/export`, { content: true });
    expect(body.items).toBe(0);
    expect((await asLead('POST', '/imports', { file: body.name, channelId: channel.id })).status).toBe(200);

    const outer = await post('/channels', { name: 'Outer', parentId: root.id });
    const shelf = await post('/channels', { name: 'Shelf', parentId: outer.id });
    const inner = await post('/channels', { name: 'Inner', parentId: outer.id });
    const file = await exportOf(outer);
    await portal.api('PATCH', `/channels/${inner.id}`, { parentId: shelf.id });
    await add(inner, fields.html);
    const skip = (await portal.api('GET', `/service-instances?serviceId=${INJECTOR}`)).items.map(({ id }) => id);
    expect(await asLead('POST', '/imports', { file, channelId: outer.id, skip })).toMatchObject(REFUSED);
    await post('/trash', { id: outer.id });
  });

  test('cannot read them, and neither can a visitor', async () => {
    for (const token of [lead.token, null]) {
      const statusOf = async (path) => (await portal.call('GET', path, undefined, token)).status;
      expect(await statusOf(`/service-instances/${instanceId}/contents`)).toBe(token ? 403 : 401);
      expect(await statusOf(`/contents/${snippet.id}`)).toBe(404);
    }
    expect((await asLead('GET', '/find?q=Zanzibar')).body.items).toEqual([]);
    await portal.publish('Zanzibar in the news');
    const titlesFound = async () => (await portal.api('GET', '/search?q=Zanzibar')).items.map(({ title }) => title);
    await expect.poll(titlesFound).toEqual([expect.stringContaining('in the news')]);
  });
});

describe('text templates', () => {
  const addRepository = (name, { id }) =>
    post('/service-instances', { name, serviceId: 'lumis.service.htmltemplate', channelId: id });

  async function offeredIn(serviceInstanceId, locale) {
    const address = { serviceInstanceId, interfaceId: 'add', locale, query: '' };
    const { rendered } = await run(renderAdminScreen, address, { actor: admin });
    const views = allControls(rendered.controls).map(({ view }) => view?.tools ?? view?.editor);
    return views.find(Boolean).templates;
  }

  test('come from the instance that is named, or else the nearest, cleaned and without drafts', async () => {
    const { channel, into } = await portal.addSection('Courses');
    const pages = await addPagesChannel(portal, 'Handbook');
    const titlesIn = async (...place) => (await offeredIn(...place)).map(({ title }) => title);
    expect(await offeredIn(into)).toEqual([]);

    const general = await addRepository('General', root);
    await portal.publish(
      { title: 'Hours', content: '<p onclick="x()">Nine</p><script>x()</script>' },
      { into: general.id },
    );
    await portal.publish({ title: 'Draft', content: '<p>Later</p>' }, { into: general.id, publish: false });
    expect(await offeredIn(into)).toMatchObject([{ title: 'Hours', summary: 'Nine', html: '<p>Nine</p>' }]);
    expect(await titlesIn(pages.into, 'pt_BR')).toEqual(['Hours']);

    const own = await addRepository('Own', channel);
    await portal.publish({ title: 'Fees', content: '<p>Free</p>' }, { into: own.id });
    expect(await titlesIn(into)).toEqual(['Fees']);

    await post(`/channels/${channel.id}/export`, { format: 'folder' });
    const folder = readSettings().structureFolder;
    const files = Object.entries(await filesBelow(folder));
    const [path] = files.find(([, text]) => text.includes(`<id>${into}</id>`) && text.includes('<service-id>'));
    const dependency = `<dependencies><dependency type="htmltemplate_repository"><service-instance-id>${general.id}</service-instance-id></dependency></dependencies>`;
    const xml = readFileSync(`${folder}/${path}`, 'utf8');
    writeFileSync(`${folder}/${path}`, xml.replace('</service-instance>', `${dependency}$&`));
    await post('/imports', {});
    expect(await titlesIn(into)).toEqual(['Hours']);
  });
});

test('the language selector links to the page in each language', async () => {
  const { id } = await post('/service-instances', {
    name: 'Languages',
    serviceId: 'lumis.service.locale',
    channelId: root.id,
  });
  await post('/pages', {
    name: 'Welcome',
    translations: { pt_BR: { name: 'Boas-vindas' } },
    channelId: root.id,
    interfaceInstances: [{ serviceInstanceId: id, interfaceId: 'selectLocale', holder: 'content' }],
  });
  const selector = /aria-label="Language selector">.*?<\/nav>/.exec((await pageAt('/welcome')).body)[0];
  expect(selector.match(/href="[^"]+"/g)).toEqual(['href="/welcome"', 'href="/pt-br/boas-vindas"']);
});
