import { type Db, groupBy, isId } from '@/lib/base/platform';
import type { Found, SearchFilter } from '@/lib/definitions/extensions';
import { findItems, sourceOfItem, textOfRole, visible } from '@/lib/model/content';
import { localesOf } from '@/lib/model/structure';
import { placesOf } from './indexing/places';
import { sectionOf } from './link-hits';
import { documentsScope } from './service-documents/stored-documents';
import type { Searcher } from './visible-documents';

export const FACETS = ['section', 'topic', 'year'] as const;

export type Facet = (typeof FACETS)[number];
export type Facets = Record<Facet, { value: string; name: string; count: number }[]>;

/** The index stores scopes and not sections, because a scope can move to another section without being indexed again. */
export const FACET_FIELDS = ['scope', 'topic', 'year'];

export function facetFilters(searcher: Searcher, chosen: Partial<Record<Facet, string>>): SearchFilter[] {
  const { instances } = placesOf(searcher.structure, searcher.catalog);
  return FACETS.flatMap((facet) => {
    const value = chosen[facet];
    if (!value) return [];
    if (facet !== 'section') return { field: facet, anyOf: [value] };
    const shown = [...instances.values()].filter(({ page }) => page?.channelId === value);
    const ids = [value, ...shown.map(({ instance }) => instance.id)];
    return { field: 'scope', anyOf: [...ids, ...ids.map(documentsScope)] };
  });
}

/** A topic that is an item, such as a category, goes by its title, and is left out for those who may not see it. */
export async function nameFacets(
  searcher: Searcher & { db: Db },
  { scope = [], topic = [], year = [] }: Found['facets'],
  locale: string,
): Promise<Facets> {
  const { db, structure } = searcher;
  const ids = topic.map(({ value }) => value).filter(isId);
  const items = ids.length > 0 ? await findItems(db, { view: visible(searcher), ids }) : [];
  function nameOf(value: string): string | undefined {
    if (!isId(value)) return value;
    const translations = items.filter(({ id }) => id === value);
    const [first] = translations;
    if (!first) return undefined;
    const website = structure.websiteOf(structure.serviceInstance(first.serviceInstanceId).channelId);
    const preferredLocales = [locale, ...localesOf(website)];
    const [item] = preferredLocales.flatMap((wanted) => translations.filter((other) => other.locale === wanted));
    const source = item && sourceOfItem(searcher, item);
    return source && textOfRole(item, source, 'isPrimaryName');
  }
  const sections = scope.map(({ value, count }) => ({ ...sectionOf(searcher, value, locale), count }));
  return {
    section: [...groupBy(sections, ({ id }) => id)]
      .map(([value, scopes]) => ({
        value,
        name: scopes[0]?.name ?? '',
        count: scopes.reduce((sum, bucket) => sum + bucket.count, 0),
      }))
      .sort((a, b) => b.count - a.count),
    topic: topic.map((bucket) => ({ ...bucket, name: nameOf(bucket.value) ?? '' })).filter(({ name }) => name),
    year: year.map((bucket) => ({ ...bucket, name: bucket.value })).sort((a, b) => Number(b.value) - Number(a.value)),
  };
}
