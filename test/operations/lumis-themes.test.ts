import { beforeAll, expect, test } from 'vitest';
import { exportToPath, importPath } from '@/lib/administration/transfer';
import { SYSTEM } from '@/lib/base/platform';
import { loadCatalog, refreshCatalog } from '@/lib/definitions/catalog';
import { themeFile } from '@/lib/entry/api/handle-theme-file';
import { checkFolder } from '@/lib/entry/cli/check-command';
import { run } from '@/lib/entry/portal';
import { allControls } from '@/lib/rendering/doui';
import { compose } from '../support/blocks';
import { expiresPage } from '../support/expires';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';
import { temporaryFolder, writeFiles } from '../support/processes';
import { serviceFiles, xsl, zipOf } from '../support/service-files';
import { filesBelow, linesOf, ship } from '../support/transfers';

const portal = useInProcessPortal();
const TREE = 'lumis.service.hierarchicalcontent';
const ASSETS = '/lumis-theme/org.example.lake';
const idOf = (number) => String(number).padStart(32, 'A');

const eachRow = (html) => `<% for each (var row in lum_xpath.getMaps("//data/row")) { %>${html}<% } %>`;
const THEME = {
  'themedefinition.xml': '<themeDefinition><theme id="org.example.lake" name="Lake"/></themeDefinition>',
  'strings/strings.xml': '<strings><string id="STR_HERE">You are here</string></strings>',
  'www/css/site.css': 'a {}',
  'www/logo.svg': '<svg/>',
  'www/js/shout.js': 'function shout(text) { return text.toUpperCase() }',
  'www/page.html': `<link rel="stylesheet" href="css/site.css"><style>b { background: url(logo.svg) }</style>
    <a href="main.jsp?lumPageId=1">a</a><a href="#top">b</a><a href="visit/hours">c</a>
    <img src="lumis-theme/org/example/lake/logo.svg" srcset="logo.svg 2x"><main page:holder="content"></main>`,
  'def/style/tree/menu.js': `<% #lum_include('/org/example/lake/www/js/shout.js') %>${eachRow(
    '<q><%= shout(row.title) %>|<%= row.$href %>|<%= row.hidden %>|<%= row.inCurrentPath %>|<%= row.linkPageId %></q>',
  )}`,
  'def/style/tree/Details.js': `\${lum_beforeWrite('<script src="js/shout.js"></script>', 'shout', HEAD_END)}
    <img id="mark" src="lumis-theme/org/example/lake/logo.svg">${eachRow('<article><% print(row.linkContent) %></article>')}`,
  'def/style/tree/trail.xsl': xsl(`<xsl:import href="HierarchicalTemplate.xsl"/>
    <xsl:template match="control[@id='breadCrumb']"><nav>\${lum_localize('STR_HERE')}<xsl:apply-templates select="data/row" mode="lum_renderItemHref"/></nav></xsl:template>`),
};
const STYLES = { contentMenu: 'menu.js', contentDetails: 'details.js', breadCrumb: 'trail.xsl' };

const [CHANNEL, INSTANCE, PAGE] = [1, 2, 3].map(idOf);
const styleIdOf = (name) => idOf(10 + Object.keys(STYLES).indexOf(name));

function exportedSite(parentId) {
  const placed = Object.keys(STYLES).map(
    (
      name,
      index,
    ) => `<interface-instance><id>${idOf(20 + index)}</id><service-instance-id>${INSTANCE}</service-instance-id>
      <interface-id>${TREE}.${name}</interface-id><applied-interface-style-id>${styleIdOf(name)}</applied-interface-style-id>
      </interface-instance>`,
  );
  const styles = Object.entries(STYLES).map(([name, file]) => [
    `lum_global/style/${name}.xml`,
    `<interface-style><id>${styleIdOf(name)}</id><interface-id>${TREE}.${name}</interface-id><name>Lake</name>
      <file-path>style/tree/${file}</file-path></interface-style>`,
  ]);
  return {
    ...Object.fromEntries(styles),
    'Lake/ch_Lake.xml': `<channel><id>${CHANNEL}</id><parent-id>${parentId}</parent-id><name>Lake</name>
      <themes><theme>org.example.lake</theme></themes></channel>`,
    'Lake/si_Pages.xml': `<service-instance><id>${INSTANCE}</id><name>Pages</name><service-id>${TREE}</service-id></service-instance>`,
    'Lake/pg_Page.xml': `<page><id>${PAGE}</id><name>Page</name><layout-file>page.html</layout-file>
      <interface-instances>${placed.join('')}</interface-instances></page>`,
  };
}

