import type { estypes } from '@elastic/elasticsearch';
import type { AnalysedDocument, AnalysedQuery, SearchClause, SearchFilter } from '@/lib/definitions/extensions';
import { FACET_SIZE, TIER } from './ranking';

type Query = estypes.QueryDslQueryContainer;

/** Each locale has fields of its own, and so its own statistics. Nothing is analysed there but at spaces. */
export const INDEX: Pick<estypes.IndicesCreateRequest, 'mappings'> = {
  mappings: {
    date_detection: false,
    _source: { includes: ['id', 'title', 'text', 'fields'] },
    dynamic_templates: [
      { terms: { path_match: '*Terms.*', mapping: { type: 'text', analyzer: 'whitespace' } } },
      { words: { path_match: 'fields.*', match_mapping_type: 'string', mapping: { type: 'keyword' } } },
      // One template for both would need Elasticsearch 8.13.
      { integers: { path_match: 'fields.*', match_mapping_type: 'long', mapping: { type: 'double' } } },
      { fractions: { path_match: 'fields.*', match_mapping_type: 'double', mapping: { type: 'double' } } },
    ],
    properties: {
      ...Object.fromEntries(['id', 'locale', 'exactTitle', 'titleWords'].map((name) => [name, { type: 'keyword' }])),
      title: { type: 'text', index: false },
      text: { type: 'text', index: false },
      boost: { type: 'float' },
    },
  },
};

export function sourceOf({ runs, titleTerms, ...document }: AnalysedDocument): object {
  const exactTitle = titleTerms.join(' ');
  return {
    ...document,
    exactTitle,
    titleTerms: { [document.locale]: exactTitle },
    allTerms: { [document.locale]: runs.map((run) => run.join(' ')) },
  };
}

function termsQuery(field: string, terms: string[], boost = 1): Query {
  return terms.length > 1
    ? { match_phrase: { [field]: { query: terms.join(' '), boost } } }
    : { term: { [field]: { value: terms[0] ?? '', boost } } };
}

const clauseQuery = (field: string, { wordings }: SearchClause): Query => ({
  dis_max: { queries: wordings.map(({ terms, weight }) => termsQuery(field, terms, weight)) },
});

function filterQuery(filter: SearchFilter): Query {
  const field = `fields.${filter.field}`;
  if ('min' in filter) return { range: { [field]: { gte: filter.min, lte: filter.max } } };
  if ('anyOf' in filter) return { terms: { [field]: filter.anyOf } };
  return { bool: { must_not: { terms: { [field]: filter.noneOf } } } };
}

export function searchRequest(query: AnalysedQuery): estypes.SearchRequest {
  const { locale, clauses, filters = [], facets = [], sort } = query;
  const allField = `allTerms.${locale}`;
  const titleField = `titleTerms.${locale}`;
  const clauseQueries = (isRequired: boolean): Query[] =>
    clauses.filter((clause) => clause.isRequired === isRequired).map((clause) => clauseQuery(allField, clause));
  const must = clauses.length > 0 ? clauseQueries(true) : [{ match_all: {} }];
  const bool = {
    must,
    should: clauseQueries(false),
    minimum_should_match: must.length > 0 ? 0 : 1,
    must_not: query.excluded.map((terms) => termsQuery(allField, terms)),
    filter: [
      { term: { locale } },
      ...filters.map(filterQuery),
      ...query.titlePrefixes.map((prefix) => ({ prefix: { titleWords: prefix } })),
    ],
  };
  const tiers: Query[] = [
    ...[allField, titleField].map((field) => ({
      bool: { filter: clauses.map((clause) => clauseQuery(field, clause)) },
    })),
    { term: { exactTitle: query.exactTitle.join(' ') } },
  ];
  const functions = [...tiers.map((filter) => ({ filter, weight: TIER })), { field_value_factor: { field: 'boost' } }];
  const order = sort && {
    [`fields.${sort.field}`]: { order: sort.isDescending ? 'desc' : 'asc', unmapped_type: 'double' } as const,
  };
  return {
    query: { function_score: { query: { bool }, functions } },
    sort: [order ?? '_score', { id: 'desc' }],
    from: query.offset,
    size: query.limit,
    track_total_hits: true,
    allow_partial_search_results: false,
    aggs: Object.fromEntries(facets.map((name) => [name, { terms: { field: `fields.${name}`, size: FACET_SIZE } }])),
  };
}
