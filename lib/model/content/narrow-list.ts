// Narrows a filtered and sorted list to the few items that can be in its window, and counts it. The caller's own query
// then reads those, so the index never decides what is shown.
import { type Db, Prisma } from '@/lib/base/platform';
import { guardedIds, type InstanceQuery, rowsMatching } from './find-items';
import {
  type Bound,
  countPassing,
  EVERY_ITEM,
  hasStrayValues,
  INDEXED_LENGTH,
  type IndexedField,
  type IndexScope,
  rowsPassing,
  rowsWithin,
  stretch,
  type ValueKind,
  type ValueTest,
} from './value-index';
import { hiddenFrom } from './visibility';

const { sql, raw, join, empty } = Prisma;

/** So many items are quicker to read and sort than to find in order. */
const FEW = 200;
/** So many ids are quick to hold in a set. */
const MANY = 10_000;
/** Read beyond the window, since they mostly hold all that tie with its last item. */
const SPARE = 10;

const NEWEST = { field: EVERY_ITEM.field, isDescending: true, isSole: true };

export interface ListQuery {
  query: InstanceQuery & { sourceId: string };
  /** Those parts of the filter that the index can answer. */
  tests: ValueTest[];
  /** The tests are the whole filter. */
  isComplete: boolean;
  /** The whole filter, on a row of `itemRows` with this alias. */
  condition: (alias: string) => Prisma.Sql;
  /** By its first field, if the index has that. With `isSole`, ties are left to the default order. */
  order: 'newest' | { field: IndexedField; isDescending: boolean; isSole: boolean } | undefined;
  /** The window's offset and its limit together. */
  end: number;
}

/** Each is absent where the index cannot tell. */
interface Narrowing {
  among?: Prisma.Sql;
  total?: number;
}

type Search = ListQuery & { db: Db; scope: IndexScope };

const idsOf = (rows: Prisma.Sql): Prisma.Sql => sql`ARRAY(SELECT "contentId" FROM ${rows} found)`;

/** The fields that the index cannot serve, and a test that few items pass. */
async function survey({ db, scope, tests, order }: Search): Promise<{ strayIds: string[]; narrow?: ValueTest }> {
  const fields = [...tests.map(({ field }) => field), ...(typeof order === 'object' ? [order.field] : [])];
  const positive = [...tests.filter(({ isNegated }) => !isNegated), EVERY_ITEM];
  const strays = fields.map((field) => hasStrayValues(scope, field));
  const sizes = positive.map((test) => sql`(SELECT count(*) <= ${FEW} FROM ${rowsWithin(scope, test, FEW + 1)} found)`);
  const [row] = await db.$queryRaw<{ answers: boolean[] }[]>`SELECT ARRAY[${join([...strays, ...sizes])}] AS answers`;
  const answers = row?.answers ?? [];
  const strayIds = fields.filter((_, index) => answers[index]).map(({ id }) => id);
  const narrow = positive.find(({ field }, index) => answers[fields.length + index] && !strayIds.includes(field.id));
  return { strayIds, narrow };
}

interface Counts {
  passing: number;
  /** Of those. */
  hidden: number;
}

/** The index knows the items' dates. The view is asked only about those that an audience or a page above may hide. */
async function count({ db, scope, tests, query, condition }: Search): Promise<Counts> {
  const guarded = { ...query, view: hiddenFrom(query.view), among: sql`ARRAY(${guardedIds(query.serviceInstanceId)})` };
  const hidden =
    scope.pointer === 'latest'
      ? raw('0')
      : sql`(SELECT count(*) FROM (${rowsMatching(guarded)}) t WHERE ${condition('t')})`;
  const [row] = await db.$queryRaw<Counts[]>`
    SELECT ${countPassing(scope, tests)}::int AS passing, ${hidden}::int AS hidden`;
  return row ?? { passing: 0, hidden: 0 };
}

interface Found {
  id: string;
  value: string;
  isCut: boolean;
}

interface Walk {
  fieldId: string;
  kind: ValueKind;
  isDescending: boolean;
  bounds: Bound[];
}

