import type { AnalysedQuery, Found, SearchClause, SearchFilter } from '@/lib/definitions/extensions';
import { Prisma } from '@/lib/base/platform';
import { padded, titleWordTerm, type Query, type Tables } from './postgres-tables';
import { B, FACET_SIZE, K1, TIER } from './ranking';

const { sql, join, raw } = Prisma;

const TIMEOUT = sql`SET LOCAL statement_timeout = '10s'`;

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

export async function searchTables(query: Query, tables: Tables, asked: AnalysedQuery): Promise<Found> {
  const terms = [
    ...asked.clauses.flatMap(({ wordings }) => wordings.map((each) => each.terms)),
    ...asked.excluded,
  ].flat();
  await query(TIMEOUT);
  const [statistics] = await query<Statistics>(sql`
    SELECT l.number AS locale, documents, length::float / documents AS "averageLength",
      (SELECT COALESCE(json_object_agg(t, (SELECT count(*) FROM ${tables.posting} WHERE locale = l.number AND term = t)), '{}')
        FROM unnest(${[...new Set(terms)]}::text[]) t) AS counts
    FROM ${tables.locale} l WHERE name = ${asked.locale} AND documents > 0`);
  const facets: Found['facets'] = Object.fromEntries(asked.facets?.map((field) => [field, []]) ?? []);
  if (!statistics) return { total: 0, hits: [], facets };

  const { sort, offset = 0, limit } = asked;
  const counted = Object.keys(facets).map(
    (field, index) => sql`${field}::text, (SELECT COALESCE(json_agg(f), '[]') FROM (
      SELECT value, sum(count)::int AS count FROM (SELECT ${facetColumn(index)} AS given, count(*) FROM matches GROUP BY 1) g,
        jsonb_array_elements_text('[]'::jsonb || given) value
      GROUP BY 1 ORDER BY 2 DESC, value COLLATE "C" LIMIT ${FACET_SIZE}) f)`,
  );
  const order = raw(`rank ${sort?.isDescending === false ? 'ASC' : 'DESC'} NULLS LAST, id DESC`);
  const [found] = await query<Found>(sql`
    WITH matches AS MATERIALIZED (${matches({ ...tables, statistics }, asked)})
    SELECT (SELECT count(*)::int FROM matches) AS total,
      json_build_object(${counted.length > 0 ? join(counted) : Prisma.empty}) AS facets,
      (SELECT COALESCE(json_agg(json_build_object('id', id, 'title', b.title, 'text', text, 'fields', fields) ORDER BY ${order}), '[]')
        FROM (SELECT number, rank FROM matches ORDER BY ${order} OFFSET ${offset} LIMIT ${limit}) m
        JOIN ${tables.document} USING (number) JOIN ${tables.body} b ON b.document = number) AS hits`);
  return found as Found;
}

const facetColumn = (index: number): Prisma.Sql => raw(`facet${index}`);

function matches(index: Index, asked: AnalysedQuery): Prisma.Sql {
  const { clauses, excluded, titlePrefixes, exactTitle, filters = [], facets = [], sort } = asked;
  const { locale } = index.statistics;
  const conditions = [
    sql`d.locale = ${locale}`,
    ...filters.map(filterCondition),
    ...excluded.map(
      (terms) => sql`NOT EXISTS (SELECT 1 FROM (${postingsOf(index, terms)}) p WHERE p.document = d.number)`,
    ),
    ...titlePrefixes.map(titleWordTerm).map(
      (prefix) => sql`d.number IN (SELECT document FROM ${index.posting}
        WHERE locale = ${locale} AND term >= ${prefix} AND term < ${`${prefix}\u{10FFFF}`})`,
    ),
  ];
  const exact = sql`CASE WHEN d.title = ${padded(exactTitle)} THEN ${TIER}::float ELSE 1 END`;
  const score = sql`${clauses.length > 0 ? sql`s.score` : sql`1`} * d.boost * ${exact}`;
  const columns = [
    sql`d.number, d.id, ${sort ? sql`(d.fields -> ${sort.field}::text)::float` : score} AS rank`,
    ...facets.map((field, at) => sql`d.fields -> ${field}::text AS ${facetColumn(at)}`),
  ];
  const scored = clauses.length > 0 ? sql`JOIN (${scores(index, clauses)}) s ON s.document = d.number` : Prisma.empty;
  return sql`SELECT ${join(columns)} FROM ${index.document} d ${scored} WHERE ${join(conditions, ' AND ')}`;
}

function filterCondition(filter: SearchFilter): Prisma.Sql {
  const value = sql`(d.fields -> ${filter.field}::text)`;
  if ('min' in filter) return sql`${value}::float BETWEEN ${filter.min} AND ${filter.max}`;
  const wanted = 'anyOf' in filter ? filter.anyOf : filter.noneOf;
  // `= ANY` looks a long list up by hash, where `?|` would try each of its values.
  const has = sql`CASE WHEN jsonb_typeof(${value}) = 'array' THEN ${value} ?| ${wanted}::text[]
    ELSE (d.fields ->> ${filter.field}::text) COLLATE "C" = ANY(${wanted}::text[]) END`;
  return 'anyOf' in filter ? has : sql`(${has}) IS NOT TRUE`;
}

function scores(index: Index, clauses: SearchClause[]): Prisma.Sql {
  const { documents, averageLength } = index.statistics;
  const rarity = (term: string): number => {
    const count = countOf(index, term);
    return Math.log(1 + (documents - count + 0.5) / (count + 0.5));
  };
  const perClause = clauses.map(({ wordings, isRequired }) => {
    const each = wordings.map(({ terms, weight }) => {
      const most = weight * terms.reduce((sum, term) => sum + rarity(term), 0);
      return sql`SELECT document, "isInTitle",
        ${most}::float * frequency / (frequency + ${K1 * (1 - B)}::float + ${(K1 * B) / averageLength}::float * length) AS score
        FROM (${postingsOf(index, terms)}) p`;
    });
    const best = sql`SELECT document, bool_or("isInTitle") AS "isInTitle", max(score) AS score
      FROM (${join(each, ' UNION ALL ')}) w GROUP BY 1`;
    return sql`SELECT *, ${raw(String(isRequired))} AS "isRequired" FROM (${each.length > 1 ? best : each[0]}) c`;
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
  const posted = (term?: string): Prisma.Sql =>
    sql`FROM ${index.posting} WHERE locale = ${index.statistics.locale} AND term = ${term}`;
  if (terms.length === 1) return sql`SELECT document, length, frequency, "isInTitle" ${posted(terms[0])}`;
  const [rarest, ...others] = [...new Set(terms)].sort((a, b) => countOf(index, a) - countOf(index, b)).slice(0, 3);
  const alsoIn = others.map((term) => sql`document IN (SELECT document ${posted(term)})`);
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
      FROM (SELECT document, length ${join([posted(rarest), ...alsoIn], ' AND ')}) c
      JOIN ${index.body} USING (document) JOIN ${index.document} d ON d.number = c.document OFFSET 0) f
    WHERE frequency > 0`;
}
