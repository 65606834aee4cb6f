// What is known of an item as a whole, whichever version is read.
import { type Db, Prisma } from '@/lib/base/platform';
import { withinDates } from './visibility';

const { sql } = Prisma;

/** The service instance of each of these ids that is an item, also of one in the trash. */
export async function instancesOfItems(db: Db, ids: string[]): Promise<Map<string, string>> {
  const rows = await db.$queryRaw<{ id: string; serviceInstanceId: string }[]>`
    SELECT id, "serviceInstanceId" FROM "Content" WHERE id = ANY(${ids}::text[])`;
  return new Map(rows.map(({ id, serviceInstanceId }) => [id, serviceInstanceId]));
}

/** The oldest first, and with those in the trash. */
export async function itemIdsIn(db: Db, serviceInstanceIds: string[]): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Content" WHERE "serviceInstanceId" = ANY(${serviceInstanceIds}::text[]) ORDER BY id`;
  return rows.map(({ id }) => id);
}

/** The items outside the trash that an import names, by the keys that they were imported with or by their own ids. */
export function findImported(
  db: Db,
  { serviceInstanceIds, keys, ids = [] }: { serviceInstanceIds: string[]; keys: string[]; ids?: string[] },
): Promise<{ id: string; serviceInstanceId: string; sourceId: string; importKey: string | null }[]> {
  return db.content.findMany({
    where: {
      serviceInstanceId: { in: serviceInstanceIds },
      locales: { some: { deletedAt: null } },
      OR: [{ importKey: { in: keys } }, { id: { in: ids } }],
    },
    select: { id: true, serviceInstanceId: true, sourceId: true, importKey: true },
  });
}

/**
 * A subquery with a row for each translation outside the trash: `id`, `locale`, `serviceInstanceId`, `publishedVersion`
 * and `publishStartDate`.
 * It is for the portal's own work, and asks nobody's permission.
 * @param state `published` has a published version, and `live` is also within its dates
 */
export function translationRows(state: 'any' | 'published' | 'live'): Prisma.Sql {
  const isPublished = sql`c."publishedVersion" IS NOT NULL`;
  const conditions = { any: sql`TRUE`, published: isPublished, live: sql`${isPublished} AND ${withinDates()}` };
  return sql`
    SELECT c."contentId" AS id, c.locale, c."serviceInstanceId", c."publishedVersion", c."publishStartDate"
    FROM "ContentLocale" c WHERE c."deletedAt" IS NULL AND ${conditions[state]}`;
}

/** Further values of a row of `itemRows`, each an expression that costs a lookup. */
export function itemColumns(
  row: Prisma.Sql,
): Record<'createdAt' | 'createdBy' | 'audience' | 'placements', Prisma.Sql> {
  const isOfItem = sql`"contentId" = ${row}."contentId"`;
  return {
    createdAt: sql`(SELECT "createdAt" FROM "Content" WHERE id = ${row}."contentId")`,
    createdBy: sql`(SELECT "savedBy" FROM "ContentVersion" WHERE ${isOfItem} AND locale = ${row}.locale AND version = 1)`,
    audience: sql`(SELECT array_to_string("principalIds", ',') FROM "Audience"
      WHERE ${isOfItem} AND locale = ${row}.locale AND version = ${row}.version)`,
    placements: sql`(SELECT string_agg("serviceInstanceId", ',' ORDER BY "serviceInstanceId") FROM "Placement" WHERE ${isOfItem})`,
  };
}

/**
 * A subquery with each plain row, also those in the trash: `id`, `isTrashed`, and its latest `fields` and `savedBy`. It asks
 * nobody's permission. The join is outer, so that a query which needs no values reads no version.
 */
export function plainRows(): Prisma.Sql {
  return sql`
    SELECT c."contentId" AS id, c."deletedAt" IS NOT NULL AS "isTrashed", v.fields, v."savedBy" FROM "ContentLocale" c
    LEFT JOIN "ContentVersion" v ON v."contentId" = c."contentId" AND v.locale = c.locale AND v.version = c."latestVersion"`;
}
