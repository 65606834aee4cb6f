// Rich text names pages and items by id, in LumisXP's own form of address. Visitors get the current friendly URL.
import { escapeAttribute } from 'entities';
import { recordRead, type ResourceType, SYSTEM } from '@/lib/base/platform';
import { destinationOf, hrefOf, type Visit } from '@/lib/model/urls';

const TYPES: Record<string, ResourceType> = { Item: 'content', Page: 'page', Channel: 'channel' };
const LINK = / href="\/main\.jsp\?lum(Item|Page|Channel)Id=([0-9A-F]{32})(#[^"]*)?"/g;

const ANCHOR = /(<a\s[^>]*>)(.*?)<\/a>/gs;

export interface ResolvedLinks {
  resolve: (html: string) => string;
  /** The id of the item behind each friendly URL. */
  itemIds: Map<string, string>;
}

async function friendlyHref(visit: Visit, type: ResourceType, id: string, locale: string): Promise<string | undefined> {
  const { pages, channels } = visit.structure.rows;
  if (type !== 'content') {
    recordRead(type, id);
    const nodes = type === 'page' ? pages : channels;
    if (!nodes.some((node) => node.id === id)) return undefined;
  }
  const destination = await destinationOf(visit, type, id, locale);
  return destination && hrefOf(visit, destination.canonical);
}

/** Whether it leads nowhere for anyone, in any language. */
async function isDead(visit: Visit, type: ResourceType, id: string): Promise<boolean> {
  for (const locale of new Set(visit.structure.websites().flatMap(({ locales }) => locales))) {
    if (await friendlyHref({ ...visit, actor: SYSTEM }, type, id, locale)) return false;
  }
  return true;
}

function withoutLinks(html: string, keys: Set<string>): string {
  if (keys.size === 0) return html;
  return html.replace(ANCHOR, (anchor, startTag: string, text: string) => {
    const isListed = [...startTag.matchAll(LINK)].some(([, kind = '', id = '']) => keys.has(kind + id));
    return isListed ? text : anchor;
  });
}

/**
 * For sanitised HTML. A link to what the visitor cannot see stays as it is, and gives no title away. A dead link leaves
 * only its text.
 */
export async function resolveLinks(visit: Visit, texts: string[], locale: string): Promise<ResolvedLinks> {
  const hrefs = new Map<string, string | undefined>();
  const itemIds = new Map<string, string>();
  const deadKeys = new Set<string>();
  for (const [, kind = '', id = ''] of texts.flatMap((html) => [...html.matchAll(LINK)])) {
    const type = TYPES[kind] ?? 'content';
    if (hrefs.has(kind + id)) continue;
    const href = await friendlyHref(visit, type, id, locale);
    hrefs.set(kind + id, href);
    if (href && type === 'content') itemIds.set(href, id);
    if (!href && (await isDead(visit, type, id))) deadKeys.add(kind + id);
  }
  const resolve = (html: string): string =>
    withoutLinks(html, deadKeys).replace(LINK, (link, kind: string, id: string, fragment: string = '') => {
      const href = hrefs.get(kind + id);
      return href ? ` href="${escapeAttribute(href)}${fragment}"` : link;
    });
  return { resolve, itemIds };
}
