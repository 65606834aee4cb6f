import { beforeAll, expect, test } from 'vitest';
import { exportToPath, importPath } from '@/lib/administration/transfer';
import { database, DESIGNERS, portal as portalState, SYSTEM } from '@/lib/base/platform';
import { loadCatalog, refreshCatalog } from '@/lib/definitions/catalog';
import { handleViewAsset } from '@/lib/entry/api';
import { themeFile } from '@/lib/entry/api/handle-theme-file';
import { checkFolder } from '@/lib/entry/cli/check-command';
import { renderFile } from '@/lib/entry/cli/render-command';
import { run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { renderCanvasBlocks } from '@/lib/rendering/doui';
import { composePage, declaredParameters } from '@/lib/rendering/render';
import { addPagesChannel, block, textBlock } from '../support/blocks';
import { photo } from '../support/images';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageOfManual } from '../support/manual';
import { pageHtml } from '../support/page-html';
import { TOKEN } from '../support/portal-client';
import { temporaryFolder, writeFiles } from '../support/processes';
import { serviceFiles, zipOf } from '../support/service-files';
import { filesBelow, linesOf, ship } from '../support/transfers';

const THEME_ID = 'test.reed';
const manual = pageOfManual('docs/views.md');
const examples = Object.fromEntries(manual.blocks('tsx').map((code) => [/^\/\/ (\S+)/.exec(code)?.[1], code]));

const offer = (name, service, interfaceId) =>
  `<style id="${name}" name="STR_REED" serviceId="lumis.service.${service}" interfaceId="${interfaceId}" path="views/${name}.tsx" isDefault="true"/>`;
const SHOWS_PROPS = `export const parameters = ['layout'];
  export default (props) => <pre>{encodeURIComponent(JSON.stringify(props))}</pre>;`;

const THEME = {
  'themedefinition.xml': `<themeDefinition><theme id="${THEME_ID}" name="Reed"/>${manual.blocks('xml')[0]}<styles>
    ${offer('article', 'news', 'details')}${offer('contact', 'contact', 'form')}${offer('props', 'search', 'searchResults')}
    ${offer('props', 'navigation', 'menu')}${offer('body', 'hierarchicalcontent', 'contentDetails')}</styles></themeDefinition>`,
  'blockdefinition.xml': `<blockDefinition>
    <block id="tide" name="Tide" view="blocks/tide.tsx"><field id="port" name="Port"/><field id="time" name="Time" dataType="time"/></block>
    <block id="box" name="Box" view="blocks/box.tsx"><field id="inside" name="Inside" dataType="blocks"/></block>
    <block id="quote" view="blocks/quote.tsx"/></blockDefinition>`,
  'strings/strings.xml':
    '<strings><string id="STR_REED">Reed</string><string id="STR_WORDS">{0} words</string></strings>',
  'www/page.html': '<main page:holder="content"></main>',
  'www/logo.svg': '<svg/>',
  'www/stray.tsx': 'export default () => null;',
  'views/cards.tsx': examples['views/cards.tsx'],
  'views/contact.tsx': examples['views/contact.tsx'],
  'views/props.tsx': SHOWS_PROPS,
  'views/count.ts': 'export const count = (text: string) =>\n  text.split(" ").length;',
  'views/article.tsx': `import { DateText, RichText, useText } from 'portico/react';
    import { count } from './count';
    export default function Article({ item }) {
      const t = useText();
      return <article><meta name="words" content={t('STR_WORDS', count(item.title))} /><title>Mine</title>
        <h1>{item.title}</h1><img src="logo.svg" loading="lazy" /><RichText html={item.fields.content} />
        <DateText value="2030-01-31" format={{ dateStyle: 'medium', timeStyle: 'short' }} /></article>;
    }`,
  'views/body.tsx': `import { RichText } from 'portico/react';
    export default ({ item }) => <RichText className="body" html={item.fields.content} />;`,
  'blocks/tide.tsx': examples['blocks/tide.tsx'],
  'blocks/box.tsx': `import { marks, RichText } from 'portico/react';
    export default ({ block }) => <RichText html={block.fields.inside} {...marks(block, 'inside')} />;`,
  'blocks/quote.tsx': 'export default ({ block }) =>\n  <q>{block.fields.source.trim()}</q>;',
  'def/test/talks/styles/quick.tsx': 'export default ({ items }) => <p>Reed has {items.length}</p>;',
};

