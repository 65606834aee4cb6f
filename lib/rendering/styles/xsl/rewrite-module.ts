import { errorMessage, isPorticoError } from '@/lib/base/platform';
import { escapeXml, writeElement, XmlElement } from '@/lib/base/xml';
import { findSpans, GAP, type Outside, type Span } from '../find-spans';
import type { OwnExpressions } from '../own-expressions';
import { asPlainText } from '../plain-text';
import { styleError } from '../style-error';
import { ELEMENTS } from './elements';
import { hasUnusableName, withoutAttributes, withoutLateAttributes } from './recoveries';
import { rewriteNumber } from './rewrite-number';
import { OWN_DECLARATIONS, OWN_NAMESPACE, XPathRewriter } from './rewrite-xpath';

const XSL = 'http://www.w3.org/1999/XSL/Transform';

/** Text inside these is no text node of the result, so `disable-output-escaping` means nothing. */
const WITHOUT_TEXT_NODES = /^(attribute|comment|processing-instruction|message)$/i;

/** Only the `xml` output method escapes their text, so the serializer must decide. */
const CODE = /^(script|style)$/i;

type Content = XmlElement | string;

const INNER_TEMPLATE = /\{[^{}]+\}/g;

export interface ModuleOptions {
  isPrincipal: boolean;
  expressions: OwnExpressions;
  /** Returns the URL under which the sandbox finds an imported module. */
  resolve(href: string): string;
}

interface Scope {
  namespaces: Record<string, string>;
  extensions: string[];
  hasNoTextNodes: boolean;
  isCode: boolean;
  /** It writes a part of an expression's argument. */
  isInGap: boolean;
}

/**
 * Writes a stylesheet module again from an allow-list, so that nothing beyond XSLT 1.0 reaches SaxonJS, with the
 * differences from Xalan mended. Every element stays on its line, for the sake of error messages.
 */
