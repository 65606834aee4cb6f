// What the Node host does by staying alive, done by each request that writes and by a cron job.
import { AsyncLocalStorage } from 'node:async_hooks';
import { portal } from '@/lib/base/platform';

interface Hooks {
  /** Keeps the process awake for this work, once the response is sent. */
  after(work: () => Promise<void>): void;
  runJobs(): Promise<void>;
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    serverless?: { hooks: Hooks; inJobs: AsyncLocalStorage<true>; lastRun: Promise<void> };
  }
}

export function runJobsAfterWrites(hooks: Hooks): void {
  portal().serverless = { hooks, inJobs: new AsyncLocalStorage(), lastRun: Promise.resolve() };
}

/** So that mail and search do not wait for the next minute. The run that is under way takes the jobs that its own writes queue. */
export function runJobsSoon(): void {
  const { serverless } = portal();
  if (!serverless || serverless.inJobs.getStore()) return;
  const { hooks, inJobs } = serverless;
  const runJobs = (): Promise<void> => inJobs.run(true, () => hooks.runJobs());
  try {
    hooks.after(() => {
      // One at a time, since each holds a connection while its jobs need more.
      serverless.lastRun = serverless.lastRun.then(runJobs, runJobs);
      return serverless.lastRun;
    });
  } catch {
    // Outside a request, the cron job does it.
  }
}
