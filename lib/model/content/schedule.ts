import { z } from 'zod';
import { defineOperation, enqueueJobs, idSchema, type Subscriber } from '@/lib/base/platform';
import { announceItems } from './announce-items';
import { findItems, idOfItemKey, itemKey } from './find-items';
import { PUBLISHED_OR_LATEST } from './visibility';

/** The visibility rule reads the dates by itself. This tells the change log that one has come, and puts a waiting version live. */
export const reachPublishDate = defineOperation({
  name: 'contents:reach-date',
  summary: 'Act on a date of an item that has come',
  permission: 'SYSTEM',
  kind: 'write',
  async excludes({ id }, { db }) {
    const content = await db.content.findUnique({ where: { id } });
    return content ? [content.serviceInstanceId] : 'structure';
  },
  input: z.object({ id: idSchema, locale: z.string() }),
  async handler(context, { id, locale }) {
    await context.db.$executeRaw`
      UPDATE "ContentLocale" c SET "publishedVersion" = v.version, "scheduledVersion" = NULL,
        "publishStartDate" = v."publishStartDate", "publishEndDate" = v."publishEndDate"
      FROM "ContentVersion" v
      WHERE c."contentId" = ${id} AND c.locale = ${locale} AND v."publishStartDate" <= ${new Date()}
        AND v."contentId" = c."contentId" AND v.locale = c.locale AND v.version = c."scheduledVersion"`;
    const items = await findItems(context.db, { view: PUBLISHED_OR_LATEST, ids: [id], locale });
    await announceItems(
      context,
      items.map((item) => ({
        item,
        action: 'dateReached',
        isPublic: item.publishedVersion !== null,
        isRoutine: item.isLive,
      })),
    );
  },
});

const SCHEDULING = ['published', 'scheduled', 'restored', 'dateReached', 'imported', 'undone'];

/** Queues a job for the next date of each published item. The job's own change then queues the one after it. */
export const scheduleDates: Subscriber = async ({ db }, changes) => {
  const ids = changes
    .filter(({ entity, action }) => entity === 'content' && SCHEDULING.includes(action))
    .map(({ entityId }) => idOfItemKey(entityId));
  if (ids.length === 0) return;
  const now = new Date();
  const rows = await db.$queryRaw<
    { id: string; locale: string; start: Date; end: Date | null; highlight: string | null; waiting: Date | null }[]
  >`
    SELECT c."contentId" AS id, c.locale, c."publishStartDate" AS start, c."publishEndDate" AS end,
      v.fields ->> 'highlightEndDate' AS highlight, s."publishStartDate" AS waiting
    FROM "ContentLocale" c
    JOIN "ContentVersion" v ON v."contentId" = c."contentId" AND v.locale = c.locale AND v.version = c."publishedVersion"
    LEFT JOIN "ContentVersion" s ON s."contentId" = c."contentId" AND s.locale = c.locale AND s.version = c."scheduledVersion"
    WHERE c."contentId" = ANY(${ids}::text[]) AND c."deletedAt" IS NULL`;
  await enqueueJobs(
    db,
    rows.flatMap(({ id, locale, start, end, highlight, waiting }) => {
      const ahead = [start, end, highlight ? new Date(highlight) : null].filter((date) => date && date > now);
      const [runAt] = [...ahead, waiting].filter((date) => date !== null).sort((a, b) => +a - +b);
      return runAt
        ? { operation: reachPublishDate, input: { id, locale }, runAt, key: `date:${itemKey({ id, locale })}` }
        : [];
    }),
  );
};
