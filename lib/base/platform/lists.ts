import { z } from 'zod';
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
  limit: z.coerce.number().int().min(1).max(1000).default(50),
  cursor: z
    .string()
    .regex(/^\d{1,9}$/, zodMessage('not_a_cursor'))
    .transform(Number)
    .default(0),
};

export function listOutput(item: z.ZodType): z.ZodType {
  return z.object({ total: z.int(), items: z.array(item), next: z.string().nullable() });
}

/** A list from the items of one window and the size of the whole. */
export function toList<Item>(items: Item[], total: number, { cursor, limit }: ListWindow): List<Item> {
  return { total, items, next: cursor + limit < total ? String(cursor + limit) : null };
}

export function sliceToList<Item>(all: readonly Item[], window: ListWindow): List<Item> {
  return toList(all.slice(window.cursor, window.cursor + window.limit), all.length, window);
}
