import { get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { errorMessage, log, portal, readSettings } from '@/lib/base/platform';
import type { CachePolicy } from './cache-settings';
import type { CachedUrl } from './cached-url';
import type { PageStore } from './page-store';

export const WARMER_AGENT = 'Portico cache warmer';

const MAX_LISTED_WARMINGS = 20;
const POLL_MS = 20;
const LOOPBACK_FOR_WILDCARD: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** The progress of URLs that someone asked to have warmed. */
export interface Warming {
  id: string;
  targetId: string;
  total: number;
  done: number;
  failed: number;
  /** Those that were answered and not kept. */
  uncacheable: number;
}

/** Asks this server for pages, as a guest would, so that ISR stays the one way into the cache. */
export class Warmer {
  readonly warmings: Warming[] = [];
  private readonly queues = new WeakMap<CachePolicy, LimitFunction>();
  private readonly waiting = new Map<string, Promise<boolean>>();
  private readonly stopping = new AbortController();

  constructor(private readonly store: Pick<PageStore<unknown>, 'overtakenRenders' | 'rendersUnderWay'>) {}

  /** Resolves to whether the page was rendered in time. A URL that already waits is not queued again. */
  warm(url: CachedUrl, policy: CachePolicy): Promise<boolean> {
    const name = url.host + url.href;
    const queue = this.queues.get(policy) ?? pLimit(policy.concurrency);
    this.queues.set(policy, queue);
    const pending = this.waiting.get(name);
    if (pending) return pending;
    const result = queue(() => {
      this.waiting.delete(name);
      return this.render(url, policy);
    });
    this.waiting.set(name, result);
    return result;
  }

  /** Counts its progress in `warming`. */
  warmAll(warming: Warming, urls: CachedUrl[], policy: CachePolicy, isCached: (url: CachedUrl) => boolean): void {
    this.warmings.unshift(warming);
    this.warmings.splice(MAX_LISTED_WARMINGS);
    for (const url of urls) {
      void this.warm(url, policy).then((isWarm) => {
        warming.done++;
        if (!isWarm) warming.failed++;
        else if (!isCached(url)) warming.uncacheable++;
      });
    }
  }

  stop(): void {
    this.stopping.abort();
  }

  private async render(url: CachedUrl, { timeoutSeconds, concurrency }: CachePolicy): Promise<boolean> {
    if (this.stopping.signal.aborted) return false;
    await this.store.overtakenRenders();
    const signal = AbortSignal.timeout(timeoutSeconds * 1000);
    const countRenewals = (): number => this.store.rendersUnderWay().filter(({ renews }) => renews).length;
    try {
      // A stale page is renewed only while its policy's concurrency has room.
      while (countRenewals() >= concurrency) await sleep(POLL_MS, undefined, { signal });
      // A stale answer starts a renewal in the background. Wait for that, and ask again.
      while ((await requestPage(url, signal)) === 'STALE') {
        while (countRenewals() > 0) await sleep(POLL_MS, undefined, { signal });
      }
      return true;
    } catch (error) {
      if (!this.stopping.signal.aborted) {
        log().warn({ ...url, reason: errorMessage(error) }, 'A page could not be warmed');
      }
      return false;
    }
  }
}

/** The server's port would lead to any of its workers, and each has a cache of its own. */
function ownAddress(): { host: string; port: number } {
  const ownPort = portal().worker?.ownPort;
  if (ownPort) return { host: '127.0.0.1', port: ownPort };
  const { host, port } = readSettings();
  return { host: LOOPBACK_FOR_WILDCARD[host] ?? host, port };
}

/** Resolves to the response's `x-nextjs-cache` header. */
function requestPage({ host, href }: CachedUrl, signal: AbortSignal): Promise<unknown> {
  const address = { ...ownAddress(), path: href };
  return new Promise((resolve, reject) => {
    const headers = { host, 'user-agent': WARMER_AGENT };
    const request = get({ ...address, signal, agent: false, headers }, (response) => {
      const { statusCode = 500 } = response;
      response.on('error', reject);
      response.resume();
      response.on('end', () => {
        if (statusCode < 500) resolve(response.headers['x-nextjs-cache']);
        else reject(new Error(`It answered ${statusCode}.`));
      });
    });
    request.on('error', reject);
  });
}
