import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pageScope } from '@/lib/base/expressions';
import { xsl } from '@/test/support/service-files';
import { runStyle } from '.';

const DATA =
  '<r><data><row href="/a"><title>A &amp; ${B}</title><fee>1200000</fee><html>&lt;b&gt;x&lt;/b&gt;</html></row></data></r>';

async function run(path, text, more = {}) {
  const insertions = [];
  const scope = pageScope({
    parameters: new URLSearchParams('q=<"i">'),
    title: 'T',
    localize: (key) => `[${key}]`,
    url: (given) => `/${given}`,
    insertions,
  });
  const files = new Map(
    Object.entries({ [path]: text, ...more }).map(([name, content]) => [name, Buffer.from(content)]),
  );
  return (
    (await runStyle(files, path, DATA, scope)) + insertions.map(({ position, html }) => `|${position} ${html}`).join('')
  );
}
const runXsl = (body, more) =>
  run(
    's/a.xsl',
    xsl(`<xsl:template match="/"><xsl:for-each select="//row">\n${body}</xsl:for-each></xsl:template>`),
    more,
  );

test('a style that the server would read without end is refused', async () => {
  await expect(run('s/a.js', '<%--'.repeat(250_000))).rejects.toThrow(
    's/a.js:1: Reading it takes more than 2 seconds.',
  );
});

