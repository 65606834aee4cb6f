import { message } from '@/lib/base/language';
import { conflict, type Context, PorticoError } from '@/lib/base/platform';
import { audiencesOf } from './audience';
import type { Collection } from './collection';
import type { Item } from './item';
import { refuseLocked } from './locks';
import { storeSaves } from './save-item';

/**
 * Gives the version that goes live by itself another start. Versions never change, so it is copied. A later draft is
 * then copied on top, as it was and still unpublished. Returns the latest version's number.
 */
export async function reschedule(
  context: Context,
  { source, canPublish, userId }: Collection,
  { scheduled, latest }: Record<'scheduled' | 'latest', Item>,
  publishStartDate: Date,
): Promise<number> {
  if (!canPublish) throw new PorticoError(403, message('publish_forbidden'));
  await refuseLocked(context, source, [latest.id], latest.locale);
  const savedAt = new Date();
  if (publishStartDate <= savedAt) throw conflict(message('schedule_in_past'));
  const endsBefore = ({ publishEndDate }: Item): boolean => !!publishEndDate && publishEndDate <= publishStartDate;
  if (endsBefore(scheduled)) throw conflict(message('schedule_after_end'));

  const version = latest.version + 1;
  const waitsBesideLive = latest.scheduledVersion !== null;
  const pointers = {
    publishedVersion: waitsBesideLive ? latest.publishedVersion : version,
    scheduledVersion: waitsBesideLive ? version : null,
  };
  const audienceOf = await audiencesOf(context.db, [scheduled, latest]);
  function storeCopy(original: Item, changes: Partial<Item> & Pick<Item, 'version'>): Promise<void> {
    const item = { ...original, ...pointers, ...changes, latestVersion: changes.version };
    const save = { item, source, wasPublished: true, setsParent: false, addedReferences: [], isCopy: true };
    return storeSaves(context, [{ ...save, audience: audienceOf(original) }]);
  }
  await storeCopy(scheduled, {
    version,
    publishStartDate,
    savedAt,
    savedBy: userId(),
    transition: null,
    comment: null,
  });
  if (latest.version === scheduled.version) return version;

  // Otherwise publishing the draft would bring the former date back.
  const follows = latest.publishStartDate?.getTime() === scheduled.publishStartDate?.getTime() && !endsBefore(latest);
  await storeCopy(latest, {
    version: version + 1,
    publishStartDate: follows ? publishStartDate : latest.publishStartDate,
  });
  return version + 1;
}