const htmlAt = async (path) => pageHtml(await compose(portal, path));

async function install(files) {
  expect(await portal.upload('lake.zip', await zipOf(files), { path: '/service-folders' })).toMatchObject({
    status: 201,
  });
}

let visit;
let boats;

beforeAll(async () => {
  await install(THEME);
  const { rootChannelId } = (await portal.api('GET', '/websites')).items[0];
  await run(importPath, { path: writeFiles(temporaryFolder(), exportedSite(rootChannelId)) }, { actor: SYSTEM });
  const add = (fields) => portal.publish(fields, { into: INSTANCE });
  visit = await add({ title: 'Visit', primaryContent: true, content: '<p>Welcome</p>', seoDescription: 'Come by' });
  boats = await add({
    title: 'Boats',
    parentContentId: visit.id,
    hidden: true,
    content: '<p><a href="oars">Row</a></p>',
  });
  const { id } = await portal.named('pages', 'Contact');
  await add({ title: 'Write', link: `/main.jsp?lumPageId=${id}` });
});

test('a theme’s styles draw a tree’s page, menu and trail, with LumisXP’s names', async () => {
  const { body } = await htmlAt(boats.url);
  expect(body.match(/(?<=<q>)[^<]*/g)).toEqual([
    'VISIT|/lake/visit|false|true|',
    expect.stringMatching(/^WRITE\|\/\S*contact\|false\|false\|\w{32}$/),
    'BOATS|/lake/visit/boats|true|true|',
  ]);
  expect(body).toMatch(/<article>.*<a href="oars">Row/s);
  expect(body).toContain('<nav>You are here<a href="/lake/visit">Visit</a><a href="/lake/visit/boats">Boats</a></nav>');
  expect((await htmlAt('/lake')).body).toMatch(/<article>.*Welcome/s);
});

test('relative addresses lead to the same place at any depth', async () => {
  const { head, body } = await htmlAt(boats.url);
  for (const asset of [
    `href="${ASSETS}/css/site.css?v=`,
    `url(${ASSETS}/logo.svg?v=`,
    `src="${ASSETS}/js/shout.js?v=`,
  ]) {
    expect(head).toContain(asset);
  }
  expect(body).toContain('<a href="/main.jsp?lumPageId=1">a</a><a href="#top">b</a><a href="/visit/hours">c</a>');
  expect(body).toMatch(new RegExp(`<img src="${ASSETS}/logo.svg\\?v=\\w+" srcSet="${ASSETS}/logo.svg\\?v=\\w+ 2x"`));
  expect(body).toContain(`<img id="mark" src="${ASSETS}/logo.svg?v=`);
  expect(String((await themeFile('org', ['example', 'lake', 'css', 'site.css'], null)).bytes)).toBe('a {}');
  for (const path of ['page.html', '../def/style/tree/menu.js']) {
    expect(await themeFile('org', ['example', 'lake', path], null)).toBeUndefined();
  }
});

