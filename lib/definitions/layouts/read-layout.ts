import { escapeUTF8 } from 'entities';
import type { Element, ElementContent, Properties } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { escapeScriptOnce, type Insertion, interpolate, isScriptType, type Scope } from '@/lib/base/expressions';
import { memoize, message } from '@/lib/base/language';
import { withinTimeLimit } from '@/lib/base/platform';
import { INNER_HTML } from '@/lib/base/routing';
import { type ResolveAddress, resolveInAttribute, resolveInCss } from './addresses';
import { renameHandlers } from './html-tree';
import { packForeignMarkup } from './pack-foreign-markup';
import { parseHtmlDocument } from './parse-html';

export const HOLDER_ATTRIBUTE = 'page:holder';
export const MENU_ATTRIBUTE = 'page:menu';

const CONDITION_ATTRIBUTE = 'page:if';

/** A layout file with its expressions evaluated. */
export interface Layout {
  htmlProperties: Properties;
  head: ElementContent[];
  bodyProperties: Properties;
  body: ElementContent[];
  holders: Set<string>;
  insertions?: Insertion[];
  /** Scripts in injected HTML do not run after a client-side navigation, so such a page is loaded whole. */
  hasScripts?: boolean;
}

/** For a page whose theme or layout file is missing: plain, and with every holder that the page uses. */
export function plainLayout(holders: string[]): Layout {
  const element = (tagName: string, properties: Properties, children: Element[] = []): Element => ({
    type: 'element',
    tagName,
    properties,
    children,
  });
  const names = new Set(holders);
  const holderElements = [...names].map((name) => element('div', { [HOLDER_ATTRIBUTE]: name }));
  return {
    htmlProperties: {},
    head: [],
    bodyProperties: {
      style: 'font-family: system-ui, sans-serif; max-width: 48rem; margin: 2rem auto; padding: 0 1rem',
    },
    body: [element('main', {}, holderElements)],
    holders: names,
  };
}

const ATTRIBUTES = String.raw`((?:"[^"]*"|'[^']*'|[^>"'])*?)`;
const EL_OUT = new RegExp(`<el:out\\b${ATTRIBUTES}/?>(\\s*</el:out>)?`, 'gi');
const SELF_CLOSING_TAG = new RegExp(`<([\\w:]+)(\\s${ATTRIBUTES})?/>`, 'g');
/** Those patterns search to the text's end from each tag that is never closed. */
const MAX_SECONDS = 1;

