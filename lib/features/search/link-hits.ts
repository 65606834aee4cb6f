import type { Db } from '@/lib/base/platform';
import { fieldWithRole } from '@/lib/definitions/catalog';
import type { SearchFields } from '@/lib/definitions/extensions';
import { can } from '@/lib/model/access';
import { findItems, type Item, visible } from '@/lib/model/content';
import { describeFiles } from '@/lib/model/media';
import { textsIn } from '@/lib/model/structure';
import { currentPaths } from '@/lib/model/urls';
import { placesOf, resourceOfPage } from './indexing/places';
import type { Searcher } from './visible-documents';

export interface Link {
  /** Of the item or page. */
  id: string;
  /** A path. */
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
  const place = placesOf(structure, catalog).instances.get(scope);
  if (place && !place.page) return { id: scope, name: place.instance.name };
  const channelId = place?.page?.channelId ?? scope;
  return { id: channelId, name: textsIn(structure.channel(channelId), locale).name };
}

/** Says where each hit leads, and gives its item with no field but its own date. The database has the last word on what may be seen, whatever the index holds. */
export async function linkHits<Hit extends { fields: SearchFields }>(
  searcher: Searcher & { db: Db },
  hits: Hit[],
  locale: string,
): Promise<{ hit: Hit; link: Link; item?: Item }[]> {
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
