import type { Change, SharedResults } from '@/lib/base/platform';
import { lastKnownStructure } from '@/lib/model/structure';
import { cachedUnder } from '@/lib/rendering/render';

/** Menus and footers belong to no page, so of the Cache tab's expiries it takes that of a whole website to read them anew. */
export function expireShared(results: SharedResults, changes: Change[]): void {
  results.expire(changes);
  const expiredScopes = changes.flatMap(({ entity, scopes = [] }) => (entity === 'cache' ? scopes : []));
  const websites = lastKnownStructure()?.rows.websites ?? [];
  if (websites.some(({ id }) => expiredScopes.includes(cachedUnder(id)))) results.clear();
}
