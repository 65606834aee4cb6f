// A program's filters on the items of a source. They become those of an interface, and so compare as these do.
import type { FilterGroup, Operator } from '@/lib/definitions/catalog';
import type { FilterValue } from '@/lib/definitions/extensions';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { type Collection, findItems, type Item, itemKey, type ListQuery, narrowList } from '@/lib/model/content';
import { categoriesToFilterBy } from './category-filters';
import { conditionSql } from './condition-sql';
import { conditionOf } from './conditions';
import { portalTable } from './portal-table';
import { readRows } from './read-rows';
import type { SourceContext } from './types';
import { sortableField, valueTests } from './value-tests';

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

const NO_FILTERS = { isOr: false, members: [] };

export interface ItemFilter {
  /** All must hold, each for any of its values. */
  criteria: { field: FieldDefinition; operator: keyof typeof OPERATORS; values: FilterValue[] }[];
  order: { field: FieldDefinition; isDescending: boolean }[];
  ignoresMarkup?: boolean;
}

/** Without a locale, it reads all. */
type Reader = Pick<SourceContext, 'db' | 'actor' | 'structure' | 'catalog' | 'view'> & { locale?: string };
type Member = FilterGroup['members'][number];

function toFilters(criteria: ItemFilter['criteria'], parameters: URLSearchParams): FilterGroup {
  function compare(fieldId: string, operator: Operator, operand: FilterValue): Member {
    const parameter = String(parameters.size);
    parameters.set(parameter, operand instanceof Date ? operand.toISOString() : String(operand ?? ''));
    const chosen = operand === null ? (FOR_NULL[operator] ?? operator) : operator;
    // A required filter without a value matches nothing.
    return { id: parameter, fieldId, operator: chosen, parameter, required: true, hidden: true, showItems: false };
  }
  const members = criteria.map(({ field, operator, values }) => {
    const operands = values.length > 0 ? values : [undefined];
    return { isOr: true, members: operands.map((operand) => compare(field.id, OPERATORS[operator], operand)) };
  });
  return { isOr: false, members };
}

function indexedOrder([first, ...others]: ItemFilter['order']): ListQuery['order'] {
  if (!first) return 'newest';
  const field = sortableField(first.field);
  return field && { field, isDescending: first.isDescending, isSole: others.length === 0 };
}

/** One window of the matching items, in order. The source's own filters and processors have no part in it. */
export async function filterItems(
  reader: Reader,
  collection: Collection,
  { criteria, order, ignoresMarkup }: ItemFilter,
  { offset, limit }: { offset: number; limit: number },
): Promise<{ items: Item[]; total: number }> {
  const { db, view, locale } = reader;
  const { source, instance, flow, locales } = collection;
  const parameters = new URLSearchParams();
  const filters = toFilters(criteria, parameters);
  const orderBy = order.map(({ field, isDescending }) => ({ fieldId: field.id, isDescending }));
  const context: SourceContext = {
    ...collection,
    ...reader,
    parameters,
    ignoresMarkup,
    properties: instance.properties,
    sources: [],
    isForPage: false,
    locale: locale ?? locales[0],
    language: locale ?? locales[0],
    defaultLocale: locales[0],
    flow: () => flow,
  };
  const categories = await categoriesToFilterBy(context, { ...source, filters });
  const condition = conditionOf({ ...context, categories }, source, filters);
  const narrowed = await narrowList(db, {
    query: { view, serviceInstanceId: instance.id, sourceId: source.id, locale },
    ...valueTests(condition ?? NO_FILTERS, context.timeZone),
    condition(alias) {
      const table = portalTable(context, source, alias, [], {});
      return conditionSql(condition ?? NO_FILTERS, (field) => ({ table, field }));
    },
    order: indexedOrder(order),
    end: offset + limit,
  });

  const sorted = { ...source, filters: NO_FILTERS, orderBy, fields: [], processors: [], readData: true };
  const window = { offset, limit, wantsTotal: narrowed.total === undefined, items: { locale, among: narrowed.among } };
  const { rows, total } = await readRows(context, sorted, window, condition);
  const found = await findItems(db, { view, ids: rows.map(({ id }) => id), locale });
  const itemsByKey = new Map(found.map((item) => [itemKey(item), item]));
  const items = rows.flatMap(({ id, locale = '' }) => itemsByKey.get(itemKey({ id, locale })) ?? []);
  return { items, total: narrowed.total ?? total };
}
