import { z } from 'zod';
import { defineOperation, enqueueJobs, idSchema, type Subscriber } from '@/lib/platform';
import { announceItems } from './announce-items';
import { findItems, idOfItemKey, itemKey } from './find-items';
import { PUBLISHED_OR_LATEST } from './visibility';

/** The visibility rule reads the dates by itself. This only tells the change log that one has come. */
export const reachPublishDate = defineOperation({
  name: 'contents:reach-date',
  summary: 'Announce that an item’s start or end date has come',
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({ id: idSchema, locale: z.string() }),
  async handler(context, { id, locale }) {
    const items = await findItems(context.db, { view: PUBLISHED_OR_LATEST, ids: [id], locale });
    await announceItems(
      context,
      items.map((item) => ({ item, action: 'dateReached', isPublic: item.publishedVersion !== null })),
    );
  },
});

/** Queues a job for the next date of each published item. The job's own change then queues the one after it. */
export const scheduleDates: Subscriber = async ({ db }, changes) => {
  const ids = changes
    .filter(({ entity, action }) => entity === 'content' && (action === 'published' || action === 'dateReached'))
    .map(({ entityId }) => idOfItemKey(entityId));
  if (ids.length === 0) return;
  const now = new Date();
  const items = await findItems(db, { view: PUBLISHED_OR_LATEST, ids }, { fieldIds: [] });
  await enqueueJobs(
    db,
    items.flatMap((item) => {
      const runAt = [item.publishStartDate, item.publishEndDate].find((date) => date && date > now);
      if (!runAt || item.publishedVersion === null) return [];
      return {
        operation: reachPublishDate,
        input: { id: item.id, locale: item.locale },
        runAt,
        key: `date:${itemKey(item)}`,
      };
    }),
  );
};
