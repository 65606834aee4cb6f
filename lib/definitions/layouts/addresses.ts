// The places in HTML and CSS that hold addresses.
import { type DefaultTreeAdapterTypes as Tree, serialize } from 'parse5';
import { parseHtmlFragment } from './parse-html';

/** Returns undefined for an address that stays as it is. */
export type ResolveAddress = (address: string) => string | undefined;

const ADDRESS_ATTRIBUTE = /^(href|src|poster|action|formaction|background|xlinkhref)$/i;
const CSS_ADDRESS = /(url\(\s*['"]?|@import\s*['"])([^'"()\s]+)(?=['"]|\s*\))/gi;
const SRCSET_ADDRESS = /(^\s*|,\s+)(\S*[^\s,])/g;

function replaceAddresses(text: string, pattern: RegExp, resolve: ResolveAddress): string {
  return text.replace(pattern, (_, before: string, address: string) => before + (resolve(address) ?? address));
}

export const resolveInCss = (css: string, resolve: ResolveAddress): string =>
  replaceAddresses(css, CSS_ADDRESS, resolve);

export function resolveInAttribute(name: string, value: string, resolve: ResolveAddress): string {
  if (ADDRESS_ATTRIBUTE.test(name)) return resolve(value) ?? value;
  if (/^srcset$/i.test(name)) return replaceAddresses(value, SRCSET_ADDRESS, resolve);
  return name === 'style' ? resolveInCss(value, resolve) : value;
}

function resolveInChildren(parent: Tree.ParentNode, resolve: ResolveAddress): void {
  for (const node of parent.childNodes) {
    if ('value' in node && parent.nodeName === 'style') node.value = resolveInCss(node.value, resolve);
    if (!('tagName' in node)) continue;
    for (const attribute of node.attrs) attribute.value = resolveInAttribute(attribute.name, attribute.value, resolve);
    resolveInChildren('content' in node ? node.content : node, resolve);
  }
}

/** It is parsed and written again, so a tag that was left open is closed. */
export function resolveInHtml(html: string, resolve: ResolveAddress): string {
  const fragment = parseHtmlFragment(html);
  resolveInChildren(fragment, resolve);
  return serialize(fragment);
}
