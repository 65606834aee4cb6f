import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { isScriptType } from '@/lib/base/expressions';
import { parseHtmlFragment } from '@/lib/definitions/layouts';

type Range = [start: number, end: number];

/** Most output has none, and need not be parsed. */
const MAY_HOLD_SCRIPT = /<script|[\s"'/]on\w+\s*=|javascript:/i;

function scriptsIn({ childNodes }: Tree.ParentNode): Range[] {
  return childNodes.flatMap((node): Range[] => {
    if (!('tagName' in node)) return [];
    const handlers = node.attrs.flatMap(({ name, value }): Range[] => {
      const location = node.sourceCodeLocation?.attrs?.[name];
      const isScript = name.startsWith('on') || /^\s*javascript:/i.test(value);
      return location && isScript ? [[location.startOffset, location.endOffset]] : [];
    });
    const type = node.attrs.find(({ name }) => name === 'type')?.value;
    const code = node.tagName === 'script' && isScriptType(type) && node.childNodes[0]?.sourceCodeLocation;
    if (code) return [...handlers, [code.startOffset, code.endOffset]];
    return [...handlers, ...scriptsIn('content' in node ? node.content : node)];
  });
}

/** Tells whether a position in the HTML is read as JavaScript: in a script, an event handler or a `javascript:` address. */
export function scriptFinder(html: string): (position: number) => boolean {
  let scripts: Range[] | undefined;
  return (position) => {
    scripts ??= MAY_HOLD_SCRIPT.test(html) ? scriptsIn(parseHtmlFragment(html, { sourceCodeLocationInfo: true })) : [];
    return scripts.some(([start, end]) => start <= position && position < end);
  };
}
