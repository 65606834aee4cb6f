import { readdirSync } from 'node:fs';
import iconv from 'iconv-lite';
import { afterAll, expect, test } from 'vitest';
import { checkProject, isProject } from '@/lib/administration/transfer';
import { pageOfManual } from '@/test/support/manual';
import { portico, removeTemporaryFolders, ROOT, temporaryFolder, writeFiles } from '@/test/support/processes';
import { COURSES, serviceFiles, xsl } from '@/test/support/service-files';
import { checkFolder } from './check-command';

afterAll(removeTemporaryFolders);

const DOUI = 'services/test/courses/douidefinition.xml';
const folderWith = (change) =>
  `${writeFiles(temporaryFolder(), { ...COURSES, [DOUI]: change(COURSES[DOUI]) })}/services/test/courses`;
const problemsOf = async (folder) =>
  (await checkFolder(folder))
    .filter(({ severity }) => severity !== 'note')
    .map(({ severity, message }) => `${severity} ${message}`);

test('the built-in services and the examples have nothing to report', async () => {
  for (const parent of ['services/lumis/service', 'services/portico/theme', 'examples']) {
    // A block is a part of a folder. The tests of React themes check those that `portico new block` has added it to.
    for (const name of readdirSync(ROOT + parent).filter((each) => each !== 'block')) {
      const folder = `${ROOT}${parent}/${name}`;
      const problems = (await isProject(folder)) ? (await checkProject(folder)).jobs : await checkFolder(folder);
      expect(problems, name).toEqual([]);
    }
  }
});

test.each([
  [
    'dataType="double"',
    'dataType="dubble"',
    /^error douidefinition\.xml:5: There is no data type "dubble"\. Did you mean "double"\?/,
  ],
  ['<field id="fee" direction', '<field id="fees" direction', /^error douidefinition\.xml:10: .*Did you mean "fee"\?/],
  ['operator="like"', 'operator="lik"', /^error .*Did you mean "like"\?/],
  ['</fields>', '</field>', /^error douidefinition\.xml:8: The XML is not well-formed: <fields> of line 2 must be/],
  ['name="Fee"', 'name="Fee & tax"', /^error douidefinition\.xml:5: .*Write an ampersand as &amp;/],
  [
    '<table>',
    '<dataProviderClassName>a.B</dataProviderClassName><table>',
    /^warning douidefinition\.xml:2: The Java class a\.B cannot run/,
  ],
  ['<highlight/>', '<highlight/><comments/>', /^warning douidefinition\.xml:8: <comments> is not supported/],
  ['id="cover"', 'id="count(*)"', /^warning .*:6: The field "count\(\*\)" is SQL/],
  ['dataType="double"', 'dataType="money"', /^warning .*:5: There is no data type "money"\. It is read as a string/],
  ['operator="like"', 'operator="notLike"', /^warning .*The filter cannot be used/],
  ['<field id="fee" direction', '<field id="published" direction', /^warning .*There is no field "published"/],
  ['name="Level"', 'name="Level" pattern="a++"', /^warning .*:7: .*not checked/],
  ['name="Level"', 'name="Level" lookupRelationId="levels"', /^warning .*:7: .*Nothing is looked up/],
  ['<maxRows>12', '<maxRows>${param.rows}', /^warning .*is not a number/],
  ['isSearchable', 'isSearchible', /^warning .*Did you mean "isSearchable"\?/],
  [
    '</sources></interface>',
    '</sources><controls><control:lum_carousel/></controls></interface>',
    /^warning .*:11: The control "lum_carousel" is not supported/,
  ],
  ['<interface id="list">', '<interface id="List">', /^warning .*has no interface "List".*Did you mean "list"\?/],
])('%s → %s', async (from, to, problem) => {
  expect(await problemsOf(folderWith((xml) => xml.replace(from, to)))).toEqual([expect.stringMatching(problem)]);
});