/** `<el:out value="…"/>` stands for its value, as text. */
function replaceElOut(_tag: string, attributes: string): string {
  const value = /value\s*=\s*(["'])(.*?)\1/s.exec(attributes)?.[2] ?? '';
  return value.replaceAll('<', '&lt;');
}

/** HTML ignores the slash in `<script/>` and its like, and would put all that follows inside the element. */
function addEndTag(tag: string, name: string, attributes = ''): string {
  const needsEndTag = /^(page:|script$)/i.test(name) || tag.includes(HOLDER_ATTRIBUTE) || tag.includes(MENU_ATTRIBUTE);
  return needsEndTag ? `<${name}${attributes}></${name}>` : tag;
}

/** Rewrites what an HTML parser would misread. A `<template>` may stand anywhere, in the head and in tables too. */
function asPlainHtml(html: string): string {
  return html
    .replace(EL_OUT, replaceElOut)
    .replace(SELF_CLOSING_TAG, addEndTag)
    .replace(/<page:dummy\b/gi, '<template page:dummy')
    .replace(/<\/page:dummy>/gi, '</template>');
}

function parseLayout(html: string): Element | undefined {
  const tooSlow = message('too_slow_to_read', { seconds: MAX_SECONDS });
  const plainHtml = withinTimeLimit(MAX_SECONDS * 1000, tooSlow, () => asPlainHtml(html));
  const document = fromParse5(packForeignMarkup(parseHtmlDocument(plainHtml, { scriptingEnabled: false })));
  return childNamed('children' in document ? document.children : [], 'html');
}

const parseLayoutFile = memoize(500_000, parseLayout);

type Escape = (value: string) => string;

/** Keeps a value from ending a string, a declaration or the element. */
const escapeCss: Escape = (value) =>
  value.replace(/[<"'\\;{}\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `);

/** React escapes the text of all other elements. */
function escapeInside({ tagName, properties: { type } }: Element): Escape | undefined {
  if (tagName === 'script') return isScriptType(type?.toString()) ? escapeScriptOnce : escapeUTF8;
  return tagName === 'style' ? escapeCss : undefined;
}

/**
 * Parses first and evaluates afterwards, so that the value of an expression is always text and never markup. HTML that
 * has been rendered, and may hold anyone's text, comes without a scope, and nothing in it is evaluated.
 */
export function readLayout(html: string, scope: Scope | undefined, resolve: ResolveAddress): Layout {
  const holders = new Set<string>();

  function evaluateProperties(properties: Properties = {}): Properties {
    const entries = Object.entries(properties).map(([name, value]) => {
      // It is markup, so an expression's value would become markup too.
      if (name === INNER_HTML) return [name, value] as const;
      const written = Array.isArray(value) ? value.join(' ') : String(value);
      const isCode = /^on/i.test(name);
      const escape = isCode ? escapeScriptOnce : undefined;
      const evaluated = scope && written.includes('${') ? interpolate(written, scope, escape, isCode) : written;
      const text = resolveInAttribute(name, evaluated, resolve);
      return [name, text === written ? value : text] as const;
    });
    const rendered = entries.filter(([name]) => !/^xmlns.|^page:dummy$/i.test(name));
    return renameHandlers(Object.fromEntries(rendered));
  }

  function evaluateNode(node: ElementContent, escape?: Escape): ElementContent[] {
    if (node.type === 'text') {
      const text = escape === escapeCss ? resolveInCss(node.value, resolve) : node.value;
      // In a script `${…}` may be JavaScript's own.
      return [{ type: 'text', value: scope ? interpolate(text, scope, escape, !!escape) : text }];
    }
    if (node.type !== 'element') return [];
    const { [CONDITION_ATTRIBUTE]: condition = 'true', ...properties } = evaluateProperties(node.properties);
    if (condition !== 'true') return [];
    const holdersBefore = holders.size;
    const holder = properties[HOLDER_ATTRIBUTE];
    if (typeof holder === 'string') holders.add(holder);
    const inside = (node.content?.children ?? node.children) as ElementContent[];
    const children =
      typeof holder === 'string' ? [] : inside.flatMap((child) => evaluateNode(child, escapeInside(node)));
    // A browser ends a paragraph at the first interface in it, and the page would then differ from what React rendered.
    const tagName = node.tagName === 'p' && holders.size > holdersBefore ? 'div' : node.tagName;
    if (!('page:dummy' in node.properties)) return [{ type: 'element', tagName, properties, children }];
    return typeof holder === 'string' ? [{ type: 'element', tagName: 'page:dummy', properties, children }] : children;
  }

  const root = scope ? parseLayoutFile(html) : parseLayout(html);
  const head = childNamed(root?.children, 'head');
  const body = childNamed(root?.children, 'body');
  const inHead = (head?.children ?? []).flatMap((node) => evaluateNode(node));
  // Interfaces are body content, wherever the parser left their holder.
  const isHolder = (node: ElementContent): boolean => node.type === 'element' && HOLDER_ATTRIBUTE in node.properties;
  return {
    htmlProperties: evaluateProperties(root?.properties),
    head: inHead.filter((node) => belongsInHead(node) && !isHolder(node)),
    bodyProperties: evaluateProperties(body?.properties),
    body: [...inHead.filter(isHolder), ...(body?.children ?? []).flatMap((node) => evaluateNode(node))],
    holders,
  };
}

function childNamed(nodes: { type: string }[] = [], tagName: string): Element | undefined {
  return nodes.find((node): node is Element => node.type === 'element' && (node as Element).tagName === tagName);
}

/** The portal writes the title, the character set and the viewport itself. */
export function belongsInHead(node: ElementContent): boolean {
  if (node.type !== 'element' || node.tagName === 'title') return false;
  if (node.tagName !== 'meta') return true;
  const { charSet, name, httpEquiv } = node.properties;
  const setsCharset = charSet || /content-type/i.test(String(httpEquiv));
  return !setsCharset && name !== 'viewport';
}
