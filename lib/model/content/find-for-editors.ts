// Searches across the instances that someone edits, or may choose from.
import { containsSql, type Db, Prisma, userIdOf } from '@/lib/base/platform';
import { type Viewer } from '@/lib/model/access';
import { findItems } from './find-items';
import type { Item } from './item';
import { isEditedBy, LATEST, type View } from './visibility';

const { sql, join } = Prisma;

const LATEST_VERSIONS = sql`"ContentLocale" c JOIN "ContentVersion" v
  ON v."contentId" = c."contentId" AND v.locale = c.locale AND v.version = c."latestVersion" AND c."deletedAt" IS NULL`;

export type TitledItem = Pick<Item, 'id' | 'locale' | 'serviceInstanceId' | 'sourceId'> & { title: string };

interface TitleField {
  serviceInstanceId: string;
  sourceId: string;
  fieldId?: string;
}

/** Those whose title has all of the words, in any locale that the view has: whole matches first, and then the newest. */
export async function findIdsByTitle(
  db: Db,
  view: View,
  titleFields: TitleField[],
  { words, exceptIds, limit }: { words: string[]; exceptIds: string[]; limit: number },
): Promise<string[]> {
  const allowed = titleFields.filter(({ serviceInstanceId }) => view.allows(serviceInstanceId));
  const title = sql`(v.fields ->> t."fieldId") COLLATE "und-x-icu"`;
  const conditions = [view.condition, ...words.map((word) => containsSql(title, word))];
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT c."contentId" AS id
    FROM "ContentLocale" c JOIN "ContentVersion" v ON v."contentId" = c."contentId" AND v.locale = c.locale
    JOIN json_to_recordset(${JSON.stringify(allowed)}::json) AS t("serviceInstanceId" text, "sourceId" text, "fieldId" text)
      USING ("serviceInstanceId", "sourceId")
    WHERE c."deletedAt" IS NULL AND c."contentId" <> ALL(${exceptIds}::text[]) AND ${join(conditions, ' AND ')}
    GROUP BY 1 ORDER BY bool_or(lower(${title}) = lower(${words.join(' ')}::text)) DESC NULLS LAST, max(v."savedAt") DESC
    LIMIT ${limit}`;
  return rows.map(({ id }) => id);
}

export function findByTitle(
  db: Db,
  viewer: Viewer,
  titleFields: TitleField[],
  typed: string,
  limit: number,
): Promise<TitledItem[]> {
  const title = sql`(v.fields ->> t."fieldId") COLLATE "und-x-icu"`;
  return db.$queryRaw`
    SELECT c."contentId" AS id, c.locale, c."serviceInstanceId", c."sourceId", ${title} AS title
    FROM ${LATEST_VERSIONS}
    JOIN json_to_recordset(${JSON.stringify(titleFields)}::json) AS t("serviceInstanceId" text, "sourceId" text, "fieldId" text)
      USING ("serviceInstanceId", "sourceId")
    WHERE ${containsSql(title, typed)} AND ${isEditedBy(viewer)}
    ORDER BY lower(${title}) = lower(${typed}::text) DESC, c."contentId" DESC LIMIT ${limit}`;
}

/**
 * The most recently saved first.
 * @param savedBy only those of which this user has saved some version
 */
export async function findInStates(
  db: Db,
  viewer: Viewer,
  states: { serviceInstanceId: string; state: string }[],
  { savedBy, limit }: { savedBy?: string | null; limit: number },
): Promise<Item[]> {
  if (states.length === 0) return [];
  const pairs = states.map(({ serviceInstanceId, state }) => sql`(${serviceInstanceId}, ${state})`);
  const wasSavedByUser = sql`EXISTS (SELECT 1 FROM "ContentVersion" own
    WHERE own."contentId" = c."contentId" AND own.locale = c.locale AND own."savedBy" = ${savedBy})`;
  const rows = await db.$queryRaw<{ id: string; locale: string }[]>`
    SELECT c."contentId" AS id, c.locale FROM ${LATEST_VERSIONS}
    WHERE (c."serviceInstanceId", c."workflowState") IN (VALUES ${join(pairs)}) AND ${isEditedBy(viewer)}
      AND ${savedBy === undefined ? sql`TRUE` : wasSavedByUser}
    ORDER BY v."savedAt" DESC LIMIT ${limit}`;
  const items = await findItems(db, { view: LATEST, ids: rows.map(({ id }) => id) });
  return rows.flatMap(({ id, locale }) => items.filter((item) => item.id === id && item.locale === locale));
}

/**
 * A subquery with the published translations that the viewer created or last saved, and may still edit: `id`, `locale`,
 * `serviceInstanceId` and `isPrimary`.
 */
export function ownItemRows(viewer: Viewer, serviceInstanceIds: string[]): Prisma.Sql {
  const userId = userIdOf(viewer.actor);
  return sql`
    SELECT c."contentId" AS id, c.locale, c."serviceInstanceId", v.fields -> 'primaryContent' = 'true' AS "isPrimary"
    FROM ${LATEST_VERSIONS}
    WHERE c."serviceInstanceId" = ANY(${serviceInstanceIds}::text[]) AND c."publishedVersion" IS NOT NULL AND ${isEditedBy(viewer)}
      AND (v."savedBy" = ${userId} OR EXISTS (SELECT 1 FROM "ContentVersion" own
        WHERE own."contentId" = c."contentId" AND own.locale = c.locale AND own.version = 1 AND own."savedBy" = ${userId}))`;
}
