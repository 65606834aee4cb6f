import { existsSync, readFileSync, rmSync } from 'node:fs';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { FileTree } from '@/lib/base/files';
import { readTheme, refreshCatalog } from '@/lib/definitions/catalog';
import { handleThemeFile } from '@/lib/entry/api';
import { newBlock } from '@/lib/entry/cli/scaffold/new-block';
import { newService, newTheme } from '@/lib/entry/cli/scaffold/new-folder';
import { addPagesChannel, block, blocksHtml, compose } from '../support/blocks';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';
import { TOKEN } from '../support/portal-client';
import { temporaryFolder, writeFiles } from '../support/processes';

const portal = useInProcessPortal();
const ID = 'org.example.campus';
let folder;
let website;

const read = (path) => readFileSync(`${folder}/${path}`, 'utf8');
const pageAt = async (path, token) => pageHtml(await compose(portal, path, token));

async function save(files) {
  writeFiles(folder, files);
  await refreshCatalog();
}

async function linkedCss() {
  const [, href, path] = /href="(\/lumis-theme\/org\.example\.campus\/([^?]+)\?v=\w+)"/.exec((await pageAt('/')).head);
  const response = await handleThemeFile(new Request(portal.origin + href), ID, [path]);
  expect(response.headers.get('cache-control')).toContain('immutable');
  return { href, text: await response.text() };
}

