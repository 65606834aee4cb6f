import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage, log } from '@/lib/base/platform';

/** One part that hangs must not keep the others, the database above all, from stopping. */
const STEP_TIMEOUT_MS = 10_000;

/** Stops all that a process started, in reverse order, however it comes to end. */
export class Shutdown {
  private readonly steps: (() => Promise<unknown>)[] = [];
  private stopping?: Promise<void>;
  private firstStep?: () => Promise<unknown>;

  get hasBegun(): boolean {
    return this.stopping !== undefined;
  }

  /** Registers the release at once, so that a signal during a slow start still undoes it. */
  acquire<T>(resource: Promise<T>, release: (resource: T) => Promise<unknown>): Promise<T> {
    this.steps.push(() => resource.then(release, () => undefined));
    return resource;
  }

  /** Registers a step that has no resource to wait for. */
  defer(step: () => Promise<unknown>): Promise<void> {
    return this.acquire(Promise.resolve(), step);
  }

  /** Sets the step that runs before all others, without a timeout. */
  first(step: () => Promise<unknown>): void {
    this.firstStep = step;
  }

  run(): Promise<void> {
    this.stopping ??= this.runSteps();
    return this.stopping;
  }

  /** Resolves with the exit code that a shell expects, once the process is asked to end. */
  requested(): Promise<number> {
    return new Promise((resolve) => {
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
        process.on(signal, () => resolve(128 + constants.signals[signal]));
      }
    });
  }

  private async runSteps(): Promise<void> {
    await this.firstStep?.();
    for (let step = this.steps.pop(); step; step = this.steps.pop()) {
      await Promise.race([step(), sleep(STEP_TIMEOUT_MS, undefined, { ref: false })]).catch((error: unknown) =>
        log().warn({ reason: errorMessage(error) }, 'A part did not stop cleanly'),
      );
    }
  }
}
