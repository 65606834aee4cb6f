import { type Db, groupBy } from '@/lib/base/platform';
import { ancestorsOf } from './ancestors';
import { audiencesOf } from './audience';
import { commonAudience, toAudience } from './compare-audiences';
import { findItems } from './find-items';
import type { Item } from './item';
import { PUBLISHED_OR_LATEST } from './visibility';

/**
 * For an index, which cannot ask the visibility rule. Returns a function that tells who alone may see any of these
 * published items, given the pages above it: undefined for nobody, and an empty list for everyone.
 */
export async function branchAudiences(db: Db, items: Item[]): Promise<(item: Item) => Promise<string[] | undefined>> {
  const ancestors = await ancestorsOf(db, [...new Set(items.map(({ id }) => id))]);
  const ids = [...new Set([...ancestors.values()].flat())];
  const above = ids.length > 0 ? await findItems(db, { view: PUBLISHED_OR_LATEST, ids }, { fieldIds: [] }) : [];
  const liveAbove = above.filter(({ isLive }) => isLive);
  const audienceOf = await audiencesOf(db, [...items, ...liveAbove]);
  const translations = groupBy(liveAbove, ({ id }) => id);
  return async (item) => {
    let audience = audienceOf(item);
    for (const id of ancestors.get(item.id) ?? []) {
      const audiences = translations.get(id)?.map(audienceOf);
      if (!audiences) return undefined;
      const isOpen = audiences.some((each) => each.length === 0);
      if (!isOpen) audience = await commonAudience(db, audience, toAudience(audiences.flat()));
    }
    return audience;
  };
}
