// The table "Ancestor" repeats what the places in force say, so that the visibility rule needs no recursion.
import { type Db, groupBy, isAmong, Prisma, queryPrepared } from '@/lib/base/platform';
import { IS_ORIGIN, MAX_PAGE_DEPTH, PARENT } from './places';

/** An import is not held to the limit: it may put a deep branch below a page that has moved down here. */
const MAX_DISTANCE = 2 * MAX_PAGE_DEPTH;

/** Of a row `a`. A scalar subquery is looked up row by row, where a join may read all items. */
const IS_OUTSIDE_TRASH = Prisma.sql`(
  SELECT bool_or(c."deletedAt" IS NULL) FROM "ContentLocale" c WHERE c."contentId" = a."contentId")`;

/** The ids of the pages above each of these, from the top down. A page at the top has no entry. */
export async function ancestorsOf(db: Db, ids: string[]): Promise<Map<string, string[]>> {
  if (ids.length === 0) return new Map();
  const rows = await queryPrepared<{ id: string; ancestorId: string }>(
    db,
    Prisma.sql`
    SELECT "contentId" AS id, "ancestorId" FROM "Ancestor" WHERE ${isAmong('"contentId"', ids)} ORDER BY distance DESC`,
  );
  const groups = [...groupBy(rows, ({ id }) => id)];
  return new Map(groups.map(([id, above]) => [id, above.map(({ ancestorId }) => ancestorId)]));
}

/** The pages below any of these, outside the trash. */
export async function descendantsOf(db: Db, ids: string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT "contentId" AS id FROM "Ancestor" JOIN "ContentLocale" USING ("contentId")
    WHERE "ancestorId" = ANY(${ids}::text[]) AND "deletedAt" IS NULL ORDER BY 1`;
  return rows.map(({ id }) => id);
}

/** A subquery with these pages and all below them. */
export function idsInBranches(topIds: string[]): Prisma.Sql {
  return Prisma.sql`SELECT unnest(${topIds}::text[])
    UNION ALL SELECT "contentId" FROM "Ancestor" WHERE "ancestorId" = ANY(${topIds}::text[])`;
}

/** How many children each has. A page without any has no entry. */
export async function childCounts(db: Db, ids: string[]): Promise<Map<string, number>> {
  if (ids.length === 0) return new Map();
  const rows = await db.$queryRaw<{ id: string; children: number }[]>`
    SELECT "ancestorId" AS id, count(*)::int AS children FROM "Ancestor" a
    WHERE "ancestorId" = ANY(${ids}::text[]) AND distance = 1 AND ${IS_OUTSIDE_TRASH} GROUP BY 1`;
  return new Map(rows.map(({ id, children }) => [id, children]));
}

/** How many levels are below each. A page without children has no entry. */
export async function branchDepths(db: Db, ids: string[]): Promise<Map<string, number>> {
  if (ids.length === 0) return new Map();
  const rows = await db.$queryRaw<{ id: string; levels: number }[]>`
    SELECT "ancestorId" AS id, max(distance) AS levels FROM "Ancestor" a
    WHERE "ancestorId" = ANY(${ids}::text[]) AND ${IS_OUTSIDE_TRASH} GROUP BY 1`;
  return new Map(rows.map(({ id, levels }) => [id, levels]));
}

/** For pages that are new or have another parent, and for all below them, also in the trash. */
export async function recordAncestors(db: Db, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const below = await db.$queryRaw<{ id: string }[]>`
    SELECT "contentId" AS id FROM "Ancestor" WHERE "ancestorId" = ANY(${ids}::text[])`;
  const all = [...new Set([...ids, ...below.map(({ id }) => id)])];
  await db.$executeRaw`DELETE FROM "Ancestor" WHERE "contentId" = ANY(${all}::text[])`;
  await db.$executeRaw`
    WITH RECURSIVE above(id, "ancestorId", distance) AS (
      SELECT id, id, 0 FROM unnest(${all}::text[]) id
      UNION ALL SELECT above.id, up.parent, distance + 1 FROM above, LATERAL (
        SELECT ${PARENT} AS parent FROM "ContentVersion" origin WHERE origin."contentId" = "ancestorId" AND ${IS_ORIGIN} LIMIT 1) up
      WHERE up.parent <> '' AND distance < ${MAX_DISTANCE})
    INSERT INTO "Ancestor" SELECT id, "ancestorId", min(distance) FROM above WHERE distance > 0 GROUP BY 1, 2`;
}
