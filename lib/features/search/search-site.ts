import type { Db } from '@/lib/base/platform';
import { type Item, ownDateOf, sourceOfItem } from '@/lib/model/content';
import { type Facet, FACET_FIELDS, facetFilters, FACETS, type Facets, nameFacets } from './facets';
import { type Link, linkHits } from './link-hits';
import { withIndex } from './open-index';
import { respell } from './spelling';
import { loadThesaurus } from './synonyms/stored-synonyms';
import type { Range } from './text/highlight';
import { MAX_QUERY_LENGTH, readQuery } from './text/read-query';
import { type Searcher, visibilityFilters } from './visible-documents';

export interface Question extends Partial<Record<Facet, string>> {
  q: string;
  locale: string;
  sort?: 'relevance' | 'newest';
  facets?: boolean;
  offset: number;
  limit: number;
}

export interface Result extends Link {
  title: string;
  snippet: string;
  highlights: Record<'title' | 'snippet', Range[]>;
  publishedAt: string | null;
  /** What it is shown with, ordered and counted by. A day or an instant. */
  date: string | null;
}

export interface Answer {
  total: number;
  results: Result[];
  facets?: Facets;
  didYouMean?: string;
}

const MAX_SUGGESTIONS = 6;

function datesOf(searcher: Searcher, item: Item | undefined): Pick<Result, 'publishedAt' | 'date'> {
  const source = item && sourceOfItem(searcher, item);
  const publishedAt = item?.publishStartDate?.toISOString() ?? null;
  // The zone decides only when a day begins, which is not asked for here.
  const ownDate = source && ownDateOf(item, source, 'UTC');
  return { publishedAt, date: ownDate?.value ?? publishedAt };
}

export async function searchSite(searcher: Searcher & { db: Db }, question: Question): Promise<Answer> {
  const { db } = searcher;
  const { locale, offset, limit } = question;
  const text = question.q.slice(0, MAX_QUERY_LENGTH);
  const query = readQuery(text, locale, await loadThesaurus(db, locale));
  if (query.clauses.length === 0) return { total: 0, results: [] };
  const { found, didYouMean } = await withIndex(db, async ({ repository, hiddenIds }) => {
    const filters = [...visibilityFilters(searcher, hiddenIds), ...facetFilters(searcher, question)];
    const sort = question.sort === 'newest' ? { field: 'date', isDescending: true } : undefined;
    const options = { locale, filters, sort, offset, limit, facets: question.facets ? FACET_FIELDS : [] };
    const matches = await repository.search(query, options);
    const isFirstTry = offset === 0 && !FACETS.some((facet) => question[facet]);
    const typed = { text, words: isFirstTry ? query.plainWords : [], hits: matches.hits };
    return { found: matches, didYouMean: await respell({ db, repository, options }, typed) };
  });
  const linked = await linkHits(searcher, found.hits, locale);
  const results = linked.map(({ hit: { title, snippet, fields }, link, item, date }) => ({
    ...link,
    title: title.text || link.section,
    snippet: snippet.text,
    highlights: { title: title.marks, snippet: snippet.marks },
    ...datesOf(searcher, typeof fields.date === 'number' ? item : undefined),
    ...(date && { date }),
  }));
  const facets = question.facets ? await nameFacets(searcher, found.facets, locale) : undefined;
  const hiddenCount = found.hits.length - results.length;
  return { total: found.total - hiddenCount, results, facets, didYouMean };
}

export async function suggestTitles(
  searcher: Searcher & { db: Db },
  text: string,
  locale: string,
): Promise<(Link & { title: string })[]> {
  const hits = await withIndex(searcher.db, ({ repository, hiddenIds }) => {
    const options = { locale, filters: visibilityFilters(searcher, hiddenIds), limit: MAX_SUGGESTIONS };
    return repository.suggest(text.slice(0, MAX_QUERY_LENGTH), options);
  });
  const linked = await linkHits(searcher, hits, locale);
  const suggestions = linked.map(({ hit, link }) => ({ ...link, title: hit.title }));
  return suggestions.filter(
    ({ url, title }, index) => index === suggestions.findIndex((other) => other.url === url && other.title === title),
  );
}
