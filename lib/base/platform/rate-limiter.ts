import { LRUCache } from 'lru-cache';
import { database, type Db } from './database';
import { portal } from './portal';

declare module './portal' {
  interface Portal {
    /** By the name of their limiter. */
    rateCounts: Map<string, LRUCache<string, number>>;
  }
}

const MAX_KEYS_IN_MEMORY = 50_000;

/** Counts by key, in windows that begin with a key's first count. */
export interface RateLimiter {
  /** Counts one more, and returns how many there now are. */
  count(key: string): Promise<number>;
  /** Takes one count back from each. */
  refund(keys: string[]): Promise<void>;
}

interface SharedRateLimiter extends RateLimiter {
  /** How many there are, without counting. */
  peek(key: string): Promise<number>;
}

/** Each process counts alone, at no cost to the database. */
export function localRateLimiter(name: string, windowSeconds: number): RateLimiter {
  function getCounts(): LRUCache<string, number> {
    const { rateCounts } = portal();
    const options = { max: MAX_KEYS_IN_MEMORY, ttl: windowSeconds * 1000, noUpdateTTL: true };
    const counts = rateCounts.get(name) ?? new LRUCache<string, number>(options);
    rateCounts.set(name, counts);
    return counts;
  }
  return {
    count(key) {
      const counts = getCounts();
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      return Promise.resolve(count);
    },
    refund(keys) {
      const counts = getCounts();
      for (const key of keys) {
        const count = counts.get(key);
        if (count) counts.set(key, count - 1);
      }
      return Promise.resolve();
    },
  };
}

/** All servers count together. Without `db` it counts outside any transaction, so a refusal does not roll the count back. */
export function sharedRateLimiter(windowSeconds: number, db?: Db): SharedRateLimiter {
  return {
    async peek(key) {
      const [row] = await (db ?? database().client).$queryRaw<{ count: number }[]>`
        SELECT count FROM "Throttle" WHERE key = ${key} AND "expiresAt" > now()`;
      return row?.count ?? 0;
    },
    async count(key) {
      const [row] = await (db ?? database().client).$queryRaw<{ count: number }[]>`
        INSERT INTO "Throttle" AS t VALUES (${key}, 1, now() + make_interval(secs => ${windowSeconds}))
        ON CONFLICT (key) DO UPDATE SET
          count = CASE WHEN t."expiresAt" > now() THEN t.count + 1 ELSE 1 END,
          "expiresAt" = CASE WHEN t."expiresAt" > now() THEN t."expiresAt" ELSE EXCLUDED."expiresAt" END
        RETURNING count`;
      return row?.count ?? 0;
    },
    async refund(keys) {
      const where = { key: { in: keys }, count: { gt: 0 } };
      await (db ?? database().client).throttle.updateMany({ where, data: { count: { decrement: 1 } } });
    },
  };
}
