import { createHash } from 'node:crypto';
import { writeElement } from '@/lib/base/xml';

/**
 * SaxonJS counts `multiple` levels wrongly, and differs from Xalan where nothing is counted.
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

  if (level === 'any') {
    const counted = writeElement(
      '_x:variable',
      { name: 'portico:count' },
      writeElement('_x:number', { level, count, from }),
    );
    return counted + formatted('(number($portico:count)[. >= 0], 0)[1]');
  }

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
  const start = from ? `ancestor-or-self::node()[${matches(from)}][1]` : '()';
  const counted = `(ancestor-or-self::node()[${isCounted}])[not(. << $start)]${level === 'single' ? '[last()]' : ''}`;
  const select = `let $it := ., $name := name(), $start := ${start} return ${counted} ! (count(preceding-sibling::node()[${isCounted}]) + 1)`;
  return (
    writeElement('_x:variable', { name: 'portico:numbers', select, version: '3.0' }) +
    writeElement('_x:if', { test: 'exists($portico:numbers)' }, formatted('$portico:numbers'))
  );
}
