// A warming that someone asks for runs in every worker, since each has a cache of its own.
import { askAllWorkers, database, groupBy, newId, type Topic } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import type { CachePolicy } from './cache-settings';
import { tagsOfTarget } from './cache-target';
import { audienceOfKey, type CachedUrl } from './cached-url';
import { running } from './running-cache';
import type { Warming } from './warmer';

export const warmTopic: Topic<{ warming: Warming; urls: CachedUrl[]; policy: CachePolicy }, void> = {
  name: 'warm',
  async answer({ warming, urls, policy }) {
    if (!running.cache) return;
    const { warmer, store } = running.cache;
    const structure = await loadStructure(database().client);
    // A page that guests may not see is answered by a redirect, which is no page of the target.
    warmer.warmAll({ ...warming }, urls, policy, (url) => {
      const tags = tagsOfTarget(structure, { url: `http://${url.host}${url.href}` });
      return [...store.keysTagged(tags)].some((key) => !audienceOfKey(key) && store.peek(key)?.isPage);
    });
  },
};

export const warmingsTopic: Topic<undefined, Warming[]> = {
  name: 'warmings',
  answer: () => running.cache?.warmer.warmings ?? [],
};

export async function beginWarming(targetId: string, urls: CachedUrl[], policy: CachePolicy): Promise<Warming> {
  const warming = { id: newId(), targetId, total: urls.length, done: 0, failed: 0, uncacheable: 0 };
  await askAllWorkers(warmTopic, { warming, urls, policy });
  return warming;
}

/** Newest first, each as it stands in the worker that has come least far, or else failed most. */
export async function latestWarmings(): Promise<Warming[]> {
  const ofWorkers = await askAllWorkers(warmingsTopic, undefined);
  const copiesById = groupBy(ofWorkers.flat(), ({ id }) => id);
  return [...copiesById.values()].flatMap(
    (copies) => copies.toSorted((a, b) => a.done - b.done || b.failed - a.failed)[0] ?? [],
  );
}
