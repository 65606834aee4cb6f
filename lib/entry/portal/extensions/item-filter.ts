// The filter of `content.list`. An extension is trusted, so it may name any field.
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { invalid, withSuggestion } from '@/lib/base/platform';
import type { SourceDefinition } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import type { ItemFilter } from '@/lib/features/sources';

const value = z.union([z.string(), z.number(), z.boolean(), z.date(), z.null(), z.undefined()]);

const comparisons = z
  .strictObject({ eq: value, ne: value, gt: value, gte: value, lt: value, lte: value, contains: value })
  .extend({ in: z.array(value).max(1000) })
  .partial();

export const itemFilterInput = {
  filter: z.record(z.string(), z.union([value, comparisons])).default({}),
  sort: z.array(z.string()).max(10).default([]),
  offset: z.int32().min(0).default(0),
  limit: z.int().min(1).max(1000).default(50),
};

type Criterion = ItemFilter['criteria'][number];

function fieldNamed({ allFields }: SourceDefinition, part: string, id: string): FieldDefinition {
  const field = allFields.find((candidate) => candidate.id === id);
  if (field) return field;
  const ids = allFields.map((candidate) => candidate.id);
  throw invalid({ [`${part}.${id}`]: withSuggestion(message('unknown_field'), id, ids) });
}

export function toItemFilter(
  source: SourceDefinition,
  { filter, sort }: z.output<z.ZodObject<typeof itemFilterInput>>,
): ItemFilter {
  const criteria = Object.entries(filter).flatMap(([id, wanted]): Criterion[] => {
    const field = fieldNamed(source, 'filter', id);
    const isValue = typeof wanted !== 'object' || wanted === null || wanted instanceof Date;
    if (isValue) return [{ field, operator: 'eq', values: [wanted] }];
    return Object.entries(wanted).map(([name, operand]) => ({
      field,
      operator: name === 'in' ? 'eq' : (name as Criterion['operator']),
      values: [operand].flat(),
    }));
  });
  const order = sort.map((term) => ({
    field: fieldNamed(source, 'sort', term.replace(/^-/, '')),
    isDescending: term.startsWith('-'),
  }));
  return { criteria, order };
}
