import type { Db } from '@/lib/base/platform';
import { settledAudiences } from './audience';
import { itemKey } from './find-items';
import type { Item } from './item';
import type { Edit } from './next-version';

/** What a new translation takes from its original, so that it is public no sooner, no longer and to nobody else. */
export interface TranslationStart extends Pick<Item, 'publishStartDate' | 'publishEndDate'> {
  audience: string[];
}

/**
 * By the id of the item. The original is its translation in the default locale, if it has one.
 * @param translations the latest versions of all locales of some items
 */
export async function translationStarts(
  db: Db,
  translations: Item[],
  defaultLocale: string,
): Promise<Map<string, TranslationStart>> {
  const originals = new Map<string, Item>();
  for (const item of translations) {
    if (item.locale === defaultLocale || !originals.has(item.id)) originals.set(item.id, item);
  }
  const audiences = await settledAudiences(db, [...originals.values()]);
  const now = new Date();
  const starts = new Map<string, TranslationStart>();
  for (const [id, original] of originals) {
    const { publishStartDate, publishEndDate } = original;
    // A translation of what has begun is dated by its own publication.
    const laterStart = publishStartDate && publishStartDate > now ? publishStartDate : null;
    starts.set(id, { publishStartDate: laterStart, publishEndDate, audience: audiences.get(itemKey(original)) ?? [] });
  }
  return starts;
}

/** Fills in what the edit leaves out, except for a date that would contradict one of its own. */
export function asTranslation<Given extends Edit>(edit: Given, start: TranslationStart | undefined): Given {
  if (!start) return edit;
  const { publishStartDate = start.publishStartDate, publishEndDate = start.publishEndDate } = edit;
  const contradict = publishStartDate && publishEndDate && publishEndDate <= publishStartDate;
  const dates = contradict ? {} : { publishStartDate, publishEndDate };
  return { ...edit, ...dates, audience: start.audience };
}
