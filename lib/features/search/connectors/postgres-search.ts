import { Prisma } from '@/lib/base/platform';
import type { AnalysedQuery, Found, SearchClause, SearchFilter } from '@/lib/definitions/extensions';
import { padded, type Query, type Tables, titleWordTerm } from './postgres-tables';
import { B, FACET_SIZE, K1, TIER } from './ranking';

const { sql, join, raw } = Prisma;

const TIMEOUT = sql`SET LOCAL statement_timeout = '10s'`;
const LAST_CODE_POINT = '\u{10FFFF}';
/** How many of a phrase's terms narrow down the documents whose text is searched for it. */
const NARROWING_TERMS = 3;

interface Statistics {
  locale: number;
  documents: number;
  averageLength: number;
  /** In how many documents each term is. */
  counts: Record<string, number>;
}

interface Index extends Tables {
  statistics: Statistics;
}

/** Undefined if the locale has no documents. */
async function readStatistics(query: Query, tables: Tables, request: AnalysedQuery): Promise<Statistics | undefined> {
  const wantedTerms = request.clauses.flatMap(({ wordings }) => wordings.flatMap((wording) => wording.terms));
  const terms = new Set([...wantedTerms, ...request.excluded.flat()]);
  const [statistics] = await query<Statistics>(sql`
    SELECT l.number AS locale, documents, length::float / documents AS "averageLength",
      (SELECT COALESCE(json_object_agg(t, (SELECT count(*) FROM ${tables.posting} WHERE locale = l.number AND term = t)), '{}')
        FROM unnest(${[...terms]}::text[]) t) AS counts
    FROM ${tables.locale} l WHERE name = ${request.locale} AND documents > 0`);
  return statistics;
}

export async function searchTables(query: Query, tables: Tables, request: AnalysedQuery): Promise<Found> {
  await query(TIMEOUT);
  const statistics = await readStatistics(query, tables, request);
  const facets: Found['facets'] = Object.fromEntries(request.facets?.map((field) => [field, []]) ?? []);
  if (!statistics) return { total: 0, hits: [], facets };

  const { sort, offset = 0, limit } = request;
  const facetCounts = Object.keys(facets).map(
    (field, index) => sql`${field}::text, (SELECT COALESCE(json_agg(f), '[]') FROM (
      SELECT value, sum(count)::int AS count FROM (SELECT ${facetColumn(index)} AS given, count(*) FROM matches GROUP BY 1) g,
        jsonb_array_elements_text('[]'::jsonb || given) value
      GROUP BY 1 ORDER BY 2 DESC, value COLLATE "C" LIMIT ${FACET_SIZE}) f)`,
  );
  const order = raw(`rank ${sort?.isDescending === false ? 'ASC' : 'DESC'} NULLS LAST, id DESC`);
  const [found] = await query<Found>(sql`
    WITH matches AS MATERIALIZED (${matchesSql({ ...tables, statistics }, request)})
    SELECT (SELECT count(*)::int FROM matches) AS total,
      json_build_object(${facetCounts.length > 0 ? join(facetCounts) : Prisma.empty}) AS facets,
      (SELECT COALESCE(json_agg(json_build_object('id', id, 'title', b.title, 'text', text, 'fields', fields) ORDER BY ${order}), '[]')
        FROM (SELECT number, rank FROM matches ORDER BY ${order} OFFSET ${offset} LIMIT ${limit}) m
        JOIN ${tables.document} USING (number) JOIN ${tables.body} b ON b.document = number) AS hits`);
  return found as Found;
}

const facetColumn = (index: number): Prisma.Sql => raw(`facet${index}`);

function matchesSql(index: Index, request: AnalysedQuery): Prisma.Sql {
  const { clauses, excluded, titlePrefixes, exactTitle, filters = [], facets = [], sort } = request;
  const { locale } = index.statistics;
  const lacksPhrase = (terms: string[]): Prisma.Sql =>
    sql`NOT EXISTS (SELECT 1 FROM (${postingsOf(index, terms)}) p WHERE p.document = d.number)`;
  const hasTermBeginningWith = (prefix: string): Prisma.Sql =>
    sql`d.number IN (SELECT document FROM ${index.posting}
      WHERE locale = ${locale} AND term >= ${prefix} AND term < ${prefix + LAST_CODE_POINT})`;
  const conditions = [
    sql`d.locale = ${locale}`,
    ...filters.map(filterCondition),
    ...excluded.map(lacksPhrase),
    ...titlePrefixes.map(titleWordTerm).map(hasTermBeginningWith),
  ];
  const exactTitleFactor = sql`CASE WHEN d.title = ${padded(exactTitle)} THEN ${TIER}::float ELSE 1 END`;
  const score = sql`${clauses.length > 0 ? sql`s.score` : sql`1`} * d.boost * ${exactTitleFactor}`;
  const columns = [
    sql`d.number, d.id, ${sort ? sql`(d.fields -> ${sort.field}::text)::float` : score} AS rank`,
    ...facets.map((field, position) => sql`d.fields -> ${field}::text AS ${facetColumn(position)}`),
  ];
  const scoreJoin =
    clauses.length > 0 ? sql`JOIN (${scoresSql(index, clauses)}) s ON s.document = d.number` : Prisma.empty;
  return sql`SELECT ${join(columns)} FROM ${index.document} d ${scoreJoin} WHERE ${join(conditions, ' AND ')}`;
}

