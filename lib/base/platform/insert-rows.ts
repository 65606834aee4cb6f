import type { Db } from './database';
import { Prisma } from './generated/client';

/** Much faster than `createMany`. Its rows may name each other. Keys that are no columns are passed over. */
export async function insertRows(db: Db, table: Prisma.ModelName, rows: object[], key?: string[]): Promise<void> {
  if (rows.length === 0) return;
  const quoted = (name: string): string => `"${name}"`;
  const columns = Object.keys(Prisma[`${table}ScalarFieldEnum`]).map(quoted);
  const assignments = columns.map((name) => `${name} = EXCLUDED.${name}`);
  const onConflict = key ? `ON CONFLICT (${key.map(quoted).join()}) DO UPDATE SET ${assignments.join()}` : '';
  const target = Prisma.raw(quoted(table));
  await db.$executeRaw`
    INSERT INTO ${target} SELECT * FROM json_populate_recordset(NULL::${target}, ${JSON.stringify(rows)}::json) ${Prisma.raw(onConflict)}`;
}
