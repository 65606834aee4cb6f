import { type Change, groupBy, log, type LoggedChange, tagsOf } from '@/lib/base/platform';
import { audienceOfKey, urlOfKey } from './cached-url';
import { policyOf, type RunningCache } from './running-cache';

/** After a change that expires so many pages, those that are in demand are rendered unasked. */
const MANY_PAGES = 10;
const MIN_VISITS = 20;
const MAX_WARMED = 50;

const tagsOfAll = (changes: Change[]): string[] => [...new Set(changes.flatMap(tagsOf))];

export function expirePages(cache: RunningCache, changes: LoggedChange[]): void {
  const publicChanges = changes.filter(({ isPublic }) => isPublic);
  const changesByWrite = groupBy(publicChanges, ({ write }) => write);
  for (const changesOfWrite of changesByWrite.values()) expireForWrite(cache, changesOfWrite);
}

function expireForWrite(cache: RunningCache, changes: LoggedChange[]): void {
  const { store, warmer, settings } = cache;
  const { expirationLimit } = settings;
  const [{ entity, entityId, action }] = changes as [LoggedChange];
  const cause = { entity, entityId, action };

  // A change that takes something away from visitors removes its pages, whatever their policy and the limit say.
  const urgentTags = tagsOfAll(changes.filter(({ isRoutine }) => !isRoutine));
  const removed = store.expire(urgentTags, cause);

  const routineTags = tagsOfAll(changes.filter(({ isRoutine }) => isRoutine));
  const isLimited = expirationLimit > 0 && entity !== 'cache';
  const count = isLimited ? [...store.keysTagged(routineTags)].filter((key) => !audienceOfKey(key)).length : 0;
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

  const pages = [...removed, ...(isOverLimit ? [] : expired)]
    .filter(([, { isPage, isPrivate }]) => isPage && !isPrivate)
    .map(([key, { policyId }]) => ({ key, policy: policyOf(settings, policyId) }));
  // Whoever expires pages by hand can also warm them.
  const inDemand = pages.length >= MANY_PAGES && entity !== 'cache' ? mostVisited(cache, pages) : [];
  const byPolicy = pages.filter(({ policy }) => policy.isWarmed);
  for (const { key, policy } of new Set([...inDemand, ...byPolicy])) void warmer.warm(urlOfKey(key), policy);
}

function mostVisited<Page extends { key: string }>({ demand }: RunningCache, pages: Page[]): Page[] {
  const counted = pages.map((page) => {
    const { host, href } = urlOfKey(page.key);
    return { page, visits: demand.visitsOf(host + href) };
  });
  return counted
    .filter(({ visits }) => visits >= MIN_VISITS)
    .sort((a, b) => b.visits - a.visits)
    .slice(0, MAX_WARMED)
    .map(({ page }) => page);
}
