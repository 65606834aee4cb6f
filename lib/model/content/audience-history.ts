import { type AudienceChange, type Context, type Db, insertRows, newId, userIdOf } from '@/lib/base/platform';
import { audiencesOf } from './audience';
import { isSameAudience, isWithinAudience } from './compare-audiences';
import { findItems, itemKey } from './find-items';
import { PUBLISHED_OR_LATEST } from './visibility';

type NewChange = Omit<AudienceChange, 'id' | 'at' | 'changedBy'>;

/** By `itemKey`. */
type InForce = Map<string, { contentId: string; locale: string; audience: string[] }>;

export function recordAudienceChanges({ db, actor }: Context, changes: NewChange[]): Promise<void> {
  const rows = changes.map((change) => ({ ...change, id: newId(), at: new Date(), changedBy: userIdOf(actor) }));
  return insertRows(db, 'AudienceChange', rows);
}

/** Newest first. */
export function findAudienceChanges(db: Db, contentId: string): Promise<AudienceChange[]> {
  return db.audienceChange.findMany({ where: { contentId }, orderBy: [{ at: 'desc' }, { id: 'desc' }] });
}

export async function audiencesInForce(db: Db, ids: string[]): Promise<InForce> {
  const items = ids.length > 0 ? await findItems(db, { view: PUBLISHED_OR_LATEST, ids }, { fieldIds: [] }) : [];
  const audienceOf = await audiencesOf(db, items);
  return new Map(
    items.map((item) => [itemKey(item), { contentId: item.id, locale: item.locale, audience: audienceOf(item) }]),
  );
}

/** For an import and its undoing, which replace audiences whole. */
export async function recordChangesSince(context: Context, earlier: InForce): Promise<void> {
  const ids = [...earlier.values()].map(({ contentId }) => contentId);
  const changes: NewChange[] = [];
  for (const [key, { contentId, locale, audience: after }] of await audiencesInForce(context.db, ids)) {
    const before = earlier.get(key)?.audience;
    if (!before || isSameAudience(before, after)) continue;
    const narrows = !(await isWithinAudience(context.db, before, after));
    changes.push({ contentId, locale, version: null, before, after, narrows });
  }
  await recordAudienceChanges(context, changes);
}
