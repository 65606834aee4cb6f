// The blocks that a sanitised rich text holds.
import { createHash } from 'node:crypto';
import { decodeHTML, escapeAttribute } from 'entities';
import { exceededValueLimit } from '@/lib/base/platform';
import { placeholderJson, readPlaceholderJson } from '@/lib/definitions/rules';
import type { Fields, FieldValue } from './field';
import { PLACEHOLDER } from './placeholder-markup';

function readAttribute(text: string): FieldValue {
  const json = decodeHTML(text);
  return exceededValueLimit(json) ? json : (readPlaceholderJson(json) as FieldValue);
}

/** Its id comes from its content, so that a save can tell one that has not changed. */
function readPlaceholder(type: string, fields: string, choices?: string): Fields {
  const block: Fields = { type: decodeHTML(type), fields: readAttribute(fields) };
  if (choices) block.choices = readAttribute(choices);
  const id = createHash('sha256').update(JSON.stringify(block)).digest('hex').slice(0, 12);
  return { id, ...block };
}

export function writePlaceholder({ type, fields = {}, choices }: Fields): string {
  const attribute = (name: string, text: string): string =>
    ` data-${name}="${escapeAttribute(text).replaceAll('&nbsp;', '\u00a0')}"`;
  const name = typeof type === 'string' ? type.replace(/[<>]/g, '') : '';
  const chosen = choices === undefined ? '' : attribute('choices', placeholderJson(choices));
  return `<div${attribute('block', name)}${attribute('fields', placeholderJson(fields))}${chosen}></div>`;
}

/** As they are written, so each may be anything that a program can send as a block. */
export function placeholdersIn(html: string): Fields[] {
  const matches = [...html.matchAll(PLACEHOLDER)];
  return matches.map(([, type = '', fields = '', choices]) => readPlaceholder(type, fields, choices));
}

export function replacePlaceholders(html: string, replace: (block: Fields, index: number) => string): string {
  let index = -1;
  return html.replace(PLACEHOLDER, (_element, type: string, fields: string, choices?: string) => {
    index++;
    return replace(readPlaceholder(type, fields, choices), index);
  });
}

/** With these blocks in the places of its own. */
export function withPlaceholders(html: string, blocks: FieldValue): string {
  const list = Array.isArray(blocks) ? (blocks as Fields[]) : [];
  return replacePlaceholders(html, (block, index) => writePlaceholder(list[index] ?? block));
}