describe('XSL', () => {
  test.each([
    ['<xsl:value-of select="format-number(fee, \'#,##0.00\')"/>', '1,200,000.00'],
    [
      '<i a="{fee * 1}"><xsl:value-of select="concat(round(fee), \' \', 1 div 4000000, \' \', 1 div 0)"/></i>',
      '<i a="1200000">1200000 0.00000025 Infinity</i>',
    ],
    [
      '<xsl:variable name="v"><xsl:value-of select="html" disable-output-escaping="yes"/></xsl:variable><xsl:copy-of select="$v"/>',
      '<b>x</b>',
    ],
    ['<xsl:variable name="v"><n>1</n><n>2</n></xsl:variable><xsl:value-of select="sum(xalan:nodeset($v)/n)"/>', '3'],
    ["<xsl:value-of select=\"concat(sum(fee), ' ', sum(fee | title), ' ', sum(none))\"/>", '1200000 NaN 0'],
    ["<script>`${k} ${lum_url('a')}`</script>", '<script>`${k} \\u002fa`</script>'],
    ['<xsl:number level="multiple" count="data|row" format="1.a"/>', '1.a'],
    ['<p><br/><xsl:attribute name="late">x</xsl:attribute>&copy;</p>', '<p><br>©</p>'],
    [
      '<a href="${lum_url(\'x\')}" title="${{param.q}}" id="${fee}">${lum_localize(\'K\')} ${$}{a} <xsl:value-of select="title"/></a>',
      '<a href="/x" title="&lt;&quot;i&quot;&gt;" id="$1200000">[K] ${a} A &amp; ${B}</a>',
    ],
    [
      "<xsl:if test=\"false()\">${lum_beforeWrite('no', 'a')}</xsl:if><i>${lum_beforeWrite('yes', 'b', HEAD_END)}</i>",
      '<i></i>|HEAD_END yes',
    ],
    [
      `\${lum_beforeWrite('<xsl:text disable-output-escaping="yes"><![CDATA[<script>a();</script>]]></xsl:text>', 'k')}<i/>`,
      '<i></i>|BODY <script>a();</script>',
    ],
    [
      `a \${lum_beforeWrite('<link href="\${lum_url('x')}" title="it's {fee}"/><script>b(\\'c\\')</script>', 'k', HEAD_END)} d`,
      `\na  d|HEAD_END <link href="/x" title="it's 1200000"><script>b('c')</script>`,
    ],
    [
      `<xsl:text>(\${lum_localize('K_</xsl:text> <xsl:value-of select="title"/> <xsl:if test="fee">!</xsl:if> <xsl:text>')})</xsl:text>`,
      '([K_A &amp; ${B}!])',
    ],
    [
      `<a id="\${{lum_url('{fee}')}}"><xsl:attribute name="href">\${lum_url(<xsl:value-of select="fee"/>)}</xsl:attribute></a>`,
      '<a id="/1200000" href="/1200000"></a>',
    ],
  ])('%s', async (body, expected) => expect(await runXsl(body)).toBe(expected));

  test.each(['xml', 'html'])('a script’s text is written unescaped with the method %s', async (method) => {
    const script = '<script><xsl:text disable-output-escaping="yes"><![CDATA[a && "&amp;" < b]]></xsl:text></script>';
    const style = xsl(`<xsl:template match="/">${script}</xsl:template>`).replace('"html"', `"${method}"`);
    expect(await run('a.xsl', style)).toContain('<script>a && "&amp;" < b</script>');
  });

  test('reads the XML in its own tree, and the entities of its own DOCTYPE', async () => {
    expect(await runXsl('<xsl:value-of select="document(\'../d.xml\')"/>', { 'd.xml': '<d>found</d>' })).toBe('found');
    expect(
      await run(
        'a.xsl',
        `<!DOCTYPE x [<!ENTITY own "mine&#33;">]>${xsl('<xsl:template match="/">&own;</xsl:template>')}`,
      ),
    ).toBe('mine!');
  });

  test.each([
    ['<xsl:copy-of select="document(\'file:///etc/passwd\')"/>', /a\.xsl:2: .*only the XML in its own folder/],
    ['<xsl:copy-of select="document(\'http://127.0.0.1:9/\')"/>', /a\.xsl:2: .*not allowed/],
    [
      '<xsl:value-of select="unparsed-text(\'/etc/passwd\')"/>',
      's/a.xsl:3: The function unparsed-text() is not part of XSLT 1.0',
    ],
    ['<xsl:value-of select="environment-variable#1(\'HOME\')"/>', 'is not XPath 1.0'],
    [
      '<xsl:value-of xmlns:js="http://saxonica.com/ns/globalJS" select="js:eval(\'1\')"/>',
      'js:eval() is not part of XSLT 1.0',
    ],
    ['<xsl:result-document href="x"/>', '<xsl:result-document> is not part of XSLT 1.0'],
    ['\n<xsl:value-of select="$missing"/>', /^s\/a\.xsl:4: .*missing/],
    ['<xsl:apply-templates select="/"/>', 'without end'],
  ])('refuses %s', (body, reason) => expect(runXsl(body)).rejects.toThrow(reason));

  test('another prefix for XSLT’s namespace does not pass the allow-list', async () => {
    const declaration = '<other:function xmlns:other="http://www.w3.org/1999/XSL/Transform" name="xalan:f"/>';
    await expect(run('a.xsl', xsl(declaration))).rejects.toThrow('<other:function> is not part of XSLT 1.0');
  });

  test('a style that never ends is stopped, and the next one runs', async () => {
    const doubling =
      '<xsl:template name="t"><xsl:param name="n"/><xsl:if test="$n &lt; 40">' +
      '<xsl:call-template name="t"><xsl:with-param name="n" select="$n + 1"/></xsl:call-template>'.repeat(2) +
      '</xsl:if></xsl:template>';
    const start =
      '<xsl:template match="/"><xsl:call-template name="t"><xsl:with-param name="n" select="0"/></xsl:call-template></xsl:template>';
    await expect(run('a.xsl', xsl(doubling + start))).rejects.toThrow('a.xsl:1: It ran for too long.');
    expect(await runXsl('<i/>')).toBe('<i></i>');
  });
});

