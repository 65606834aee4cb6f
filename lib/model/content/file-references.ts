import type { FieldValue } from './item';

const ID = '([0-9A-F]{32})';
const REFERENCE = new RegExp(`^(?:${ID}|/lumis/files/${ID}(?:/[^\\s?#]*)?)$`, 'i');
const MENTION = new RegExp(`/lumis/files/${ID}`, 'gi');

/** The name is for people. Only the id finds the file. */
export const filePath = (id: string, name: string): string =>
  `/lumis/files/${id}/${encodeURIComponent(name).replace(/['()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)}`;

/** The files that a field for files names, by their ids or their paths. None for an ordinary address. */
export function fileIdsOf(value: FieldValue | undefined): string[] {
  const matches = typeof value === 'string' ? value.split(',').map((part) => REFERENCE.exec(part)) : [];
  return matches.every(Boolean) ? matches.map((match) => (match?.[1] ?? match?.[2] ?? '').toUpperCase()) : [];
}

/** The files that rich text or an address leads to. */
export function mentionedFileIds(value: FieldValue | undefined): string[] {
  return typeof value === 'string' ? [...value.matchAll(MENTION)].map(([, id = '']) => id.toUpperCase()) : [];
}
