// A program's filters on the items of a source. They become those of an interface, and so compare as these do.
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { invalid, withSuggestion } from '@/lib/base/platform';
import type { FilterGroup, Operator, SourceDefinition } from '@/lib/definitions/catalog';
import type { Collection } from '@/lib/model/content';
import { readRows } from './read-rows';
import type { SourceContext } from './types';

const value = z.union([z.string(), z.number(), z.boolean(), z.date(), z.null(), z.undefined()]);

const OPERATORS = {
  eq: 'equal',
  ne: 'notEqual',
  gt: 'greaterThan',
  gte: 'greaterThanOrEqual',
  lt: 'lessThan',
  lte: 'lessThanOrEqual',
  contains: 'like',
} as const;

const FOR_NULL: Partial<Record<Operator, Operator>> = { equal: 'isNull', notEqual: 'isNotNull' };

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

type ItemFilter = z.output<z.ZodObject<typeof itemFilterInput>>;
type Value = z.output<typeof value>;
type Member = FilterGroup['members'][number];

function checkField({ allFields }: SourceDefinition, part: string, id: string): string {
  const ids = allFields.map((field) => field.id);
  if (ids.includes(id)) return id;
  throw invalid({ [`${part}.${id}`]: withSuggestion(message('unknown_field'), id, ids) });
}

function toFilters(source: SourceDefinition, filter: ItemFilter['filter'], parameters: URLSearchParams): FilterGroup {
  function compare(fieldId: string, operator: Operator, operand: Value): Member {
    const parameter = String(parameters.size);
    parameters.set(parameter, operand instanceof Date ? operand.toISOString() : String(operand ?? ''));
    const chosen = operand === null ? (FOR_NULL[operator] ?? operator) : operator;
    // A required filter without a value matches nothing.
    return { id: parameter, fieldId, operator: chosen, parameter, required: true, hidden: true, showItems: false };
  }
  const members = Object.entries(filter).flatMap(([id, wanted]): Member[] => {
    const fieldId = checkField(source, 'filter', id);
    if (typeof wanted !== 'object' || wanted === null || wanted instanceof Date) {
      return [compare(fieldId, 'equal', wanted)];
    }
    const { in: anyOf = [], ...others } = wanted;
    const all = Object.entries(others).map(([name, operand]) =>
      compare(fieldId, OPERATORS[name as keyof typeof OPERATORS], operand),
    );
    if (!('in' in wanted)) return all;
    const choices = anyOf.length > 0 ? anyOf : [undefined];
    return [...all, { isOr: true, members: choices.map((operand) => compare(fieldId, 'equal', operand)) }];
  });
  return { isOr: false, members };
}

/** The ids of one window of the matching items, in order. The source's own filters and processors have no part in it. */
export async function filterItems(
  reader: Pick<SourceContext, 'db' | 'actor' | 'structure' | 'catalog' | 'view' | 'locale'>,
  collection: Collection,
  { filter, sort, offset, limit }: ItemFilter,
): Promise<{ ids: string[]; total: number }> {
  const { source, instance, flow, locales } = collection;
  const parameters = new URLSearchParams();
  const filters = toFilters(source, filter, parameters);
  const orderBy = sort.map((term) => ({
    fieldId: checkField(source, 'sort', term.replace(/^-/, '')),
    isDescending: term.startsWith('-'),
  }));
  const context: SourceContext = {
    ...collection,
    ...reader,
    parameters,
    properties: instance.properties,
    sources: [],
    isForPage: false,
    language: reader.locale,
    defaultLocale: locales[0],
    flow: () => flow,
  };
  const filtered = { ...source, filters, orderBy, fields: [], processors: [], readData: true };
  const { rows, total } = await readRows(context, filtered, { offset, limit, wantsTotal: true });
  return { ids: rows.map(({ id }) => id), total };
}
