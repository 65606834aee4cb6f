import { z } from 'zod';
import { defineOperation, enqueueJobs, idSchema, type Subscriber } from '@/lib/base/platform';
import { announceItems, onlyPages } from './announce-items';
import { findItems, idOfItemKey, itemKey } from './find-items';
import { announceMoves, movesOfVersions, writePlaces } from './move-pages';
import { PUBLISHED_OR_LATEST } from './visibility';

/** Publishes a scheduled version whose date has come, and announces that a date has passed, so that caches follow. */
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
    const moves = await movesOfVersions(context.db, await onlyPages(context.db, items));
    await writePlaces(context.db, moves);
    await announceItems(
      context,
      items.map((item) => ({
        item,
        action: 'dateReached',
        isPublic: item.publishedVersion !== null,
        isRoutine: item.isLive,
      })),
    );
    await announceMoves(context, moves);
  },
});

const SCHEDULING_ACTIONS = ['published', 'scheduled', 'restored', 'dateReached', 'imported', 'undone'];

interface ItemDates {
  id: string;
  locale: string;
  start: Date;
  end: Date | null;
  /** When its highlight ends, as the field stores it. */
  highlight: string | null;
  /** When its scheduled version starts. */
  waiting: Date | null;
}

/** The start of a scheduled version counts even if it has passed, because that version still has to be published. */
function nextDateOf({ start, end, highlight, waiting }: ItemDates, now: Date): Date | undefined {
  const highlightEnd = highlight ? new Date(highlight) : null;
  const futureDates = [start, end, highlightEnd].filter((date) => date && date > now);
  const dates = [...futureDates, waiting].filter((date) => date !== null);
  return dates.sort((a, b) => a.getTime() - b.getTime())[0];
}

/** Queues a job for the next date of each published item. The job's own change then queues the one after it. */
export const scheduleDates: Subscriber = async ({ db }, changes) => {
  const ids = changes
    .filter(({ entity, action }) => entity === 'content' && SCHEDULING_ACTIONS.includes(action))
    .map(({ entityId }) => idOfItemKey(entityId));
  if (ids.length === 0) return;
  const now = new Date();
  const rows = await db.$queryRaw<ItemDates[]>`
    SELECT c."contentId" AS id, c.locale, c."publishStartDate" AS start, c."publishEndDate" AS end,
      v.fields ->> 'highlightEndDate' AS highlight, s."publishStartDate" AS waiting
    FROM "ContentLocale" c
    JOIN "ContentVersion" v ON v."contentId" = c."contentId" AND v.locale = c.locale AND v.version = c."publishedVersion"
    LEFT JOIN "ContentVersion" s ON s."contentId" = c."contentId" AND s.locale = c.locale AND s.version = c."scheduledVersion"
    WHERE c."contentId" = ANY(${ids}::text[]) AND c."deletedAt" IS NULL`;
  const jobs = rows.flatMap((row) => {
    const runAt = nextDateOf(row, now);
    if (!runAt) return [];
    const input = { id: row.id, locale: row.locale };
    return { operation: reachPublishDate, input, runAt, key: `date:${itemKey(input)}` };
  });
  await enqueueJobs(db, jobs);
};