describe('scripts', () => {
  test.each([
    [
      '<% for each (var row in lum_xpath.getMaps("//row")) { // each %><%= row.title %> <% print(row.html); lum_out.print(row.$href) } %>',
      'A &amp; ${B} <b>x</b>/a',
    ],
    ['<% undeclared = 1; if (undeclared) { %>a<% } %><% else { %>b<% } %><%= null %><%-- note --%>', 'a'],
    [
      '<% var n = lum_xpath.selectNodes("//row").get(0) %><%= lum_xpath.valueOf("fee", n) %> <%= lum_xpath.toMap(lum_document).r.data.row.length %> <%= n.getNodeName() %>',
      '1200000 1 row',
    ],
    [
      '<% var t = new String("Ab"); for each (var v in { a: t }) print([v.equals("Ab"), v.length(), "".isEmpty(), ".length()"]) %>',
      'true,2,true,.length()',
    ],
    [
      '<% var line = { length() { return 5 } } %><%= line.length() %> <%= Array.from({ length: 3 }, (_, index) => index) %>',
      '5 0,1,2',
    ],
    [`\${lum_beforeWrite('<b id="<%= lum_xpath.valueOf('//fee') %>">', 'k')}x`, 'x|BODY <b id="1200000">'],
    [
      '<% var row = lum_xpath.getMaps("//row").iterator().next() %><%= [row.get("fee"), row.get("x") === null, row.containsKey("$href"), row.keySet(), row.entrySet()[0].getValue(), row.size, lum_xpath.getMap("/r").get("data").get("row").size()].join(" ") %>',
      '1200000 true true $href,title,fee,html /a  1',
    ],
    [
      '<% var row = lum_xpath.selectSingleNode("//row"), fee = row.getFirstChild().getNextSibling() %><%= [fee.tagName, fee.firstChild.getNodeValue(), fee.firstChild.nodeName, fee.getParentNode() === row, row.childNodes.length, row.getAttributes().getNamedItem("href").nodeValue, row.hasAttribute("x"), lum_document.getDocumentElement().nodeType, lum_document.getElementsByTagName("fee")[0].equals(fee)].join(" ") %>',
      'fee 1200000 #text true 3 /a false 1 true',
    ],
    ['${param.q} <%= `${1 + 1}` %> <% print("${lum_localize(\'K\')}") %>', '&lt;&quot;i&quot;&gt; 2 [K]'],
    [
      '<p onclick="`${k}`">${1 + 1}<script>`${f({ a })}`</script>',
      '<p onclick="`${k}`">2<script>`${f({ a })}`</script>',
    ],
    [
      '<%= [typeof process, typeof require, typeof fetch, typeof std, typeof os] %>',
      'undefined,undefined,undefined,undefined,undefined',
    ],
  ])('%s', async (text, expected) => expect(await run('a.js', text)).toBe(expected));

  test.each([
    ['a\nb\n<% null.x %>', /^a\.js:3: /],
    ['a\n<% 1 %>\n${oops}', /^a\.js:3: .*no variable "oops"/],
    ["${lum_url('\n<%= 1 %>\n')}\n<% new java.util.Date() %>", /^a\.js:4: .*cannot reach Java/],
    ["${lum_url('<% if (false) { %>a<% } %>')}", 'a.js:1: An expression must be written whole'],
    ['\n<% #lum_include("/gone.js") %>', 'a.js:2: /gone.js is not in the style’s folder'],
    ['\n<% if ( %>', /^a\.js:2: /],
    ['\n\n<% open', 'a.js:3: This <% is not closed'],
    ['<% while (true) {} %>', 'too long'],
    ['<% while (true) print("flood".repeat(1000)) %>', 'wrote more than'],
    ['<% var all = []; while (true) all.push(new Array(1e6).fill(1)) %>', /memory|too long/],
    ['<% (function again() { again() })() %>', /stack/],
  ])('%s fails with its place and reason', (text, reason) => expect(run('a.js', text)).rejects.toThrow(reason));
});

test('a script style of any text and blocks prints its text as it is, and names the line of an error', async () => {
  const text = fc
    .string({ unit: fc.constantFrom(...'a \n"\'`\\/*<>%{};é😀\u2028', '//', '</script>'), maxLength: 12 })
    .filter((each) => !/<%|<$/.test(each));
  const { parts } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 2 },
      text.map((each) => [each, each]),
      fc.constantFrom(
        ['<%= "a<b" %>', 'a&lt;b'],
        ['<%= 1 + 1; %>', '2'],
        ['<%= "//" // it\'s a note %>', '//'],
        ['<%-- <%= 1 %>\n --%>', ''],
        ['<% var o = {} %>', ''],
        ['\r\n', '\n'],
        ['<% print("x") // a note\n %>', 'x'],
      ),
      tie('parts').map(([source, output]) => [`<% for (let i of [1, 2]) { %>${source}<% } %>`, output + output]),
      tie('parts').map(([source, output]) => [`<% if (false) { %>no<% } %><% else { %>${source}<% } %>`, output]),
    ),
    parts: fc
      .array(tie('part'), { maxLength: 4 })
      .map((all) => [0, 1].map((side) => all.map((part) => part[side]).join(''))),
  }));
  await fc.assert(
    fc.asyncProperty(parts, async ([source, output]) => {
      expect(await run('a.js', source)).toBe(output);
      await expect(run('a.js', `${source}<% missing() %>`)).rejects.toThrow(`a.js:${source.split('\n').length}: `);
    }),
    { seed: 1, numRuns: 100 },
  );
});
