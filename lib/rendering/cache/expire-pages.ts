import { type Change, groupBy, log, type LoggedChange, tagsOf } from '@/lib/base/platform';
import { urlOfKey } from './cached-url';
import { policyOf, type RunningCache } from './running-cache';

const tagsOfAll = (changes: Change[]): string[] => [...new Set(changes.flatMap(tagsOf))];

export function expirePages(cache: RunningCache, changes: LoggedChange[]): void {
  const publicChanges = changes.filter(({ isPublic }) => isPublic);
  const changesByWrite = groupBy(publicChanges, ({ write }) => write);
  for (const changesOfWrite of changesByWrite.values()) expireForWrite(cache, changesOfWrite);
}

function expireForWrite({ store, warmer, settings }: RunningCache, changes: LoggedChange[]): void {
  const { expirationLimit } = settings;
  const [{ entity, entityId, action }] = changes as [LoggedChange];
  const cause = { entity, entityId, action };

  // A change that takes something away from visitors removes its pages, whatever their policy and the limit say.
  const urgentTags = tagsOfAll(changes.filter(({ isRoutine }) => !isRoutine));
  const removed = store.expire(urgentTags, cause);

  const routineTags = tagsOfAll(changes.filter(({ isRoutine }) => isRoutine));
  const isLimited = expirationLimit > 0 && entity !== 'cache';
  const count = isLimited ? store.keysTagged(routineTags).size : 0;
  const isOverLimit = count > expirationLimit;
  if (isOverLimit) {
    log().warn(
      { ...cause, count, expirationLimit },
      'A change would expire more pages than expirationLimit allows; they stay as they are',
    );
  }
  const expired = store.expire(routineTags, cause, ({ isPage, policyId, state }) => {
    if (isOverLimit) return state ?? 'outdated';
    return isPage && policyOf(settings, policyId).servesStale ? 'stale' : undefined;
  });

  const toWarm = isOverLimit ? removed : [...removed, ...expired];
  for (const [key, { isPage, policyId }] of toWarm) {
    const policy = policyOf(settings, policyId);
    if (isPage && policy.isWarmed) void warmer.warm(urlOfKey(key), policy);
  }
}
