import type { Db } from '@/lib/base/platform';
import { fieldWithRole } from '@/lib/definitions/catalog';
import type { SearchFields } from '@/lib/definitions/extensions';
import { can } from '@/lib/model/access';
import { findItems, type Item, visible } from '@/lib/model/content';
import { describeFiles } from '@/lib/model/media';
import { textsIn } from '@/lib/model/structure';
import { currentPaths } from '@/lib/model/urls';
import { placesOf, resourceOfPage } from './indexing/places';
import { ownerOfScope, withDocuments } from './service-documents/stored-documents';
import type { Searcher } from './visible-documents';

export interface Link {
  /** Of the item, the page or the service's document. */
  id: string;
  /** A path, or the address that a service gave its document. */
  url: string | null;
  websiteId: string | null;
  section: string;
}

/** What a scope's results are counted under: the channel of their page, or else their service instance. */
export function sectionOf(
  { structure, catalog }: Searcher,
  scope: string,
  locale: string,
): { id: string; name: string } {
  const ownerId = ownerOfScope(scope);
  const place = placesOf(structure, catalog).instances.get(ownerId ?? scope);
  if (ownerId && !place?.page) return { id: ownerId, name: structure.serviceInstance(ownerId).name };
  if (place && !place.page) return { id: scope, name: place.instance.name };
  const channelId = place?.page?.channelId ?? scope;
  return { id: channelId, name: textsIn(structure.channel(channelId), locale).name };
}

interface LinkedHit<Hit> {
  hit: Hit;
  link: Link;
  /** With no field but its own date. */
  item?: Item;
  /** Of a service's own document. */
  date?: string | null;
}

/** Says where each hit leads. The database has the last word on what may be seen, whatever the index holds. */
export async function linkHits<Hit extends { fields: SearchFields }>(
  searcher: Searcher & { db: Db },
  hits: Hit[],
  locale: string,
): Promise<LinkedHit<Hit>[]> {
  const isOfService = ({ fields }: Hit): boolean => ownerOfScope(String(fields.scope)) !== undefined;
  const ofPortal = hits.filter((hit) => !isOfService(hit));
  const linked = [
    ...(await linkItemsAndPages(searcher, ofPortal, locale)),
    ...(await linkServiceDocuments(searcher, hits.filter(isOfService), locale)),
  ];
  const byHit = new Map(linked.map((entry) => [entry.hit, entry]));
  return hits.flatMap((hit) => byHit.get(hit) ?? []);
}

async function linkServiceDocuments<Hit extends { fields: SearchFields }>(
  searcher: Searcher & { db: Db },
  hits: Hit[],
  locale: string,
): Promise<LinkedHit<Hit>[]> {
  const { structure } = searcher;
  const found = await withDocuments(searcher, hits, locale);
  return found.map(({ hit, document: { id, url, date, serviceInstanceId } }) => {
    const website = structure.websiteOf(structure.serviceInstance(serviceInstanceId).channelId);
    const section = sectionOf(searcher, String(hit.fields.scope), locale).name;
    return { hit, date, link: { id, url, websiteId: website?.id ?? null, section } };
  });
}

async function linkItemsAndPages<Hit extends { fields: SearchFields }>(
  searcher: Searcher & { db: Db },
  hits: Hit[],
  locale: string,
): Promise<LinkedHit<Hit>[]> {
  if (hits.length === 0) return [];
  const { db, structure, catalog } = searcher;
  const places = placesOf(structure, catalog);
  const ids = hits.map(({ fields }) => String(fields.resource));
  const sources = hits.flatMap(({ fields }) => places.instances.get(String(fields.scope))?.sources ?? []);
  const fieldIds = [...new Set(sources.flatMap((source) => fieldWithRole(source, 'isPrimaryDate')?.id ?? []))];
  const items = await findItems(db, { view: visible(searcher), ids, locale }, { fieldIds });
  const itemsById = new Map(items.map((item) => [item.id, item]));
  const targets = hits.flatMap((hit) => {
    const id = String(hit.fields.resource);
    const place = places.instances.get(itemsById.get(id)?.serviceInstanceId ?? '');
    const page = place ? place.page : places.pages.get(id);
    const scope = place?.instance.id ?? page?.channelId;
    if (!scope || (page && !can(searcher, 'VIEW', page.id))) return [];
    const pageResource = page && resourceOfPage(structure, catalog, page);
    return { hit, id, scope, kind: place?.kind, resourceIds: [id, pageResource ?? id] };
  });
  const linkedIds = new Set(targets.flatMap(({ resourceIds }) => resourceIds));
  const paths = await currentPaths(db, [...linkedIds], locale);
  const fileIds = targets.filter(({ kind }) => kind === 'file').map(({ id }) => id);
  const files = await describeFiles(db, fileIds, locale);
  return targets.map(({ hit, id, scope, resourceIds }) => {
    const path = resourceIds.map((resourceId) => paths.get(resourceId)).find(Boolean);
    const url = path?.path ?? files.get(id)?.url ?? null;
    return {
      hit,
      item: itemsById.get(id),
      link: { id, url, websiteId: path?.websiteId ?? null, section: sectionOf(searcher, scope, locale).name },
    };
  });
}
