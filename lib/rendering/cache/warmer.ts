import { get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { errorMessage, log, newId, readSettings } from '@/lib/base/platform';
import type { CachePolicy } from './cache-settings';
import type { CachedUrl } from './cached-url';
import type { PageStore } from './page-store';

const KEPT_WARMINGS = 20;
const ANY_ADDRESS: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** The progress of URLs that someone asked to have warmed. */
export interface Warming {
  id: string;
  targetId: string;
  total: number;
  done: number;
  failed: number;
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
    const result =
      this.waiting.get(name) ??
      queue(() => {
        this.waiting.delete(name);
        return this.render(url, policy);
      });
    this.waiting.set(name, result);
    return result;
  }

  warmAll(targetId: string, urls: CachedUrl[], policy: CachePolicy): Warming {
    const warming = { id: newId(), targetId, total: urls.length, done: 0, failed: 0 };
    this.warmings.unshift(warming);
    this.warmings.splice(KEPT_WARMINGS);
    for (const url of urls)
      void this.warm(url, policy).then((isWarm) => {
        warming.done++;
        if (!isWarm) warming.failed++;
      });
    return warming;
  }

  stop(): void {
    this.stopping.abort();
  }

  private async render(url: CachedUrl, { timeoutSeconds, concurrency }: CachePolicy): Promise<boolean> {
    if (this.stopping.signal.aborted) return false;
    await this.store.overtakenRenders();
    const signal = AbortSignal.timeout(timeoutSeconds * 1000);
    const renewals = (): number => this.store.rendersUnderWay().filter(({ renews }) => renews).length;
    try {
      // A stale page is renewed only while its policy has a turn free.
      while (renewals() >= concurrency) await sleep(20, undefined, { signal });
      while ((await ask(url, signal)) === 'STALE') while (renewals() > 0) await sleep(20, undefined, { signal });
      return true;
    } catch (error) {
      if (!this.stopping.signal.aborted)
        log().warn({ ...url, reason: errorMessage(error) }, 'A page could not be warmed');
      return false;
    }
  }
}

/** Resolves to what the cache says of its answer. */
function ask({ host, href }: CachedUrl, signal: AbortSignal): Promise<unknown> {
  const own = readSettings();
  const address = { host: ANY_ADDRESS[own.host] ?? own.host, port: own.port, path: href };
  return new Promise((resolve, reject) => {
    get({ ...address, signal, agent: false, headers: { host, 'user-agent': 'Portico cache warmer' } }, (response) => {
      const { statusCode = 500, headers } = response.on('error', reject).resume();
      response.on('end', () =>
        statusCode < 500 ? resolve(headers['x-nextjs-cache']) : reject(new Error(`It answered ${statusCode}.`)),
      );
    }).on('error', reject);
  });
}
