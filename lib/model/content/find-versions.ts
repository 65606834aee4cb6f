import { type Db, groupBy, Prisma } from '@/lib/base/platform';
import { itemKey } from './find-items';
import type { Item } from './item';
import { LATEST } from './visibility';

export type VersionSummary = Pick<Item, 'version' | 'savedAt' | 'savedBy' | 'workflowState' | 'transition' | 'comment'>;

/** Newest first. */
export function findVersions(
  db: Db,
  { id, locale }: Pick<Item, 'id' | 'locale'>,
  { offset, limit }: { offset?: number; limit: number },
): Promise<VersionSummary[]> {
  return db.contentVersion.findMany({
    where: { contentId: id, locale },
    omit: { fields: true },
    orderBy: { version: 'desc' },
    skip: offset,
    take: limit,
  });
}

export function countVersions(db: Db, { id, locale }: Pick<Item, 'id' | 'locale'>): Promise<number> {
  return db.contentVersion.count({ where: { contentId: id, locale } });
}

/** The number of the nearest earlier version that is kept, or 0. */
export async function versionBefore(db: Db, { id, locale, version }: Item): Promise<number> {
  const where = { contentId: id, locale, version: { lt: version } };
  const { _max: nearest } = await db.contentVersion.aggregate({ where, _max: { version: true } });
  return nearest.version ?? 0;
}

/** Returns a function that gives the versions before any of these, newest first. */
export async function findEarlierVersions(
  db: Db,
  items: Item[],
  limit: number,
): Promise<(item: Item) => VersionSummary[]> {
  const keys = items.map(({ id, locale, version }) => ({ id, locale, version }));
  const rows = await db.$queryRaw<(VersionSummary & Pick<Item, 'id' | 'locale'>)[]>`
    SELECT k.id, k.locale, v.version, v."savedAt", v."savedBy", v."workflowState", v.transition, v.comment
    FROM json_to_recordset(${JSON.stringify(keys)}::json) AS k(id text, locale text, version int)
    JOIN "ContentVersion" v ON v."contentId" = k.id AND v.locale = k.locale
      AND v.version BETWEEN k.version - ${limit}::int AND k.version - 1
    ORDER BY v.version DESC`;
  const byItem = groupBy(rows, itemKey);
  return (item) => byItem.get(itemKey(item)) ?? [];
}

/** When the fields of each item last changed. A version that only moved through the workflow does not count. */
export async function lastEdits(db: Db, ids: string[], locale: string): Promise<Map<string, Date>> {
  const rows = await db.$queryRaw<{ id: string; at: Date }[]>`
    SELECT v."contentId" AS id, max(v."savedAt") AS at FROM "ContentVersion" v
    LEFT JOIN "ContentVersion" p ON p."contentId" = v."contentId" AND p.locale = v.locale AND p.version = v.version - 1
    WHERE v."contentId" = ANY(${ids}::text[]) AND v.locale = ${locale} AND v.fields IS DISTINCT FROM p.fields GROUP BY 1`;
  return new Map(rows.map(({ id, at }) => [id, at]));
}

/**
 * A subquery with the versions that are in force: the latest, the published and the scheduled one of each translation
 * outside the trash. `isInView` tells whether the view reads that version.
 */
export function currentVersionRows(view = LATEST): Prisma.Sql {
  return Prisma.sql`
    SELECT v."contentId", v.locale, v.version, v.fields, c."serviceInstanceId", c."sourceId",
      v.version = c."publishedVersion" AS "isPublished", (${view.condition}) AS "isInView"
    FROM "ContentLocale" c JOIN "ContentVersion" v ON v."contentId" = c."contentId" AND v.locale = c.locale
    WHERE c."deletedAt" IS NULL AND v.version IN (c."latestVersion", c."publishedVersion", c."scheduledVersion")`;
}

/** A subquery with every version of every translation, also of those in the trash. */
export function allVersionRows(): Prisma.Sql {
  return Prisma.sql`
    SELECT v."contentId", v.locale, v.version, v."savedAt", c."serviceInstanceId", c."sourceId",
      c."deletedAt" IS NOT NULL AS "isTrashed"
    FROM "ContentLocale" c JOIN "ContentVersion" v ON v."contentId" = c."contentId" AND v.locale = c.locale`;
}