function filterCondition(filter: SearchFilter): Prisma.Sql {
  const value = sql`(d.fields -> ${filter.field}::text)`;
  if ('min' in filter) return sql`${value}::float BETWEEN ${filter.min} AND ${filter.max}`;
  const wanted = 'anyOf' in filter ? filter.anyOf : filter.noneOf;
  // `= ANY` looks a long list up by hash, where `?|` would try each of its values.
  const hasValue = sql`CASE WHEN jsonb_typeof(${value}) = 'array' THEN ${value} ?| ${wanted}::text[]
    ELSE (d.fields ->> ${filter.field}::text) COLLATE "C" = ANY(${wanted}::text[]) END`;
  return 'anyOf' in filter ? hasValue : sql`(${hasValue}) IS NOT TRUE`;
}

/** The BM25 score of each matching document. A clause counts by its best wording. */
function scoresSql(index: Index, clauses: SearchClause[]): Prisma.Sql {
  const { documents, averageLength } = index.statistics;
  const inverseDocumentFrequency = (term: string): number => {
    const count = countOf(index, term);
    return Math.log(1 + (documents - count + 0.5) / (count + 0.5));
  };
  const perClause = clauses.map(({ wordings, isRequired }) => {
    const perWording = wordings.map(({ terms, weight }) => {
      const maxScore = weight * terms.reduce((sum, term) => sum + inverseDocumentFrequency(term), 0);
      return sql`SELECT document, "isInTitle",
        ${maxScore}::float * frequency / (frequency + ${K1 * (1 - B)}::float + ${(K1 * B) / averageLength}::float * length) AS score
        FROM (${postingsOf(index, terms)}) p`;
    });
    const best = sql`SELECT document, bool_or("isInTitle") AS "isInTitle", max(score) AS score
      FROM (${join(perWording, ' UNION ALL ')}) w GROUP BY 1`;
    return sql`SELECT *, ${raw(String(isRequired))} AS "isRequired" FROM (${perWording.length > 1 ? best : perWording[0]}) c`;
  });
  const tierIf = (count: string): Prisma.Sql =>
    sql`CASE WHEN ${raw(count)} = ${clauses.length} THEN ${TIER}::float ELSE 1 END`;
  const required = clauses.filter(({ isRequired }) => isRequired).length;
  return sql`
    SELECT document, sum(score) * ${tierIf('count(*)')} * ${tierIf('count(*) FILTER (WHERE "isInTitle")')} AS score
    FROM (${join(perClause, ' UNION ALL ')}) c GROUP BY 1
    ${required > 0 ? sql`HAVING count(*) FILTER (WHERE "isRequired") = ${required}` : Prisma.empty}`;
}

const countOf = ({ statistics: { counts } }: Index, term: string): number =>
  Object.hasOwn(counts, term) ? (counts[term] ?? 0) : 0;

/** A phrase is looked for in the documents that have its rarest terms. */
function postingsOf(index: Index, terms: string[]): Prisma.Sql {
  const fromPostings = (term?: string): Prisma.Sql =>
    sql`FROM ${index.posting} WHERE locale = ${index.statistics.locale} AND term = ${term}`;
  if (terms.length === 1) return sql`SELECT document, length, frequency, "isInTitle" ${fromPostings(terms[0])}`;
  const rarestFirst = [...new Set(terms)].sort((a, b) => countOf(index, a) - countOf(index, b));
  const [rarest, ...others] = rarestFirst.slice(0, NARROWING_TERMS);
  const alsoIn = others.map((term) => sql`document IN (SELECT document ${fromPostings(term)})`);
  const phrase = padded(terms);
  const [first = '', ...rest] = terms;
  // Only a phrase in which its first term recurs can overlap itself, and needs the slower count.
  const frequency = rest.includes(first)
    ? sql`regexp_count(terms, ${` ${first} (?=${padded(rest)})`})`
    : sql`(octet_length(terms) - octet_length(replace(terms, ${phrase}, ''))) / ${Buffer.byteLength(phrase)}::int`;
  return sql`
    SELECT * FROM (
      SELECT c.document, c.length, strpos(d.title, ${phrase}) > 0 AS "isInTitle",
        ${frequency} AS frequency
      FROM (SELECT document, length ${join([fromPostings(rarest), ...alsoIn], ' AND ')}) c
      JOIN ${index.body} USING (document) JOIN ${index.document} d ON d.number = c.document OFFSET 0) f
    WHERE frequency > 0`;
}
