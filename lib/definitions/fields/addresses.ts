import type { FieldValue } from './field';

const ID = '([0-9A-F]{32})';
const REFERENCE = new RegExp(`^(?:${ID}|/lumis/files/${ID}(?:/[^\\s?#]*)?)$`, 'i');

/** A path, or an address that cannot run script. */
export const isSafeAddress = (text: string): boolean => /^(https?:\/\/[^\s/]|mailto:|tel:|\/(?![/\\]))\S*$/i.test(text);

/** The name is for people. Only the id finds the file. */
export function filePath(id: string, name: string): string {
  const encodedName = encodeURIComponent(name).replace(/['()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return `/lumis/files/${id}/${encodedName}`;
}

/** The files that a field for files names, by their ids or their paths. None for an ordinary address. */
export function fileIdsOf(value: FieldValue | undefined): string[] {
  if (typeof value !== 'string') return [];
  const matches = value.split(',').map((part) => REFERENCE.exec(part));
  if (!matches.every(Boolean)) return [];
  return matches.map((match) => (match?.[1] ?? match?.[2] ?? '').toUpperCase());
}
