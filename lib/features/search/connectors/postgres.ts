import { database, errorCode, groupBy, Prisma } from '@/lib/base/platform';
import type { SearchConnector } from '@/lib/definitions/extensions';
import { searchTables } from './postgres-search';
import { inTransaction, tablesDefinition, tablesOf } from './postgres-tables';
import { addDocuments, removeDocuments } from './postgres-write';

const { sql, join } = Prisma;

const UNDEFINED_TABLE = '42P01';

async function execute({ text }: Prisma.Sql): Promise<void> {
  await database().pool.query(text);
}

/** BM25 over a table of terms, in the portal's own database. */
export const postgresConnector: SearchConnector = {
  create: (index) => execute(tablesDefinition(tablesOf(index))),

  async count(index) {
    const statement = sql`SELECT sum(documents)::int AS count FROM ${tablesOf(index).locale}`;
    try {
      const { rows } = await database().pool.query<{ count: number }>(statement.text);
      return rows[0]?.count ?? 0;
    } catch (error) {
      if (errorCode(error) !== UNDEFINED_TABLE) throw error;
      return undefined;
    }
  },

  write: (index, documents, removedIds) =>
    inTransaction(async (query) => {
      const tables = tablesOf(index);
      await removeDocuments(query, tables, [...removedIds, ...documents.map(({ id }) => id)]);
      for (const [locale, inLocale] of groupBy(documents, (document) => document.locale)) {
        await addDocuments(query, tables, locale, inLocale);
      }
      return {};
    }),

  // Terms can then be read from their index alone, and the planner knows how common they are.
  activate: (index) => execute(sql`VACUUM ANALYZE ${join(Object.values(tablesOf(index)))}`),

  drop: (index) => execute(sql`DROP TABLE IF EXISTS ${join(Object.values(tablesOf(index)))}`),

  search: (index, request) => inTransaction((query) => searchTables(query, tablesOf(index), request)),
};
