import { expect, test } from 'vitest';
import { pageScope } from '@/lib/base/expressions';
import { xsl } from '@/test/support/service-files';
import { runStyle } from '.';

const inTemplate = (instruction) =>
  xsl(`<xsl:template match="/">\n<p>\n<b>Text</b>\n${instruction}\n</p>\n</xsl:template>`);

function failureOf(path, text) {
  const scope = pageScope({ parameters: new URLSearchParams(), title: '', localize: String, url: String });
  return runStyle(new Map([[path, Buffer.from(text)]]), path, '<r><row/></r>', scope).catch((error) => error.message);
}

test.each([
  ['<xsl:value-of select="row["/>', 'A "[" is not closed in row['],
  ['<xsl:value-of select="title +"/>', 'Something must follow "+" in title +'],
  ['<xsl:if test="a == 1">x</xsl:if>', '"=" cannot follow "=" in a == 1'],
  ['<xsl:for-each select="row title">x</xsl:for-each>', '"title" cannot follow "row" in row title'],
  ['<a href="{row/}">x</a>', 'Something must follow "/" in row/'],
  ['<xsl:value-of select="row)"/>', 'A ")" closes nothing in row)'],
  ['<xsl:value-of select=""/>', 'An expression is empty.'],
  ['<xsl:value-of select="chld::a"/>', 'There is no axis "chld" in chld::a'],
  ['<xsl:value-of select="substring(title)"/>', 'substring() is called with the wrong number of arguments: 1.'],
  ['<xsl:value-of select="$missing"/>', 'There is no variable $missing here.'],
  ['<xsl:value-of select="no:title"/>', 'The prefix "no" is not declared.'],
  ['<xsl:for-each select="1/a">x</xsl:for-each>', 'What stands before a "/" must be nodes, not a text or a number.'],
  ['<xsl:call-template name="none"/>', 'There is no template "none".'],
])('%s is refused with its line and its cause', async (instruction, cause) => {
  expect(await failureOf('a.xsl', inTemplate(instruction))).toBe(`a.xsl:5: ${cause}`);
});

test('a script’s XPath is explained alike', async () => {
  expect(await failureOf('a.js', 'Text\n<% lum_xpath.getMaps("//row[") %>')).toBe(
    'a.js:2: A "[" is not closed in //row[',
  );
});