/** Goes along a field's values in order, and asks the view and the filter about each item until it has enough. */
function walk(search: Search, passing: number, { fieldId, kind, isDescending, bounds }: Walk): Promise<Found[]> {
  const { db, scope, tests, query, condition, end } = search;
  const ownTests = tests.filter(
    ({ field, isNegated }) => field.id === fieldId && !isNegated && field.kinds.includes(kind),
  );
  const allBounds = [...bounds, ...ownTests.flatMap((test) => test.bounds)];
  // Where few pass, most are turned away by a set. `IS TRUE` keeps the planner from making a join of it.
  const sieve =
    passing <= MANY && ownTests.length < tests.length
      ? sql`AND (c."contentId" IN (SELECT "contentId" FROM ${rowsPassing(scope, tests)} found LIMIT ${2 * MANY})) IS TRUE`
      : empty;
  const direction = raw(isDescending ? 'DESC' : 'ASC');
  return db.$queryRaw<Found[]>`
    SELECT c."contentId" AS id, ${raw(kind === 'text' ? 'c.text' : 'trim_scale(c.number)::text')} AS value,
      length(c.text) = ${INDEXED_LENGTH} AS "isCut"
    ${stretch(scope, fieldId, kind, allBounds)} ${sieve}
      AND (SELECT TRUE FROM (${rowsMatching({ view: query.view })}) t
        WHERE t."contentId" = c."contentId" AND t.locale = c.locale AND ${condition('t')})
    ORDER BY c.number ${direction}, c.text ${direction}, c."publishStartDate" ${direction}, c."contentId" ${direction}
    LIMIT ${end + SPARE}`;
}

/** An array with the ids of the first items in the order, and maybe of more. None if these include items without a value. */
async function findFirst(
  search: Search,
  { passing, hidden }: Counts,
  order: NonNullable<Search['order']>,
): Promise<Prisma.Sql | undefined> {
  const { scope, tests, end } = search;
  const { field, isDescending, isSole } = order === 'newest' ? NEWEST : order;
  const found: Found[] = [];
  const allTies: Prisma.Sql[] = [];
  for (const kind of field.kinds) {
    const head = await walk(search, passing, { fieldId: field.id, kind, isDescending, bounds: [] });
    found.push(...head);
    const last = head[end - 1];
    const mayTieFurther = last && head[end + SPARE - 1]?.value === last.value;
    if (!mayTieFurther) continue;
    // Others with the last value may belong before it. Backwards, the index has the newest of them first.
    const bounds: Bound[] = [{ sign: '=', operands: () => [last.value] }];
    if (!isSole || last.isCut) {
      const ties = { field: { id: field.id, kinds: [kind] }, bounds, isNegated: false };
      allTies.push(idsOf(rowsPassing(scope, [ties, ...tests])));
    } else if (!isDescending) {
      found.push(...(await walk(search, passing, { fieldId: field.id, kind, isDescending: true, bounds })));
    }
  }
  if (found.length < Math.min(end, passing - hidden)) return undefined;
  return join([sql`${found.map(({ id }) => id)}::text[]`, ...allTies], ' || ');
}

export async function narrowList(db: Db, wanted: ListQuery): Promise<Narrowing> {
  const { query, tests, order, end } = wanted;
  const { view, serviceInstanceId } = query;
  const pointer = view.allows(serviceInstanceId) ? view.pointerIn?.(serviceInstanceId) : undefined;
  if (!pointer) return {};
  const scope = { ...query, pointer };
  const search = { ...wanted, db, scope };

  const { strayIds, narrow } = await survey(search);
  if (narrow) return { among: idsOf(rowsWithin(scope, narrow)) };
  if (!wanted.isComplete || tests.some(({ field }) => strayIds.includes(field.id))) return {};

  const counts = await count(search);
  const { passing, hidden } = counts;
  const isOrdered = order === 'newest' || (order && !strayIds.includes(order.field.id));
  const isWorthWalking = passing > Math.max(FEW, end) && end <= MANY;
  const first = isOrdered && isWorthWalking ? await findFirst(search, counts, order) : undefined;
  const all = passing <= MANY ? idsOf(rowsPassing(scope, tests)) : undefined;
  return { total: passing - hidden, among: first ?? all };
}
