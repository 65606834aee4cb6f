import type { AnalysedDocument } from '@/lib/definitions/extensions';
import { Prisma } from '@/lib/base/platform';
import { padded, titleWordTerm, type Query, type Tables } from './postgres-tables';
import { roundedLength } from './ranking';

const { sql } = Prisma;

const MAX_FREQUENCY = 32_767;

export async function removeDocuments(query: Query, tables: Tables, ids: string[]): Promise<void> {
  const gone = await query<{ number: string; locale: number; terms: string; words: string[] }>(sql`
    WITH gone AS (DELETE FROM ${tables.document} WHERE id = ANY(${ids}::text[]) RETURNING number, locale, length),
    counted AS (
      UPDATE ${tables.locale} l SET documents = l.documents - g.documents, length = l.length - g.length
      FROM (SELECT locale, count(*) AS documents, sum(length) AS length FROM gone GROUP BY 1) g WHERE l.number = g.locale)
    DELETE FROM ${tables.body} b USING gone WHERE b.document = gone.number RETURNING number, locale, terms, words`);
  for (const { number, locale, terms, words } of gone) {
    const posted = [...new Set(terms.split(' ')), ...words.map(titleWordTerm)];
    await query(sql`
      DELETE FROM ${tables.posting} WHERE locale = ${locale} AND term = ANY(${posted}::text[]) AND document = ${number}`);
  }
}

/** All in one locale, and none of them there yet. */
export async function addDocuments(
  query: Query,
  tables: Tables,
  name: string,
  documents: AnalysedDocument[],
): Promise<void> {
  const lengths = documents.map(({ runs }) => runs.reduce((sum, run) => sum + run.length, 0));
  await query(sql`
    INSERT INTO ${tables.locale} (name) SELECT ${name} WHERE NOT EXISTS (SELECT 1 FROM ${tables.locale} WHERE name = ${name})`);
  const [{ locale } = { locale: 0 }] = await query<{ locale: number }>(sql`
    UPDATE ${tables.locale} SET documents = documents + ${documents.length}, length = length + ${lengths.reduce((a, b) => a + b)}
    WHERE name = ${name} RETURNING number AS locale`);

  const rows = documents.map(({ runs, titleTerms, titleWords, ...document }, index) => ({
    ...document,
    length: lengths[index],
    titleTerms: padded(titleTerms),
    terms: runs.map(padded).join('|'),
    words: titleWords,
  }));
  const added = await query<{ id: string; number: string }>(sql`
    WITH given AS (SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json)
      AS r(id text, boost real, length int, fields jsonb, title text, text text, "titleTerms" text, terms text, words text[])),
    added AS (
      INSERT INTO ${tables.document} (id, boost, length, locale, title, fields)
      SELECT id, boost, length, ${locale}, "titleTerms", fields FROM given RETURNING id, number),
    stored AS (INSERT INTO ${tables.body} SELECT number, title, text, terms, words FROM given JOIN added USING (id))
    SELECT * FROM added`);

  const numbers = new Map(added.map(({ id, number }) => [id, number]));
  const postings = documents.flatMap(({ id, runs, titleTerms, titleWords }, index) => {
    const frequencies = new Map(titleWords.map((word) => [titleWordTerm(word), 0]));
    for (const run of runs) for (const term of run) frequencies.set(term, (frequencies.get(term) ?? 0) + 1);
    const document = numbers.get(id);
    const length = roundedLength(lengths[index] ?? 0);
    const inTitle = new Set(titleTerms);
    return Array.from(frequencies, ([term, frequency]) => ({
      document,
      length,
      term,
      frequency: Math.min(frequency, MAX_FREQUENCY),
      isInTitle: inTitle.has(term),
    }));
  });
  // No value holds a space, and this is far quicker to write and to read than an array's own syntax.
  const column = (key: keyof (typeof postings)[number]): Prisma.Sql =>
    sql`string_to_array(${postings.map((posting) => posting[key]).join(' ')}, ' ')`;
  await query(sql`
    INSERT INTO ${tables.posting} (locale, document, length, frequency, "isInTitle", term)
    SELECT ${locale}, * FROM unnest(${column('document')}::bigint[], ${column('length')}::int[],
      ${column('frequency')}::smallint[], ${column('isInTitle')}::boolean[], ${column('term')}) AS p(d, l, f, t, term)
    ORDER BY term COLLATE "C", d`);
}
