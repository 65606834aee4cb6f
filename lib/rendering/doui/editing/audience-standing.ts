import { audienceNamer } from '@/lib/features/publishing';
import { audiencesOf, findItems, isSameAudience, type Item, LATEST, publishedKey } from '@/lib/model/content';
import type { DouiContext } from '../controls/control';
import type { AudienceView } from './editing-views';

/** Undefined for an item that nothing restricts. */
export async function audienceStanding(context: DouiContext, item: Item): Promise<AudienceView | undefined> {
  const { db } = context;
  const translations = await findItems(db, { view: LATEST, ids: [item.id] }, { fieldIds: [] });
  const others = translations.filter(({ locale, publishedVersion }) => locale !== item.locale && publishedVersion);
  const versions = [item, publishedKey(item), ...others.map(publishedKey)];
  const audienceOf = await audiencesOf(db, versions);
  const audiences = versions.map(audienceOf);
  if (audiences.every(({ length }) => length === 0)) return undefined;
  const nameOf = await audienceNamer(db, audiences, (key) => context.localize(key));
  const inForce = audienceOf(publishedKey(item));
  const latest = audienceOf(item);
  return {
    inForce: nameOf(inForce),
    isLive: item.isLive,
    waiting: isSameAudience(inForce, latest) ? undefined : nameOf(latest),
    elsewhere: others
      .map(publishedKey)
      .filter((other) => !isSameAudience(audienceOf(other), latest))
      .map((other) => ({ locale: other.locale, audience: nameOf(audienceOf(other)) })),
  };
}