export function rewriteModule(root: XmlElement, options: ModuleOptions): string {
  const probesFunctions = root
    .descendantsAndSelf()
    .some(({ attributes }) => attributes.test?.includes('function-available'));
  const xpath = new XPathRewriter(probesFunctions);
  const keys = new Set<string>();
  let line = 1;

  /** Puts the index of each `${…}` expression in its place, between two NUL characters. */
  function markExpressions(text: string, onlyOwnNames = false): string {
    return options.expressions.mark(text, { file: root.file, line }, (index) => `\0${index}\0`, onlyOwnNames);
  }

  function startTag(element: XmlElement, attributes: Record<string, string>): string {
    const breaks = '\n'.repeat(Math.max(0, element.line - line));
    line += breaks.length;
    const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${oneLine(value)}"`);
    return `<${element.qualifiedName}${breaks}${written.join('')}>`;
  }

  /** @param attributes those of the `xsl:text` that holds it, if one does */
  function writeText(written: string, scope: Scope, attributes?: Record<string, string>): string {
    const text = scope.isInGap ? withoutBackslashes(written) : written;
    const marked = markExpressions(text);
    if (marked === text && !attributes) return oneLine(text);
    const parts = marked
      .split('\0')
      .map((part, index) => (index % 2 ? writeMark(part) : writeElement('_x:text', attributes ?? {}, oneLine(part))));
    return parts.join('');
  }

  function writeNode(node: Content, scope: Scope): string {
    return typeof node === 'string' ? writeText(node, scope) : write(node, scope);
  }

  function writeSpan(span: Span<Content>, scope: Scope): string {
    const marks = options.expressions.markSpan(span, { file: root.file, line });
    const gaps = span.gaps.map((node) => writeNode(node, { ...scope, isInGap: true }));
    return marks.map((name, index) => writeMark(name) + (gaps[index] ?? '')).join('');
  }

  function writeContent(element: XmlElement, scope: Scope): string {
    const content = withoutLateAttributes(mergeAdjacentTexts(element.content));
    return findSpans(content, (node) => ownTextOf(node, scope))
      .map((piece) => ('source' in piece ? writeSpan(piece, scope) : writeNode(remainderOf(piece), scope)))
      .join('');
  }

  /** In an attribute, a value template may write a part of the expression. */
  function markDoubled(source: string): string {
    const templates = source.match(INNER_TEMPLATE);
    if (!templates) return markExpressions(`\${${source}}`).replace('${', '$${{');
    const span = { source: source.replace(INNER_TEMPLATE, GAP), gaps: templates };
    const marks = options.expressions.markSpan(span, { file: root.file, line });
    return marks.map((name, index) => `\0${name}\0${templates[index] ?? ''}`).join('');
  }

  function literalAttribute(value: string): string {
    // `${price}` is a dollar sign and XSLT's own expression. The portal's are doubled, or begin with one of its names.
    const doubled = value.replace(/\$\{\{(.*?)\}\}/gs, (_, source: string) => markDoubled(source));
    const marked = markExpressions(doubled, true);
    return marked
      .split('\0')
      .map((part, index) => (index % 2 ? `{$portico:mark}${part}.` : xpath.template(part)))
      .join('');
  }

  function write(element: XmlElement, outer: Scope): string {
    const declared = declarationsOf(element);
    const namespaces = namespacesAt(element, outer);
    const namespace = namespaces[prefixOf(element.qualifiedName)];
    const extensionPrefixes = extensionPrefixesOf(element);
    const extensions = [
      ...outer.extensions,
      ...extensionPrefixes.flatMap((prefix) => namespaces[prefix === '#default' ? '' : prefix] ?? []),
    ];
    const scope = {
      namespaces,
      extensions,
      hasNoTextNodes: outer.hasNoTextNodes || WITHOUT_TEXT_NODES.test(element.name),
      isCode: outer.isCode || CODE.test(element.name),
      isInGap: outer.isInGap,
    };
    try {
      if ('portico' in namespaces || '_x' in namespaces) throw new Error('The prefixes portico and _x are reserved.');
      const attributes = Object.fromEntries([
        ...declared,
        ...Object.entries(element.attributes).filter(([name]) => name === 'xml:space'),
      ]);
      if (namespace === XSL && ELEMENTS.has(element.name)) {
        return writeInstruction(element, attributes, scope, extensionPrefixes);
      }
      if (namespace === XSL || extensions.includes(namespace ?? '')) {
        return writeFallback(element, scope, namespace === XSL);
      }
      return writeLiteral(element, attributes, scope);
    } catch (error) {
      const hasFileAndLine = /^\S+:\d+: /.test(errorMessage(error));
      if (hasFileAndLine) throw error;
      const status = isPorticoError(error) ? error.statusCode : 400;
      throw styleError(`${element.file}:${element.line}: ${errorMessage(error)}`, status);
    }
  }

  function writeLiteral(element: XmlElement, attributes: Record<string, string>, scope: Scope): string {
    const remaining = Object.entries(element.attributes).filter(([name]) => !(name in attributes));
    for (const [name, value] of remaining) {
      const isXsl = name.includes(':') && scope.namespaces[prefixOf(name)] === XSL;
      if (!isXsl) attributes[name] = literalAttribute(scope.isInGap ? withoutBackslashes(value) : value);
      else if (/:(use-attribute-sets|exclude-result-prefixes)$/.test(name)) attributes[name] = value;
    }
    return `${startTag(element, attributes)}${writeContent(element, scope)}</${element.qualifiedName}>`;
  }

  function writeFallback(element: XmlElement, scope: Scope, isXsl: boolean): string {
    const fallbacks = element.all('fallback');
    if (fallbacks.length > 0) return fallbacks.map((fallback) => writeContent(fallback, scope)).join('');
    const reason = `<${element.qualifiedName}> is not part of XSLT 1.0, and cannot run.`;
    const mayBeUnreached = root
      .descendantsAndSelf()
      .some(({ attributes }) => /element-available|xsl:version/.test(attributes.test ?? ''));
    if (mayBeUnreached) return writeElement('_x:message', { terminate: 'yes' }, escapeXml(reason));
    throw styleError(reason, isXsl ? 400 : 422);
  }

  function writeInstruction(
    element: XmlElement,
    attributes: Record<string, string>,
    scope: Scope,
    extensionPrefixes: string[],
  ): string {
    const { name } = element;
    for (const spec of ELEMENTS.get(name) ?? []) {
      const attribute = spec.replace(/^[={]/, '');
      const value = element.attributes[attribute];
      if (value === undefined) continue;
      if (spec.startsWith('=')) attributes[attribute] = xpath.expression(value);
      else if (spec.startsWith('{')) attributes[attribute] = xpath.template(value);
      else attributes[attribute] = value;
    }
    if (attributes.href) attributes.href = options.resolve(attributes.href);
    const isRaw = element.attributes['disable-output-escaping'] === 'yes' && !scope.hasNoTextNodes;
    if (name === 'value-of' && attributes.select) {
      const select = xpath.text(attributes.select);
      attributes.select = scope.isInGap && !isRaw ? withStandIns(select) : select;
    }
    if (name === 'number') {
      // The `if` only carries the namespace declarations for the instructions that replace it.
      const declarations = Object.fromEntries(Object.entries(attributes).filter(([key]) => key.startsWith('xmlns')));
      return writeElement('_x:if', { ...declarations, test: 'true()' }, keepLines(rewriteNumber(attributes, keys)));
    }
    if (name === 'element' && hasUnusableName(element, scope.namespaces)) {
      return writeContent(withoutAttributes(element), scope);
    }
    if (element === stylesheet) return writeRoot(element, attributes, scope, extensionPrefixes);

    const escaping: Record<string, string> = isRaw && scope.isCode ? { 'disable-output-escaping': 'yes' } : {};
    const xml =
      name === 'text'
        ? writeText(textIn(element), scope, escaping)
        : `${startTag(element, { ...attributes, ...escaping })}${writeContent(element, scope)}</${element.qualifiedName}>`;
    if (!isRaw || scope.isCode) return xml;
    // Processing instructions survive a variable, as the attribute does in Xalan and does not in SaxonJS.
    return `<_x:processing-instruction name="portico-raw"/>${xml}<_x:processing-instruction name="portico-end"/>`;
  }

  function writeRoot(
    element: XmlElement,
    attributes: Record<string, string>,
    scope: Scope,
    extensionPrefixes: string[],
  ): string {
    const excluded = [attributes['exclude-result-prefixes'] ?? '', ...extensionPrefixes, 'portico'].join(' ').trim();
    const start = startTag(element, {
      ...attributes,
      version: '1.0',
      'xmlns:_x': XSL,
      'xmlns:portico': OWN_NAMESPACE,
      'exclude-result-prefixes': excluded,
    });
    const isXsl = (child: XmlElement): boolean => namespacesAt(child, scope)[prefixOf(child.qualifiedName)] === XSL;
    // Other top-level elements are data for document(''), and are never run.
    const children = element.elements.map((child) => (isXsl(child) ? write(child, scope) : keepLines(child.outerXml)));
    const keyDeclarations = keepLines([...keys].join(''));
    const functions = options.isPrincipal ? OWN_DECLARATIONS : '';
    return `${start}${children.join('')}${keyDeclarations}${functions}</${element.qualifiedName}>`;
  }

  const stylesheet = /^(stylesheet|transform)$/.test(root.name) ? root : wrapInStylesheet(root);
  return write(stylesheet, { namespaces: {}, extensions: [], hasNoTextNodes: false, isCode: false, isInGap: false });
}

const writeMark = (name: string): string => `<_x:value-of select="concat($portico:mark, '${name}.')"/>`;

const textIn = ({ content }: XmlElement): string => content.filter((node) => typeof node === 'string').join('');

/** Undefined for an instruction. XSLT drops the white space between two. */
function ownTextOf(node: Content, scope: Scope): string | undefined {
  if (typeof node === 'string') return /^[ \t\r\n]*$/.test(node) ? '' : node;
  const isText = node.name === 'text' && namespacesAt(node, scope)[prefixOf(node.qualifiedName)] === XSL;
  return isText ? textIn(node) : undefined;
}

function remainderOf({ node, text }: Outside<Content>): Content {
  if (text === undefined) return node;
  if (typeof node === 'string') return text;
  const remainder = new XmlElement(node.qualifiedName, node.attributes, node.file, node.line);
  remainder.content.push(text);
  return remainder;
}

/** LumisXP reads a gap as part of a string, so its author has escaped quotes and backslashes. */
const withoutBackslashes = (text: string): string => text.replace(/\\(['"\\])/g, '$1');

/** A gap may be inside an attribute that the argument's own text has opened, where even a rich text must be plain. */
const withStandIns = (select: string): string => `translate(${select}, concat('<>"', "'"), '${asPlainText(`<>"'`)}')`;

function prefixOf(name: string): string {
  return name.includes(':') ? name.slice(0, name.indexOf(':')) : '';
}

/** Writes line breaks and tabs as character references, so that what follows stays on its line. */
function keepLines(xml: string): string {
  return xml.replace(/[\n\r\t]/g, (space) => `&#${space.charCodeAt(0)};`);
}

function oneLine(text: string): string {
  return keepLines(escapeXml(text));
}

function mergeAdjacentTexts(content: (XmlElement | string)[]): (XmlElement | string)[] {
  const merged: (XmlElement | string)[] = [];
  for (const node of content) {
    const last = merged.at(-1);
    if (typeof node === 'string' && typeof last === 'string') merged[merged.length - 1] = last + node;
    else merged.push(node);
  }
  return merged;
}

function extensionPrefixesOf({ attributes }: XmlElement): string[] {
  const [, prefixes] = Object.entries(attributes).find(([name]) => name.endsWith('extension-element-prefixes')) ?? [];
  return prefixes?.split(/\s+/) ?? [];
}

function declarationsOf({ attributes }: XmlElement): [string, string][] {
  return Object.entries(attributes).filter(([name]) => /^xmlns(:|$)/.test(name));
}

/** By prefix. Trimmed, as SaxonJS may trim them too. */
function namespacesAt(element: XmlElement, outer: Scope): Scope['namespaces'] {
  const declared = declarationsOf(element).map(([name, uri]) => [name.slice('xmlns:'.length), uri.trim()] as const);
  return { ...outer.namespaces, ...Object.fromEntries(declared) };
}

/** A literal result element may stand for a whole stylesheet. */
function wrapInStylesheet(root: XmlElement): XmlElement {
  if (!Object.values(root.attributes).includes(XSL)) {
    throw styleError(`${root.file}:${root.line}: This is not a stylesheet: its root is <${root.name}>.`);
  }
  const stylesheet = new XmlElement('xsl:stylesheet', { 'xmlns:xsl': XSL }, root.file, 1);
  const template = new XmlElement('xsl:template', { match: '/' }, root.file, 1);
  stylesheet.content.push(template);
  template.content.push(root);
  return stylesheet;
}
