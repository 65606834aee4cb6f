import type { Element, ElementContent } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { parseFragment } from 'parse5';
import { HANDLER_PREFIX } from '@/lib/base/routing';

/** React drops `onclick` and its like, so they travel under another name and the browser puts them back. */
export function keepHandlers(properties: Element['properties']): Element['properties'] {
  return Object.fromEntries(
    Object.entries(properties).map(([name, value]) => [
      /^on[a-z]{3}/i.test(name) ? HANDLER_PREFIX + name.slice(2).toLowerCase() : name,
      value,
    ]),
  );
}

export function parseHtml(html: string): ElementContent[] {
  const tidy = (nodes: { type: string }[]): ElementContent[] =>
    (nodes as ElementContent[]).flatMap<ElementContent>((node) => {
      if (node.type !== 'element') return node.type === 'text' ? node : [];
      return {
        type: 'element',
        tagName: node.tagName,
        properties: keepHandlers(node.properties),
        children: tidy(node.children),
      };
    });
  const fragment = fromParse5(parseFragment(html));
  return 'children' in fragment ? tidy(fragment.children) : [];
}

/** Whether the nodes hold anything that works only when the browser loads the page whole. */
export function hasScripts(nodes: ElementContent[]): boolean {
  return nodes.some(
    (node) =>
      node.type === 'element' &&
      (node.tagName === 'script' ||
        Object.keys(node.properties).some((name) => name.startsWith(HANDLER_PREFIX)) ||
        hasScripts(node.children)),
  );
}
