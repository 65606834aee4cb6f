import { cpSync } from 'node:fs';
import { createElement } from 'react';
import { prerender } from 'react-dom/static';
import { beforeAll, describe, expect, test } from 'vitest';
import { InterfaceView } from '@/components/doui/interface-view';
import { collectReads, database, GUEST, SYSTEM, tagsOf } from '@/lib/base/platform';
import { refreshCatalog } from '@/lib/definitions/catalog';
import { checkFolder } from '@/lib/entry/cli/check-command';
import { run } from '@/lib/entry/portal';
import { rememberFormState, renderAdminScreen, submitForm } from '@/lib/rendering/doui';
import { composePage } from '@/lib/rendering/render';
import { expiresPage } from '../support/expires';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';
import { ROOT } from '../support/processes';
import { serviceFiles, xsl, zipOf } from '../support/service-files';

const PATTERN = 'lumis.portal.url.IURLResolver.pattern';
const RESOLVER = 'lumis.portal.url.IURLResolver';
const IMPORT = '<xsl:import href="DouiControls.xsl"/>';

const OVERRIDES = {
  path: 'resolveFriendlyPath(resource, path) { return super.resolveFriendlyPath(resource, path) + ".html"; }',
  variable: `resolveVariable(name, ...rest) {
    return name === 'area' ? this.encodeSlashes('/in/town') : super.resolveVariable(name, ...rest); }`,
  slashes: 'encodeSlashes(value) { return value; }',
  replacement: 'getSlashReplacementString() { return "_or_"; }',
  visible: 'isParameterVisible(name) { return name === "category"; }',
  normal: 'normalize(value) { return value.replaceAll(" ", "+"); }',
  broken: 'normalize() { throw new Error("No."); }',
};

const resolverFiles = (name, exported) => ({
  'servicedefinition.xml': `<serviceDefinition><service id="test.${name}"><urlResolver scriptPath="resolver.js"/></service></serviceDefinition>`,
  'resolver.js': `import { GenericURLResolver } from 'portico';\nexport default ${exported};`,
});

const RESOLVERS = Object.entries(OVERRIDES).flatMap(([name, method], index) => {
  const subclass = `class extends GenericURLResolver { ${method} }`;
  const files = resolverFiles(name, index % 2 ? subclass : `new (${subclass})()`);
  return Object.entries(files).map(([path, text]) => [`services/test/${name}/${path}`, text]);
});

const named = (name, body) => `<xsl:template name="multFileUpload${name}">${body}</xsl:template>`;
const styles = (...paths) => `<styles>${paths.map((path) => `<style id="${path}" path="${path}"/>`).join('')}</styles>`;

