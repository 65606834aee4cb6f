// Rich text and addresses name pages and items by id, in LumisXP's own form. Visitors get the current friendly URL.
import { escapeAttribute } from 'entities';
import { recordListRead, recordRead, SYSTEM } from '@/lib/base/platform';
import { can } from '@/lib/model/access';
import { findByFormerIds, findItems, FORMER_IDS_SCOPE, onPages } from '@/lib/model/content';
import { convertedItemIds, destinationOf, detailsPageId, hrefOf, linksTo, type Visit } from '@/lib/model/urls';

const TARGET = String.raw`/main\.jsp\?lum(Item|Page|Channel)Id=([0-9A-F]{32})(#[^"]*)?`;
const LINK = new RegExp(` href="${TARGET}"`, 'g');
const ADDRESS = new RegExp(`^${TARGET}$`);

const ANCHOR = /(<a\s[^>]*>)(.*?)<\/a>/gs;

interface Target {
  kind: string;
  id: string;
}

export interface ResolvedLinks {
  resolve: (html: string) => string;
  /** A dead one becomes empty. */
  resolveAddress: (address: string) => string;
  /** The id of the item behind each friendly URL. */
  itemIds: Map<string, string>;
}

/** With two queries, however many there are. */
async function itemHrefs(visit: Visit, ids: string[], locale: string): Promise<Map<string, string>> {
  if (ids.length === 0) return new Map();
  const items = await findItems(visit.db, { view: onPages(visit), ids, locale }, { fieldIds: [] });
  const shownIds = [];
  for (const { id, serviceInstanceId } of items) {
    recordRead('detailsPage', serviceInstanceId);
    const pageId = await detailsPageId(visit, serviceInstanceId);
    if (pageId && can(visit, 'VIEW', visit.structure.page(pageId).id)) shownIds.push(id);
  }
  return linksTo(visit, shownIds, locale);
}

/** For the ids that imported items had in LumisXP. */
async function formerHrefs(visit: Visit, ids: string[], locale: string): Promise<[string, string][]> {
  if (ids.length === 0) return [];
  recordListRead(FORMER_IDS_SCOPE);
  const itemIds = await findByFormerIds(visit.db, ids);
  const hrefs = await itemHrefs(visit, [...itemIds.values()], locale);
  return [...itemIds].flatMap(([formerId, id]): [string, string][] => {
    const href = hrefs.get(id);
    return href ? [[formerId, href]] : [];
  });
}

async function nodeHref(visit: Visit, { kind, id }: Target, locale: string): Promise<string | undefined> {
  const type = kind === 'Page' ? 'page' : 'channel';
  const { pages, channels } = visit.structure.rows;
  recordRead(type, id);
  const nodes = type === 'page' ? pages : channels;
  if (!nodes.some((node) => node.id === id)) {
    const converted = await convertedItemIds(visit, type === 'page' ? [id] : []);
    const [href] = (await itemHrefs(visit, [...converted.values()], locale)).values();
    return href;
  }
  const destination = await destinationOf(visit, type, id, locale);
  return destination && hrefOf(visit, destination.canonical);
}

/** Of those that the visitor can see, by their kind and id. */
async function friendlyHrefs(visit: Visit, targets: Target[], locale: string): Promise<Map<string, string>> {
  const ids = targets.filter(({ kind }) => kind === 'Item').map(({ id }) => id);
  const found = await itemHrefs(visit, ids, locale);
  const others = ids.filter((id) => !found.has(id));
  const ofItems = new Map([...found, ...(await formerHrefs(visit, others, locale))]);
  const hrefs = new Map<string, string>();
  for (const target of targets) {
    const href = target.kind === 'Item' ? ofItems.get(target.id) : await nodeHref(visit, target, locale);
    if (href) hrefs.set(target.kind + target.id, href);
  }
  return hrefs;
}

/** Those that lead nowhere for anyone, in any language. */
async function deadAmong(visit: Visit, targets: Target[]): Promise<Target[]> {
  if (targets.length === 0) return [];
  let dead = targets;
  for (const locale of new Set(visit.structure.websites().flatMap(({ locales }) => locales))) {
    const hrefs = await friendlyHrefs({ ...visit, actor: SYSTEM }, dead, locale);
    dead = dead.filter(({ kind, id }) => !hrefs.has(kind + id));
  }
  return dead;
}

function withoutLinks(html: string, keys: Set<string>): string {
  if (keys.size === 0) return html;
  return html.replace(ANCHOR, (anchor, startTag: string, text: string) => {
    const isListed = [...startTag.matchAll(LINK)].some(([, kind = '', id = '']) => keys.has(kind + id));
    return isListed ? text : anchor;
  });
}

/**
 * For sanitised HTML, and for addresses. A link to what the visitor cannot see stays as it is, and gives no title away.
 * A dead link leaves only its text.
 */
export async function resolveLinks(
  visit: Visit,
  { texts, addresses }: { texts: string[]; addresses: string[] },
  locale: string,
): Promise<ResolvedLinks> {
  const inTexts = texts.flatMap((html) => [...html.matchAll(LINK)]);
  const matches = [...inTexts, ...addresses.map((address) => ADDRESS.exec(address))].filter((match) => match !== null);
  const targets = [...new Map(matches.map(([, kind = '', id = '']) => [kind + id, { kind, id }])).values()];
  const hrefs = await friendlyHrefs(visit, targets, locale);
  const unresolved = targets.filter(({ kind, id }) => !hrefs.has(kind + id));
  const dead = await deadAmong(visit, unresolved);
  const deadKeys = new Set(dead.map(({ kind, id }) => kind + id));

  const itemIds = new Map<string, string>();
  for (const { kind, id } of targets) {
    const href = hrefs.get(kind + id);
    if (href && kind === 'Item') itemIds.set(href, id);
  }
  const resolve = (html: string): string =>
    withoutLinks(html, deadKeys).replace(LINK, (link, kind: string, id: string, fragment: string = '') => {
      const href = hrefs.get(kind + id);
      return href ? ` href="${escapeAttribute(href)}${fragment}"` : link;
    });
  function resolveAddress(address: string): string {
    const [, kind = '', id = '', fragment = ''] = ADDRESS.exec(address) ?? [];
    if (deadKeys.has(kind + id)) return '';
    const href = hrefs.get(kind + id);
    return href ? href + fragment : address;
  }
  return { resolve, resolveAddress, itemIds };
}
