// LumisXP's links are relative, and name an item together with its page. The portal's own form names one thing, which
// a page then turns into its friendly URL.
import { isId } from '@/lib/base/platform';

const ADDRESS = /^(?:\.{0,2}\/)*main\.jsp\?([^#]*)(#.*)?$/is;
const HREF = /(\shref\s*=\s*)(?:"([^"]*main\.jsp\?[^"]*)"|'([^'"]*main\.jsp\?[^'"]*)')/gi;

/** The first that an address has decides. */
const ID_PARAMETERS = ['lumItemId', 'lumPageId', 'lumChannelId'];

/** @param itemIds the id that an item has here, by the others that it is known by */
export function rewriteAddress(address: string, itemIds: Map<string, string>): string {
  const [, query, fragment = ''] = ADDRESS.exec(address.trim()) ?? [];
  if (query === undefined) return address;
  const parameters = new URLSearchParams(query.replaceAll('&amp;', '&'));
  const name = ID_PARAMETERS.find((candidate) => isId(parameters.get(candidate) ?? ''));
  if (!name) return `/main.jsp?${query}${fragment}`;
  const id = (parameters.get(name) ?? '').toUpperCase();
  const target = name === 'lumItemId' ? (itemIds.get(id) ?? id) : id;
  const others = new URLSearchParams([...parameters].filter(([other]) => !/^lum[A-Z]/.test(other))).toString();
  return `/main.jsp?${name}=${target}${others && `&${others}`}${fragment}`;
}

export function rewriteLinks(html: string, itemIds: Map<string, string>): string {
  return html.replace(
    HREF,
    (_link, start: string, quoted?: string, singleQuoted?: string) =>
      `${start}"${rewriteAddress(quoted ?? singleQuoted ?? '', itemIds)}"`,
  );
}