const DETAILS = `import './talk.css';${SHOWS_PROPS}`;

const TALKS = serviceFiles('talks', {
  sources: `<source id="talk" type="contentTable"><fields>
      <field id="title" name="Title" isPrimaryName="true"/><field id="fee" name="Fee" dataType="double"/>
      <field id="isFree" name="Free" dataType="boolean"/><field id="day" name="Day" dataType="date"/>
      <field id="level" name="Level"><options><option value="1">Basic</option></options></field>
      <field id="notes" name="Notes" dataType="html"/><field id="slides" name="Slides" dataType="files"/>
      <field id="venue" name="Venue" dataType="group"><field id="room" name="Room"/></field>
      <field id="follows" name="Follows" dataType="reference"/>
      <field id="related" name="Related" dataType="list"><field id="talk" name="Talk" dataType="reference"/></field>
    </fields><metaData><workflow/></metaData></source>`,
  more: '<interface id="quick" type="lum_contentQuickList"/>',
  files: {
    'styles/details.tsx': DETAILS,
    'styles/talk.css': 'pre { color: #ff0000 }',
    'styles/quick.js': '<p>Script</p>',
    'blockdefinition.xml': '<blockDefinition><block id="next" name="Next" view="next.tsx"/></blockDefinition>',
    'next.tsx': `import './styles/talk.css'; export const parameters = ['day']; export default () => <hr />;`,
  },
});

const inTheme = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`services/test/reed/${path}`, text]));

const portal = useInProcessPortal({}, { ...inTheme(THEME), ...TALKS });

async function save(files) {
  writeFiles(portal.env.PORTICO_DATA, inTheme(files));
  await refreshCatalog();
}

/** A server that starts has read no folder. */
async function restart() {
  portalState().catalog.folders = new Map();
  await refreshCatalog();
}

const actorOf = (token) => token && actorForToken(database().client, token);

async function htmlAt(path, { token, query = '', isEditing } = {}) {
  const address = { host: new URL(portal.origin).host, path, query, isEditing };
  return pageHtml(await run(composePage, address, { actor: await actorOf(token) }));
}

const bodyAt = async (path, options) => (await htmlAt(path, options)).body;

async function propsAt(path, options) {
  const [encoded] = /(?<=<pre>)[^<]*/.exec(await bodyAt(path, options));
  return JSON.parse(decodeURIComponent(encoded.replaceAll('&#x27;', "'")));
}

let news;
let talks;
let pages;
let story;
let designer;
let declaredAtFirst;

async function addPage(name, serviceInstanceId, interfaceId) {
  const interfaceInstances = [{ serviceInstanceId, interfaceId, holder: 'content' }];
  await portal.api('POST', '/pages', { name, channelId: news.channel.id, interfaceInstances });
}

beforeAll(async () => {
  declaredAtFirst = await declaredParameters(database().client);
  news = await portal.addSection('Reed', { theme: THEME_ID });
  talks = await portal.addSection('Talks', { serviceId: 'test.talks' });
  pages = await addPagesChannel(portal, 'Guides');
  await portal.api('PATCH', `/channels/${pages.channel.id}`, { theme: THEME_ID });
  designer = await portal.addUser('designer', [{ id: DESIGNERS }]);
  const image = await portal.upload('sea.jpg', await photo('teal'), { publish: true });
  await portal.edit(image, { fields: { alt: 'The sea', focalPoint: '20% 30%' }, publish: true });
  const fields = {
    title: '<b>Tides</b> ${website.name}',
    introductionImage: image.id,
    content: '<p><a href="logo.svg">Logo</a></p>',
  };
  story = await portal.publish(fields, { into: news.into });
});

