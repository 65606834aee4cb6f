import { beforeAll, beforeEach, expect, test } from 'vitest';
import { repetitionOf, withKeys } from '@/components/menus/entries';
import { formatMessage } from '@/lib/base/language';
import { database, REGISTERED_USERS } from '@/lib/base/platform';
import { operations, run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { addPagesChannel, compose } from '../support/blocks';
import { expiresPage } from '../support/expires';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';
import { TOKEN } from '../support/portal-client';
import { xsl } from '../support/service-files';
import { addTextPage } from '../support/text-page';

const portal = useInProcessPortal(
  {},
  {
    'services/test/leads/servicedefinition.xml':
      '<serviceDefinition><service id="test.leads" name="Leads" type="lum_content"/></serviceDefinition>',
    'services/test/leads/douidefinition.xml': `<douiDefinition><service><sources><source id="lead" type="contentTable"><fields>
      <field id="id" dataType="guid" isPrimaryKey="true"/><field id="title" isPrimaryName="true"/><field id="to" isLink="true"/>
      </fields></source></sources></service></douiDefinition>`,
    'services/test/bare/themedefinition.xml': '<themeDefinition><theme id="test.bare" name="Bare"/></themeDefinition>',
    'services/test/bare/www/page.html': `<nav page:menu="header"/><main page:holder="content"></main>
      <nav page:menu="footer"></nav><nav page:menu="social" aria-label="Follow us"></nav><nav page:menu="other"></nav>`,
  },
);
let id;
let rootId;
let about;
let news;
let into;

beforeAll(async () => {
  [{ id, rootChannelId: rootId }] = (await portal.api('GET', '/websites')).items;
  about = await portal.named('channels', 'About');
  news = await portal.named('channels', 'News');
  ({ into } = await addPagesChannel(portal, 'Guides'));
  await portal.addSection('Bare', { theme: 'test.bare', hidden: true });
});

const save = (menus) => portal.api('PATCH', `/websites/${id}/menus`, menus);
beforeEach(() => save({ header: null, hasSubmenus: false, footer: [], social: [] }));

const to = (target, more) => ({ targetId: target.id, ...more });
const heading = (label, ...children) => ({ labels: { en_US: label }, children });
const ask = async (name, input) =>
  run(operations[name], { id, locale: 'en_US', ...input }, { actor: await actorForToken(database().client, TOKEN) });

async function navHtml(path, label = 'Main menu', token) {
  const { body } = await pageHtml(await compose(portal, path, token));
  return new RegExp(`<nav[^>]* aria-label="${label}"[^>]*>(.*?)</nav>`, 's').exec(body)?.[1];
}

/** Each link as its text and its address, with a star where it is marked as current. */
async function links(...where) {
  const found = [...((await navHtml(...where)) ?? '').matchAll(/<a([^>]*) href="([^"]*)">([^<]*)/g)];
  return found.map(([, mark, href, text]) => `${text} ${href}${mark && ' *'}`);
}

test('the header follows the page tree, with submenus if asked, until it is customised and after going back', async () => {
  const plain = await links('/news');
  expect(plain).toEqual(['News /news *', 'About /about', 'Events /events', 'Guides /guides']);
  expect(await expiresPage(portal, '/news', () => save({ hasSubmenus: true }))).toBe(true);
  const withSubmenus = await links('/news');
  expect(withSubmenus).toContain('Research /about/research');

  await save({ header: (await ask('outlineHeaderMenu')).entries });
  await portal.addSection('Later', { position: 99 });
  expect(await links('/news')).toEqual(withSubmenus);
  await save({ header: null, hasSubmenus: false });
  expect(await links('/news')).toEqual([...plain, 'Later /later']);
});

test('an entry follows its target, in the visitor’s language, unless it has a label for that', async () => {
  const parent = await portal.publish('Study', { into });
  const fees = await portal.publish('Fees', { into });
  const { page } = await addTextPage(portal, 'Maps', { inPortuguese: 'Mapas' });
  const shop = { url: 'https://example.org/shop', labels: { en_US: '<Shop>' } };
  await save({
    header: [{ targetId: rootId }, to(about, { labels: { pt_BR: 'Nós' }, children: [to(fees), to(page)] }), shop],
  });
  await portal.edit(fees, { fields: { title: 'Costs', parentContentId: parent.id }, publish: true });
  expect(await links('/guides/study/costs')).toEqual([
    'Home /',
    'About /about *',
    'Costs /guides/study/costs *',
    'Maps /about/maps',
    '&lt;Shop&gt; https://example.org/shop',
  ]);
  expect(await links('/pt-br', 'Menu principal')).toEqual([
    'Início /pt-br *',
    'Nós /pt-br/sobre',
    'Mapas /pt-br/sobre/mapas',
    '&lt;Shop&gt; https://example.org/shop',
  ]);
  await portal.api('POST', `/pages/${page.id}/convert`, {});
  expect(await links('/about/maps')).toContain('Maps /about/maps *');
});

test('a path leads to its section in the visitor’s language, also to a closed one', async () => {
  const urls = ['/intranet', '/About/', '/about#team', '/nowhere'];
  await save({ header: urls.map((url) => ({ url, labels: { en_US: 'To' } })) });
  expect(await links('/news')).toEqual(urls.map((url) => `To ${url}`));
  expect(await links('/pt-br/sobre', 'Menu principal')).toEqual([
    'To /pt-br/intranet',
    'To /pt-br/sobre *',
    'To /about#team',
    'To /nowhere',
  ]);
});

test('an item’s link that is no address is left out', async () => {
  const leads = await portal.api('POST', '/service-instances', {
    name: 'Leads',
    serviceId: 'test.leads',
    channelId: rootId,
  });
  const good = await portal.publish({ title: 'Good', to: '/news' }, { into: leads.id });
  const bad = await portal.publish({ title: 'Bad', to: 'javascript:alert(1)' }, { into: leads.id });
  await save({ header: [to(good), to(bad)] });
  expect(await links('/about')).toEqual(['Good /news']);
});

test('what a visitor may not see is left out, and the screen is told why', async () => {
  const member = await portal.addUser('member');
  const open = await portal.publish('Open');
  const inside = await portal.publish('Inside', { publishToPrincipals: [REGISTERED_USERS] });
  const draft = await portal.publish('Draft', { publish: false });
  const gone = await portal.publish('Gone');
  const below = await portal.publish(
    { title: 'Below', parentContentId: (await portal.publish('Plan', { into, publish: false })).id },
    { into },
  );
  const unpublished = await portal.api('POST', '/pages', { name: 'Soon', channelId: rootId, isPublished: false });
  const intranet = await portal.named('channels', 'Intranet');
  const hidden = [inside, draft, gone, below, unpublished, intranet];
  await save({ header: [to(open), heading('Staff', ...hidden.map((each) => to(each)))] });
  await portal.api('DELETE', `/contents/${gone.id}`);

  expect(await navHtml('/about')).toBe('<ul class="lum-header-menu"><li><a href="/news/open">Open</a></li></ul>');
  expect(await links('/about', 'Main menu', member.token)).toContain('Inside /news/inside');
  expect(await navHtml('/pt-br', 'Menu principal')).toBeUndefined();
  const reasons = async (targets, locale = 'en_US') =>
    (await ask('describeMenuTargets', { locale, targetIds: targets.map((each) => each.id) })).targets.map(
      ({ title, hiddenAs }) => `${title} ${hiddenAs}`,
    );
  expect(await reasons(hidden)).toEqual([
    'Inside restricted',
    'Draft unpublished',
    'undefined gone',
    'Below unreachable',
    'Soon unpublished',
    'Intranet restricted',
  ]);
  expect(await reasons([open], 'pt_BR')).toEqual(['Open untranslated']);
  expect(await expiresPage(portal, '/about', () => portal.edit(draft, { publish: true }))).toBe(true);
});

test('pages expire when a target changes for menus, and not with its body', async () => {
  const page = await portal.publish('Library', { into });
  await save({ header: [to(page)] });
  const publish = async (fields) =>
    portal.edit(await portal.api('GET', `/contents/${page.id}`), { fields, publish: true });
  expect(await expiresPage(portal, '/news', () => publish({ content: 'Words' }))).toBe(false);
  expect(await expiresPage(portal, '/news', () => publish({ title: 'Books' }))).toBe(true);
  expect(await expiresPage(portal, '/news', () => portal.allow({ id: into }, {}, false))).toBe(true);
  expect(await links('/news')).toEqual([]);
  expect(await expiresPage(portal, '/news', () => portal.allow({ id: into }, {}))).toBe(true);
});

test('a layout of any theme gets the three menus, and leaves out an empty one', async () => {
  const navCount = async () => (await pageHtml(await compose(portal, '/bare'))).body.match(/<nav(?! class)/g).length;
  expect(await navCount()).toBe(1);
  const { id: documents } = await portal.named('service-instances', 'Documents');
  const path = `/service-instances/${documents}/files`;
  await portal.upload('report.txt', 'Figures', { path, publish: true });
  const [report] = (await ask('searchMenuTargets', { q: 'report' })).items.filter(({ href }) => href.includes('files'));
  const addresses = [
    'https://www.linkedin.com/x',
    'https://example.social/@sea',
    'https://notx.com/',
    'mailto:a@example.org',
  ];
  await save({ footer: [heading('Read', to(news), to(report))], social: addresses.map((url) => ({ url })) });

  expect(await navCount()).toBe(3);
  expect(await navHtml('/bare', 'Footer')).toMatch(
    `<h2 class="lum-menu-heading">Read</h2><ul><li><a href="/news">News</a></li><li><a href="/lumis/files/${report.id}/`,
  );
  const names = (await navHtml('/bare', 'Follow us')).match(/(?<=aria-label=")[^"]+/g);
  expect(names).toEqual(['LinkedIn', 'Mastodon', 'notx.com', 'E-mail']);
  expect((await pageHtml(await compose(portal, '/bare'))).head).toContain('@layer portico-menus');
});

test('a style gets rows with links, and no deeper than its depth', async () => {
  const interfaceId = 'lumis.service.navigation.menu';
  const { folderId, path, styleId } = await portal.api('POST', '/designs', {
    kind: 'xsl',
    name: 'Bar',
    ownerId: interfaceId,
  });
  const text = xsl(`<xsl:template match="/"><xsl:for-each select="//row">
    <q><xsl:value-of select="concat(title, ' ', @href)"/></q></xsl:for-each></xsl:template>`);
  await portal.api('PATCH', `/designs/${folderId}`, { path, text, version: 1 });
  const { id: serviceInstanceId } = await portal.named('service-instances', 'Navigation');
  const interfaceInstances = [{ serviceInstanceId, interfaceId, holder: 'content', styleId }];
  await portal.api('POST', '/pages', { name: 'Styled', channelId: rootId, hidden: true, interfaceInstances });
  const rows = async () => (await pageHtml(await compose(portal, '/styled'))).body.match(/(?<=<q>)[^<]*/g);
  const before = await rows();
  await save({ hasSubmenus: true });
  expect(await rows()).toEqual(before);
  await save({ header: [heading('Read', to(news)), to(about, { children: [to(news)] })] });
  expect(await rows()).toEqual(['Read /news', 'About /about']);
});

test('bad entries are refused, each at its place', async () => {
  async function problems(menus) {
    const { body } = await portal.call('PATCH', `/websites/${id}/menus`, menus);
    return Object.entries(body.error.fieldErrors).map(([path, { code }]) => `${path} ${code}`);
  }
  for (const url of ['javascript:alert(1)', ' JaVaScRiPt:1', 'data:text/html,x', '//example.org', '/\\example.org']) {
    expect(await problems({ social: [{ url }] })).toEqual(['social.0.url not_a_path_or_url']);
  }
  expect(
    await problems({ header: [{ url: '/a', labels: { en_US: ' ' } }, heading('A', { labels: { en_US: 'B' } })] }),
  ).toEqual(['header.0 menu_entry_needs_label', 'header.1.children.0 menu_heading_inside']);
  expect(await problems({ social: [to(news)] })).toEqual(['social.0 social_link_needs_address']);
  expect(await problems({ footer: [heading('A', ...Array(200).fill(to(news)))] })).toEqual(['footer too_many_entries']);
});

test('deleting a target tells which menu uses it', async () => {
  const item = await portal.publish('Prospectus');
  await save({ footer: [to(item)] });
  const headers = { authorization: `Bearer ${TOKEN}`, 'portico-acceptance': 'none' };
  const response = await portal.fetch(`/api/v1/contents/${item.id}`, { method: 'DELETE', headers });
  const { consequences } = (await response.json()).error.details.review;
  expect(consequences.flatMap(({ lines }) => lines.map(({ text }) => formatMessage(text)))).toContain(
    'Footer menu (Menus)',
  );
});

test('the search finds a page by its title or its address, and offers no other site’s address as a page', async () => {
  const found = async (q) => (await ask('searchMenuTargets', { q })).items.map(({ title, href }) => `${title} ${href}`);
  expect(await found('about')).toEqual(['About /about']);
  expect(await found('/about/visit-us/')).toEqual(['Visit us /about/visit-us']);
  expect(await found('https://example.org/about')).toEqual([]);
});

test('the editor tells a page that is already in a list from one that is elsewhere in the menu', () => {
  const entries = withKeys('footer', [{ labels: {}, children: [{ targetId: 'A', labels: {} }] }]);
  const inColumn = { parentKey: 'footer.0' };
  expect(repetitionOf(entries, { targetId: 'A', labels: {} }, inColumn)).toBe('here');
  expect(repetitionOf(entries, { targetId: 'A', labels: {} }, {})).toBe('elsewhere');
  expect(repetitionOf(entries, { targetId: 'B', labels: {} }, inColumn)).toBeUndefined();
  expect(repetitionOf(entries, { labels: {} }, {})).toBeUndefined();
});
