// What the Node host's front may know of ISR's cache.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { CacheHandlerValue } from 'next/dist/server/lib/incremental-cache/index.js';
import { running } from './running-cache';

export interface KeptPage {
  key: string;
  value: CacheHandlerValue;
}

/** Runs Next's answer to a request. `place.page` is then the entry that it is made from, if there is one. */
export function notingKeptPage<T>(place: { page?: KeptPage }, answer: () => T): T {
  return (running.served ??= new AsyncLocalStorage()).run(place, answer);
}

/** Whether the cache would answer with this very entry now. It counts as a use of it. */
export function isCurrent(key: string, value: CacheHandlerValue | undefined): boolean {
  const store = running.cache?.store;
  if (!value || store?.get(key) !== value || store.peek(key)?.state) return false;
  const seconds = value.cacheControl?.revalidate;
  return !seconds || Date.now() < value.lastModified + seconds * 1000;
}

/** Undefined where the cache knows of every change, and otherwise what to wait for. */
export const whenCaughtUp = (): Promise<void> | undefined => running.cache?.follower.delivered();

/** Changes with the structure and the definitions. */
export const shapeVersion = (): number | undefined => running.cache?.shapeVersion;

export const pageCacheSize = (): { entries: number; bytes: number } | undefined => running.cache?.store.size;