test('the manual’s cards draw the lists on their theme’s pages, unless a place chose another style', async () => {
  const body = await bodyAt('/reed');
  expect(body).toMatch(/<ul class="cards"><li><img [^>]*srcset="[^"]+ 900w" sizes="400px" width="900"/);
  expect(body).toMatch(/alt="The sea" loading="lazy" style="object-position:20% 30%"/);
  expect(body).toContain(`<h2><a href="${story.url}">&lt;b&gt;Tides&lt;/b&gt; \${website.name}</a></h2>`);
  expect(body).toMatch(/<time datetime="[^"]+">\w+ \d+, \d{4}<\/time>/);
  expect(await bodyAt('/news')).not.toContain('class="cards"');

  await portal.addSection('Chosen', { list: { styleId: 'cards' } });
  expect(await bodyAt('/chosen')).toMatch(/news\.list"><p>\w/);
  await portal.addSection('Plain', { theme: THEME_ID, list: { styleId: 'lum_default' } });
  expect(await bodyAt('/plain')).toContain('lum-empty');
  const { items } = await portal.api('GET', '/services?limit=1000');
  const details = items.flatMap(({ interfaces }) => interfaces).find(({ id }) => id === 'lumis.service.news.details');
  expect(details.styles).toContainEqual({ id: 'article', name: 'Reed' });
});

test('only an editor in context gets the marks', async () => {
  const body = await bodyAt('/reed', { token: TOKEN, isEditing: true });
  expect(body).toMatch(new RegExp(`<li lumis:content="${story.id}">.*<h2 data-lum-field="title"><a href="[^"]+">`));
  expect(await bodyAt('/reed', { token: designer.token, isEditing: true })).not.toContain('data-lum-field');
});

test('a view has strings, the theme’s assets and the page’s head, and leaves the links of content alone', async () => {
  const { head, body } = await htmlAt(story.url);
  expect(head).toContain('<meta name="words" content="2 words"/>');
  expect(head + body).not.toContain('Mine');
  expect(body).toContain('<div class="lum-html"><p><a href="logo.svg">');
  expect(body).toContain('>Jan 31, 2030</time>');
  const other = await portal.publish('Bare', { into: news.into });
  expect(await bodyAt(other.url)).toContain(`<img src="/lumis-theme/${THEME_ID}/logo.svg?v=`);
});

test('props are typed values, without what the visitor may not see, and with the declared parameters', async () => {
  const add = (fields, publish) => portal.publish(fields, { into: talks.into, publish });
  const first = await add({ title: 'First' }, true);
  const draft = await add({ title: 'Secret' }, false);
  const values = { title: 'Knots', fee: 1234.5, isFree: true, day: '2030-01-31', level: '1', venue: { room: 'A' } };
  const linking = { notes: '<p>Rope &amp; tar</p>', follows: draft.id, related: [draft.id, first.id] };
  const talk = await add({ ...values, ...linking }, true);

  const { item, parameters } = await propsAt(talk.url, { query: 'layout=wide&other=1' });
  expect(item.fields).toMatchObject({ ...values, notes: linking.notes, follows: null });
  expect(item.fields.related).toEqual([{ id: first.id, title: 'First', href: first.url }]);
  expect(item.texts).toMatchObject({ fee: '1,234.5', day: 'January 31, 2030', level: 'Basic', notes: 'Rope & tar' });
  expect(JSON.stringify(item)).not.toMatch(new RegExp(`Secret|${draft.id}`));
  expect(parameters).toEqual({ layout: 'wide' });
  expect((await loadCatalog()).services.get('test.talks').parameters).toContain('layout');

  const empty = { fee: null, isFree: false, day: null, notes: null, slides: [], venue: { room: null }, related: [] };
  expect((await propsAt(first.url)).item.fields).toMatchObject(empty);
});

test('the cache knows the parameters of a block whose service is on no page', () => {
  expect(declaredAtFirst).toContain('day');
});

test('a page links the CSS that its view imports, and a change of that is a new version of the service', async () => {
  const { url } = await portal.publish('Styled', { into: talks.into });
  async function linkedCss() {
    const [name] = /(?<=href="\/lumis\/views\/)[^"]+/.exec((await htmlAt(url)).head);
    return (await handleViewAsset(name)).text();
  }
  const versionNow = async () => (await refreshCatalog()).services.get('test.talks').version;
  expect(await linkedCss()).toBe('pre{color:red}\n');
  const version = await versionNow();
  writeFiles(portal.env.PORTICO_DATA, { 'services/test/talks/styles/talk.css': 'pre { color: tan }' });
  expect(await versionNow()).not.toBe(version);
  expect(await linkedCss()).toBe('pre{color:tan}\n');
});

test('views draw forms, menus and search results, and take the place of a script style', async () => {
  const instances = (await portal.api('GET', '/service-instances?limit=1000')).items;
  const instanceOf = (name) => instances.find(({ serviceId }) => serviceId === `lumis.service.${name}`).id;
  await addPage('Write', instanceOf('contact'), 'form');
  expect(await bodyAt('/reed/write')).toMatch(
    /<form .*<div class="two-columns">.*name="name".*name="email".*<\/div>.*<textarea.*<button.*<\/form>/s,
  );

  await addPage('Menu', instanceOf('navigation'), 'menu');
  expect((await propsAt('/reed/menu')).items).toContainEqual(expect.objectContaining({ title: 'News', href: '/news' }));

  await addPage('Find', instanceOf('search'), 'searchResults');
  const found = async () => (await propsAt('/reed/find', { query: 'q=tides' })).search.results;
  await expect
    .poll(found)
    .toContainEqual(expect.objectContaining({ title: expect.arrayContaining([{ text: 'Tides', isMatch: true }]) }));

  await addPage('Quick', talks.into, 'quick');
  expect(await bodyAt('/reed/quick')).toContain('<p>Reed has ');
});

test('blocks have React views, with marks in their editor, and one that fails costs only itself', async () => {
  const tide = block('tide', { port: 'Santos', time: '14:30' });
  const list = block('list', { serviceInstanceId: news.into, count: 3 });
  const content = [block('box', { inside: [tide] }), block('tide'), block('quote', { text: 'Hm' }), list];
  const { url } = await portal.publish(
    { title: 'Port', content: [...content, textBlock('End')] },
    { into: pages.into },
  );
  const body = await bodyAt(url);
  expect(body).toMatch(/<div class="lum-blocks body"><div class="lum-block" data-type="box"><div class="lum-blocks">/);
  expect(body).toMatch(/<b>Santos<\/b> <time datetime="14:30">2:30\sPM<\/time>.*news\.quicklist.*End/is);
  expect(body.match(/data-type="(tide|quote)"/g)).toHaveLength(1);
  expect(await bodyAt(url, { token: designer.token })).toContain('blocks/quote.tsx:2: Cannot read');

  const form = { serviceInstanceId: pages.into, interfaceId: 'add', locale: 'en_US', query: '' };
  const blocks = [block('tide'), block('box'), block('next')];
  const { html } = await run(renderCanvasBlocks, { ...form, blocks }, { actor: await actorOf(TOKEN) });
  expect(html).toMatch(/<b data-lum-block-field="port"><\/b>.*<div class="lum-blocks" data-lum-block-list="inside">/);
  expect(html).toContain('<hr><link rel="stylesheet" href="/lumis/views/');
});

test('an error shows its file and line to a designer, while visitors keep the last good version', async () => {
  const good = await bodyAt(story.url);
  const withoutVersions = (html) => html.replace(/\?v=\w+/g, '');
  for (const [text, problem] of [
    ['export const count =\n\n  (;', 'views/count.ts:3: Unexpected'],
    ['\nthrow new Error("At once");\nexport const count = 1;', 'views/count.ts:2: At once'],
    ['export const count = (text) =>\n  text.words.length;', 'views/count.ts:2: Cannot read'],
    ['export const count = (text) =>\n\n\n  text.letters.length;', 'views/count.ts:4: Cannot read'],
  ]) {
    await save({ 'views/count.ts': text });
    if (problem.includes(':4:')) await restart();
    expect(withoutVersions(await bodyAt(story.url))).toBe(withoutVersions(good));
    const shown = await bodyAt(story.url, { token: designer.token });
    expect(shown).toContain(problem);
    expect(shown).toContain('<article>');
  }
  // Above the folder, where its last good copy does not find it.
  await save({ '../node_modules/seven/index.js': 'export default 7;' });
  await save({ 'views/count.ts': 'import seven from "seven"; export const count = () => seven;' });
  const { head, body } = await htmlAt(story.url, { token: designer.token });
  expect(head).toContain('7 words');
  expect(body).not.toContain('role="alert"');

  await save({ 'views/count.ts': '(' });
  await restart();
  expect((await htmlAt(story.url)).head).toContain('7 words');
  await save({ 'views/count.ts': THEME['views/count.ts'] });
});

test('check names what is wrong with a folder’s views, and render says what to do instead', async () => {
  const declaring = (style) => `<themeDefinition><styles>\n${style}</styles></themeDefinition>`;
  const folder = writeFiles(temporaryFolder(), { 'themedefinition.xml': declaring(offer('a', 'news', 'list')) });
  const check = async (files) => (await checkFolder(writeFiles(folder, files))).map(({ message }) => message).join();
  expect(await check({})).toMatch(/^themedefinition.xml:2: There is no file "views\/a.tsx"/);
  expect(await check({ 'views/a.tsx': '\nimport "./gone";' })).toMatch(/^views\/a.tsx:2: Could not resolve/);
  expect(await check({ 'views/a.tsx': 'export const A = 1;' })).toMatch(/^views\/a.tsx:1: .*default export/);
  const packaged = {
    'node_modules/shout/index.js': 'module.exports = require("react").version && "!";',
    'views/a.tsx': 'import mark from "shout"; import { sep } from "node:path"; export default () => mark + sep;',
  };
  expect(await check(packaged)).toBe('');
  expect(await check({ 'themedefinition.xml': declaring(offer('a', 'news', 'lits')) })).toMatch(
    /:2: lumis.service.news has no interface "lits".*"list"/,
  );
  await expect(renderFile(`${folder}/views/a.tsx`, 'data.xml')).rejects.toThrow(/React view.*portico check/);
});

test('a designer can read a view, and can neither change nor add one', async () => {
  const asDesigner = (method, path, body) => portal.call(method, path, body, designer.token);
  for (const [folderId, path, text] of [
    [THEME_ID, 'views/cards.tsx', THEME['views/cards.tsx']],
    ['test.talks', 'styles/details.tsx', DETAILS],
  ]) {
    expect((await asDesigner('GET', `/designs/${folderId}?path=${path}`)).body).toMatchObject({ kind: 'react', text });
    const edit = { path, version: 0, text: 'export default () => "Changed";' };
    const refusal = { status: 403, body: { error: { code: 'view_is_code' } } };
    expect(await asDesigner('PATCH', `/designs/${folderId}`, edit)).toMatchObject(refusal);
    expect(await asDesigner('POST', `/designs/${folderId}/trial`, edit)).toMatchObject(refusal);
  }
  const imported = { path: 'views/count.ts', version: 0, text: '' };
  expect((await asDesigner('PATCH', `/designs/${THEME_ID}`, imported)).status).toBe(404);
  const added = { kind: 'react', name: 'Mine', ownerId: 'lumis.service.news.list' };
  expect((await asDesigner('POST', '/designs', added)).status).toBe(400);
  const upload = { path: '/service-folders', token: designer.token };
  expect((await portal.upload('reed.zip', await zipOf(THEME), upload)).status).toBe(403);
  for (const path of ['stray.tsx', '../views/cards.tsx']) {
    expect(await themeFile(THEME_ID, [path], null)).toBeUndefined();
  }
});

test('an export leaves views out, and an import can neither add nor change one', async () => {
  const importAgain = await ship(portal, portal, talks.channel);
  expect(linesOf(await importAgain(), 'add', 'change', 'conflict', 'missing')).toEqual([]);
  const folder = temporaryFolder();
  await run(exportToPath, { channel: talks.channel.id, path: folder }, { actor: SYSTEM });
  expect(Object.keys(await filesBelow(folder)).filter((name) => name.includes('/file/'))).toEqual([]);

  const record = (id, path) =>
    `<interface-style><id>${id}</id><interface-id>test.talks.details</interface-id><name>${id}</name><file-path>${path}</file-path></interface-style>`;
  writeFiles(folder, {
    [`lum_global/file/${THEME_ID}/def/test/talks/styles/quick.tsx`]: 'export default () => "Changed";',
    'lum_global/file/test.talks/styles/new.tsx': 'export default () => "Added";',
    'lum_global/style/new.xml': record('new', 'styles/new.tsx'),
    'lum_global/file/test.talks/styles/other.js': 'In the place of a view',
    'lum_global/style/other.xml': record('default', 'styles/other.js'),
  });
  const importing = run(importPath, { path: folder, styles: 'update' }, { actor: SYSTEM });
  await expect(importing).rejects.toThrow(/new\.tsx": It is no style.*other\.js": It is no.*quick\.tsx": It is no/s);
});
