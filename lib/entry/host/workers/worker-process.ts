import cluster, { type Worker } from 'node:cluster';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage, log } from '@/lib/base/platform';
import { Channel, HEARTBEAT_MS, type PrimaryCalls, type WorkerCalls } from './channel';

/** A worker that was blocked for so long reads the change log before it trusts its memory again, so nobody waits for it. */
const BLOCKED_MS = 5000;
/** For one that is at work on its answer, as when it compiles a theme. */
const LONGEST_ANSWER_MS = 30_000;
/** Health checks reach the other workers, so nothing else would notice one that hangs. */
const HUNG_MS = 120_000;

/** One worker, as the primary sees it, from its start to its end. */
export class WorkerProcess {
  /** Resolves with why it ended. */
  readonly ended: Promise<string>;
  readonly listening: Promise<void>;
  private readonly worker: Worker;
  private readonly channel: Channel<PrimaryCalls, WorkerCalls>;
  private isReady = false;
  /** Counted, and not read from a clock, which would also run while the machine sleeps. */
  private silentMs = 0;
  private failure?: string;

  constructor(
    readonly number: number,
    env: Record<string, string>,
    primary: Pick<PrimaryCalls, 'databaseUrl' | 'ready' | 'askSiblings'>,
  ) {
    this.worker = cluster.fork({ ...env, PORTICO_WORKER: String(number) });
    this.channel = new Channel(this.worker, {
      ...primary,
      ready: () => {
        this.isReady = true;
        return primary.ready();
      },
      failed: (reason) => {
        this.failure = reason;
      },
      heartbeat: () => {
        this.silentMs = 0;
      },
    });
    const watchdog = setInterval(() => this.watch(), HEARTBEAT_MS);
    this.listening = new Promise((resolve) => this.worker.once('listening', () => resolve()));
    this.worker.on('error', (error) => {
      this.failure ??= error.message;
    });
    this.ended = new Promise((resolve) => {
      // Unlike `exit`, it also comes for a process that could not be started.
      this.worker.process.once('close', (code, signal) => {
        clearInterval(watchdog);
        this.isReady = false;
        resolve(this.failure ?? `Worker ${number} ended with ${signal ?? `exit code ${code}`}.`);
      });
    });
  }

  /** Its answer, as a list that is empty if it gives none. */
  async ask(topic: string, input: unknown): Promise<unknown[]> {
    if (!this.isReady) return [];
    if (this.silentMs >= BLOCKED_MS) {
      this.channel.notify('answer', topic, input);
      return [];
    }
    const deadline = performance.now() + LONGEST_ANSWER_MS;
    let timer: NodeJS.Timeout | undefined;
    const givenUp = new Promise<never>((_, reject) => {
      timer = setInterval(() => {
        if (this.silentMs >= BLOCKED_MS || performance.now() >= deadline) reject(new Error('It takes too long.'));
      }, HEARTBEAT_MS);
    });
    try {
      return [await Promise.race([this.channel.call('answer', topic, input), givenUp])];
    } catch (error) {
      const details = { worker: this.number, topic, reason: errorMessage(error) };
      if (this.worker.isConnected()) log().warn(details, 'A worker gave no answer to another');
      return [];
    } finally {
      clearInterval(timer);
    }
  }

  /** Has it drain, and kills it if that takes longer. */
  async stop(limitMs: number): Promise<void> {
    // One that is still loading would miss a message.
    if (this.isReady) this.channel.notify('stop');
    else this.worker.process.kill('SIGTERM');
    await Promise.race([this.ended, sleep(limitMs, undefined, { ref: false })]);
    this.worker.process.kill('SIGKILL');
    await this.ended;
  }

  private watch(): void {
    if (!this.isReady) return;
    this.silentMs += HEARTBEAT_MS;
    if (this.silentMs < HUNG_MS) return;
    this.failure = `Worker ${this.number} hung for ${HUNG_MS / 1000} seconds.`;
    this.worker.process.kill('SIGKILL');
  }
}
