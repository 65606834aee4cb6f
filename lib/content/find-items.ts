import { Prisma, recordListRead, recordRead, type Db } from '@/lib/platform';
import type { Item } from './item';
import { withinDates, type View } from './visibility';

export interface ItemQuery {
  view: View;
  ids?: string[];
  serviceInstanceId?: string;
  sourceId?: string;
  locale?: string;
  /** Only those that are also published to this other instance. */
  placedIn?: string;
  /** Only those that the view does not have in this other locale. */
  missingIn?: string;
}

export interface ItemWindow {
  offset?: number;
  limit?: number;
  /** The fields to read; all by default. */
  fieldIds?: string[];
}

/** The scope of an instance's items in one locale. */
export const itemsScope = (serviceInstanceId: string, locale: string): string => `items:${serviceInstanceId}:${locale}`;

/** An item's id in the change log: its translations change separately. */
export const itemKey = ({ id, locale }: { id: string; locale: string }): string => `${id}:${locale}`;

export const idOfItemKey = (key: string): string => key.slice(0, key.indexOf(':'));

function matching({ placedIn, missingIn, ...query }: ItemQuery): Prisma.Sql {
  const { view, ids, serviceInstanceId, sourceId, locale } = query;
  if (locale && ids) for (const id of ids) recordRead('content', itemKey({ id, locale }));
  else if (locale && serviceInstanceId) recordListRead(itemsScope(placedIn ?? serviceInstanceId, locale));

  const conditions = [view.condition, Prisma.sql`c."deletedAt" IS NULL`];
  if (serviceInstanceId && !view.allows(serviceInstanceId)) conditions.push(Prisma.sql`FALSE`);
  if (ids) conditions.push(Prisma.sql`c."contentId" = ANY(${ids}::text[])`);
  if (serviceInstanceId) conditions.push(Prisma.sql`c."serviceInstanceId" = ${serviceInstanceId}`);
  if (sourceId) conditions.push(Prisma.sql`c."sourceId" = ${sourceId}`);
  if (locale) conditions.push(Prisma.sql`c.locale = ${locale}`);
  if (placedIn)
    conditions.push(
      Prisma.sql`c."contentId" IN (SELECT "contentId" FROM "Placement" WHERE "serviceInstanceId" = ${placedIn})`,
    );
  if (missingIn)
    conditions.push(
      Prisma.sql`c."contentId" NOT IN (SELECT c."contentId" ${matching({ ...query, placedIn, locale: missingIn })})`,
    );
  return Prisma.sql`
    FROM "ContentLocale" c JOIN "ContentVersion" v ON v."contentId" = c."contentId" AND v.locale = c.locale
    WHERE ${Prisma.join(conditions, ' AND ')}`;
}

/** Newest first. A query for a cached page must name its locale, which its tags hold. */
export async function findItems(
  db: Db,
  query: ItemQuery,
  { offset = 0, limit, fieldIds }: ItemWindow = {},
): Promise<Item[]> {
  const fields = fieldIds
    ? Prisma.sql`(SELECT COALESCE(jsonb_object_agg(id, v.fields -> id), '{}') FROM unnest(${fieldIds}::text[]) id)`
    : Prisma.sql`v.fields`;
  const items = await db.$queryRaw<Item[]>`
    SELECT v."contentId" AS id, v.locale, v."serviceInstanceId", v."sourceId", v.version, v."latestVersion",
      v."publishedVersion", ${fields} AS fields, v.slug, v."publishStartDate", v."publishEndDate", v."savedAt",
      v."scheduledVersion", v."isLive", v."savedBy", v."workflowState", v."isArchived", v.transition, v.comment
    FROM (
      SELECT v.*, c."serviceInstanceId", c."sourceId", c."latestVersion", c."publishedVersion", c."scheduledVersion",
        COALESCE(c."publishedVersion" IS NOT NULL AND ${withinDates()}, FALSE) AS "isLive"
      ${matching(query)}
      ORDER BY c."publishStartDate" DESC, c."contentId" DESC
      OFFSET ${offset} LIMIT ${limit ?? null}
    ) v`;
  return query.serviceInstanceId ? items : items.filter((item) => query.view.allows(item.serviceInstanceId));
}

/** SQL alone decides these, so they must name the instance whose permission is asked. */
type InstanceQuery = ItemQuery & { serviceInstanceId: string };

export async function countItems(db: Db, query: InstanceQuery): Promise<number> {
  const [row] = await db.$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total ${matching(query)}`;
  return row?.total ?? 0;
}

/** The matching items as a subquery, for a source to filter, join and sort. */
export function itemRows(query: InstanceQuery | (ItemQuery & { ids: [] })): Prisma.Sql {
  return Prisma.sql`SELECT v.*, c."serviceInstanceId", c."publishedVersion", c."scheduledVersion", c."publishStartDate" AS "listedAt" ${matching(query)}`;
}
