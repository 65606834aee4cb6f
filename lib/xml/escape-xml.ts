import { escapeUTF8 } from 'entities';

const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** Drops the control characters that XML cannot hold, even escaped. */
export function xmlSafe(text: string): string {
  return text.replace(NOT_XML, '');
}

export function escapeXml(text: string): string {
  return escapeUTF8(xmlSafe(text));
}
