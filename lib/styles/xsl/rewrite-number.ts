import { createHash } from 'node:crypto';
import { writeElement } from '@/lib/xml';

/**
 * SaxonJS counts `multiple` levels wrongly and differs where nothing is counted, so the numbers are computed here.
 * @param keys receives the top-level declarations that the instruction needs
 */
export function rewriteNumber(
  { level = 'single', count, from, value, ...format }: Record<string, string>,
  keys: Set<string>,
): string {
  const formatted = (numbers: string): string =>
    writeElement('_x:number', { ...format, value: numbers, version: '3.0' });
  if (value !== undefined) {
    // What is below one, or no number, cannot be formatted and is written as it is.
    const rounded = `round(number(${value}))`;
    const when = writeElement('_x:when', { test: `${rounded} >= 1` }, formatted(`round(number((${value})[1]))`));
    return writeElement(
      '_x:choose',
      {},
      when,
      writeElement('_x:otherwise', {}, writeElement('_x:value-of', { select: rounded })),
    );
  }

  // Counting siblings of the same name is the commonest use, and SaxonJS does it right and much faster.
  if (level === 'single' && !count && !from) return writeElement('_x:number', format);

  /** A test of whether the context node matches a pattern. A key is fast, but cannot see local variables. */
  function matches(pattern: string): string {
    if (/\$|current\(/.test(pattern)) return `(let $node := . return exists(root(.)//(${pattern})[. is $node]))`;
    const name = `portico:k${createHash('sha256').update(pattern).digest('hex').slice(0, 12)}`;
    keys.add(writeElement('_x:key', { name, match: pattern, use: 'generate-id()' }));
    return `key('${name}', generate-id())`;
  }
  const isCounted = count
    ? matches(count)
    : "name() = $name and ($name != '' or boolean(self::text()) = boolean($it/self::text()))";
  const axes = level === 'any' ? ['preceding', 'ancestor-or-self'] : ['ancestor-or-self'];
  const before = (test: string): string => `(${axes.map((axis) => `${axis}::node()[${test}]`).join(' | ')})`;
  const counted = `${before(isCounted)}[not(. << $start)]`;
  // Two counts and a difference, because comparing the places of nodes is slow in SaxonJS.
  const upTo = (node: string, upwards: string): string =>
    `count(${node}preceding::node()[${isCounted}]) + count(${node}${upwards}::node()[${isCounted}])`;
  const place = `count(preceding-sibling::node()[${isCounted}]) + 1`;
  const numbers =
    level === 'any'
      ? `${upTo('', 'ancestor-or-self')} - (${upTo('$start/', 'ancestor')})`
      : `${counted}${level === 'single' ? '[last()]' : ''} ! (${place})`;
  const select = `let $it := ., $name := name(), $start := ${from ? `${before(matches(from))}[last()]` : '()'} return ${numbers}`;
  return (
    writeElement('_x:variable', { name: 'portico:numbers', select, version: '3.0' }) +
    writeElement('_x:if', { test: 'exists($portico:numbers)' }, formatted('$portico:numbers'))
  );
}
