// What the Node host's front may know of ISR's cache.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Demand } from './demand';
import { type CachedPage, isPastLifetime, type RequestNotes, running } from './running-cache';

/** Runs Next's answer to a request. `notes.served` is then the page that it is made from, if there is one. */
export function trackServedPage<T>(notes: RequestNotes, answer: () => T): T {
  running.served ??= new AsyncLocalStorage();
  return running.served.run(notes, answer);
}

/** Whether the cache would answer with this very page now. It counts as a use of it. */
export function isCurrent(key: string, page: CachedPage | undefined): boolean {
  const store = running.cache?.store;
  if (!page || store?.get(key) !== page || store.peek(key)?.state) return false;
  return !isPastLifetime(page);
}

/** Undefined where the cache knows of every change, and otherwise what to wait for. */
export const whenCaughtUp = (): Promise<void> | undefined => running.cache?.follower.delivered();

/** Changes with the structure and the definitions. */
export const shapeVersion = (): number | undefined => running.cache?.shapeVersion;

export const demand = (): Demand | undefined => running.cache?.demand;

export const pageCacheSize = (): { entries: number; bytes: number } | undefined => running.cache?.store.size;
