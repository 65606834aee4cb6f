import { groupBy, log, tagsOf, type Change, type LoggedChange } from '@/lib/base/platform';
import { urlOfKey } from './cached-url';
import { policyOf, type RunningCache } from './running-cache';

const tagsOfAll = (changes: Change[]): string[] => [...new Set(changes.flatMap(tagsOf))];

/** What takes anything away from visitors removes its pages, whatever their policy and the limit say. */
export function expirePages({ store, warmer, settings }: RunningCache, changes: LoggedChange[]): void {
  const { expirationLimit } = settings;
  for (const ofWrite of groupBy(
    changes.filter(({ isPublic }) => isPublic),
    ({ write }) => write,
  ).values()) {
    const [{ entity, entityId, action }] = ofWrite as [LoggedChange];
    const cause = { entity, entityId, action };
    const removed = store.expire(tagsOfAll(ofWrite.filter(({ isRoutine }) => !isRoutine)), cause);

    const tags = tagsOfAll(ofWrite.filter(({ isRoutine }) => isRoutine));
    const count = expirationLimit > 0 && entity !== 'cache' ? store.keysTagged(tags).size : 0;
    const isSkipped = count > expirationLimit;
    if (isSkipped)
      log().warn(
        { ...cause, count, expirationLimit },
        'A change would expire more pages than expirationLimit allows; they stay as they are',
      );
    const kept = store.expire(tags, cause, ({ isPage, policyId, state }) => {
      if (isSkipped) return state ?? 'outdated';
      return isPage && policyOf(settings, policyId).servesStale ? 'stale' : undefined;
    });

    for (const [key, { isPage, policyId }] of [...removed, ...(isSkipped ? [] : kept)]) {
      const policy = policyOf(settings, policyId);
      if (isPage && policy.isWarmed) void warmer.warm(urlOfKey(key), policy);
    }
  }
}