test('an address that names something beside the page still leads there', async () => {
  const written = ['boats', './#top', '../visit/boats?a=1', 'feed.xml?tag=${param.tag}', 'oars', '?page=2', '#x'];
  const links = written.map((address) => `<a href="${address}">a</a>`).join('');
  const hrefsIn = (html) => html.match(/(?<=<a href=")[^"]*(?=">a<)/g);
  const files = { ...THEME, 'www/page.html': `${links}<main page:holder="content"></main>` };
  await install({ ...files, 'def/style/tree/menu.js': links });
  const expected = [
    boats.url,
    '/lake/visit#top',
    `${boats.url}?a=1`,
    '/lake/visit/feed.xml?tag=',
    '/oars',
    '?page=2',
    '#x',
  ];
  expect(hrefsIn((await htmlAt(boats.url)).body)).toEqual([...expected, ...expected]);

  const fields = { title: 'Oars', parentContentId: visit.id };
  expect(await expiresPage(portal, boats.url, () => portal.publish(fields, { into: INSTANCE }))).toBe(true);
  expect(hrefsIn((await htmlAt(boats.url)).body)).toContain('/lake/visit/oars');

  await install({ ...files, 'www/page.html': `<base href="/docs/">${files['www/page.html']}` });
  expect(hrefsIn((await htmlAt(boats.url)).body).slice(0, 2)).toEqual(['boats', './#top']);
  await install(THEME);
});

test('a page gets LumisXP’s global for the root only if its markup or its theme’s scripts name it', async () => {
  const code = 'open(g_LumisRoot_href)';
  const definition = '<script>var g_LumisRoot_href = "/";</script>';
  for (const [path, text] of [
    ['www/js/menu.js', code],
    ['def/style/tree/menu.js', `<button onclick="${code}">Go</button>`],
    ['www/page.html', `<script>${code}</script>${THEME['www/page.html']}`],
  ]) {
    await install({ ...THEME, [path]: text });
    expect((await htmlAt(boats.url)).head).toContain(definition);
  }
  await install({ ...THEME, 'def/style/tree/menu.js': eachRow('<q><%= row.introduction %></q>') });
  const { head, body } = await htmlAt(boats.url);
  expect(head).not.toContain('g_LumisRoot_href');
  expect(body).toContain('<q>Come by</q>');
  await install(THEME);
});

test('a new version of the theme, and an edit of its style, are live at once and are exported', async () => {
  const path = 'def/style/tree/menu.js';
  expect(await expiresPage(portal, boats.url, () => install({ ...THEME, [path]: '<q>Second</q>' }))).toBe(true);
  expect((await htmlAt(boats.url)).body).toContain('<q>Second</q>');

  const design = '/designs/org.example.lake';
  const file = await portal.api('GET', `${design}?path=${path}`);
  expect(file).toMatchObject({ kind: 'script', text: '<q>Second</q>', styleId: styleIdOf('contentMenu') });
  const trial = await portal.api('POST', `${design}/trial`, {
    path,
    text: '\n<% null.x %>',
    version: 0,
    placeId: file.places[0].id,
  });
  expect(trial).toMatchObject({ problem: { path, line: 2 }, renderData: expect.stringContaining('<linkChannelId>') });
  const edit = () => portal.api('PATCH', design, { path, text: '<q>Third</q>', version: 0 });
  expect(await expiresPage(portal, boats.url, edit)).toBe(true);
  expect((await htmlAt(boats.url)).body).toContain('<q>Third</q>');

  const folder = temporaryFolder();
  await run(exportToPath, { channel: CHANNEL, path: folder }, { actor: SYSTEM });
  const files = await filesBelow(folder);
  expect(Object.keys(files).filter((name) => name.includes('/file/'))).toEqual([
    `lum_global/file/org.example.lake/${path}`,
  ]);
  expect(Object.values(files).join()).toContain('<file-path>style/tree/menu.js</file-path>');

  const importAgain = await ship(portal, portal, { id: CHANNEL });
  expect(linesOf(await importAgain(), 'add', 'change', 'conflict', 'missing')).toEqual([]);
  await portal.api('PATCH', design, { path, text: null, version: 1 });
  expect((await importAgain({ styles: 'update' })).status).toBeLessThan(300);
  expect((await htmlAt(boats.url)).body).toContain('<q>Third</q>');
});

test('a theme above the page’s own restyles what a service declares', async () => {
  const def = { 'def/lumis/service/faq/styles/accordion.js': eachRow('<dfn><%= row.question %></dfn>') };
  await install({ ...THEME, ...def });
  const name = 'Questions';
  const { id: channelId } = await portal.api('POST', '/channels', {
    name,
    parentId: CHANNEL,
    theme: 'portico.theme.harbour',
  });
  const { id: into } = await portal.api('POST', '/service-instances', {
    name,
    serviceId: 'lumis.service.faq',
    channelId,
  });
  const interfaceInstances = [{ serviceInstanceId: into, interfaceId: 'list', holder: 'content' }];
  await portal.api('POST', '/pages', { name, channelId, interfaceInstances });
  await portal.publish({ question: 'How deep?', answer: '<p>Very.</p>' }, { into });
  expect((await htmlAt('/lake/questions')).body).toContain('<dfn>How deep?</dfn>');
});

test('a style gets the names that it mentions, and any details interface its primary content', async () => {
  const interfaceId = 'lumis.service.news.quicklist';
  const { folderId, path, styleId } = await portal.api('POST', '/designs', {
    kind: 'script',
    name: 'Keys',
    ownerId: interfaceId,
  });
  const news = await portal.named('service-instances', 'News');
  const { channel } = await portal.addSection('Mixed');
  const interfaceInstances = [{ serviceInstanceId: news.id, interfaceId, holder: 'content', styleId }];
  await portal.api('POST', '/pages', { name: 'Keys', channelId: channel.id, interfaceInstances });
  const keys = '<q><%= Object.keys(lum_xpath.getMaps("//data/row")[0]) %></q>';
  await portal.api('PATCH', `/designs/${folderId}`, { path, text: keys, version: 1 });
  expect((await htmlAt('/mixed/keys')).body).toContain(
    '<q>$href,$id,title,introduction,introductionImage,publishStartDate</q>',
  );

  const link = `<i><%= lum_xpath.valueOf("/renderData/controls/control/control/control[@id='autoLayout.listlink']/data/href") %></i>`;
  await portal.api('PATCH', `/designs/${folderId}`, {
    path,
    text: link + eachRow('<b><%= row.contentImage.href %></b>'),
    version: 2,
  });
  expect((await htmlAt('/mixed/keys')).body).toMatch(/<i>\/news<\/i><b>\/lumis\S+<\/b>/);

  const { into, detailsPage } = await portal.addSection('Notices');
  const placed = { serviceInstanceId: INSTANCE, interfaceId: 'contentDetails', holder: 'content' };
  await portal.api('POST', `/pages/${detailsPage.id}/interface-instances`, placed);
  const { url } = await portal.publish('Closed today', { into });
  expect((await htmlAt(url)).body).toMatch(/Closed today.*Welcome/s);
});

test('a definition with all that real ones hold loads, and a field’s control is overridden', async () => {
  const files = serviceFiles('rentals', {
    more: '<interface id="form" type="lum_doui"/><interface id="copy" type="LUM_DOUI"/>',
    sources: `<source id="rental" type="contenttable"><fields>
      <field id="title" isPrimaryName="true"/><field id="note"/><field id="secret"/>
      <field id="boat"><options><option value="1">Canoe</option></options></field></fields></source>`,
    doui: `<interface id="list"><sources><source id="default"><fields inherit="All"/>
        <filters><filter id="boat" showAll="false" doLookup="true" defaultValue="1"/></filters></source></sources></interface>
      <interface id="form"><controls><control:lum_autoLayoutFields id="autoLayoutFields">
          <field id="note"><control:lum_inputTextArea/></field>
          <field id="secret" display="false"/>
          <field id="boat"><value><control type="lum_radiobutton" id="boat"/></value></field>
        </control:lum_autoLayoutFields></controls>
        <processActions><processAction id="commit" actionType="contentTableAddData"/></processActions></interface>
      <interface id="copy"><!-- #include(xpath: "/doui:douiDefinition/interfaces/interface[@id='form']/*") --></interface>`,
  });
  writeFiles(portal.env.PORTICO_DATA, files);
  expect(await checkFolder(`${portal.env.PORTICO_DATA}/services/test/rentals`)).toEqual([]);
  await refreshCatalog();
  const { into, listPage } = await portal.addSection('Rentals', { serviceId: 'test.rentals' });
  const placed = { serviceInstanceId: into, interfaceId: 'copy', holder: 'content' };
  await portal.api('POST', `/pages/${listPage.id}/interface-instances`, placed);
  const { interfaces } = await compose(portal, '/rentals');
  const views = interfaces.flatMap(({ controls }) => allControls(controls)).flatMap(({ view }) => view ?? []);
  expect(views.filter(({ kind }) => kind === 'input').map(({ name, widget }) => `${name} ${widget}`)).toEqual([
    'title text',
    'note textarea',
    'boat radios',
  ]);
  expect(views.find(({ kind }) => kind === 'filters').inputs[0].options).toEqual([{ value: '1', text: 'Canoe' }]);
  const { actions } = (await loadCatalog()).services.get('test.rentals').interfaces.at(-1);
  expect(actions).toMatchObject([{ id: 'commit', type: 'tableAddData' }]);
});
