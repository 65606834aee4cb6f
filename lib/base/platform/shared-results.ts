// What many pages read alike, such as menus and footers, is read once and kept until something that it read changes.
import { deserialize, serialize } from 'node:v8';
import { LRUCache } from 'lru-cache';
import type { Change } from './changes';
import type { Db } from './database';
import { portal } from './portal';
import { isInTransaction } from './read-only';
import { isReusable, tagsOf } from './tags';

const MAX_BYTES = 8_000_000;
/** An estimate, for an entry's own objects and for each of its tags. */
const BYTES_PER_OBJECT = 100;
/** For a date that has passed while the job that announces it is late. */
const MAX_AGE_MS = 60_000;
/** Once so many tags have changed, everything is read anew. */
const MAX_CHANGED_TAGS = 10_000;

interface Entry {
  /** Serialised, so that each reader gets a copy of its own. */
  bytes: Buffer;
  tags: string[];
  /** On the store's clock, when its reading began. */
  readAt: number;
}

declare module './portal' {
  interface Portal {
    /** Only where the change log is followed. */
    sharedResults?: SharedResults;
  }
}

/** An entry is good while none of its tags has changed since its reading began, so a change may also overtake it. */
export class SharedResults {
  private readonly entries = new LRUCache<string, Entry>({
    maxSize: MAX_BYTES,
    maxEntrySize: MAX_BYTES / 10,
    sizeCalculation: ({ bytes, tags }, key) => key.length + bytes.length + (tags.length + 3) * BYTES_PER_OBJECT,
    ttl: MAX_AGE_MS,
    ttlResolution: 0,
  });
  private readonly changedAt = new Map<string, number>();
  private readonly numbers = new WeakMap<object, number>();
  private lastNumber = 0;
  private clock = 0;
  private clearedAt = 0;

  /** @param isCurrent whether `expire` hears of changes as they are committed */
  constructor(readonly isCurrent: () => boolean) {}

  /** Also for those that no visitor could notice, which costs one more reading at most. */
  expire(changes: Change[]): void {
    this.clock++;
    for (const change of changes) {
      for (const tag of tagsOf({ ...change, isPublic: true })) this.changedAt.set(tag, this.clock);
    }
    if (this.changedAt.size > MAX_CHANGED_TAGS) this.clear();
  }

  clear(): void {
    this.clock++;
    this.clearedAt = this.clock;
    this.changedAt.clear();
    this.entries.clear();
  }

  /** Stands for an object in a key, without keeping it in memory. */
  numberOf(object: object): number {
    if (!this.numbers.has(object)) {
      this.lastNumber++;
      this.numbers.set(object, this.lastNumber);
    }
    return this.numbers.get(object) ?? 0;
  }

  /** @param recorded gets the result's tags */
  async fetch<T>(key: string, recorded: Set<string>, read: () => Promise<T>): Promise<T> {
    const entry = this.entries.get(key);
    if (entry && this.isFresh(entry)) {
      for (const tag of entry.tags) recorded.add(tag);
      return deserialize(entry.bytes) as T;
    }
    const readAt = this.clock;
    const tags = new Set<string>();
    try {
      const result = await portal().reads.run(tags, read);
      if (isReusable(tags)) this.entries.set(key, { bytes: serialize(result), tags: [...tags], readAt });
      return result;
    } finally {
      for (const tag of tags) recorded.add(tag);
    }
  }

  private isFresh({ tags, readAt }: Entry): boolean {
    if (readAt === this.clock) return true;
    return readAt >= this.clearedAt && tags.every((tag) => (this.changedAt.get(tag) ?? 0) <= readAt);
  }
}

/**
 * Gives a render that may be cached the result that `read` gave an earlier one, and its tags. The result is plain data.
 * @param db that `read` uses, if any
 * @param key as JSON, all that `read` depends on and leaves no tag for
 * @param basis further parts of the key, which count by their identity
 */
export function shareResult<T>(
  db: Db | undefined,
  key: unknown[],
  read: () => Promise<T>,
  basis: object[] = [],
): Promise<T> {
  const { sharedResults, reads } = portal();
  const recorded = reads.getStore();
  if (!recorded || !sharedResults?.isCurrent() || (db && isInTransaction(db))) return read();
  const numbers = basis.map((object) => sharedResults.numberOf(object));
  return sharedResults.fetch(JSON.stringify([numbers, key]), recorded, read);
}
