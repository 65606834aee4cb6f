// The table `listing.value`, which triggers fill with the values of each item's latest and published version.
import { type Db, Prisma } from '@/lib/base/platform';
import { type Pointer, withinDates } from './visibility';

const { sql, raw, join, empty } = Prisma;

/** Longer texts are cut to it. */
export const INDEXED_LENGTH = 100;

/** What a stored value is, whatever its field's type. An `entry` is a text in a list. */
const STORED_KINDS = ['text', 'number', 'boolean', 'day', 'instant', 'entry', 'other'] as const;

/** The text of a field named `tags` also has a row for each tag, in lower case. */
export type ValueKind = (typeof STORED_KINDS)[number] | 'tag';

export interface IndexedField {
  /** That of one of the item's own values begins with a dot. */
  id: string;
  /** Those that its type stores. */
  kinds: ValueKind[];
}

export interface Bound {
  sign: '=' | '<' | '<=' | '>' | '>=';
  /** Only `=` takes several. */
  operands: (kind: ValueKind) => string[];
}

/** Holds for an item that has a value within all the bounds or, if it is negated, for one that has none. */
export interface ValueTest {
  field: IndexedField;
  bounds: Bound[];
  isNegated: boolean;
}

export const EVERY_ITEM: ValueTest = { field: { id: '.', kinds: ['boolean'] }, bounds: [], isNegated: false };

export interface IndexScope {
  serviceInstanceId: string;
  sourceId: string;
  locale?: string;
  pointer: Pointer;
}

const keyOf = ({ serviceInstanceId, sourceId }: IndexScope, fieldId: string, kind: string | Prisma.Sql): Prisma.Sql =>
  sql`listing.key(${serviceInstanceId}, ${sourceId}, ${fieldId}, ${kind})`;

const isText = (kind: ValueKind): boolean => ['text', 'entry', 'tag'].includes(kind);

function boundSql({ sign, operands }: Bound, kind: ValueKind): Prisma.Sql {
  const column = raw(isText(kind) ? 'c.text' : 'c.number');
  const type = raw(isText(kind) ? 'text' : 'numeric');
  const values = operands(kind);
  if (values.length > 1) return sql`${column} = ANY(${values}::text[]::${type}[])`;
  return sql`${column} ${raw(sign)} ${values[0]}::text::${type}`;
}

/** The FROM and WHERE clauses for a field's values of one kind, as `c`. They are one stretch of the index. */
export function stretch(scope: IndexScope, fieldId: string, kind: ValueKind, bounds: Bound[]): Prisma.Sql {
  const conditions = [
    sql`c.key = ${keyOf(scope, fieldId, kind)}`,
    ...bounds.map((bound) => boundSql(bound, kind)),
    // `IS TRUE` keeps the dates from being sought in the index, for each value anew.
    scope.pointer === 'latest' ? sql`c."isLatest"` : sql`c."isPublished" AND (${withinDates()}) IS TRUE`,
  ];
  if (isText(kind)) conditions.push(sql`c.number = 0`);
  if (scope.locale) conditions.push(sql`c.locale = ${scope.locale}`);
  return sql`FROM listing.value c WHERE ${join(conditions, ' AND ')}`;
}

/** The `contentId` and `locale` of each value within the bounds. An item with a list may come several times. */
export function rowsWithin(scope: IndexScope, { field, bounds }: ValueTest, limit?: number): Prisma.Sql {
  // Without the order, the planner may hope to find so few sooner by reading the table.
  const window = limit ? sql`ORDER BY c.number, c.text LIMIT ${limit}` : empty;
  const stretches = field.kinds.map(
    (kind) => sql`(SELECT c."contentId", c.locale ${stretch(scope, field.id, kind, bounds)} ${window})`,
  );
  return sql`(${join(stretches, ' UNION ALL ')})`;
}

function mayRepeat({ field, bounds }: ValueTest): boolean {
  const isOneValue = (kind: ValueKind): boolean => bounds.some(({ operands }) => operands(kind).length === 1);
  return field.kinds.some((kind) => ['entry', 'tag'].includes(kind) && !isOneValue(kind));
}

/** The `contentId` and `locale` of each item that passes all the tests, once. */
export function rowsPassing(scope: IndexScope, tests: ValueTest[]): Prisma.Sql {
  const [first = EVERY_ITEM, ...others] = tests.filter(({ isNegated }) => !isNegated);
  const sets = [
    sql`SELECT ${mayRepeat(first) ? raw('DISTINCT') : empty} * FROM ${rowsWithin(scope, first)} first`,
    ...others.map((test) => sql`INTERSECT ${rowsWithin(scope, test)}`),
    ...tests.filter(({ isNegated }) => isNegated).map((test) => sql`EXCEPT ${rowsWithin(scope, test)}`),
  ];
  return sql`(${join(sets, ' ')})`;
}

/** How many items pass all the tests, as an expression. */
export function countPassing(scope: IndexScope, tests: ValueTest[]): Prisma.Sql {
  const [only, ...others] = tests;
  if (!only?.isNegated || others.length > 0) return sql`(SELECT count(*) FROM ${rowsPassing(scope, tests)} passing)`;
  return sql`(${countPassing(scope, [])} - ${countPassing(scope, [{ ...only, isNegated: false }])})`;
}

/** Whether the field has a value of another kind than its type stores, as it may after it was retyped. */
export function hasStrayValues(scope: IndexScope, { id, kinds }: IndexedField): Prisma.Sql {
  const expected = kinds.includes('tag') ? ['text'] : kinds;
  const strayKinds = STORED_KINDS.filter((kind) => !expected.includes(kind));
  return sql`EXISTS (SELECT FROM unnest(${strayKinds}::text[]) kind, LATERAL (
    SELECT FROM listing.value WHERE key = ${keyOf(scope, id, raw('kind'))} ORDER BY number, text LIMIT 1) stray)`;
}

/** Counting new rows is slow until then. PostgreSQL does it by itself, but only looks once a minute. */
export async function vacuumValueIndex(db: Db): Promise<void> {
  await db.$executeRaw`VACUUM (ANALYZE, SKIP_LOCKED) listing.value`;
}
