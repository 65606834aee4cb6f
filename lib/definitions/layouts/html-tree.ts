import type { Element, ElementContent } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { memoize } from '@/lib/base/language';
import { HANDLER_PREFIX, INNER_HTML } from '@/lib/base/routing';
import { packForeignMarkup } from './pack-foreign-markup';
import { parseHtmlFragment } from './parse-html';

/** React drops `onclick` and its like, so they travel under another name and the browser puts them back. */
export function renameHandlers(properties: Element['properties']): Element['properties'] {
  return Object.fromEntries(
    Object.entries(properties).map(([name, value]) => [
      /^on[a-z]{3}/i.test(name) ? HANDLER_PREFIX + name.slice(2).toLowerCase() : name,
      value,
    ]),
  );
}

export function parseHtml(html: string): ElementContent[] {
  const fragment = fromParse5(packForeignMarkup(parseHtmlFragment(html)));
  return 'children' in fragment ? toPlainNodes(fragment.children as ElementContent[]) : [];
}

/** For HTML that many pages hold. They share the nodes. */
export const parseRepeatedHtml = memoize(300_000, parseHtml);

/** The outermost elements, each with the source of what it holds as `innerHTML`. */
export function parseVerbatim(html: string): Element[] {
  const { childNodes } = parseHtmlFragment(html, { sourceCodeLocationInfo: true });
  return childNodes.flatMap((node) => {
    if (!('tagName' in node)) return [];
    const { tagName, properties } = fromParse5(node) as Element;
    const { startTag, endTag } = node.sourceCodeLocation ?? {};
    if (startTag && endTag) properties[INNER_HTML] = html.slice(startTag.endOffset, endTag.startOffset);
    // Without it React would start the script on navigating in place, and the reload that follows would run it again.
    if (tagName === 'script' && properties.async) properties.itemProp = ['script'];
    return { type: 'element', tagName, properties, children: [] };
  });
}

/** Only texts and elements, with their handlers renamed. */
function toPlainNodes(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap<ElementContent>((node) => {
    if (node.type === 'text') return node;
    if (node.type !== 'element') return [];
    return {
      type: 'element',
      tagName: node.tagName,
      properties: renameHandlers(node.properties),
      children: toPlainNodes(node.children),
    };
  });
}

/** Whether the nodes hold anything that works only when the browser loads the page whole. */
export function hasScripts(nodes: ElementContent[]): boolean {
  return nodes.some((node) => {
    if (node.type !== 'element') return false;
    const hasHandler = Object.keys(node.properties).some((name) => name.startsWith(HANDLER_PREFIX));
    return node.tagName === 'script' || hasHandler || hasScripts(node.children);
  });
}
