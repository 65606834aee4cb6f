// A page of LumisXP's tree has a column for each thing that it may lead to. Here it has one address.
import { message } from '@/lib/base/language';
import { isId } from '@/lib/base/platform';
import { isSafeAddress } from '@/lib/definitions/fields';
import type { RowProblems } from './row-problems';

/** With their other spellings. */
export const LINK_COLUMNS = {
  linkContentId: ['linkItemId', 'linkedContentId', 'linkHierarchicalContentId'],
  linkPageId: ['linkPage', 'linkedPageId'],
  linkChannelId: ['linkChannel', 'linkedChannelId'],
  linkUrl: ['linkExternalUrl', 'externalUrl'],
  linkDocumentId: ['linkDocument'],
};

const PARAMETERS = new Map([
  ['linkContentId', 'lumItemId'],
  ['linkPageId', 'lumPageId'],
  ['linkChannelId', 'lumChannelId'],
]);

function addressOf(column: string, text: string): string | undefined {
  const parameter = PARAMETERS.get(column);
  if (parameter) return isId(text) ? `/main.jsp?${parameter}=${text.toUpperCase()}` : undefined;
  if (column !== 'linkUrl') return undefined;
  const url = text.replaceAll(' ', '%20');
  if (/^(www\.|\/\/)/i.test(url)) return `https://${url.replace(/^\/\//, '')}`;
  // LumisXP's pages resolve a relative address against the site's root.
  const address = /^([a-z][\w+.-]*:|[/#])/i.test(url) ? url : `/${url.replace(/^(\.\.?\/)+/, '')}`;
  return isSafeAddress(address) ? address : undefined;
}

/** Null for a page that is its own text, and undefined where the file has none of these columns. */
export function readLink(
  row: number,
  values: Record<string, unknown>,
  problems: RowProblems,
): { address: string | null; column?: string } | undefined {
  const columns = Object.keys(LINK_COLUMNS).filter((column) => values[column] !== undefined);
  if (columns.length === 0) return undefined;
  const filled = columns.filter((column) => values[column] !== null);
  const links = filled.map((column) => ({ column, address: addressOf(column, String(values[column])) ?? null }));
  const chosen = links.find(({ address }) => address);
  for (const { column, address } of links) {
    if (column === chosen?.column) continue;
    const text = String(values[column]);
    problems.note(row, column, message(address ? 'import_second_link' : 'import_link_unusable', { text }));
  }
  return chosen ?? { address: null };
}
