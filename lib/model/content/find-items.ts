import {
  type Db,
  inlined,
  isAmong,
  Prisma,
  queryDirect,
  queryPrepared,
  recordListRead,
  recordRead,
} from '@/lib/base/platform';
import type { Item } from './item';
import { type View, withinDates } from './visibility';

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
  /** Only those whose id is in this array, which is short. Unlike with `ids`, the read is still one of a list. */
  among?: Prisma.Sql;
}

export interface ItemWindow {
  offset?: number;
  limit?: number;
  /** The fields to read; all by default. */
  fieldIds?: string[];
}

/** The scope of an instance's items in one locale. */
export const itemsScope = (serviceInstanceId: string, locale: string): string => `items:${serviceInstanceId}:${locale}`;

export function recordItemsRead(serviceInstanceId: string, locale: string): void {
  recordListRead(itemsScope(serviceInstanceId, locale));
}

/** An item's id in the change log: its translations change separately. */
export const itemKey = ({ id, locale }: { id: string; locale: string }): string => `${id}:${locale}`;

export const idOfItemKey = (key: string): string => key.slice(0, key.indexOf(':'));

/** The FROM and WHERE clauses of a query, with the item as `c` and its version as `v`. Records the read for the page cache. */
function fromMatching({ placedIn, missingIn, ...query }: ItemQuery): Prisma.Sql {
  const { view, ids, among, serviceInstanceId, sourceId, locale } = query;
  if (locale && ids) {
    for (const id of ids) recordRead('content', itemKey({ id, locale }));
  } else if (locale && serviceInstanceId) {
    recordItemsRead(placedIn ?? serviceInstanceId, locale);
  }

  // The best plan for a list depends on the size of its instance.
  const valueOf = (id: string): Prisma.Sql | string => (ids ? id : inlined(id));
  const conditions = [view.condition, Prisma.sql`c."deletedAt" IS NULL`];
  if (serviceInstanceId && !view.allows(serviceInstanceId)) conditions.push(Prisma.sql`FALSE`);
  if (ids) conditions.push(isAmong('c."contentId"', ids));
  if (serviceInstanceId) conditions.push(Prisma.sql`c."serviceInstanceId" = ${valueOf(serviceInstanceId)}`);
  if (sourceId) conditions.push(Prisma.sql`c."sourceId" = ${valueOf(sourceId)}`);
  if (locale) conditions.push(Prisma.sql`c.locale = ${valueOf(locale)}`);
  if (placedIn) {
    conditions.push(
      Prisma.sql`c."contentId" IN (SELECT "contentId" FROM "Placement" WHERE "serviceInstanceId" = ${placedIn})`,
    );
  }
  if (missingIn) {
    conditions.push(
      Prisma.sql`c."contentId" NOT IN (SELECT c."contentId" ${fromMatching({ ...query, placedIn, locale: missingIn })})`,
    );
  }
  const all = Prisma.join(conditions, ' AND ');
  // `IS TRUE` leaves the planner only the ids to go by. After an import it may take a large instance for a small one.
  const where = among ? Prisma.sql`c."contentId" = ANY(${among}) AND (${all}) IS TRUE` : all;
  return Prisma.sql`
    FROM "ContentLocale" c JOIN "ContentVersion" v ON v."contentId" = c."contentId" AND v.locale = c.locale
    WHERE ${where}`;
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
  // A plan is kept only where the window does not have to be guessed.
  const window =
    offset > 0 || limit !== undefined ? Prisma.sql`OFFSET ${offset} LIMIT ${limit ?? null}` : Prisma.raw('OFFSET 0');
  const statement = Prisma.sql`
    SELECT v."contentId" AS id, v.locale, v."serviceInstanceId", v."sourceId", v.version, v."latestVersion",
      v."publishedVersion", ${fields} AS fields, v.slug, v."publishStartDate", v."publishEndDate", v."savedAt",
      v."scheduledVersion", v."isLive", v."savedBy", v."workflowState", v."isArchived", v.transition, v.comment
    FROM (
      SELECT v.*, c."serviceInstanceId", c."sourceId", c."latestVersion", c."publishedVersion", c."scheduledVersion",
        COALESCE(c."publishedVersion" IS NOT NULL AND ${withinDates()}, FALSE) AS "isLive"
      ${fromMatching(query)}
      ORDER BY c."publishStartDate" DESC, c."contentId" DESC
      ${window}
    ) v`;
  const items = await (query.ids?.length === 1 ? queryPrepared : queryDirect)<Item>(db, statement);
  return query.serviceInstanceId ? items : items.filter((item) => query.view.allows(item.serviceInstanceId));
}

