// Indented XML as lists of lines. An empty list stands for an element that is left out.
import { escapeUTF8 } from 'entities';

export type Lines = string[];

/** Those that are undefined or false are left out. */
export type Attributes = Record<string, string | number | boolean | undefined>;

const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function escape(text: string): string {
  return escapeUTF8(text.replace(NOT_XML, '')).replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`);
}

function opening(name: string, attributes: Attributes): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined && value !== false);
  return `<${name}${given.map(([key, value]) => ` ${key}="${escape(String(value))}"`).join('')}`;
}

export function element(name: string, attributes: Attributes = {}, ...children: Lines[]): Lines {
  const inner = children.flat().map((line) => `  ${line}`);
  const start = opening(name, attributes);
  return inner.length > 0 ? [`${start}>`, ...inner, `</${name}>`] : [`${start}/>`];
}

/** An element that only holds others, and is left out without any. */
export function wrapper(name: string, ...children: Lines[]): Lines {
  return children.flat().length > 0 ? element(name, {}, ...children) : [];
}

export function textElement(name: string, text: string | number, attributes: Attributes = {}): Lines {
  return [`${opening(name, attributes)}>${escape(String(text))}</${name}>`];
}

export const xmlFile = (root: Lines): string => `<?xml version="1.0" encoding="UTF-8"?>\n${root.join('\n')}\n`;
