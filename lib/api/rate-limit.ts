import { LRUCache } from 'lru-cache';
import { processWide } from '@/lib/platform';

const WINDOW_MS = 10 * 60_000;

const counts = processWide(
  'rateLimits',
  () => new LRUCache<string, { count: number }>({ max: 50_000, ttl: WINDOW_MS }),
);

/** Counts one more, and returns the counter, which starts again ten minutes after its first. Each process counts alone. */
export function countOne(key: string): { count: number } {
  const counter = counts.get(key) ?? { count: 0 };
  if (counter.count++ === 0) counts.set(key, counter);
  return counter;
}
