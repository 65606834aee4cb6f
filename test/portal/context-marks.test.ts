import { beforeAll, expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';
import { serviceFiles, xsl } from '../support/service-files';

const style = (id, path) => `<style id="${id}" path="styles/${path}"/>`;
const rows = (each) => `<% for (var row of lum_xpath.getMaps("//data/row")) { %>${each}<% } %>`;
const portal = useWarmPortal(
  {},
  serviceFiles('marked', {
    sources: '<source id="note" type="contentTable"><fields><field id="title" isPrimaryName="true"/></fields></source>',
    interfaces: `<interface id="list" type="lum_contentList"><styles>
        ${['links.xsl', 'links.js', 'manual.js', 'empty.js', 'raw.js'].map((path) => style(path.replace('.', '-'), path)).join('')}</styles></interface>
      <interface id="fixed" type="lum_contentQuickList"><inContextEditSupported>false</inContextEditSupported></interface>
      <interface id="details" type="lum_contentDetails"/><interface id="administration" type="lum_contentAdministrationList"/>
      <interface id="edit" type="lum_contentAdministrationEditPropertyPage"/>
      <interface id="add" type="lum_contentAdministrationAddPropertyPage"><permissions><permission id="MANAGE_SERVICE_INSTANCE"/></permissions></interface>`,
    files: {
      'styles/links.xsl': xsl(
        '<xsl:template match="/"><xsl:for-each select="//data/row"><a href="{@href}">XSL</a></xsl:for-each></xsl:template>',
      ),
      'styles/links.js': rows('<a href="<%= row.$href %>#more">Script</a>'),
      'styles/raw.js': rows('<a href="/main.jsp?lumPageId=1&lumItemId=<%= row.$id %>">Raw</a>'),
      'styles/manual.js': rows(
        '<p lumis:interface-instance="own" lumis:content="<%= row.$id %>"><a href="<%= row.$href %>">Manual</a></p>',
      ),
      'styles/empty.js': rows(
        '<p lumis:interface-instance="" lumis:content=""><a href="<%= row.$href %>">Empty</a></p>',
      ),
    },
  }),
);

let section;
let item;
let placed;
let author;
let editing;
beforeAll(async () => {
  section = await portal.addSection('Marked', { serviceId: 'test.marked' });
  item = await portal.publish('A note', { into: section.into });
  [placed] = (await portal.api('GET', `/pages/${section.listPage.id}`)).interfaceInstances.filter(
    ({ interfaceId }) => interfaceId === 'test.marked.list',
  );
  author = await portal.addUser('author');
  await portal.allow(section.instance, { [author.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
  editing = { cookie: `${author.cookie}; portico.editing=1` };
});

/** Each mark, as its element, its kind and what its value stands for. */
async function marksOn(path, headers) {
  const names = { [placed.id]: 'placed', [item.id]: 'item' };
  const tags = (await portal.get(path, headers)).html.match(/<[^>]* lumis:[^>]*>/g) ?? [];
  return tags.flatMap((tag) =>
    [...tag.matchAll(/lumis:(\w+)[\w-]*="(\w*)"/g)].map(
      ([, kind, id]) => `${/\w+/.exec(tag)} ${kind}=${names[id] ?? id}`,
    ),
  );
}
const change = (patch) => portal.api('PATCH', `/interface-instances/${placed.id}`, patch);

test.each([
  ['lum_default', ['div interface=placed', 'li content=item']],
  ['links-xsl', ['div interface=placed', 'a content=item']],
  ['links-js', ['div interface=placed', 'a content=item']],
  ['raw-js', ['div interface=placed', 'a content=item']],
  ['manual-js', ['p interface=own', 'p content=item']],
  ['empty-js', ['p interface=', 'p content=']],
])('the style %s is marked for its publisher in that mode, and for nobody else', async (styleId, marks) => {
  await change({ styleId });
  expect(await marksOn('/marked', editing)).toEqual(marks);
  for (const cookie of [author.cookie, 'portico.editing=1']) {
    expect((await portal.get('/marked', { cookie })).body).not.toMatch(/lumis:(content|interface)/);
  }
});

test('each of the three levels turns the marks off', async () => {
  await change({ styleId: 'lum_default', properties: { inContextEdit: 'false' } });
  await portal.api('POST', `/pages/${section.listPage.id}/interface-instances`, {
    serviceInstanceId: section.into,
    interfaceId: 'fixed',
    holder: 'content',
  });
  expect(await marksOn('/marked', editing)).toEqual([]);
  await change({ properties: { inContextEdit: null } });
  expect(await marksOn('/marked', editing)).toHaveLength(2);
  await portal.api('PATCH', `/service-instances/${section.into}`, { properties: { inContextEdit: 'false' } });
  expect(await marksOn('/marked', editing)).toEqual([]);
  await portal.api('PATCH', `/service-instances/${section.into}`, { properties: { inContextEdit: null } });
});

test('the menus hold only what the person may do, and drafts show only in their own instances', async () => {
  await portal.publish('Own draft', { into: section.into, publish: false });
  await portal.publish('Foreign draft', { publish: false });
  const { body } = await portal.get('/marked', editing);
  expect([...new Set(body.match(/(?<=\/admin\/services\/)\w+\/\w+/g))].sort()).toEqual([
    `${section.into}/administration`,
    `${section.into}/edit`,
  ]);
  expect(body).toContain('Own draft');
  expect((await portal.get('/marked', { cookie: author.cookie })).body).not.toContain('Own draft');
  expect((await portal.get('/news', editing)).body).not.toMatch(/Foreign draft|\/admin\/services/);
});

test('a guest’s page loads no code of the editor, and neither does a reader’s', async () => {
  for (const headers of [{}, { cookie: `${(await portal.addUser('reader')).cookie}; portico.editing=1` }]) {
    const { body } = await portal.get('/about/contact', headers);
    const assets = [...new Set(body.match(/static\/[\w./~-]+\.(js|css)/g))];
    expect(assets.length).toBeGreaterThan(3);
    for (const path of assets) {
      expect((await portal.get(`/_next/${path}`)).body, path).not.toMatch(
        /ProseMirror|lum-ce-marker|lum-keeper|lum-upload-zone/,
      );
    }
  }
});

test('each question of the built-in accordion is marked, and only for who is editing', async () => {
  const marks = async (headers) =>
    (await portal.get('/about/questions', headers)).html.match(/<details lumis:content="\w{32}"/g);
  expect(await marks({ cookie: `${await portal.session()}; portico.editing=1` })).toHaveLength(3);
  expect(await marks()).toBeNull();
});
