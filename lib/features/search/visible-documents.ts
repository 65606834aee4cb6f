// The visibility rule, as filters of the index.
import { LRUCache } from 'lru-cache';
import { limitsOf, principalIdsOf, unrecorded } from '@/lib/base/platform';
import type { Catalog } from '@/lib/definitions/catalog';
import type { SearchFilter } from '@/lib/definitions/extensions';
import { can, isOutsideToken, type Viewer } from '@/lib/model/access';
import type { Page } from '@/lib/model/structure';
import { type Places, placesOf } from './indexing/places';
import { FOR_EVER } from './repository';
import { documentsScope } from './service-documents/stored-documents';

export interface Searcher extends Viewer {
  catalog: Catalog;
  /** By default all, and what no page shows too. */
  websiteId?: string;
}

/** What one searcher may find. */
interface Reach {
  /** Service instances, their own documents, and the channels of pages. */
  scopes: string[];
  closedPageIds: string[];
  audiences: string[];
}

const reachCache = new WeakMap<Places, LRUCache<string, Reach>>();

const ownPrincipalIds = ({ actor }: Searcher): string[] =>
  actor.kind === 'user' ? actor.principalIds : principalIdsOf(actor);

function findReach(searcher: Searcher, { instances, pages, documentOwners }: Places): Reach {
  const { structure, websiteId } = searcher;
  // The index has one audience for all places, so a token that is limited to a channel searches only there.
  const isSearched = (id: string): boolean => !isOutsideToken(searcher, id) && can(searcher, 'VIEW', id);
  const websiteOf = (channelId: string): string | undefined => structure.websiteOf(channelId)?.id;
  const openPlaces = [...instances.values()].filter(({ instance, kind, page }) => {
    const homeWebsiteId = websiteOf((page ?? instance).channelId);
    const isInWebsite = !websiteId || (kind !== 'none' && (homeWebsiteId ?? websiteId) === websiteId);
    return isInWebsite && isSearched(instance.id) && (!page || can(searcher, 'VIEW', page.id));
  });
  const channelIds = new Set<string>();
  const closedPages: Page[] = [];
  for (const page of pages.values()) {
    if (websiteId && websiteOf(page.channelId) !== websiteId) continue;
    if (isSearched(page.id)) channelIds.add(page.channelId);
    else closedPages.push(page);
  }
  const instanceIds = openPlaces.map(({ instance }) => instance.id);
  const ownerIds = documentOwners
    .filter(({ channelId }) => !websiteId || (websiteOf(channelId) ?? websiteId) === websiteId)
    .map(({ id }) => id)
    .filter(isSearched);
  return {
    scopes: [...instanceIds, ...ownerIds.map(documentsScope), ...channelIds],
    closedPageIds: closedPages.filter(({ channelId }) => channelIds.has(channelId)).map(({ id }) => id),
    audiences: [
      ...ownPrincipalIds(searcher),
      ...[...instanceIds, ...ownerIds].filter((id) => can(searcher, 'EDIT_SERVICE_INSTANCE_CONTENT', id)),
    ],
  };
}

export function visibilityFilters(searcher: Searcher, hiddenIds: string[]): SearchFilter[] {
  const { structure, catalog, actor, websiteId } = searcher;
  const places = placesOf(structure, catalog);
  const reaches = reachCache.get(places) ?? new LRUCache<string, Reach>({ max: 200 });
  const key = [actor.kind, websiteId, limitsOf(actor)?.channelId, ...ownPrincipalIds(searcher)].join();
  // A preview link opens nothing here.
  const withoutPreview: Searcher = actor.kind === 'guest' ? { ...searcher, actor: { kind: 'guest' } } : searcher;
  const reach = reaches.get(key) ?? unrecorded(() => findReach(withoutPreview, places));
  reaches.set(key, reach);
  reachCache.set(places, reaches);
  const exclusions = [reach.closedPageIds, hiddenIds].filter((ids) => ids.length > 0);
  return [
    { field: 'scope', anyOf: reach.scopes },
    { field: 'audience', anyOf: reach.audiences },
    { field: 'until', min: Date.now() + 1, max: FOR_EVER },
    ...exclusions.map((noneOf) => ({ field: 'resource', noneOf })),
  ];
}