const SHOP = serviceFiles('shop', {
  more: `<interface id="form" type="lum_doui">${styles('compact.xsl', 'data.js')}</interface>
    <interface id="links" type="lum_contentQuickList">${styles('links.js')}</interface>
    <interface id="photos" type="lum_doui">${styles('table.xsl', 'partial.xsl', 'unchanged.xsl')}</interface>`,
  sources: `<source id="product" type="contentTable"><fields>
    <field id="title" isPrimaryName="true"/><field id="brand"/><field id="note" name="Note"/><field id="photo" dataType="file"/>
    <field id="size"><options><option value="XL">Large</option><option value="S">Small</option></options></field>
  </fields></source>`,
  doui: `<interface id="list"><sources><source id="product"><fields inherit="all"/><maxRows>2</maxRows>
      <filters><filter id="brand"/><filter id="size"/><filter id="title" operator="like"/></filters></source></sources></interface>
    <interface id="edit"><controls><control id="note" type="shout" scriptPath="shout.js" tone="loud"/>
      <control id="brand" scriptPath="reads-only.js"/></controls></interface>
    <interface id="form"><controls><control id="note" type="shout" scriptPath="shout.js" tone="loud"/></controls>
      <processActions><processAction id="commit" type="tableAddData"/></processActions></interface>
    <interface id="photos"><controls><control:lum_multiFileUpload id="photo"><controls><control:lum_inputText id="title"/></controls>
      </control:lum_multiFileUpload></controls><processActions><processAction id="commit" type="tableAddFileMultiRowData"/></processActions></interface>`,
  files: {
    'shout.js': `const stages = [];
      export default {
        init() { stages.splice(0, 9, 'init'); },
        buildSubControls: () => (stages.push('buildSubControls'), [{ type: 'lum_lengthValidator', maxLength: '20', errorMessage: 'Shorter.' }]),
        setValueFromSource: (row, { value }) => (stages.push('setValueFromSource'), row.title + ': ' + value),
        setRenderData: () => ({ stages: stages.join(' '), word: [{ $mark: '"><i>', $: '<b>&' }], 'not a name': 1, none: null }),
      };`,
    'shout.xsl': xsl(`<xsl:template match="control[@type='shout']"><p class="{@tone}" title="{data/word/@mark}">
      <xsl:value-of select="concat(data/label, '|', data/value, '|', data/word, '|', data/stages)" disable-output-escaping="yes"/></p></xsl:template>`),
    'reads-only.js': 'export default class { setValueFromSource({ brand }) { return brand.toUpperCase(); } }',
    'compact.xsl': xsl(`${IMPORT}<xsl:template match="control[@type='shout']">
      <input class="compact" name="{data/name}" value="{data/value}"/><xsl:call-template name="lum_controlError"/></xsl:template>`),
    'data.js': `<% var data = lum_xpath.getMap("//control[@type='shout']/data"); print(data.word[0].$ + data.not_a_name + data.none) %>`,
    'links.js': `<a href="\${lum_url('shop?brand=Café Sol&utm_source=x#top')}"></a><a href="\${lum_url('/shop?brand=Unknown')}"></a>
      \${lum_beforeWrite(lum_url('/shop?size=XL'), 'key')}`,
    'table.xsl': xsl(
      IMPORT +
        named(
          'SupportedVersionHTML5Content',
          '<a href="#" data-lum-upload="add">Pick</a><table data-lum-upload="files"/>',
        ) +
        `\n${named('SupportedVersionFlashContent', '<object/>')}`,
    ),
    'partial.xsl': xsl(
      IMPORT +
        named(
          'TemplateCompleteWithSuccessHTML5',
          '<tr><td class="name"/><td class="delete"><button>Bin</button></td></tr>',
        ),
    ),
    'unchanged.xsl': xsl(IMPORT),
  },
});

const portal = useInProcessPortal({}, { ...SHOP, ...Object.fromEntries(RESOLVERS) });

function open(address) {
  const [path, query = ''] = address.split('?');
  return run(composePage, { host: new URL(portal.origin).host, path, query }, { actor: GUEST });
}

const statusOf = async (address) => (await open(address)).status;
const bodyOf = async (address) => (await pageHtml(await open(address))).body;
const canonicalOf = async (address) => (await open(address)).meta.canonical.replace(portal.origin, '');
const titlesAt = async (address) =>
  [...(await bodyOf(address)).matchAll(/<h[23] class="lum-title"><a[^>]*>([^<]*)/g)].map(([, title]) => title).sort();
const tagLinksAt = async (address) =>
  [.../lum-tags.*?<\/ul>/s.exec(await bodyOf(address))[0].matchAll(/href="([^"]*)"/g)].map(([, href]) => href);
const setProperties = ({ id }, properties) => portal.api('PATCH', `/channels/${id}`, { properties });

async function htmlOf(rendered) {
  const { prelude } = await prerender(createElement(InterfaceView, { rendered }));
  return new Response(prelude).text();
}

