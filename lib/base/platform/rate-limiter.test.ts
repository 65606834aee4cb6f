import { describe, expect, test } from 'vitest';
import { useDatabase } from '@/test/support/fixtures';
import { localRateLimiter, sharedRateLimiter } from './rate-limiter';

useDatabase();

describe.each([
  ['local', (seconds) => localRateLimiter(`test ${seconds}`, seconds)],
  ['shared', sharedRateLimiter],
])('the %s rate limiter', (_name, create) => {
  test('gives parallel attempts a count each, and keeps keys apart', async () => {
    const limiter = create(600);
    const counts = await Promise.all(Array.from({ length: 5 }, () => limiter.count('a')));
    expect([counts.toSorted(), await limiter.count('b')]).toEqual([[1, 2, 3, 4, 5], 1]);
  });

  test('takes a count back, never below none', async () => {
    const limiter = create(600);
    for (const key of ['c 1', 'c 1', 'c 2']) await limiter.count(key);
    await limiter.refund(['c 1', 'c 2', 'unknown']);
    await limiter.refund(['c 2']);
    expect([await limiter.count('c 1'), await limiter.count('c 2'), await limiter.count('unknown')]).toEqual([2, 1, 1]);
  });

  test('ends a window on time, however often it is asked, and the next one too', async () => {
    const limiter = create(0.3);
    await limiter.count('e');
    for (let window = 0; window < 2; window++) await expect.poll(() => limiter.count('e'), { interval: 20 }).toBe(1);
  });
});
