// Builds indented XML as lists of lines. An empty list stands for an element that is left out.
import { escapeXml, writeElement } from '@/lib/base/xml';

export type Attributes = Record<string, string | number | undefined>;
export type Lines = string[];

/** A start tag without its closing bracket. */
function opening(name: string, attributes: Attributes): string {
  const tag = writeElement(name, attributes).slice(0, -`></${name}>`.length);
  return tag.replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`);
}

export function textElement(name: string, text: string, attributes: Attributes = {}): Lines {
  const escaped = escapeXml(text).replaceAll('\r', '&#13;');
  return [`${opening(name, attributes)}>${escaped}</${name}>`];
}

/** A text element that is left out if its value is a default. */
export function leaf(name: string, value: string | number | boolean | null | undefined): Lines {
  if (value === null || value === undefined) return [];
  if (value === false || value === 0) return [];
  return textElement(name, String(value));
}

/** Left out if it has neither children nor attributes. */
export function parent(name: string, attributes: Attributes, ...children: Lines[]): Lines {
  const inner = children.flat().map((line) => `  ${line}`);
  if (inner.length > 0) return [`${opening(name, attributes)}>`, ...inner, `</${name}>`];
  return Object.keys(attributes).length > 0 ? [`${opening(name, attributes)}/>`] : [];
}

export function list<Entry>(name: string, entries: Entry[], write: (entry: Entry) => Lines): Lines {
  return parent(name, {}, entries.flatMap(write));
}

export function xmlFile(rootName: string, ...children: Lines[]): string {
  const root = parent(rootName, { version: '7.0' }, ...children);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.join('\n')}\n`;
}