/** A view holds the instant at which it was made, which may be a little earlier than its query. */
const VIEW_AGE_MS = 60_000;

/** Its rows are not filtered afterwards, so it must name the instance on which the view checks the permission. */
export type InstanceQuery = ItemQuery & { serviceInstanceId: string };

/** A subquery with every item that an audience or a page above it may hide. */
export function guardedIds(serviceInstanceId: string): Prisma.Sql {
  return Prisma.sql`SELECT "contentId" FROM "Audience"
    UNION ALL SELECT "contentId" FROM "Ancestor" JOIN "Content" ON id = "contentId"
      WHERE distance = 1 AND "serviceInstanceId" = ${inlined(serviceInstanceId)}`;
}

/**
 * How many items match, as an expression. Asking the view about each would take long in a large instance, so one narrow
 * index counts them all, and only those that may be hidden are asked about.
 */
export function itemCount(query: InstanceQuery): Prisma.Sql {
  const { view, serviceInstanceId, sourceId, locale, ids, among, placedIn, missingIn } = query;
  // Built even if the shortcut is taken, because it records the read for the page cache.
  const matches = fromMatching(query);
  const seesAllPublic = view.hasAllPublic && view.allows(serviceInstanceId);
  const isWholeSource = sourceId && locale && !ids && !among && !placedIn && !missingIn;
  if (!seesAllPublic || !isWholeSource) return Prisma.sql`(SELECT count(*) ${matches})`;
  const all = Prisma.sql`FROM "ContentLocale" c WHERE c."serviceInstanceId" = ${inlined(serviceInstanceId)}
    AND c.locale = ${inlined(locale)} AND c."sourceId" = ${inlined(sourceId)} AND c."deletedAt" IS NULL`;
  return Prisma.sql`((SELECT count(*) ${all}) - (SELECT count(*) ${all}
    AND c."contentId" IN (
      SELECT c."contentId" ${all} AND c."publishEndDate" IS NULL AND c."publishedVersion" IS NULL
      UNION ALL SELECT c."contentId" ${all} AND c."publishEndDate" IS NOT NULL
      UNION ALL SELECT c."contentId" ${all} AND c."publishStartDate" IS NULL
      UNION ALL SELECT c."contentId" ${all} AND c."publishStartDate" > ${new Date(Date.now() - VIEW_AGE_MS)}
      UNION ALL ${guardedIds(serviceInstanceId)})
    AND NOT EXISTS (
      SELECT FROM "ContentVersion" v WHERE v."contentId" = c."contentId" AND v.locale = c.locale AND ${view.condition})))`;
}

/** Without an instance in the query, nothing has checked the permission to view. */
export function rowsMatching(query: ItemQuery): Prisma.Sql {
  return Prisma.sql`SELECT v.*, c."serviceInstanceId", c."publishedVersion", c."scheduledVersion", c."publishStartDate" AS "listedAt" ${fromMatching(query)}`;
}

/** The matching items as a subquery, for a source to filter, join and sort. */
export function itemRows(query: InstanceQuery | (ItemQuery & { ids: [] })): Prisma.Sql {
  return rowsMatching(query);
}