let shop;
let product;
beforeAll(async () => {
  shop = await portal.addSection('Shop', { serviceId: 'test.shop' });
  const add = (title, brand, size) => portal.publish({ title, brand, size, note: 'kept' }, { into: shop.into });
  product = await add('Cup', 'Café Sol', 'XL');
  await add('Mug', 'Café Sol', 'S');
  await add('Pot', 'cafe sol', 'S');
  await add('Pan', 'Lua', 'S');
});

/** A page of the shop that holds one interface in one style. */
async function addPage(interfaceId, styleId) {
  const name = `${interfaceId}-${styleId}`.replace(/\W/g, '-');
  const interfaceInstances = [{ serviceInstanceId: shop.into, interfaceId, styleId, holder: 'content' }];
  await portal.api('POST', '/pages', { name, channelId: shop.channel.id, interfaceInstances });
  return `/shop/${name}`;
}

const interfaceAt = async (address) =>
  (await open(address)).interfaces.find(({ interfaceId }) => interfaceId.startsWith('test.shop'));

describe('a custom control', () => {
  test('is drawn by its own template where no style is chosen, and its data stays text', async () => {
    const html = await htmlOf(await interfaceAt(await addPage('form', 'lum_default')));
    expect(html).toContain(
      '<p class="loud" title="&quot;&gt;&lt;i&gt;">Note||&lt;b&gt;&amp;|init buildSubControls</p>',
    );
  });

  test('gets another design from a style, which shows its errors', async () => {
    const path = await addPage('form', 'compact.xsl');
    const { id } = await interfaceAt(path);
    const refused = {
      key: id,
      message: 'No.',
      isError: true,
      values: { note: ['typed'] },
      errors: { note: 'Louder.' },
    };
    const html = await htmlOf(await interfaceAt(`${path}?lumForm=${await run(rememberFormState, refused)}`));
    expect(html).toMatch(/<input class="compact" name="note" value="typed"\/><p class="lum-error">Louder\.<\/p>/);
    expect(html).not.toContain('loud"');
  });

  test('gives a validator the message that stands beside its type', async () => {
    const { id } = await interfaceAt(await addPage('form'));
    const form = { serviceInstanceId: shop.into, interfaceId: 'form', placedId: id, actionId: 'commit', query: '' };
    const sent = run(submitForm, { ...form, values: { note: ['x'.repeat(21)] } }, { actor: SYSTEM });
    await expect(sent).rejects.toMatchObject({ fields: { note: 'Shorter.' } });
  });

  test('shows its data to a script style', async () => {
    expect((await interfaceAt(await addPage('form', 'data.js'))).html).toBe('&lt;b&gt;&amp;1undefined');
  });

  test('reads its value from the source in the admin’s form, also without a design', async () => {
    const address = { serviceInstanceId: shop.into, interfaceId: 'edit', query: `lumItemId=${product.id}` };
    const html = await htmlOf((await run(renderAdminScreen, address, { actor: SYSTEM })).rendered);
    expect(html).toContain('Note|Cup: kept|&lt;b&gt;&amp;|init buildSubControls setValueFromSource');
    expect(html).toMatch(/<input[^>]* name="brand"[^>]* value="CAFÉ SOL"/);
  });

  test('of the example has its stars', async () => {
    cpSync(`${ROOT}examples/library`, `${portal.env.PORTICO_DATA}/services/library`, { recursive: true });
    await refreshCatalog();
    const { into } = await portal.addSection('Books', { serviceId: 'org.example.library' });
    const address = { serviceInstanceId: into, interfaceId: 'add', query: '' };
    const html = await htmlOf((await run(renderAdminScreen, address, { actor: SYSTEM })).rendered);
    expect(html).toContain('<input type="radio" name="rating" value="2">★★</label>');
    expect((await portal.publish({ title: 'Tides', isbn: '9780306406157' }, { into })).url).toBe(
      '/books/tides-9780306406157',
    );
  });
});

