import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { pageScope } from '@/lib/base/expressions';
import { escapeXml } from '@/lib/base/xml';
import { HOSTILE_TEXT } from '@/test/support/hostile-text';
import { xsl } from '@/test/support/service-files';
import { asPlainText, restorePlainText, runStyle } from '.';

function styleOf(text) {
  const files = new Map([['a.js', Buffer.from(text)]]);
  return async (q) => {
    const scope = pageScope({ parameters: new URLSearchParams({ q }), insertions: [] });
    const html = restorePlainText(await runStyle(files, 'a.js', `<r>${escapeXml(asPlainText(q))}</r>`, scope));
    return parseFragment(html).childNodes;
  };
}

/** What a browser would pass to `take` in a script, a handler and an address. */
function taken([script, button, link]) {
  const address = decodeURIComponent(link.attrs[0].value.replace('javascript:', ''));
  const values = [];
  for (const code of [script.childNodes[0].value, button.attrs[0].value, address]) {
    runInNewContext(code, { take: (value) => values.push(value) });
  }
  return values;
}

const inScripts = (value, quote) =>
  styleOf(
    `<script>take(${quote}${value}${quote})</script><button onClick="take('${value}')"></button><a href="javascript:take('${value}')"></a>`,
  );

test.each(['${param.q}', '${lum_escapeJs(param.q)}'])('%s reaches JavaScript as the same string', async (value) => {
  const render = inScripts(value, '`');
  await fc.assert(
    fc.asyncProperty(HOSTILE_TEXT, async (q) => void expect(taken(await render(q))).toEqual([q, q, q])),
    { seed: 1, numRuns: 50 },
  );
});

test('a field’s quotes and tags end no string of JavaScript', async () => {
  const text = `');take("run");('&#39;</script>`;
  expect(taken(await inScripts('<%= lum_xpath.valueOf("/r") %>', '"')(text))).toEqual([text, text, text]);
});

test('beside a script, and in a template of HTML, a value is still escaped for HTML', async () => {
  const render = styleOf('<script type="text/html">${param.q}</script><p onclick="a()" title="${param.q}">${param.q}');
  const [template, { attrs, childNodes }] = await render('<é>');
  expect([template.childNodes[0].value, attrs[1].value, childNodes[0].value]).toEqual(['&lt;é&gt;', '<é>', '<é>']);
});

test.each([
  ['javascript:run()', '#'],
  [' Java\tScript:run()', '#'],
  ['/a?b=javascript:c', '/a?b=javascript:c'],
  ['https://example.org/', 'https://example.org/'],
])('the address %j from a parameter becomes %j', async (q, href) => {
  const [link] = await styleOf('<a href="${param.q}">${param.q}</a>')(q);
  expect([link.attrs[0].value, link.childNodes[0].value]).toEqual([href, q]);
});

test.each([
  ['a field', asPlainText],
  ['a rich text', String],
])(
  '%s inside an argument is never evaluated, and ends neither the argument nor an attribute',
  async (_name, stored) => {
    const value = '<xsl:value-of select="/r"/>';
    const style = xsl(`<xsl:template match="/"><p>\${lum_localize('${value}')}</p>
    <xsl:text>\${lum_beforeWrite('&lt;meta content="</xsl:text>${value}<xsl:text>">', 'key')}</xsl:text></xsl:template>`);
    const files = new Map([['a.xsl', Buffer.from(style)]]);
    for (const text of [
      "', 'x')}${lum_beforeWrite('<script>run()</script>', 'y')}",
      "' += param.q += '",
      '" onload="run()"><script>',
      '\\',
      '${param.q} &amp; lum_gap0',
    ]) {
      const insertions = [];
      const scope = pageScope({ parameters: new URLSearchParams('q=secret'), insertions, localize: String });
      const html = await runStyle(files, 'a.xsl', `<r>${escapeXml(stored(text))}</r>`, scope);
      const [paragraph] = parseFragment(restorePlainText(html)).childNodes;
      expect(paragraph.childNodes).toMatchObject([{ value: text }]);
      expect(insertions.map(({ key }) => key)).toEqual(['key']);
      expect(parseFragment(restorePlainText(insertions[0].html)).childNodes).toMatchObject([
        { attrs: [{ name: 'content', value: text }] },
      ]);
    }
  },
);
