import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { decodeXml } from '@/lib/base/xml';
import { renderFile } from '@/lib/entry/cli/render-command';
import { describeOnOutsideData, OUTSIDE_DATA } from '../support/outside-data';

/** A result as a tree, without white space, prefixes, namespace declarations and doctype. */
function shapeOf(output) {
  const markup = output
    .replace(/<\?xml\s[^>]*>|<!DOCTYPE[^>]*>|<meta http-equiv[^>]*>/gi, '')
    .replace(/<!\[CDATA\[(.*?)\]\]>/gs, (_, text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'))
    .replace(/(<\/?)(?:[\w.-]+:)?(?=[^\s!?/])/g, '$1x-')
    .replace(/<(x-[^\s>/]+)((?:"[^"]*"|[^>"])*)\/>/g, '<$1$2></$1>');
  const write = (node) => {
    if (!node.tagName) return (node.value ?? `<!${node.data}>`).replace(/\s+/g, '');
    const attributes = node.attrs
      .filter(({ name }) => !name.startsWith('xmlns'))
      .map(({ name, value }) => `${name.replace(/.*:/, '')}=${value.replace(/\s+/g, '')}`);
    return `<${node.tagName} ${attributes.sort()}>${node.childNodes.map(write).join('')}</>`;
  };
  return parseFragment(markup).childNodes.map(write).join('');
}

describeOnOutsideData('Xalan’s XSLT 1.0 conformance cases', () => {
  test('at least 286 of the 301 pass through the sandbox that the portal uses', { timeout: 600_000 }, async () => {
    const folder = join(OUTSIDE_DATA, 'xalan');
    const cases = readFileSync(join(folder, 'cases.tsv'), 'utf8').match(/^\w+\/\w+/gm);
    const failures = [];
    for (const name of cases) {
      const file = (extension) => join(folder, `${name}.${extension}`);
      const expected = shapeOf(decodeXml(readFileSync(file('out')), name));
      const actual = await renderFile(file('xsl'), file('xml')).then(shapeOf, (error) => error.message);
      const at = Math.max(0, [...actual].findIndex((character, index) => character !== expected[index]) - 20);
      if (actual !== expected) failures.push(`${name}: ${actual.slice(at, at + 200)} ≠ ${expected.slice(at, at + 60)}`);
    }
    console.log(`${cases.length - failures.length} of ${cases.length} pass. The others:\n${failures.join('\n')}`);
    expect(cases).toHaveLength(301);
    expect(cases.length - failures.length).toBeGreaterThanOrEqual(286);
  });
});
