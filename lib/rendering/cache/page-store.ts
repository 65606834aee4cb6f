import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';

export interface Entry<Value> {
  value: Value;
  tags: string[];
  bytes: number;
  /** False for what anyone can cause without end, such as a 404. It then never pushes out a page that is in use. */
  isPage: boolean;
  /** It is an audience's, and so never served once it has expired. */
  isPrivate?: boolean;
  policyId?: string;
  /** It has expired and is still served: `stale` until it is rendered again, `outdated` until it expires once more. */
  state?: 'stale' | 'outdated';
}

/** A change, or without an entity a reason of the cache's own. */
export interface Cause {
  entity?: string;
  entityId?: string;
  action: string;
}

export interface Expiry extends Cause {
  at: number;
}

/** A render in progress, and what has changed since it began. */
export interface Render {
  key: string;
  startedAt: number;
  expiredTags: Set<string>;
  /** It replaces a stale page, and no visitor waits for it. */
  renews?: { policyId?: string; timeoutSeconds: number };
  /** It is for an audience. No later request can share it, so no write waits for it. */
  isPrivate?: boolean;
  done: Promise<void>;
  end(): void;
}

/** Next tells the cache nothing about a render that fails, so one that takes this long is given up. */
const RENDER_TIMEOUT_MS = 30_000;
/** How long after its start a write still waits for a render that it overtook. */
const LONGEST_WAIT_MS = 5000;
const EXPIRY_LOG_BYTES = 4_000_000;
/** An estimate, without the key. */
const BYTES_PER_EXPIRY = 200;

/**
 * Rendered pages in a bounded amount of memory, expired by tag. A page enters on probation and is protected once it is
 * asked for again, so a flood of odd hosts, paths or page numbers evicts only other newcomers.
 */
export class PageStore<Value> {
  /** The last expiry of each key, also of those that have been stored again since. */
  readonly expiries = new LRUCache<string, Expiry>({
    maxSize: EXPIRY_LOG_BYTES,
    sizeCalculation: (_, key) => key.length + BYTES_PER_EXPIRY,
  });
  private readonly probation;
  private readonly protected;
  private readonly keysByTag = new Map<string, Set<string>>();
  private readonly renders = new Set<Render>();

  constructor(maxBytes: number) {
    const createSegment = (fraction: number): LRUCache<string, Entry<Value>> =>
      new LRUCache({
        maxSize: Math.max(1, Math.floor(maxBytes * fraction)),
        sizeCalculation: ({ bytes }) => bytes,
        dispose: (entry, key, reason) => {
          this.forgetTags(key, entry);
          if (reason === 'evict' && entry.isPage) this.expiries.set(key, { at: Date.now(), action: 'evicted' });
        },
      });
    this.probation = createSegment(1 / 3);
    this.protected = createSegment(2 / 3);
  }

  get size(): { entries: number; bytes: number; tags: number } {
    return {
      entries: this.probation.size + this.protected.size,
      bytes: this.probation.calculatedSize + this.protected.calculatedSize,
      tags: this.keysByTag.size,
    };
  }

  get(key: string): Value | undefined {
    const newcomer = this.probation.get(key);
    if (newcomer?.isPage) this.put(this.protected, key, newcomer);
    return (newcomer ?? this.protected.get(key))?.value;
  }

  /** Unlike `get`, it does not count as a use of the entry. */
  peek(key: string): Entry<Value> | undefined {
    return this.probation.peek(key) ?? this.protected.peek(key);
  }

  keys(): string[] {
    return [...this.protected.keys(), ...this.probation.keys()];
  }

  keysTagged(tags: string[]): Set<string> {
    return new Set(tags.flatMap((tag) => [...(this.keysByTag.get(tag) ?? [])]));
  }

  rendersUnderWay(): Render[] {
    return [...this.renders];
  }

  beginRender(key: string, renews?: Render['renews']): Render {
    let resolve = (): void => undefined;
    const render: Render = {
      key,
      startedAt: Date.now(),
      renews,
      expiredTags: new Set(),
      done: new Promise((resolveDone) => {
        resolve = resolveDone;
      }),
      end: () => {
        clearTimeout(timeout);
        this.renders.delete(render);
        resolve();
      },
    };
    const timeoutMs = renews ? renews.timeoutSeconds * 1000 : RENDER_TIMEOUT_MS;
    const timeout = setTimeout(() => render.end(), timeoutMs).unref();
    this.renders.add(render);
    return render;
  }

  /** Keeps the result, unless something that it read changed while it was being rendered. */
  finishRender(render: Render, entry: Entry<Value>): void {
    const isFresh = this.renders.has(render) && !entry.tags.some((tag) => render.expiredTags.has(tag));
    if (isFresh) this.put(this.probation, render.key, entry);
    render.end();
  }

  /** Removes the entries with these tags, except those for which `keepAs` gives a state. Returns all of them. */
  expire(
    tags: string[],
    cause: Cause,
    keepAs?: (entry: Entry<Value>) => Entry<Value>['state'],
  ): Map<string, Entry<Value>> {
    for (const render of this.renders) for (const tag of tags) render.expiredTags.add(tag);
    const expired = new Map([...this.keysTagged(tags)].map((key) => [key, this.peek(key) as Entry<Value>]));
    for (const [key, entry] of expired) {
      entry.state = entry.isPrivate ? undefined : keepAs?.(entry);
      if (entry.state) this.expiries.set(key, { ...cause, at: Date.now() });
      else this.drop(key, cause);
    }
    return expired;
  }

  drop(key: string, cause: Cause): void {
    if (this.peek(key)) this.expiries.set(key, { ...cause, at: Date.now() });
    this.remove(key);
  }

  /** Next lets a new request share a render that is under way, so a write waits for those that it overtook. */
  async overtakenRenders(): Promise<void> {
    const overtaken = [...this.renders].filter(({ expiredTags, isPrivate }) => expiredTags.size > 0 && !isPrivate);
    const waits = overtaken.map(({ done, startedAt }) => {
      const remainingMs = Math.max(0, startedAt + LONGEST_WAIT_MS - Date.now());
      return Promise.race([done, sleep(remainingMs, undefined, { ref: false })]);
    });
    await Promise.all(waits);
  }

  private put(segment: LRUCache<string, Entry<Value>>, key: string, entry: Entry<Value>): void {
    this.remove(key);
    segment.set(key, entry);
    // The segment refuses an entry that is larger than itself.
    if (!segment.has(key)) return;
    for (const tag of entry.tags) {
      const keys = this.keysByTag.get(tag) ?? new Set<string>();
      keys.add(key);
      this.keysByTag.set(tag, keys);
    }
  }

  private remove(key: string): void {
    this.probation.delete(key);
    this.protected.delete(key);
  }

  private forgetTags(key: string, { tags }: Entry<Value>): void {
    for (const tag of tags) {
      const keys = this.keysByTag.get(tag);
      keys?.delete(key);
      if (keys?.size === 0) this.keysByTag.delete(tag);
    }
  }
}
