import { Prisma } from '@/lib/base/platform';
import type { AnalysedDocument } from '@/lib/definitions/extensions';
import { padded, type Query, type Tables, titleWordTerm } from './postgres-tables';
import { roundedLength } from './ranking';

const { sql } = Prisma;

/** The largest `smallint`. */
const MAX_FREQUENCY = 32_767;

/** One term in one document. */
interface Posting {
  document: string | undefined;
  length: number;
  term: string;
  frequency: number;
  isInTitle: boolean;
}

export async function removeDocuments(query: Query, tables: Tables, ids: string[]): Promise<void> {
  const removed = await query<{ number: string; locale: number; terms: string; words: string[] }>(sql`
    WITH gone AS (DELETE FROM ${tables.document} WHERE id = ANY(${ids}::text[]) RETURNING number, locale, length),
    counted AS (
      UPDATE ${tables.locale} l SET documents = l.documents - g.documents, length = l.length - g.length
      FROM (SELECT locale, count(*) AS documents, sum(length) AS length FROM gone GROUP BY 1) g WHERE l.number = g.locale)
    DELETE FROM ${tables.body} b USING gone WHERE b.document = gone.number RETURNING number, locale, terms, words`);
  for (const { number, locale, terms, words } of removed) {
    const posted = [...new Set(terms.split(' ')), ...words.map(titleWordTerm)];
    await query(sql`
      DELETE FROM ${tables.posting} WHERE locale = ${locale} AND term = ANY(${posted}::text[]) AND document = ${number}`);
  }
}

/** All in one locale, and none of them there yet. */
export async function addDocuments(
  query: Query,
  tables: Tables,
  localeName: string,
  documents: AnalysedDocument[],
): Promise<void> {
  const locale = await addToLocaleTotals(query, tables, localeName, documents);
  const numbers = await insertDocuments(query, tables, locale, documents);
  const postings = documents.flatMap((document) => postingsOf(document, numbers.get(document.id)));
  await insertPostings(query, tables, locale, postings);
}

const lengthOf = ({ runs }: AnalysedDocument): number => runs.reduce((sum, run) => sum + run.length, 0);

/** Returns the locale's number. */
async function addToLocaleTotals(
  query: Query,
  tables: Tables,
  name: string,
  documents: AnalysedDocument[],
): Promise<number> {
  const totalLength = documents.reduce((sum, document) => sum + lengthOf(document), 0);
  await query(sql`
    INSERT INTO ${tables.locale} (name) SELECT ${name} WHERE NOT EXISTS (SELECT 1 FROM ${tables.locale} WHERE name = ${name})`);
  const [row] = await query<{ locale: number }>(sql`
    UPDATE ${tables.locale} SET documents = documents + ${documents.length}, length = length + ${totalLength}
    WHERE name = ${name} RETURNING number AS locale`);
  return row?.locale ?? 0;
}

/** Returns the number of each document, by its id. */
async function insertDocuments(
  query: Query,
  tables: Tables,
  locale: number,
  documents: AnalysedDocument[],
): Promise<Map<string, string>> {
  const rows = documents.map((document) => {
    const { runs, titleTerms, titleWords, ...columns } = document;
    return {
      ...columns,
      length: lengthOf(document),
      titleTerms: padded(titleTerms),
      terms: runs.map(padded).join('|'),
      words: titleWords,
    };
  });
  const added = await query<{ id: string; number: string }>(sql`
    WITH given AS (SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json)
      AS r(id text, boost real, length int, fields jsonb, title text, text text, "titleTerms" text, terms text, words text[])),
    added AS (
      INSERT INTO ${tables.document} (id, boost, length, locale, title, fields)
      SELECT id, boost, length, ${locale}, "titleTerms", fields FROM given RETURNING id, number),
    stored AS (INSERT INTO ${tables.body} SELECT number, title, text, terms, words FROM given JOIN added USING (id))
    SELECT * FROM added`);
  return new Map(added.map(({ id, number }) => [id, number]));
}

function postingsOf(document: AnalysedDocument, documentNumber: string | undefined): Posting[] {
  const frequencies = new Map(document.titleWords.map((word) => [titleWordTerm(word), 0]));
  for (const run of document.runs) for (const term of run) frequencies.set(term, (frequencies.get(term) ?? 0) + 1);
  const length = roundedLength(lengthOf(document));
  const titleTerms = new Set(document.titleTerms);
  return Array.from(frequencies, ([term, frequency]) => ({
    document: documentNumber,
    length,
    term,
    frequency: Math.min(frequency, MAX_FREQUENCY),
    isInTitle: titleTerms.has(term),
  }));
}

async function insertPostings(query: Query, tables: Tables, locale: number, postings: Posting[]): Promise<void> {
  // No value holds a space, and this is far quicker to write and to read than an array's own syntax.
  const column = (key: keyof Posting): Prisma.Sql =>
    sql`string_to_array(${postings.map((posting) => posting[key]).join(' ')}, ' ')`;
  await query(sql`
    INSERT INTO ${tables.posting} (locale, document, length, frequency, "isInTitle", term)
    SELECT ${locale}, * FROM unnest(${column('document')}::bigint[], ${column('length')}::int[],
      ${column('frequency')}::smallint[], ${column('isInTitle')}::boolean[], ${column('term')}) AS p(d, l, f, t, term)
    ORDER BY term COLLATE "C", d`);
}
