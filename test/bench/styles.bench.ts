import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import SaxonJS from 'saxon-js';
import { expect, test } from 'vitest';
import { pageScope } from '@/lib/base/expressions';
import { runStyle } from '@/lib/rendering/styles';
import { ROOT, temporaryFolder, writeFiles } from '../support/processes';
import { xsl } from '../support/service-files';

const rows = Array.from(
  { length: 20 },
  (_, n) =>
    `<row href="/news/${n}"><title>Title ${n}</title><introduction>${'Some words. '.repeat(12)}</introduction><date><value>May ${n}</value><year>2024</year></date></row>`,
);
const DATA = `<renderData><controls><control><control><control><control><data>${rows.join('')}</data></control></control></control></control></controls></renderData>`;
const STYLES = {
  'list.xsl': xsl(
    '<xsl:template match="/"><ul><xsl:for-each select="//data/row"><li><a href="{@href}"><xsl:value-of select="title"/></a><i><xsl:value-of select="date/value"/></i><p><xsl:value-of select="introduction"/></p></li></xsl:for-each></ul></xsl:template>',
  ),
  'list.js':
    '<ul><% for (var row of lum_xpath.getMaps("//data/row")) { %><li><a href="<%= row.$href %>"><%= row.title %></a><i><%= row.date.value %></i><p><%= row.introduction %></p></li><% } %></ul>',
};

test('a 20-row list through each kind of style, against SaxonJS in this process', async () => {
  const folder = writeFiles(temporaryFolder(), STYLES);
  execFileSync('npx', ['xslt3', `-xsl:${folder}/list.xsl`, `-export:${folder}/list.json`, '-nogo'], { cwd: ROOT });
  const stylesheetInternal = JSON.parse(readFileSync(`${folder}/list.json`, 'utf8'));
  const files = new Map(Object.entries(STYLES).map(([path, text]) => [path, Buffer.from(text)]));
  const scope = pageScope({ parameters: new URLSearchParams(), insertions: [] });
  const runners = {
    bare: () =>
      SaxonJS.transform({
        stylesheetInternal,
        sourceText: DATA,
        destination: 'serialized',
        outputProperties: { indent: false },
      }).principalResult,
    xsl: () => runStyle(files, 'list.xsl', DATA, scope),
    script: () => runStyle(files, 'list.js', DATA, scope),
  };
  const times = { bare: [], xsl: [], script: [] };
  const expected = runners.bare();
  // In turns, so that a busy moment costs all three alike. The first half warms up.
  for (let round = 0; round < 600; round++) {
    for (const [name, run] of Object.entries(runners)) {
      const started = performance.now();
      const output = await run();
      if (round >= 300) times[name].push(performance.now() - started);
      expect(output).toBe(expected);
    }
  }
  const median = (name) => times[name].sort((a, b) => a - b)[150];
  for (const name of Object.keys(times)) {
    console.log(`${name}: ${median(name).toFixed(2)} ms, ${(median(name) / median('bare')).toFixed(2)}×`);
  }
});
