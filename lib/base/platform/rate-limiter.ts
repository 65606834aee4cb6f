import { LRUCache } from 'lru-cache';
import { database, type Db } from './database';
import { portal } from './portal';
import { askSiblings, type Topic } from './siblings';

declare module './portal' {
  interface Portal {
    /** By the name of their limiter. */
    rateCounts: Map<string, LRUCache<string, number>>;
  }
}

const MAX_KEYS_IN_MEMORY = 50_000;
const TELL_AFTER_MS = 100;

interface Limiter {
  name: string;
  windowSeconds: number;
}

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

/** Adds to a count in this process, and returns it. */
function addCount({ name, windowSeconds }: Limiter, key: string, amount: number): number {
  const { rateCounts } = portal();
  const options = { max: MAX_KEYS_IN_MEMORY, ttl: windowSeconds * 1000, noUpdateTTL: true };
  const counts = rateCounts.get(name) ?? new LRUCache<string, number>(options);
  rateCounts.set(name, counts);
  const count = Math.max(0, (counts.get(key) ?? 0) + amount);
  if (count > 0) counts.set(key, count);
  else counts.delete(key);
  return count;
}

export const countsTopic: Topic<Limiter & { amounts: Map<string, number> }, void> = {
  name: 'rateCounts',
  answer({ amounts, ...limiter }) {
    for (const [key, amount] of amounts) addCount(limiter, key, amount);
  },
};

/** Each server counts alone, at no cost to the database. Its workers tell each other in batches, so no request waits for that. */
export function localRateLimiter(name: string, windowSeconds: number): RateLimiter {
  const limiter = { name, windowSeconds };
  const untold = new Map<string, number>();
  function tellSiblings(): void {
    void askSiblings(countsTopic, { ...limiter, amounts: new Map(untold) });
    untold.clear();
  }
  function add(key: string, amount: number): number {
    if (portal().worker) {
      if (untold.size === 0) setTimeout(tellSiblings, TELL_AFTER_MS).unref();
      untold.set(key, (untold.get(key) ?? 0) + amount);
    }
    return addCount(limiter, key, amount);
  }
  return {
    count: (key) => Promise.resolve(add(key, 1)),
    refund(keys) {
      for (const key of keys) add(key, -1);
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
