import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage, log, type LoggedChange, tagsOf } from '@/lib/base/platform';
import { PurgeProgress } from './purge-progress';
import { sendPurge } from './send-purge';
import { ALL_KEY, keysToPurge } from './surrogate-keys';

/** Beyond so many, as after an import, everything is purged instead. */
const MAX_KEYS = 2000;

/** A purge misses a page that the cache is still receiving, so each is sent once more. */
const REPEAT_MS = 500;

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 2000;

/**
 * Purges one cache in front. Every process has its own queue, and fills it after expiring its own pages: a single
 * sender could be ahead of another server, from which the cache would then fetch the old page again.
 */
export class PurgeQueue {
  /** Without any password in the URL. */
  readonly host: string;
  /** Why the last attempt failed, until one succeeds. */
  private failure?: Error;
  private readonly progress: PurgeProgress;
  private readonly stopping = new AbortController();
  private keys = new Set<string>();
  /** All changes up to it are purged for good once `keys` are. */
  private position?: bigint;
  private hasResumed = false;
  private processing?: Promise<void>;

  constructor(private readonly url: string) {
    this.host = new URL(url).host;
    this.progress = new PurgeProgress(url);
  }

  get isFailing(): boolean {
    return !!this.failure;
  }

  /** Call it once the change log is followed, so that no change falls between what is read here and what arrives. */
  start(): void {
    this.enqueue([]);
  }

  /** What is still waiting is left to the next start. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await this.processing;
    try {
      // In a rolling upgrade, this server has gone on filling the cache after a newer one emptied it.
      if (!(await this.progress.isOfThisEdition())) await sendPurge(this.url, [ALL_KEY]);
    } catch (error) {
      log().warn({ cache: this.host, reason: errorMessage(error) }, 'A cache in front could not be purged at the stop');
    }
  }

  purgeChanges(changes: LoggedChange[]): void {
    const tags = new Set(changes.flatMap(tagsOf));
    this.purgeTags(tags, changes.at(-1)?.position);
  }

  purgeTags(tags: Set<string>, position?: bigint): void {
    if (tags.size > 0) this.purgeKeys(tags.size > MAX_KEYS ? [ALL_KEY] : keysToPurge([...tags]), position);
  }

  /** Throws what keeps purges from arriving. */
  async probe(): Promise<void> {
    if (this.failure) throw this.failure;
    await sendPurge(this.url, ['probe']);
  }

  private purgeKeys(keys: string[], position?: bigint): void {
    this.enqueue(keys);
    setTimeout(() => {
      if (position && position > (this.position ?? 0n)) this.position = position;
      this.enqueue(keys);
    }, REPEAT_MS).unref();
  }

  private enqueue(keys: string[]): void {
    if (this.stopping.signal.aborted) return;
    for (const key of keys) this.keys.add(key);
    if (this.keys.size > MAX_KEYS || this.keys.has(ALL_KEY)) this.keys = new Set([ALL_KEY]);
    this.processing ??= this.processQueue();
  }

  private async processQueue(): Promise<void> {
    const { signal } = this.stopping;
    let retryMs = FIRST_RETRY_MS;
    do {
      try {
        if (!this.hasResumed) await this.resume();
        await this.sendKeys();
        if (this.failure) log().info({ cache: this.host }, 'A cache in front is purged again');
        this.failure = undefined;
      } catch (error) {
        const reason = errorMessage(error);
        if (!this.failure) log().error({ cache: this.host, reason }, 'A cache in front cannot be purged; retrying');
        this.failure = error as Error;
        await sleep(retryMs, undefined, { signal }).catch(() => undefined);
        retryMs = Math.min(2 * retryMs, LONGEST_RETRY_MS);
      }
    } while ((this.keys.size > 0 || this.failure) && !signal.aborted);
    this.processing = undefined;
  }

  /** Takes up what an earlier process left, and what was written while none ran. */
  private async resume(): Promise<void> {
    const changes = await this.progress.unpurgedChanges(MAX_KEYS);
    const isOfThisEdition = await this.progress.isOfThisEdition();
    if (isOfThisEdition && changes.length < MAX_KEYS) {
      this.purgeChanges(changes);
    } else {
      await sendPurge(this.url, [ALL_KEY]);
      await this.progress.noteEdition();
      await this.progress.advanceTo(changes.at(-1)?.position ?? 0n);
    }
    this.hasResumed = true;
  }

  private async sendKeys(): Promise<void> {
    const keys = [...this.keys];
    const { position } = this;
    this.keys.clear();
    try {
      await sendPurge(this.url, keys);
    } catch (error) {
      this.enqueue(keys);
      throw error;
    }
    if (!position) return;
    if (this.position === position) this.position = undefined;
    // The next purge does not wait for the database. Without the note, a restart only purges these keys again.
    this.progress.advanceTo(position).catch((error: unknown) => {
      log().debug({ reason: errorMessage(error) }, 'The progress of purges could not be stored');
    });
  }
}
