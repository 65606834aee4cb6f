import { escapeUTF8 } from 'entities';

const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** Also drops the control characters that XML cannot hold, even escaped. */
export function escapeXml(text: string): string {
  return escapeUTF8(text.replace(NOT_XML, ''));
}
