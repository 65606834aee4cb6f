import { Logger, parseCronItems, run as runWorker, type Runner, type RunnerOptions, type Task } from 'graphile-worker';
import { database, log, SYSTEM } from '@/lib/platform';
import { jobs, run } from '@/lib/portal';

export function workerOptions(): RunnerOptions {
  const logger = new Logger(() => (level, message) => {
    const name: string = level;
    log()[name === 'error' ? 'error' : name === 'warning' ? 'warn' : 'debug']({ source: 'jobs' }, message);
  });
  return { pgPool: database().pool, logger, noHandleSignals: true };
}

/** Jobs that wait for another server have workers of their own, so that a slow one delays no schedule. */
export function startWorker(isOutbound: boolean): Promise<Runner> {
  const own = jobs.filter((job) => (job.isOutbound ?? false) === isOutbound);
  const tasks = own.map(({ operation }): [string, Task] => [
    operation.name,
    async (input) => void (await run(operation, input, { actor: SYSTEM })),
  ]);
  const recurring = own.flatMap(({ operation, schedule }) =>
    schedule ? { task: operation.name, match: schedule } : [],
  );
  return runWorker({
    ...workerOptions(),
    concurrency: 2,
    pollInterval: isOutbound ? 2000 : 500,
    taskList: Object.fromEntries(tasks),
    parsedCronItems: parseCronItems(recurring),
  });
}
