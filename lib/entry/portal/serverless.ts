// What the Node host does by staying alive, done by each request that writes and by a cron job.
import { AsyncLocalStorage } from 'node:async_hooks';
import { processWide } from '@/lib/base/platform';

interface Hooks {
  /** Keeps the process awake for this work, once the response is sent. */
  after(work: () => Promise<void>): void;
  runJobs(): Promise<void>;
}

const state = processWide<{ hooks?: Hooks; inJobs: AsyncLocalStorage<true>; last: Promise<void> }>(
  'serverless',
  () => ({
    last: Promise.resolve(),
    inJobs: new AsyncLocalStorage(),
  }),
);

export function runJobsAfterWrites(hooks: Hooks): void {
  state.hooks = hooks;
}

/** So that mail and search do not wait for the next minute. The run that is under way takes the jobs that its own writes queue. */
export function runJobsSoon(): void {
  const { hooks, inJobs } = state;
  if (!hooks || inJobs.getStore()) return;
  try {
    // One at a time, since each holds a connection while its jobs need more.
    const runJobs = (): Promise<void> => inJobs.run(true, () => hooks.runJobs());
    hooks.after(() => (state.last = state.last.then(runJobs, runJobs)));
  } catch {
    // Outside a request, the cron job does it.
  }
}