test.each([
  ['other letter case', (xml) => xml.replace('"double"', '"Double"').replace('isPrimaryKey', 'isPrimarykey')],
  [
    'ISO-8859-1',
    (xml) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${xml.replace('Title', 'Título')}`, 'latin1'),
  ],
  ['UTF-16', (xml) => iconv.encode(xml, 'utf-16')],
  [
    'a byte-order mark and a DTD that is not fetched',
    (xml) => `\uFEFF<!DOCTYPE x SYSTEM "http://127.0.0.1:9/x.dtd">${xml}`,
  ],
  [
    'an include',
    (xml) =>
      xml.replace(
        '</interfaces>',
        '<interface id="administration"><!-- #include(xpath: "/doui:douiDefinition/interfaces/interface[1]/*") --></interface>$&',
      ),
  ],
])('a definition with %s loads', async (_name, change) => expect(await problemsOf(folderWith(change))).toEqual([]));

test('an external entity is never read', async () => {
  const folder = folderWith(
    (xml) => `<!DOCTYPE x [<!ENTITY secret SYSTEM "file:///etc/passwd">]>${xml.replace('Basic', '&secret;')}`,
  );
  expect(await problemsOf(folder)).toEqual([expect.stringContaining('external entity, which is never read')]);
});

test('the command exits 0 with warnings and 1 with errors, and `render` needs no database', async () => {
  const withStyle = (style) =>
    `${writeFiles(temporaryFolder(), serviceFiles('s', { sources: '', files: { 'style/list.xsl': xsl(style), 'd.xml': '<a>1</a>' } }))}/services/test/s`;
  const template = (select) => `<xsl:template match="/"><xsl:value-of select="${select}"/></xsl:template>`;
  expect(await portico(['check', withStyle(template('xalan:evaluate(.)'))])).toMatchObject({
    code: 0,
    output: expect.stringContaining('style/list.xsl:2: warning: '),
  });
  expect(await portico(['check', withStyle(template('a[['))])).toMatchObject({
    code: 1,
    output: expect.stringContaining('style/list.xsl:2: error: '),
  });
  const folder = withStyle(template('a + 1'));
  expect(
    await portico(['render', `${folder}/style/list.xsl`, `${folder}/d.xml`], {
      DATABASE_URL: 'postgresql://127.0.0.1:9/none',
    }),
  ).toEqual({ code: 0, output: '2' });
});

const themeWith = (files) => writeFiles(temporaryFolder(), { 'themedefinition.xml': '<themeDefinition/>', ...files });

test.each([
  ['${lum_localise("HI")}', /^error www\/page\.html:3: .*Did you mean "lum_localize"\?/],
  ['${siteName}', /^error www\/page\.html:3: .*no variable "siteName"/],
  ['${website.name \n', /^error www\/page\.html:3: .*is not closed/],
])('a layout file with %j keeps its theme from loading', async (expression, problem) => {
  const layout = `<main page:holder="content"></main>\n<script>\`\${own}\`</script>\n<p>${expression}</p>`;
  const folder = themeWith({ 'www/page.html': layout, 'www/no-layout.html': '${anything}' });
  expect(await problemsOf(folder)).toEqual([expect.stringMatching(problem)]);
});

test('the manual’s theme, relation and public form have nothing to report', async () => {
  const styles = pageOfManual('docs/styles.md');
  const examples = pageOfManual('docs/services.md').blocks('xml');
  const [sources, form] = examples.slice(examples.findIndex((xml) => xml.includes('<source ')));
  const theme = { 'themedefinition.xml': styles.blocks('xml')[0], 'www/page.html': styles.blocks('html').at(-1) };
  const service = writeFiles(temporaryFolder(), {
    'servicedefinition.xml':
      '<serviceDefinition><service/><interfaces><interface id="form" type="lum_doui"/></interfaces></serviceDefinition>',
    'douidefinition.xml': `<douiDefinition><service><sources>${sources}</sources></service><interfaces>${form}</interfaces></douiDefinition>`,
  });
  expect([await checkFolder(themeWith(theme)), await checkFolder(service)]).toEqual([[], []]);
});

test.each(['package.json', 'nowhere'])('%s is refused as no folder', (path) =>
  expect(checkFolder(ROOT + path)).rejects.toThrow('is not a folder'),
);
