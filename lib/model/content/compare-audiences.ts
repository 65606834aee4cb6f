// An audience is a sorted list of users and groups. The empty list is everyone.
import { ADMINISTRATORS, ALL_USERS, type Db } from '@/lib/base/platform';
import { principalsWithin } from '@/lib/model/access';

export function toAudience(principalIds: string[]): string[] {
  return principalIds.includes(ALL_USERS) ? [] : [...new Set(principalIds)].sort();
}

export const isSameAudience = (a: string[], b: string[]): boolean => a.join() === b.join();

/** Whether going from `inner` to `outer` takes an item from nobody. */
export async function isWithinAudience(db: Db, inner: string[], outer: string[]): Promise<boolean> {
  if (outer.length === 0 || isSameAudience(inner, outer)) return true;
  if (inner.length === 0) return false;
  // Administrators see every item.
  const within = await principalsWithin(db, inner, [...outer, ADMINISTRATORS]);
  return within.length === inner.length;
}

/** Those who are in both. Where nobody is, the administrators stand in, since an empty list would be everyone. */
export async function commonAudience(db: Db, current: string[], limit: string[]): Promise<string[]> {
  if (await isWithinAudience(db, current, limit)) return current;
  if (current.length === 0) return limit;
  const staying = await principalsWithin(db, current, limit);
  const named = await principalsWithin(db, limit, current);
  const common = toAudience([...staying, ...named]);
  return common.length > 0 ? common : [ADMINISTRATORS];
}