describe('a new theme', () => {
  beforeAll(async () => {
    folder = `${portal.env.PORTICO_DATA}/services/org/example/campus`;
    await expect(newBlock('tide')).rejects.toThrow('has no theme or service');
    await newTheme(ID);
    await newBlock('opening-hours');
    [website] = (await portal.api('GET', '/websites')).items;
    await portal.api('PATCH', `/channels/${website.rootChannelId}`, { theme: ID });
  });

  test('shows the demo in its own layouts, with its strings, and with the base’s choices for blocks', async () => {
    expect((await refreshCatalog()).reports.filter(({ id }) => id === ID)).toEqual([]);
    expect((await pageAt('/news')).body).toMatch(
      /Skip to content.*class="main-menu[^"]*"><.*class="lum-list".*<footer/s,
    );
    expect((await pageAt('/pt-br')).body).toContain('Ir para o conteúdo');
    expect(await blocksHtml(portal, '/')).toMatch(/data-type="hero"[^>]*data-tone="dark"/);
    expect((await linkedCss()).text).toMatch(/\.min-h-dvh.*\.lum-list/s);
    const designs = await portal.call('GET', `/designs/${ID}?path=page.html`);
    expect(designs.status).toBe(404);
  });

  test('gets the website’s appearance, in which a text is never markup or an expression', async () => {
    const path = `/websites/${website.id}/appearance`;
    const create = { width: 300, height: 50, channels: 3, background: 'navy' };
    const bytes = await sharp({ create }).png().toBuffer();
    const logo = await portal.upload('logo.png', bytes, { path: `${path}/uploads`, kind: 'image' });
    const values = { logo: logo.id, showsName: 'false', headerTone: 'dark', smallPrint: '${1 + 1} <b>' };
    await portal.api('PATCH', path, { values, publish: true });
    const { body } = await pageAt('/');
    expect(body).toMatch(/<header class="[^"]* on-deep".*<img [^>]*width="300" height="50".*class="sr-only"/s);
    expect(body).toContain('${1 + 1} &lt;b&gt;');
  });

  test('has a block that editors can use', async () => {
    const { into } = await addPagesChannel(portal, 'Hours');
    const content = [block('opening-hours', { title: 'Library', text: '<p>Nine to five</p>' })];
    await portal.publish({ title: 'Library hours', content }, { into });
    expect(await blocksHtml(portal, '/hours/library-hours')).toMatch(/<h2[^>]*>Library<.*<p>Nine to five<\/p>/s);
  });

  test('keeps its last good version for visitors while it is broken, and tells a developer where', async () => {
    const before = await linkedCss();
    await save({
      'layouts/page.tsx': read('layouts/page.tsx').replace('pb-20', 'pb-97'),
      'theme.css': `${read('theme.css')}a { @apply p-huge; }`,
    });
    const line = read('theme.css').split('\n').length;
    expect((await pageAt('/news', TOKEN)).body).toMatch(new RegExp(`role="alert".*theme\\.css:${line}: .*p-huge`, 's'));
    expect((await pageAt('/news')).body).not.toMatch(/p-huge|pb-97/);
    expect(await linkedCss()).toEqual(before);

    await save({ 'theme.css': read('theme.css').replace('p-huge', 'p-1') });
    expect((await pageAt('/news', TOKEN)).body).not.toContain('theme.css:');
    expect((await pageAt('/news')).body).toContain('pb-97');
    const after = await linkedCss();
    expect([after.href === before.href, after.text.includes('.pb-97')]).toEqual([false, true]);
  });

  test('keeps the last good layout on the pages for which a new one throws', async () => {
    const throwing = "if (props.title === 'News') throw new Error('No news');\n  return (";
    await save({
      'layouts/page.tsx': read('layouts/page.tsx').replace('return (', throwing).replace('pb-97', 'pb-98'),
    });
    expect((await pageAt('/events')).body).toContain('pb-98');
    expect((await pageAt('/news')).body).toContain('pb-97');
    expect((await pageAt('/news')).body).not.toContain('No news');
    expect((await pageAt('/news', TOKEN)).body).toContain('layouts/page.tsx:7: No news');
  });

  test('tells only a developer of a misspelt style and of a missing string', async () => {
    const style = (serviceId, interfaceId) =>
      `<style id="a" serviceId="${serviceId}" interfaceId="${interfaceId}" path="a.tsx" isDefault="true"/>`;
    const styles = [
      style('lumis.service.news', 'list'),
      style('lumis.service.new', 'list'),
      style('lumis.service.news', 'detail'),
      style('org.example.absent', 'list'),
    ];
    await save({
      'a.tsx':
        'import { useText } from "portico/react"; export default () => ["STR_MENU", "STR_GONE"].map((key) => useText()(key));',
      'themedefinition.xml': read('themedefinition.xml').replace('<css', `<styles>${styles.join('')}</styles><css`),
    });
    const { body } = await pageAt('/news', TOKEN);
    expect(body).toMatch(/no page can use.*themedefinition\.xml:4: There is no service.*:4: .* has no interface/s);
    expect(body).toMatch(/lacks these strings[^<]*<\/strong><pre[^>]*>STR_GONE<\/pre>/);
    expect(body).not.toContain('org.example.absent');
    expect((await pageAt('/news')).body).not.toMatch(/no page can use|lacks these/);
  });

  test('is not written over, and neither is a block', async () => {
    const definition = read('blockdefinition.xml');
    await expect(newTheme(ID)).rejects.toThrow(`already a theme ${ID}`);
    await expect(newTheme('portico.theme.harbour')).rejects.toThrow('already a theme');
    await expect(newTheme('../campus')).rejects.toThrow('words joined by dots');
    await expect(newBlock('opening-hours')).rejects.toThrow(`${ID} already has a block`);
    await expect(newBlock('quote')).rejects.toThrow('portico.service.blocks already has a block');
    await expect(newBlock('../tide')).rejects.toThrow('letters, digits and hyphens');
    await expect(newBlock('tide', 'org.example.campos')).rejects.toThrow(`Did you mean "${ID}"`);
    expect(read('blockdefinition.xml')).toBe(definition);
  });
});

