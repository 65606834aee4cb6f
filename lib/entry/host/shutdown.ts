import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage, log } from '@/lib/base/platform';

/** One part that hangs must not keep the others, the database above all, from stopping. */
const STEP_TIMEOUT_MS = 10_000;

/** Stops all that a process started, in reverse order, however it comes to end. */
export class Shutdown {
  private readonly steps: (() => Promise<unknown>)[] = [];
  private stopping?: Promise<void>;
  private beginning?: () => Promise<unknown>;

  get hasBegun(): boolean {
    return this.stopping !== undefined;
  }

  /** Registers the release at once, so that a signal during a slow start still undoes it. */
  acquire<T>(resource: Promise<T>, release: (resource: T) => Promise<unknown>): Promise<T> {
    this.steps.push(() => resource.then(release, () => undefined));
    return resource;
  }

  /** It comes before all else, and takes as long as it needs. */
  first(step: () => Promise<unknown>): void {
    this.beginning = step;
  }

  run(): Promise<void> {
    return (this.stopping ??= this.runSteps());
  }

  /** Resolves with the exit code that a shell expects, once the process is asked to end. */
  requested(): Promise<number> {
    return new Promise((resolve) => {
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
        process.on(signal, () => resolve(128 + constants.signals[signal]));
    });
  }

  private async runSteps(): Promise<void> {
    await this.beginning?.();
    for (let step = this.steps.pop(); step; step = this.steps.pop()) {
      await Promise.race([step(), sleep(STEP_TIMEOUT_MS, undefined, { ref: false })]).catch((error: unknown) =>
        log().warn({ reason: errorMessage(error) }, 'A part did not stop cleanly'),
      );
    }
  }
}
