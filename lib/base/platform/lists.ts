import { z } from 'zod';
import type { Db } from './database';
import type { Prisma } from './generated/client';
import { zodMessage } from './zod-problems';

export interface List<Item> {
  total: number;
  items: Item[];
  next: string | null;
}

export interface ListWindow {
  limit: number;
  cursor: number;
}

export const listInput = {
  limit: z.coerce.number().int().min(1).max(1000).default(50).describe('The most entries to give, up to 1,000'),
  cursor: z
    .string()
    .regex(/^\d{1,9}$/, zodMessage('not_a_cursor'))
    .transform(Number)
    .default(0)
    .describe('The number of entries to skip, such as the `next` of the answer before'),
};

export function listOutput(item: z.ZodType): z.ZodType {
  return z.object({ total: z.int(), items: z.array(item), next: z.string().nullable() });
}

/** A list from the items of one window and the size of the whole. */
export function toList<Item>(items: Item[], total: number, { cursor, limit }: ListWindow): List<Item> {
  return { total, items, next: cursor + limit < total ? String(cursor + limit) : null };
}

/** @param from a query from its `FROM` on */
export async function countRows(db: Db, from: Prisma.Sql): Promise<number> {
  const [row] = await db.$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total ${from}`;
  return row?.total ?? 0;
}

export function sliceToList<Item>(all: readonly Item[], window: ListWindow): List<Item> {
  return toList(all.slice(window.cursor, window.cursor + window.limit), all.length, window);
}