test('a new block is added to what a folder’s definition holds, whatever its encoding', async () => {
  await newService('org.example.notes');
  const notes = `${portal.env.PORTICO_DATA}/services/org/example/notes`;
  await expect(newBlock('tide')).rejects.toThrow('--in and one of these: org.example.campus, org.example.notes');
  async function addTo(text) {
    rmSync(`${notes}/blocks`, { recursive: true, force: true });
    writeFiles(notes, { 'blockdefinition.xml': Buffer.from(text, 'latin1') });
    await newBlock('tide', 'org.example.notes');
    return readFileSync(`${notes}/blockdefinition.xml`, 'latin1');
  }
  await expect(addTo('<blockDefinition>\n<block>')).rejects.toThrow('blockdefinition.xml:2: ');
  expect(existsSync(`${notes}/blocks`)).toBe(false);
  expect(await addTo('<blockDefinition />')).toMatch(/^<blockDefinition>\n {2}<block id="tide".*<\/blockDefinition>$/s);

  const start = '<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<blockDefinition><!-- Maré </blockDefinition> -->\r\n';
  const end = '</blockDefinition>\r\n<!-- </blockDefinition> -->';
  const added = await addTo(start + end);
  expect(added.replace(/ {2}<block id="tide" name="Tide".*<\/block>\r\n/s, '')).toBe(start + end);
  expect((await refreshCatalog()).services.get('org.example.notes').blocks).toMatchObject([{ id: 'tide' }]);
  expect(readFileSync(`${notes}/blocks/tide.tsx`, 'utf8')).toMatch(/\.tide-block \{.*className="tide-block"/s);
});

test('a theme whose JSX files are no views loads, follows its changes, and serves those in www', async () => {
  const saveOld = (files) => writeFiles(`${portal.env.PORTICO_DATA}/services/old`, files);
  saveOld({ 'themedefinition.xml': '<themeDefinition/>', 'def/app.jsx': 'import "gone";', 'www/app.jsx': '<App />' });
  await refreshCatalog();
  saveOld({ 'www/page.html': '<main page:holder="content"></main>' });
  expect([...(await refreshCatalog()).themes.get('old').layouts.keys()]).toEqual(['page.html']);
  const response = await handleThemeFile(new Request(portal.origin), 'old', ['app.jsx']);
  expect(await response.text()).toBe('<App />');
});

describe('a theme’s folder', () => {
  const DEFINITION = '<themeDefinition>\n<css src="theme.css"/></themeDefinition>';
  function themeOf(files) {
    const base = writeFiles(temporaryFolder(), { 'themedefinition.xml': DEFINITION, 'theme.css': '', ...files });
    return readTheme(new FileTree(base), 'test.theme');
  }

  test.each([
    [{ 'theme.css': 'a {}\nb { color: red;' }, /^theme\.css:2: Missing closing }/],
    [{ 'theme.css': '\n@import "./gone.css";' }, /^theme\.css:2: There is no file or package `.\/gone.css`/],
    [{ 'theme.css': '@import "css/a.css";', 'css/a.css': '/* p-x */\n\na { @apply p-x; }' }, /^css\/a\.css:3: .*p-x/],
    [{ 'theme.css': '@import "css/a.css";', 'css/a.css': '\n}' }, /^css\/a\.css:2: /],
    [{ 'themedefinition.xml': DEFINITION.replace('theme.css', 'teme.css') }, /^themedefinition\.xml:2: .*"theme\.css"/],
    [{ 'layouts/page.tsx': 'export default () => <main />;' }, /^layouts\/page\.tsx:1: It has no <Holder>/],
    [{ 'layouts/page.tsx': 'export default (props) =>\n  props.appearance.logo.src;' }, /^layouts\/page\.tsx:2: /],
    [{ 'layouts/page.tsx': '', 'www/page.html': '' }, /^layouts\/page\.tsx:1: www\/page\.html is the same layout/],
  ])('names the file and the line of %j', async (files, error) => {
    expect((await themeOf(files)).report.errors).toEqual([expect.stringMatching(error)]);
  });

  test('may use packages’ CSS and plugins, for the classes of an HTML layout', async () => {
    const { definition } = await themeOf({
      'theme.css': '@import "tailwindcss/utilities"; @import "sample-css"; @plugin "sample-plugin";',
      'www/page.html': '<main class="flex tidal" page:holder="content"></main>',
      'node_modules/sample-css/package.json': '{"exports": {".": {"style": "./a.css"}}}',
      'node_modules/sample-css/a.css': '.sample { color: red }',
      'node_modules/sample-plugin/index.js': "module.exports = (api) => api.addUtilities({ '.tidal': { top: '0' } });",
    });
    expect(String(definition.css.bytes)).toMatch(/\.tidal\{top:0}\.flex\{display:flex}\.sample\{color:red}/);
  });
});