describe('the upload control', () => {
  const outline = (nodes) =>
    nodes
      .filter(({ tagName }) => tagName)
      .map(({ tagName, properties: { dataLumUpload: hook }, children }) => {
        const inside = outline(children);
        return tagName + (hook ? `:${hook}` : '') + (inside && `(${inside})`);
      })
      .join(' ');

  async function templatesOf(styleId) {
    const { controls, html } = await interfaceAt(await addPage('photos', styleId));
    expect(html).not.toContain('<template');
    return controls[0].children[0].view.templates;
  }

  test('has no templates while a style overrides none', async () => {
    expect(await templatesOf('unchanged.xsl')).toBeUndefined();
  });

  test('fits its own rows into a style’s table', async () => {
    const { content, rows } = await templatesOf('table.xsl');
    expect(outline(content)).toBe('button:add table(tbody:files)');
    expect(outline(rows.uploaded)).toMatch(/^tr\(td\(div\(span:preview .*button:delete\) div:fields\)\)\)$/);
  });

  test('adds the hooks that a row lacks, and knows those that are classes', async () => {
    const { content, rows } = await templatesOf('partial.xsl');
    expect(outline(content)).toBe('div(button:add span:drop) table(tbody:files) button:clear');
    expect(outline(rows.uploaded)).toBe('tr(td:name td(button:delete) td(div:fields))');
  });

  test('accepts a template for Flash with a note', async () => {
    expect(await checkFolder(`${portal.env.PORTICO_DATA}/services/test/shop`)).toEqual([
      { severity: 'note', message: expect.stringMatching(/^table\.xsl:3: .*FlashContent has no effect/) },
    ]);
  });
});

