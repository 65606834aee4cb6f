// The parameters with which a program chooses items, their order, and what it gets of each.
import { z } from 'zod';

export const QUERY_LIMITS = {
  conditions: 20,
  inValues: 100,
  valueLength: 1000,
  sortFields: 3,
  fields: 100,
  includes: 10,
  includeDepth: 3,
  includedItems: 2000,
};

const value = z.union([z.string(), z.number(), z.boolean()]);

/** Loose, since which operators there are depends on the field. */
const conditions = z
  .looseObject({ eq: value, ne: value, gt: value, gte: value, lt: value, lte: value, contains: value })
  .extend({ in: z.union([z.string(), z.array(value)]), empty: value })
  .partial();

/** Names with commas between them. */
function nameList(max: number): z.ZodType<string[], string> {
  const split = (text: string): string[] => text.split(',').flatMap((name) => name.trim() || []);
  return z.string().transform(split).pipe(z.array(z.string()).max(max));
}

export const filterInput = {
  filter: z
    .record(z.string(), z.union([value, conditions]))
    .optional()
    .describe('`filter[field]=value` or `filter[field][operator]=value`. All conditions must hold'),
  sort: nameList(QUERY_LIMITS.sortFields)
    .optional()
    .describe('Fields with commas between them. A minus before one reverses its order. By default, newest first'),
};

export const selectionInput = {
  fields: nameList(QUERY_LIMITS.fields)
    .optional()
    .describe(
      'The fields to give, with commas between them; `author.name` is one of an included item. By default, all',
    ),
  include: nameList(QUERY_LIMITS.includes)
    .optional()
    .describe('References whose items to give in `included`, with commas between them; `author.team` follows two'),
};

export type FilterInput = z.output<z.ZodObject<typeof filterInput>>;
export type SelectionInput = z.output<z.ZodObject<typeof selectionInput>>;
