import { describe, expect, test } from 'vitest';
import { siteMetadata } from '@/components/render/site-metadata';
import { importContents } from '@/lib/administration/transfer';
import { database, REGISTERED_USERS, SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { advanceIndex } from '@/lib/features/search';
import { contentFeature } from '@/lib/model/content';
import { allControls, getData } from '@/lib/rendering/doui';
import { readSiteFile } from '@/lib/rendering/render';
import { addPagesChannel, blocksHtml, compose } from '../support/blocks';
import { expiresPage } from '../support/expires';
import { photo } from '../support/images';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';
import { portico } from '../support/processes';
import { xsl } from '../support/service-files';
import { addTextPage } from '../support/text-page';
import { ship } from '../support/transfers';

const portal = useInProcessPortal();

/** A channel of pages, and what the tests do in it. */
async function openTree(name) {
  const { channel, into } = await addPagesChannel(portal, name);
  const list = (parent, query = '') =>
    portal.api('GET', `/service-instances/${into}/page-tree?${parent ? `parentId=${parent.id}&` : ''}${query}`);
  return {
    channel,
    into,
    list,
    titles: async (parent) => (await list(parent)).items.map(({ title }) => title),
    add: (title, parent, { fields, ...more } = {}) =>
      portal.publish({ title, parentContentId: parent?.id, ...fields }, { into, ...more }),
  };
}

const move = (page, parent, more) =>
  portal.call('POST', `/contents/${page.id}/move`, { parentId: parent?.id ?? null, ...more });
const read = (page, query = '') => portal.api('GET', `/contents/${page.id}${query}`);
const translate = (page, title, more) =>
  portal.api('POST', `/contents/${page.id}/translations`, {
    locale: 'pt_BR',
    fields: { title },
    publish: true,
    ...more,
  });

describe('the tree', () => {
  test('lists, finds, reorders, hides and duplicates', async () => {
    const { add, list, titles, into } = await openTree('Listed');
    const study = await add('Study');
    const fees = await add('Fees and grants', study);
    const dates = await add('Dates', study, { publish: false });
    await translate(fees, 'Taxas');
    expect((await list()).items).toMatchObject([{ title: 'Study', childCount: 2, stateName: 'Published' }]);
    expect(await list(study, 'locale=pt_BR&limit=1')).toMatchObject({
      total: 2,
      items: [{ title: 'Taxas', locales: ['en_US', 'pt_BR'], editHref: expect.stringContaining(fees.id) }],
    });
    const found = await portal.api('GET', `/service-instances/${into}/page-tree/search?q=grants+fees`);
    expect(found.items).toMatchObject([{ id: fees.id, ancestors: [{ id: study.id, title: 'Study' }] }]);

    const { place } = (await list(study)).items[1];
    await move(dates, study, { beforeId: fees.id, place });
    expect((await move(dates, null, { place })).body.error.code).toBe('stale_place');
    expect((await move(dates, null, { beforeId: fees.id })).body.error.code).toBe('stale_place');
    const copy = await portal.api('POST', `/contents/${fees.id}/copy`, {});
    expect(copy).toMatchObject({ state: 'draft', locales: ['en_US', 'pt_BR'] });
    expect(await titles(study)).toEqual(['Dates', 'Fees and grants', 'Fees and grants (copy)']);

    await portal.api('POST', `/contents/${fees.id}/hidden`, { hidden: true });
    expect(await read(fees, '?locale=pt_BR')).toMatchObject({ version: 1, fields: { hidden: true } });
  });

  test('makes room between pages of one position', async () => {
    const { add, titles } = await openTree('Crowded');
    const pages = [];
    for (const title of 'ABC') pages.push(await add(title, null, { fields: { position: 1 } }));
    await move(pages[2], null, { beforeId: pages[1].id });
    expect(await titles()).toEqual(['A', 'C', 'B']);
  });

  test('a draft does not move a live page, and publishing it moves all its languages', async () => {
    const { add, titles } = await openTree('Drafted');
    const parent = await add('Parent');
    const page = await add('Page');
    await translate(page, 'Página');
    const draft = await portal.edit(page, { fields: { parentContentId: parent.id } });
    expect(await titles(parent)).toEqual([]);
    await portal.edit(draft, { publish: true });
    expect(await titles(parent)).toEqual(['Page']);
    expect((await read(page, '?locale=pt_BR')).fields.parentContentId).toBe(parent.id);
  });

  test('a scheduled move waits for its date, and is dropped if it would then make a circle', async () => {
    const { add, titles } = await openTree('Scheduled');
    const first = await add('First');
    const second = await add('Second');
    const publishStartDate = new Date(Date.now() + 3_600_000).toISOString();
    async function reachDate({ id }) {
      const where = { contentId: id, version: 2 };
      await database().client.contentVersion.updateMany({ where, data: { publishStartDate: new Date() } });
      await run(contentFeature.jobs[0].operation, { id, locale: 'en_US' }, { actor: SYSTEM });
    }
    await portal.edit(first, { fields: { parentContentId: second.id }, publishStartDate, publish: true });
    await portal.edit(second, { fields: { parentContentId: first.id }, publishStartDate, publish: true });
    expect(await titles()).toEqual(['First', 'Second']);
    await reachDate(second);
    await reachDate(first);
    expect([await titles(), await titles(first)]).toEqual([['First'], ['Second']]);
    expect((await read(first)).fields.parentContentId).toBeNull();
  });

  test('has no circles, also after two moves at once, and a limited depth', async () => {
    const { add } = await openTree('Circles');
    const first = await add('First');
    const second = await add('Second');
    const answers = await Promise.all([move(first, second), move(second, first)]);
    expect(answers.map(({ body }) => body.error?.fieldErrors.parentId.code).sort()).toEqual([
      'page_below_itself',
      undefined,
    ]);
    const foreign = await portal.publish('A news item');
    expect((await move(first, foreign)).body.error.fieldErrors.parentId.code).toBe('unknown_parent_page');

    let deepest;
    for (let level = 1; level <= 10; level++) deepest = await add(`Level ${level}`, deepest);
    await expect(add('Too deep', deepest)).rejects.toThrow(/only 10 levels/);
    const top = answers[0].body.error ? first : second;
    expect((await move(top, { id: deepest.fields.parentContentId })).status).toBe(400);
  });

  test('a branch goes to the trash and comes back whole', async () => {
    const { add, titles } = await openTree('Trashed');
    const parent = await add('Parent');
    const child = await add('Child', parent);
    const early = await add('Early', parent);
    for (const { id } of [early, parent]) await portal.api('DELETE', `/contents/${id}`);
    expect((await portal.call('GET', `/contents/${child.id}`)).status).toBe(404);
    expect((await portal.call('POST', `/trash/${early.id}/restore`)).body.error.code).toBe('parent_in_trash');
    await portal.api('POST', `/trash/${parent.id}/restore`);
    expect(await titles(parent)).toEqual(['Child']);

    await portal.api('DELETE', `/contents/${parent.id}`);
    await portal.api('DELETE', `/trash/${parent.id}`);
    await portal.api('POST', `/trash/${early.id}/restore`);
    expect(await titles()).toEqual(['Early']);
  });
});

const answerAt = async (path, token) => {
  const { status, location } = await compose(portal, path, token);
  return location ? `${status} ${location}` : status;
};
const outline = (rows = []) =>
  rows.map(({ values, children }) => (children ? [values.title, outline(children)] : values.title));
const sitemap = async () => (await run(readSiteFile, { host: 'localhost', path: '/sitemap.xml' })).body;

/** The view of the first interface in a holder. */
async function viewIn(path, holder, token) {
  const { interfaces } = await compose(portal, path, token);
  const controls = interfaces.find((each) => each.holder === holder)?.controls ?? [];
  return allControls(controls).find(({ view }) => view)?.view;
}

const titlesIn = async (...where) => outline((await viewIn(...where))?.rows);

const expires = (path, write) => expiresPage(portal, path, write);

describe('visitors', () => {
  test('get a child below its parent, and are redirected in one hop after renaming and moving', async () => {
    const { add } = await openTree('Moving');
    const other = await add('Other');
    const parent = await add('Study');
    const child = await add('Fees', parent);
    const leaf = await add('Grants', child);
    expect(leaf.url).toBe('/moving/study/fees/grants');
    expect((await translate(leaf, 'Bolsas')).url).toBe('/pt-br/moving/study/fees/bolsas');
    await translate(parent, 'Estude', { publish: false });
    expect((await read(leaf, '?locale=pt_BR')).url).toBe('/pt-br/moving/study/fees/bolsas');
    await portal.api('PATCH', `/contents/${parent.id}`, { locale: 'pt_BR', version: 1, publish: true });
    expect((await read(leaf, '?locale=pt_BR')).url).toBe('/pt-br/moving/estude/fees/bolsas');

    await portal.edit(parent, { slug: 'learn', publish: true });
    await move(parent, other);
    for (const path of [leaf.url, '/moving/learn/fees/grants']) {
      expect(await answerAt(path)).toBe('308 /moving/other/learn/fees/grants');
    }
    await portal.api('DELETE', `/contents/${other.id}`);
    expect(await answerAt(leaf.url)).toBe(404);
    await portal.api('POST', `/trash/${other.id}/restore`);
    expect(await answerAt(leaf.url)).toBe('308 /moving/other/learn/fees/grants');
  });

  test('find pages at the root in the menus, the trail and the sitemap, in the languages that they have', async () => {
    const { id: into } = await portal.named('service-instances', 'Pages');
    const add = (title, parent, fields) => portal.publish({ title, parentContentId: parent?.id, ...fields }, { into });
    const menu = await titlesIn('/', 'menu');
    const menuInPortuguese = await titlesIn('/pt-br', 'menu');
    const study = await portal.publish('Study', { into, publish: false });
    const publish = async (fields) => portal.edit(await read(study), { fields, publish: true });
    expect(await expires('/news', () => publish())).toBe(true);
    const fees = await add('Fees', study);
    const grants = await add('Grants', fees);
    await add('Quiet', study, { hidden: true });
    const link = await add('Apply', study, { link: 'https://example.org/apply' });

    expect(await titlesIn('/', 'menu')).toEqual([...menu, ['Study', ['Fees', 'Apply']]]);
    expect(await titlesIn('/pt-br', 'menu')).toEqual(menuInPortuguese);
    expect(await titlesIn('/study/fees/grants', 'breadcrumb')).toEqual(['Home', 'Study', 'Fees', 'Grants']);
    expect(await titlesIn(grants.url, 'aside')).toEqual(['Study', ['Fees', ['Grants']], 'Apply']);
    expect(await titlesIn(study.url, 'aside')).toEqual(['Study', 'Fees', 'Apply']);
    expect(await viewIn(study.url, 'heading')).toBeUndefined();
    expect(await answerAt(link.url)).toBe('307 https://example.org/apply');
    expect((await sitemap()).match(/(?<=:\d+|localhost)\/study[^<]*/g)).toEqual([
      study.url,
      fees.url,
      grants.url,
      '/study/quiet',
    ]);

    expect(await expires('/news', () => publish({ content: 'Words' }))).toBe(false);
    expect(await expires('/news', () => add('More', fees))).toBe(false);
    expect(await expires(study.url, () => move(grants, study))).toBe(true);
    expect(await expires('/news', () => portal.api('POST', `/contents/${study.id}/hidden`, { hidden: true }))).toBe(
      true,
    );
    expect(await titlesIn('/', 'menu')).toEqual(menu);
  });

  test('get nothing below a page that they may not see', async () => {
    const { add, into } = await openTree('Gated');
    const { token } = await portal.addUser('member');
    const parent = await add('Merger', null, { publish: false });
    const child = await add('Timetable', await add('Plans', parent));
    async function tracesFor(visitor) {
      while ((await advanceIndex()) !== 'done');
      const get = async (path) => (await portal.call('GET', path, undefined, visitor ?? null)).body;
      const list = await get(`/service-instances/${into}/contents`);
      const found = await get('/search?q=timetable');
      return [await answerAt(child.url, visitor), list.total, found.total];
    }
    expect(child.warnings).toMatchObject([{ code: 'parent_not_live' }]);
    expect(await tracesFor()).toEqual([404, 0, 0]);
    expect(await sitemap()).not.toContain('merger');

    expect(await expires(child.url, () => portal.edit(parent, { publish: true }))).toBe(true);
    expect(await tracesFor()).toEqual([200, 3, 1]);
    expect(
      await expires(child.url, () =>
        portal.edit({ ...parent, version: 2 }, { publishToPrincipals: [REGISTERED_USERS] }),
      ),
    ).toBe(true);
    expect(await tracesFor()).toEqual([expect.stringMatching(/^307 .*login/), 0, 0]);
    expect(await tracesFor(token)).toEqual([200, 3, 1]);
    expect(await sitemap()).not.toContain('merger');
  });

  test('get the tree’s own menu and trail, its primary content and a chosen layout', async () => {
    const { add, into, channel } = await openTree('Composed');
    const place = (interfaceId, holder) => ({ serviceInstanceId: into, interfaceId, holder });
    const addLayout = (name, more, ...others) =>
      portal.api('POST', '/pages', {
        name,
        channelId: channel.id,
        templateId: null,
        interfaceInstances: [place('contentDetails', 'content'), ...others],
        ...more,
      });
    await addLayout('Standard', {}, place('contentMenu', 'aside'), place('breadCrumb', 'breadcrumb'));
    const bare = await addLayout('Bare');
    const parent = await add('Parent', null, { fields: { primaryContent: true, content: 'Front' } });
    const child = await add('Child', parent, { fields: { hidden: true, primaryContent: true, position: 99 } });
    const chosen = await add('Chosen', null, { fields: { layout: bare.id } });

    expect((await viewIn(child.url, 'aside')).rows).toMatchObject([
      { href: parent.url, current: 'section', data: { contentId: parent.id, parentContentId: null } },
      { href: chosen.url },
      { href: child.url, current: 'page', isHidden: true, data: { parentContentId: parent.id, hidden: true } },
    ]);
    expect(await titlesIn(child.url, 'breadcrumb')).toEqual(['Parent', 'Child']);
    expect((await compose(portal, chosen.url)).interfaces).toHaveLength(1);
    expect(await blocksHtml(portal, '/composed')).toContain('Front');
    await portal.api('PATCH', `/service-instances/${into}`, { restName: 'composed' });
    const { rows } = await run(getData, { restName: 'composed', interfaceId: 'contentMenu', query: '' });
    expect(rows[0]).toMatchObject({ href: parent.url, values: { contentId: parent.id, hidden: false } });
  });
});

describe('a front page', () => {
  const urlsIn = async (name) => (await sitemap()).match(new RegExp(`(?<!pt-br)/${name}[^<]*`, 'g'));

  test('is listed once, at its channel’s URL, which is its canonical one', async () => {
    const { add, list } = await openTree('Fronted');
    const front = await add('Welcome', null, { fields: { primaryContent: true } });
    const child = await add('Child', front);
    const other = await add('Other');
    expect((await list()).items).toMatchObject([{ isFront: true }, { isFront: false }]);
    const canonicalAt = async (path) => new URL((await compose(portal, path)).meta.canonical).pathname;
    expect(await urlsIn('fronted')).toEqual(['/fronted', other.url, child.url]);
    expect([await canonicalAt('/fronted'), await canonicalAt(front.url)]).toEqual(['/fronted', '/fronted']);
    expect(await titlesIn(other.url, 'aside')).toEqual(['Fronted', 'Child', 'Other']);
    expect(await titlesIn(child.url, 'breadcrumb')).toEqual(['Home', 'Fronted', 'Child']);

    const rewrite = async (page, fields) => portal.edit(await read(page), { fields, publish: true });
    expect(await expires(other.url, () => rewrite(front, { content: 'Words' }))).toBe(false);
    expect(await expires(other.url, () => rewrite(front, { primaryContent: false }))).toBe(true);
    expect(await titlesIn(other.url, 'aside')).toEqual(['Fronted', 'Welcome', 'Other']);
    expect(await canonicalAt(front.url)).toBe(front.url);
    await rewrite(front, { primaryContent: true, seoNoIndex: true });
    expect(await urlsIn('fronted')).toEqual([other.url, child.url]);
  });
});

describe('the website as one tree', () => {
  async function openSite(name) {
    const tree = await openTree(name);
    const { channel } = tree;
    const editor = await portal.addUser(`editor-of-${name.toLowerCase()}`);
    await portal.allow({ id: tree.into }, { [editor.id]: 'PUBLISH_SERVICE_INSTANCE_CONTENT' });
    const addPage = (pageName, more) =>
      portal.api('POST', '/pages', { name: pageName, channelId: channel.id, ...more });
    await addPage('Start');
    const get = (query) => portal.call('GET', `/page-trees/${channel.parentId}${query}`, undefined, editor.token);
    const rowsIn = async (parent) => (await get(parent ? `?parentId=${parent.id}` : '')).body.items;
    const order = async () => (await rowsIn(channel)).map(({ title }) => title);
    return { ...tree, addPage, get, rowsIn, order };
  }

  test('has channels and composed pages, among which a page is placed as the menu shows it', async () => {
    const { add, addPage, channel, get, order, rowsIn } = await openSite('Mixed');
    const composed = await addPage('Composed');
    const { channel: section } = await portal.addSection('Inner', { parentId: channel.id });
    const page = await add('Page');
    await add('Child', page, { publish: false });
    expect(await rowsIn()).toContainEqual(
      expect.objectContaining({ kind: 'channel', title: 'Mixed', url: '/mixed', childCount: 3, studioHref: null }),
    );
    expect(await rowsIn(page)).toMatchObject([{ kind: 'page', title: 'Child' }]);
    await move(page, null, { beforeId: section.id });
    expect(await order()).toEqual(['Composed', 'Page', 'Inner']);

    const { position } = await portal.api('GET', `/pages/${composed.id}`);
    const tied = await add('Tied', null, { fields: { position } });
    await move(await add('Between'), null, { beforeId: tied.id });
    await move(await add('First'), null, { beforeId: composed.id });
    const expected = ['First', 'Composed', 'Between', 'Tied', 'Page', 'Inner'];
    expect(await order()).toEqual(expected);
    expect(await titlesIn('/mixed', 'aside')).toEqual(['Mixed', ...expected]);
    expect((await get(`?parentId=${channel.id}&limit=2&cursor=2`)).body).toMatchObject({
      total: 6,
      items: [{ title: 'Between' }, { title: 'Tied' }],
    });
    expect((await get('/search?q=inner')).body.items).toMatchObject([
      { id: section.id, ancestors: [{ title: 'Mixed' }] },
    ]);
    const managed = await portal.api('GET', `/page-trees/${channel.parentId}/search?q=inner`);
    expect(managed.items[0].studioHref).toBe(`/admin/site/${section.id}`);
  });

  test('has nothing that the person may not see', async () => {
    const { addPage, channel, get, order } = await openSite('Guarded');
    await addPage('Hush, unpublished', { isPublished: false });
    await portal.allow(await addPage('Hush, closed'), {}, false);
    const { channel: closed } = await portal.addSection('Hush', { parentId: channel.id });
    await portal.allow(closed, {}, false);
    const serviceId = 'lumis.service.hierarchicalcontent';
    const { id: into } = await portal.api('POST', '/service-instances', {
      name: 'More',
      serviceId,
      channelId: channel.id,
    });
    const foreign = await portal.publish('Of others', { into });
    await portal.publish('Hush, a draft', { into, publish: false });
    expect(await order()).toEqual(['Of others']);
    expect((await get('/search?q=hush')).body).toEqual({ items: [], total: 0 });
    for (const { id } of [closed, foreign]) expect((await get(`?parentId=${id}`)).status).toBe(404);
  });
});

test('a style of the tree’s menu gets the hidden pages too, and each one’s address', async () => {
  const { add, into, channel } = await openTree('Styled');
  const parent = await add('Parent');
  await add('Quiet', parent, { fields: { hidden: true } });
  await add('Draft', parent, { publish: false });
  await add('Away', null, { fields: { link: 'https://example.org/away' } });
  const interfaceId = 'lumis.service.hierarchicalcontent.contentMenu';
  const { folderId, path, styleId } = await portal.api('POST', '/designs', {
    kind: 'xsl',
    name: 'Flat',
    ownerId: interfaceId,
  });
  const text = xsl(`<xsl:template match="/"><xsl:for-each select="//data/row">
    <q><xsl:value-of select="concat(title, ' ', @href, ' ', hidden, ' ', //row[contentId = current()/parentContentId]/title)"/></q>
  </xsl:for-each></xsl:template>`);
  await portal.api('PATCH', `/designs/${folderId}`, { path, text, version: 1 });
  const interfaceInstances = [{ serviceInstanceId: into, interfaceId, holder: 'content', styleId }];
  await portal.api('POST', '/pages', { name: 'Menu', channelId: channel.id, interfaceInstances });
  const { body } = await pageHtml(await compose(portal, '/styled'));
  expect(body.match(/(?<=<q>)[^<]*/g)).toEqual([
    'Parent /styled/parent false ',
    'Away https://example.org/away false ',
    'Quiet /styled/parent/quiet true Parent',
  ]);
});

test('a page’s share image is what social networks get', async () => {
  const { add } = await openTree('Shared');
  const image = await portal.upload('share.jpg', await photo('red'));
  const { url } = await add('Pictured', null, { fields: { shareImage: image.id } });
  const { openGraph } = siteMetadata(await compose(portal, url));
  expect(new URL(openGraph.images).pathname).toBe(image.url);
});

describe('transfers', () => {
  test('a copy has a tree of its own, and importing and undoing move pages', async () => {
    const { add, channel, titles } = await openTree('Shipped');
    const child = await add('Child');
    const parent = await add('Parent');
    await move(child, parent);
    const importIt = await ship(portal, portal, channel);
    expect((await importIt({ action: 'child', preserveIds: false, channelId: channel.parentId })).status).toBe(200);
    expect(await titlesIn('/shipped-2/parent/child', 'breadcrumb')).toEqual(['Home', 'Shipped', 'Parent', 'Child']);

    await move(child, null);
    expect((await importIt()).status).toBe(200);
    expect(await read(child)).toMatchObject({ version: 1, url: '/shipped/parent/child' });
    await portal.api('POST', '/imports/last/undo', {});
    expect(await titles()).toEqual(['Parent', 'Child']);
    expect((await read(child)).url).toBe('/shipped/child');
  });

  test('a CSV file names parents by its own ids, in any order', async () => {
    const { into } = await openTree('Tabled');
    const load = (rows) =>
      run(
        importContents,
        { bytes: Buffer.from(`id,title,parentContentId,position,hidden\n${rows}`), format: 'csv', into, publish: true },
        { actor: SYSTEM },
      );
    const rows = 'c,Leaf,b,,\nb,Branch,a,,true\na,Trunk,,,\n';
    expect(await load(rows)).toMatchObject({ added: 3 });
    expect(await answerAt('/tabled/trunk/branch/leaf')).toBe(200);
    expect(await load(rows)).toMatchObject({ unchanged: 3 });
    await expect(load('a,Trunk,c,,\n')).rejects.toThrow(/column "parentContentId": A page cannot be below itself/);
    await expect(load('d,Twig,Trunk,,\n')).rejects.toThrow(/"Trunk" is not the id of a page/);
    const bytes = Buffer.from('title,content\nCut,"[{""type"":""text"",""fie"\nCurly,[{“type”:“divider”}]\n');
    const broken = run(importContents, { bytes, format: 'csv', into }, { actor: SYSTEM });
    await expect(broken).rejects.toThrow(/Row 2, column "content": Must be a list of blocks.*Row 3/s);
  });
});

test('a page of one HTML content becomes an editor’s page, with its URLs, languages, place and access', async () => {
  const convert = async (name) => portal.call('POST', `/pages/${(await portal.named('pages', name)).id}/convert`, {});
  const { rootChannelId: parentId } = (await portal.api('GET', '/websites')).items[0];
  const translations = { pt_BR: { name: 'Guia' } };
  const { id: channelId } = await portal.api('POST', '/channels', { name: 'Guide', parentId, translations });
  const names = { 'About the guide': 'Sobre o guia', Research: 'Pesquisa', 'Visit us': 'Visite' };
  for (const [name, inPortuguese] of Object.entries(names)) {
    await addTextPage(portal, name, { channelId, inPortuguese, description: 'In short.' });
  }
  await portal.api('POST', '/pages', { name: 'Last', channelId });
  const { token } = await portal.addUser('reader');
  await portal.allow(await portal.named('pages', 'Research'), { [REGISTERED_USERS]: 'VIEW' }, false);
  const menus = async () => [await titlesIn('/guide', 'aside'), await titlesIn('/guide', 'aside', token)];
  const urls = async () => (await sitemap()).match(/\/(guide|pt-br\/guia)[^<]*/g);
  const before = { menus: await menus(), urls: await urls() };

  expect((await convert('Contact')).body.error.code).toBe('page_not_convertible');
  const link = `<p><a href="/main.jsp?lumPageId=${(await portal.named('pages', 'Visit us')).id}">Come</a></p>`;
  const linking = await (await openTree('Linking')).add('Linking', null, { fields: { content: link } });
  const visit = (await convert('Visit us')).body;
  expect(await blocksHtml(portal, linking.url)).toContain('href="/guide/visit-us"');
  expect(visit.url).toBe('/guide/visit-us');
  expect((await portico(['convert', '/guide/research'], portal.env)).output).toContain('/guide/research is an');
  expect({ menus: await menus(), urls: await urls() }).toEqual(before);
  expect(await answerAt('/guide/research')).toMatch(/^307 .*login/);
  expect(await blocksHtml(portal, '/guide/research', token)).toContain('<p');

  const about = (await convert('About the guide')).body;
  expect(about).toMatchObject({ url: '/guide', serviceInstanceId: visit.serviceInstanceId });
  await portal.edit(await read(about), { fields: { content: 'Rewritten' }, publish: true });
  expect(await blocksHtml(portal, '/guide')).toContain('Rewritten');
  expect(await menus()).toEqual(before.menus);
});