describe('a path with parameters', () => {
  test('is not used in a website that lacks its property, as one of release 1.0.0 does', async () => {
    const { rootChannelId } = (await portal.api('GET', '/websites')).items[0];
    const { into } = await portal.addSection('Older');
    const { url } = await portal.publish({ title: 'One', tags: 'Sea' }, { into });
    const set = (value) =>
      portal.api('PATCH', `/channels/${rootChannelId}`, { properties: { 'portico.url.parametersInPath': value } });
    await set(null);
    expect(await tagLinksAt(url)).toEqual(['/older?tag=Sea&amp;lumParams=tag']);
    expect(await expiresPage(portal, url, () => set('true'))).toBe(true);
    expect(await tagLinksAt(url)).toEqual(['/older/tag/sea']);
  });

  test('is where a tag leads, unless the path would lose what the tag means, or is taken', async () => {
    const { channel, into } = await portal.addSection('Diary');
    const tag = await portal.api('POST', '/channels', { name: 'Tag', parentId: channel.id });
    await portal.addSection('Taken', { parentId: tag.id });
    const { url } = await portal.publish({ title: 'One', tags: 'Ação rápida, C++, Taken' }, { into });
    await portal.publish({ title: 'Two', tags: 'C' }, { into });
    expect(await tagLinksAt(url)).toEqual([
      '/diary/tag/acao-rapida',
      '/diary?tag=C%2B%2B&amp;lumParams=tag',
      '/diary?tag=Taken&amp;lumParams=tag',
    ]);
    expect([await titlesAt('/diary/tag/acao-rapida'), await titlesAt('/diary/tag/c')]).toEqual([['One'], ['Two']]);
    expect([await titlesAt('/diary/tag/taken'), await titlesAt('/diary?tag=Taken')]).toEqual([[], ['One']]);
  });

  test('gives the exact values back, in all their spellings, and pages on', async () => {
    expect(await titlesAt('/shop/brand/cafe-sol/size/xl')).toEqual(['Cup']);
    const body = await bodyOf('/shop/brand/cafe-sol');
    expect(body).toContain('value="Café Sol"');
    expect(body).toContain('href="/shop/brand/cafe-sol?page=2"');
    const titles = [...(await titlesAt('/shop/brand/cafe-sol')), ...(await titlesAt('/shop/brand/cafe-sol?page=2'))];
    expect(titles.sort()).toEqual(['Cup', 'Mug', 'Pot']);
    expect(await titlesAt('/shop/brand/lua?brand=cafe sol')).toEqual(['Pan']);
  });

  test.each([
    ['/shop/brand/lua', '/shop/brand/lua'],
    ['/shop?size=S&brand=Lua&title=a', '/shop/brand/lua/size/s'],
    ['/shop?size=S&title=&page=2', '/shop/size/s?title=&page=2&lumParams=title'],
    ['/shop?brand=Unknown', '/shop'],
    ['/shop?title=Cup', '/shop'],
  ])('%s has the canonical URL %s', async (address, path) => expect(await canonicalOf(address)).toBe(path));

  test.each(['brand', 'brand/nonsense', 'title/cup', 'size/s/brand/lua', 'brand/lua/brand/lua', 'brand/lua/more'])(
    '/shop/%s is not found',
    async (rest) => expect(await statusOf(`/shop/${rest}`)).toBe(404),
  );

  test('tells nothing of a draft, writes nothing, and its 404 expires when the value is published', async () => {
    const draft = await portal.publish({ title: 'Lid', brand: 'Secret' }, { into: shop.into, publish: false });
    const changes = database().client.change;
    const { _max: last } = await changes.aggregate({ _max: { position: true } });
    const where = { position: { gt: last.position } };
    const { result, tags } = await collectReads(() => statusOf('/shop/brand/secret'));
    expect([result, await changes.count({ where })]).toEqual([404, 0]);
    await portal.edit(draft, { publish: true });
    const expired = (await changes.findMany({ where })).flatMap((change) => tagsOf(change));
    expect(tags.some((tag) => expired.includes(tag))).toBe(true);
    expect(await titlesAt('/shop/brand/secret')).toEqual(['Lid']);
  });

  test('is what lum_url gives for known values', async () => {
    const { html, insertions } = await interfaceAt(await addPage('links', 'links.js'));
    expect(html.match(/(?<=href=")[^"]*/g)).toEqual(['/shop/brand/cafe-sol?utm_source=x#top', '/shop?brand=Unknown']);
    expect(insertions.map((insertion) => insertion.html)).toEqual(['/shop/size/xl']);
  });

  test('follows the pattern, declared values, a rename, letter case and the locale', async () => {
    const { channel, into } = await portal.addSection('Notes');
    const { url } = await portal.publish({ title: 'Note', tags: 'Sea' }, { into });
    await portal.api('PATCH', `/channels/${channel.id}`, { name: 'Jottings' });
    expect(await open('/notes/tag/sea')).toEqual({ status: 308, location: '/jottings/tag/sea' });
    expect(await open('/Jottings/tag/SEA')).toEqual({ status: 308, location: '/jottings/tag/sea' });
    expect(await titlesAt('/pt-br/jottings/tag/sea')).toEqual(await titlesAt('/pt-br/jottings?tag=Sea'));

    const { tags } = await collectReads(() => open('/sea/jottings'));
    await setProperties(channel, { [PATTERN]: ['${ancestralPath}/${param.tag}/${wr.urlTitle}'] });
    const change = await database().client.change.findFirst({
      where: { entity: 'parameterPage' },
      orderBy: { position: 'desc' },
    });
    expect([change.entityId, tagsOf(change).some((tag) => tags.includes(tag))]).toEqual([channel.id, true]);
    expect(await tagLinksAt(url.replace('notes', 'jottings'))).toEqual(['/sea/jottings']);
    expect(await titlesAt('/sea/jottings')).toEqual(['Note']);

    await setProperties(channel, { [PATTERN]: null, 'portico.url.values.view': ['Big Map'] });
    expect(await canonicalOf('/jottings?view=Big Map')).toBe('/jottings/view/big-map');
    expect(await statusOf('/jottings/view/big-map')).toBe(200);

    await setProperties(channel, { [PATTERN]: ['${ancestralPath}/${wr.urlTitle}'] });
    expect(await tagLinksAt('/jottings/note')).toEqual(['/jottings?tag=Sea&amp;lumParams=tag']);
    expect(await statusOf('/jottings/tag/sea')).toBe(404);
  });

  test('below a closed page asks a guest to sign in, whatever the value', async () => {
    const { listPage } = await portal.addSection('Closed');
    await portal.allow(listPage, {}, false);
    expect(await open('/closed/tag/any')).toEqual({ status: 307, location: '/lumis/login/closed/tag/any' });
  });
});

