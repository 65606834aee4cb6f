import type pg from 'pg';
import { database, Prisma } from '@/lib/base/platform';

const NAMES = ['locale', 'document', 'body', 'posting'] as const;

export type Tables = Record<(typeof NAMES)[number], Prisma.Sql>;

/** Each index has tables of its own, so that dropping it takes no time. */
export function tablesOf(index: string): Tables {
  if (!/^[\w-]{1,45}$/.test(index)) throw new Error(`"${index}" is not the name of an index.`);
  return Object.fromEntries(NAMES.map((name) => [name, Prisma.raw(`search."${index}_${name}"`)])) as Tables;
}

export const tablesDefinition = ({ locale, document, body, posting }: Tables): Prisma.Sql => Prisma.sql`
  CREATE TABLE IF NOT EXISTS ${locale} (
    number smallserial PRIMARY KEY, name text NOT NULL UNIQUE, documents int NOT NULL DEFAULT 0, length bigint NOT NULL DEFAULT 0);
  CREATE TABLE IF NOT EXISTS ${document} (
    number bigserial PRIMARY KEY, boost real NOT NULL, length int NOT NULL, locale smallint NOT NULL,
    id text COLLATE "C" NOT NULL UNIQUE, title text COLLATE "C" NOT NULL, fields jsonb NOT NULL);
  CREATE TABLE IF NOT EXISTS ${body} (
    document bigint PRIMARY KEY, title text NOT NULL, text text NOT NULL, terms text COLLATE "C" NOT NULL, words text[] NOT NULL);
  CREATE TABLE IF NOT EXISTS ${posting} (
    document bigint NOT NULL, length int NOT NULL, frequency smallint NOT NULL, locale smallint NOT NULL,
    "isInTitle" boolean NOT NULL, term text COLLATE "C" NOT NULL,
    PRIMARY KEY (locale, term, document) INCLUDE (length, frequency, "isInTitle"))
    WITH (autovacuum_vacuum_insert_scale_factor = 0.02, autovacuum_vacuum_scale_factor = 0.02)`;

/** Terms as a text in which a phrase is a substring. Each has spaces of its own, so that adjacent repeats do not overlap. */
export const padded = (terms: string[]): string => ` ${terms.join('  ')} `;

/** The words of titles are posted among the terms, behind a sign that no term has. */
export const titleWordTerm = (word: string): string => `^${word}`;

export type Query = <Row extends pg.QueryResultRow>(statement: Prisma.Sql) => Promise<Row[]>;

/** Through the driver itself, which passes large arrays many times faster than Prisma does. */
export async function inTransaction<T>(work: (query: Query) => Promise<T>): Promise<T> {
  const client = await database().pool.connect();
  try {
    // Compiling one of these statements would take longer than running it.
    await client.query(`BEGIN; SET LOCAL jit = off; SET LOCAL work_mem = '32MB'; SET LOCAL random_page_cost = 1.1`);
    const query: Query = async <Row extends pg.QueryResultRow>({ text, values }: Prisma.Sql) => {
      const { rows } = await client.query<Row>(text, values);
      return rows;
    };
    const result = await work(query);
    await client.query('COMMIT');
    client.release();
    return result;
  } catch (error) {
    client.release(true);
    throw error;
  }
}
