import type { Change, SharedResults } from '@/lib/base/platform';
import { lastKnownStructure } from '@/lib/model/structure';
import { cachedUnder } from '@/lib/rendering/render';

/** The Cache tab names places, and what pages share is in none. It goes with its website, or with its instance's channel. */
export function expireShared(results: SharedResults, changes: Change[]): void {
  results.expire(changes);
  const scopes = new Set(changes.flatMap((change) => (change.entity === 'cache' ? (change.scopes ?? []) : [])));
  const structure = lastKnownStructure();
  if (scopes.size === 0 || !structure) return;
  const isNamed = (id: string): boolean => scopes.has(cachedUnder(id));
  const { websites, serviceInstances } = structure.rows;
  if (websites.some(({ id }) => isNamed(id))) return results.clear();
  const instances = serviceInstances.filter(({ id }) => structure.selfAndAbove(id).some(isNamed));
  results.expire(instances.map(({ id }) => ({ entity: 'serviceInstance', entityId: id, action: 'expired' })));
}