describe('a subclass of GenericURLResolver', () => {
  test.each([
    ['path', '/path.html', '/path-html/a-b.html', '/path/tag/sol-mar-e.html'],
    ['variable', '/in/town/variable', '/in/town/a-b', '/in/town/variable/tag/sol-mar-e'],
    ['slashes', '/slashes', '/slashes/a-b', '/slashes-tag-sol-mar-e'],
    ['replacement', '/replacement', '/replacement/a_or_b', '/replacement/tag/sol_or_mar-e'],
    ['normal', '/normal', '/normal/A-B', '/normal/tag/Sol-Mar+É'],
    ['broken', '/broken', '/broken/a-b', '/broken/tag/sol-mar-e'],
  ])('%s gives a channel, an item and a link their paths, which lead back', async (name, own, ofItem, ofTag) => {
    const pattern = name === 'variable' ? { [PATTERN]: ['${area}/${wr.urlTitle}${paramsPath}'] } : {};
    const { into } = await portal.addSection(name, { properties: { [RESOLVER]: [`test.${name}`], ...pattern } });
    const { url } = await portal.publish({ title: 'A/B', tags: 'Sol/Mar É' }, { into });
    await portal.publish('Other', { into });
    expect([url, await tagLinksAt(url)]).toEqual([ofItem, [ofTag]]);
    expect([await titlesAt(own), await titlesAt(ofTag)]).toEqual([['A/B', 'Other'], ['A/B']]);
  });

  test('chooses the parameters that are visible', async () => {
    const { into } = await portal.addSection('Visible', { properties: { [RESOLVER]: ['test.visible'] } });
    const categories = await portal.named('service-instances', 'Categories');
    const { id } = await portal.publish({ name: 'Kind' }, { into: categories.id });
    const { url } = await portal.publish({ title: 'In', category: id, tags: 'Sea' }, { into });
    await portal.publish('Out', { into });
    const path = `/visible/category/${id.toLowerCase()}`;
    expect([await canonicalOf(`/visible?category=${id}`), await titlesAt(path)]).toEqual([path, ['In']]);
    expect(await tagLinksAt(url)).toEqual(['/visible?tag=Sea&amp;lumParams=tag']);

    await portal.publish({ title: 'Plain', category: id });
    expect(await canonicalOf(`/news?category=${id}`)).toBe('/news');
  });

  test('comes in a zip too, is checked with its pattern, and blocks no write once it has gone', async () => {
    const zip = await zipOf(resolverFiles('zipped', `class extends GenericURLResolver { ${OVERRIDES.variable} }`));
    expect((await portal.upload('zipped.zip', zip, { path: '/service-folders' })).status).toBeLessThan(300);
    const { channel } = await portal.addSection('Zipped');
    const pattern = { [PATTERN]: ['${area}/${wr.urlTitle}'] };
    await expect(setProperties(channel, pattern)).rejects.toThrow('area');
    await setProperties(channel, { ...pattern, [RESOLVER]: ['com.example.JavaResolver', 'test.zipped'] });
    expect(await statusOf('/in/town/zipped')).toBe(200);

    await portal.api('DELETE', '/service-folders/test.zipped');
    await portal.addSection('Afterwards');
    expect(await statusOf('/zipped')).toBe(200);
  });
});
