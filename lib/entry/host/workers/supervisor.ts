import cluster from 'node:cluster';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { englishOnly } from '@/lib/base/language';
import { log, PorticoError, type Settings } from '@/lib/base/platform';
import { WorkerProcess } from './worker-process';

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 30_000;
/** A worker that lasted so long was not failing over and over. */
const STABLE_MS = 60_000;
/** After its drain, for its requests, its jobs and its buffers. */
const STOP_MS = 45_000;

/** The primary's part: it starts the workers, replaces one that ends, and passes on what they ask each other. */
export class Supervisor {
  private readonly workers = new Map<number, WorkerProcess>();
  private isStopping = false;

  constructor(
    private readonly settings: Settings,
    private readonly database: { url: string; poolSize: number },
  ) {}

  /**
   * Resolves once all workers listen, and rejects if one ends before that.
   * @param releasePort is called when all are ready to take the port over
   */
  async start(count: number, releasePort: () => void): Promise<void> {
    cluster.setupPrimary({ exec: join(this.settings.home, 'dist/worker.js'), args: [], serialization: 'advanced' });
    const waiting: (() => void)[] = [];
    function whenAllAreReady(): Promise<void> {
      return new Promise((resolve) => {
        waiting.push(resolve);
        if (waiting.length < count) return;
        releasePort();
        for (const letListen of waiting) letListen();
      });
    }
    const workers = Array.from({ length: count }, (_, index) => this.fork(index + 1, whenAllAreReady));
    const allListening = Promise.all(workers.map(({ listening }) => listening));
    const failure = await Promise.race([allListening.then(() => undefined), ...workers.map(({ ended }) => ended)]);
    if (failure !== undefined) throw new PorticoError(500, englishOnly('server_failed', failure));
    for (const worker of workers) void this.keepReplacing(worker);
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    const limitMs = this.settings.drainSeconds * 1000 + STOP_MS;
    await Promise.all([...this.workers.values()].map((worker) => worker.stop(limitMs)));
  }

  private fork(number: number, ready: () => Promise<void>): WorkerProcess {
    const askSiblings = async (topic: string, input: unknown): Promise<unknown[]> => {
      const siblings = [...this.workers.values()].filter((worker) => worker.number !== number);
      const answers = await Promise.all(siblings.map((sibling) => sibling.ask(topic, input)));
      return answers.flat();
    };
    const { url, poolSize } = this.database;
    const env = { DATABASE_POOL_SIZE: String(poolSize) };
    const worker = new WorkerProcess(number, env, { databaseUrl: () => url, ready, askSiblings });
    this.workers.set(number, worker);
    return worker;
  }

  private async keepReplacing(first: WorkerProcess): Promise<void> {
    const { number } = first;
    let worker = first;
    let pauseMs = FIRST_PAUSE_MS;
    for (;;) {
      const startedAt = Date.now();
      const reason = await worker.ended;
      if (this.isStopping) return;
      if (Date.now() - startedAt >= STABLE_MS) pauseMs = FIRST_PAUSE_MS;
      log().error({ worker: number, reason, pauseMs }, 'A worker has ended, and is replaced');
      await sleep(pauseMs);
      if (this.isStopping) return;
      pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
      worker = this.fork(number, () => Promise.resolve());
    }
  }
}
