import { recordRead, SYSTEM, type WebPath } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { findItems, findPrimaryItem, type Item, onPages } from '@/lib/model/content';
import { isReadyMade, type Page } from '@/lib/model/structure';
import { detailsPageId } from './item-paths';
import { hrefOf, type Visit } from './links';
import { homePageOf, primaryContentOn } from './page-roles';
import { layoutPageOf } from './page-trees';
import { cachedCurrentPaths, findPath, findPathsAbove } from './path-store';
import { encodeTarget, localPathOf, MAX_HOPS } from './redirect-target';

/** What a visitor gets at a path. */
export interface Destination {
  /** The channel, page or item that owns the canonical path. */
  resourceId: string;
  locale: string;
  page: Page;
  /** The resource itself, or the primary content of a channel or page. */
  item?: Item;
  canonical: WebPath;
}

export type Resolution =
  | { kind: 'found'; destination: Destination }
  | { kind: 'redirect'; location: string }
  | { kind: 'denied'; channelId: string }
  | { kind: 'missing' };

/** Resolves a decoded path. A chain of redirects is followed here, so that the visitor takes one hop. */
export async function resolvePath(visit: Visit, path: string): Promise<Resolution> {
  let row = await findPath(visit.db, visit.website.id, path);
  let target: string | undefined;
  for (let hops = 0; row?.target && hops < MAX_HOPS; hops++) {
    target = row.target;
    const next = localPathOf(visit.website, target);
    row = next === undefined ? null : await findPath(visit.db, visit.website.id, next);
  }
  const destination = row && !row.target ? await destinationAt(visit, row) : undefined;
  if (!destination) {
    return target ? { kind: 'redirect', location: encodeTarget(target) } : deniedOrMissing(visit, path, row);
  }

  const href = hrefOf(visit, destination.canonical);
  if (href === path) return { kind: 'found', destination };
  const queryAndFragment = /[?#].*$/s.exec(target ?? '')?.[0] ?? '';
  return { kind: 'redirect', location: encodeTarget(href + queryAndFragment) };
}

/** Below a closed channel every path is denied, whether or not it exists, so that titles cannot be guessed. */
async function deniedOrMissing(visit: Visit, path: string, row: WebPath | null): Promise<Resolution> {
  const withheld = row && (await destinationOf({ ...visit, actor: SYSTEM }, row.type, row.resourceId, row.locale));
  if (withheld?.page.isPublished) return { kind: 'denied', channelId: withheld.page.channelId };
  const above = await findPathsAbove(visit.db, visit.website.id, path);
  const nearestChannel = above.find(({ type }) => type === 'channel');
  const channelId = nearestChannel?.resourceId ?? visit.website.rootChannelId;
  return can(visit, 'VIEW', channelId) ? { kind: 'missing' } : { kind: 'denied', channelId };
}

function destinationAt(visit: Visit, row: WebPath): Promise<Destination | undefined> {
  const itemPath = row.type === 'content' && row.isCurrent ? row : undefined;
  return destinationOf(visit, row.type, row.resourceId, row.locale, itemPath);
}

/**
 * Undefined for what the visitor cannot see, so that not even a redirect gives its title away.
 * @param itemPath an item's current path, where the caller has read it
 */
export async function destinationOf(
  visit: Visit,
  type: WebPath['type'],
  id: string,
  locale: string,
  itemPath?: WebPath,
): Promise<Destination | undefined> {
  const { db, structure } = visit;
  const catalog = await loadCatalog();
  let resourceId = id;
  let page: Page | undefined;
  let item: Item | undefined;
  if (type === 'content') {
    [item] = await findItems(db, { view: onPages(visit), ids: [id], locale });
    if (!item) return undefined;
    recordRead('detailsPage', item.serviceInstanceId);
    const pageId = await detailsPageId(visit, item.serviceInstanceId);
    page = pageId ? structure.page(pageId) : undefined;
  } else if (type === 'channel') {
    page = homePageOf(structure, catalog, id);
  } else {
    page = structure.page(id);
    if (homePageOf(structure, catalog, page.channelId) === page) resourceId = page.channelId;
  }
  if (page && !can(visit, 'VIEW', page.id)) return undefined;
  const primary = page && !item ? primaryContentOn(structure, catalog, page.id) : undefined;
  if (primary) item = await findPrimaryItem(db, { ...primary, view: onPages(visit), locale });
  // A front that someone has composed keeps its own layout.
  if (page && item && (type === 'content' || isReadyMade(page))) {
    page = layoutPageOf({ structure, catalog }, item, page);
  }
  if (page && !can(visit, 'VIEW', page.id)) return undefined;
  const canonical = itemPath ?? (await cachedCurrentPaths(visit, [resourceId], locale)).get(resourceId);
  return page && canonical && { resourceId, locale, page, item, canonical };
}
