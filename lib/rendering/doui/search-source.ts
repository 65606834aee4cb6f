import { DateTime } from 'luxon';
import { languageTag } from '@/lib/base/language';
import { isPorticoError, recordUncached } from '@/lib/base/platform';
import { FACETS, MAX_RESULTS, searchSite } from '@/lib/features/search';
import type { Loaded } from './loaded-rows';
import type { InterfaceRequest } from './request';

const DEFAULT_LIMIT = 10;
const MAX_LIMIT = 100;

/** The source type `search`: what the request's parameters find on the page's website. */
export async function searchRows(
  { page, parameters, locale, pageNumber }: InterfaceRequest,
  maxRows = 0,
): Promise<Loaded> {
  const q = parameters.get('q')?.trim() ?? '';
  const limit = maxRows > 0 ? Math.min(maxRows, MAX_LIMIT) : DEFAULT_LIMIT;
  if (!page || !q) return { rows: [], fields: [], total: 0, limit, searched: { q: '' } };
  // Any change anywhere could alter it, and no two visitors ask alike.
  recordUncached();
  const answer = await searchSite(
    { ...page, websiteId: page.website.id },
    {
      ...Object.fromEntries(FACETS.map((facet) => [facet, parameters.get(facet) ?? undefined])),
      q,
      locale,
      limit,
      offset: (pageNumber - 1) * limit,
      facets: true,
      sort: parameters.get('sort') === 'newest' ? 'newest' : 'relevance',
    },
  ).catch((error: unknown) => {
    if (!isPorticoError(error)) throw error;
    return undefined;
  });
  const zone = { zone: page.website.timeZone, locale: languageTag(locale) };
  const rows = (answer?.results ?? []).map(({ id, url, title, snippet, section, date: iso }) => ({
    id,
    href: url ?? undefined,
    values: { title, snippet, section },
    published: iso ? { iso, text: DateTime.fromISO(iso, zone).toLocaleString(DateTime.DATE_FULL) } : undefined,
  }));
  const total = answer ? Math.min(answer.total, MAX_RESULTS) : 0;
  return { rows, fields: [], total, limit, searched: { q, answer } };
}
