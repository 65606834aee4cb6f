// Where the items of a tree of pages are. A place is three ordinary fields, so a draft can hold another one. The place
// in force is written into all versions whenever it changes, which is why each translation's first version has it.
import { containsSql, type Db, Prisma } from '@/lib/base/platform';
import type { Fields } from '@/lib/definitions/fields';

const { sql } = Prisma;

/** A page at the top is on the first level. */
export const MAX_PAGE_DEPTH = 10;

export type Place = {
  parentContentId: string | null;
  position: number;
  hidden: boolean;
};

export interface PlacedPage extends Place {
  id: string;
  serviceInstanceId: string;
  /** In any locale. */
  isPublished: boolean;
}

/** The children of a page or, without a parent, the pages at the top of an instance. */
export interface Siblings {
  serviceInstanceId: string;
  parentContentId: string | null;
}

/** The scope of what a menu shows of them. */
export const siblingsScope = ({ serviceInstanceId, parentContentId }: Siblings): string =>
  `pages:${parentContentId ?? serviceInstanceId}`;

export function placeIn({ parentContentId, position, hidden }: Fields): Place {
  return {
    parentContentId: typeof parentContentId === 'string' && parentContentId ? parentContentId : null,
    position: typeof position === 'number' ? position : 0,
    hidden: hidden === true,
  };
}

export const isSamePlace = (a: Place, b: Place): boolean =>
  a.parentContentId === b.parentContentId && a.position === b.position && a.hidden === b.hidden;

// These are written as the index "ContentVersion_children" has them, on a first version `origin`.
export const PARENT = sql`left(COALESCE(origin.fields ->> 'parentContentId', ''), 32)`;
export const POSITION = sql`(CASE WHEN jsonb_typeof(origin.fields -> 'position') = 'number'
  THEN (origin.fields -> 'position')::float8 ELSE 0 END)`;
export const IS_ORIGIN = sql`origin.version = 1 AND origin.fields -> 'parentContentId' IS NOT NULL`;
export const IS_HIDDEN = sql`COALESCE(origin.fields -> 'hidden' = 'true', FALSE)`;

/** Each translation outside the trash as `c`, with its first version. */
export const TRANSLATIONS = sql`"ContentLocale" c JOIN "ContentVersion" origin
  ON origin."contentId" = c."contentId" AND origin.locale = c.locale AND ${IS_ORIGIN} AND c."deletedAt" IS NULL`;

function pagesWhere(condition: Prisma.Sql): Prisma.Sql {
  return sql`
    SELECT c."contentId" AS id, c."serviceInstanceId", NULLIF(min(${PARENT}), '') AS "parentContentId",
      min(${POSITION}) AS position, bool_or(${IS_HIDDEN}) AS hidden, bool_or(c."publishedVersion" IS NOT NULL) AS "isPublished"
    FROM ${TRANSLATIONS} WHERE ${condition} GROUP BY 1, 2`;
}

function isAmong({ serviceInstanceId, parentContentId }: Siblings): Prisma.Sql {
  return sql`c."serviceInstanceId" = ${serviceInstanceId} AND ${PARENT} = ${parentContentId ?? ''}`;
}

/** Of those that are outside the trash, by id. */
export async function findPlaces(db: Db, ids: string[]): Promise<Map<string, PlacedPage>> {
  if (ids.length === 0) return new Map();
  const rows = await db.$queryRaw<PlacedPage[]>`${pagesWhere(sql`c."contentId" = ANY(${ids}::text[])`)}`;
  return new Map(rows.map((row) => [row.id, row]));
}

/** In their order, whatever their state and locale. */
export async function findSiblings(
  db: Db,
  siblings: Siblings,
  { offset = 0, limit }: { offset?: number; limit?: number } = {},
): Promise<{ pages: PlacedPage[]; total: number }> {
  const rows = await db.$queryRaw<(PlacedPage & { total: number })[]>`
    SELECT *, count(*) OVER ()::int AS total FROM (${pagesWhere(isAmong(siblings))}) p
    ORDER BY position, id COLLATE "C" OFFSET ${offset} LIMIT ${limit ?? null}`;
  if (rows.length > 0 || offset === 0) return { pages: rows, total: rows[0]?.total ?? 0 };
  const { total } = await findSiblings(db, siblings, { limit: 1 });
  return { pages: [], total };
}

export async function lastPosition(db: Db, siblings: Siblings): Promise<number> {
  const [row] = await db.$queryRaw<{ position: number }[]>`
    SELECT ${POSITION} AS position FROM ${TRANSLATIONS} WHERE ${isAmong(siblings)} ORDER BY 1 DESC LIMIT 1`;
  return row?.position ?? 0;
}

/** The pages whose title, in any locale that the view has, has all of the words. */
export async function findPagesByTitle(
  db: Db,
  {
    serviceInstanceId,
    titleFieldId,
    words,
    view,
  }: { serviceInstanceId: string; titleFieldId: string; words: string[]; view: { condition: Prisma.Sql } },
  { offset, limit }: { offset: number; limit: number },
): Promise<{ ids: string[]; total: number }> {
  const conditions = [sql`TRUE`, ...words.map((word) => containsSql(sql`title`, word))];
  const rows = await db.$queryRaw<{ id: string }[]>`
    WITH titles AS MATERIALIZED (
      SELECT c."contentId" AS id, (v.fields ->> ${titleFieldId}) COLLATE "und-x-icu" AS title
      FROM "ContentLocale" c JOIN "ContentVersion" v
        ON v."contentId" = c."contentId" AND v.locale = c.locale AND ${view.condition}
      WHERE c."serviceInstanceId" = ${serviceInstanceId} AND c."deletedAt" IS NULL AND v.fields ? 'position')
    SELECT id FROM titles WHERE ${Prisma.join(conditions, ' AND ')} GROUP BY id ORDER BY min(length(title)), min(title), id`;
  return { ids: rows.slice(offset, offset + limit).map(({ id }) => id), total: rows.length };
}
