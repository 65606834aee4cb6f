import { EventEmitter } from 'node:events';
import type { JobHelpers, Runner, RunnerOptions, TaskList, WorkerEvents, WorkerPool } from 'graphile-worker';
import {
  database,
  enqueueJobs,
  errorMessage,
  isFinalFailure,
  type JobType,
  log,
  type Operation,
  readState,
  SYSTEM,
  writeState,
} from '@/lib/base/platform';
import { extensionJobsFeature } from './extensions';
import { features } from './features';
import { run } from './run';
import { userJobsFeature } from './user-jobs';

export const jobs: JobType[] = [...features, userJobsFeature, extensionJobsFeature].flatMap(
  (feature) => feature.jobs ?? [],
);

const HEARTBEAT_MS = 3000;
const STALE_LOCK_AGE = '15 seconds';
const LAST_CRON = 'lastCron';
const MINUTE_MS = 60_000;
const DAY_MINUTES = 24 * 60;

type Lane = NonNullable<JobType['lane']>;

const LANE_OPTIONS: Record<Lane, Pick<RunnerOptions, 'concurrency' | 'pollInterval'>> = {
  main: { concurrency: 2, pollInterval: 500 },
  outbound: { concurrency: 2, pollInterval: 2000 },
  people: { concurrency: 4, pollInterval: 2000 },
};

type WorkerOptions = Pick<RunnerOptions, 'pgPool' | 'logger' | 'noHandleSignals' | 'noPreparedStatements'>;

/** The job queue's log levels, as ours. It is verbose at the others, so they become `debug`. */
const LOG_LEVELS: Record<string, 'error' | 'warn'> = { error: 'error', warning: 'warn' };

export async function workerOptions(): Promise<WorkerOptions> {
  const { Logger } = await import('graphile-worker');
  const logger = new Logger(() => (level, message) => {
    log()[LOG_LEVELS[level] ?? 'debug']({ source: 'jobs' }, message);
  });
  // A statement that was prepared through a pooler is gone by the next transaction.
  return { pgPool: database().backgroundPool, logger, noHandleSignals: true, noPreparedStatements: true };
}

async function runJob(operation: Operation, input: unknown, { job }: JobHelpers): Promise<void> {
  try {
    await run(operation, input, { actor: SYSTEM });
  } catch (error) {
    const giveUp = 'UPDATE graphile_worker._private_jobs SET max_attempts = attempts WHERE id = $1';
    if (isFinalFailure(error)) await database().pool.query(giveUp, [job.id]);
    throw error;
  }
}

function tasksOf(jobTypes: JobType[]): TaskList {
  return Object.fromEntries(
    jobTypes.map(({ operation }) => [
      operation.name,
      (input: unknown, helpers: JobHelpers) => runJob(operation, input, helpers),
    ]),
  );
}

/** The queue would keep the jobs of a killed process locked for four hours. A live one renews its locks, and frees stale ones. */
function startHeartbeat(): { events: WorkerEvents; beat: () => Promise<void>; stop: () => void } {
  const events = new EventEmitter() as WorkerEvents;
  const busy = new Set<string>();
  events.on('job:start', ({ job }) => busy.add(job.id));
  events.on('job:complete', ({ job }) => busy.delete(job.id));
  async function beat(): Promise<void> {
    await database()
      .backgroundPool.query(
        `UPDATE graphile_worker._private_jobs SET locked_at = CASE WHEN id = ANY($1) THEN now() END, locked_by = CASE WHEN id = ANY($1) THEN locked_by END
        WHERE id IN (SELECT id FROM graphile_worker._private_jobs
          WHERE locked_at IS NOT NULL AND (id = ANY($1) OR locked_at < now() - $2::interval) FOR UPDATE SKIP LOCKED)`,
        [[...busy], STALE_LOCK_AGE],
      )
      .catch((error: unknown) =>
        log().debug({ reason: errorMessage(error) }, 'The locks of jobs could not be renewed'),
      );
  }
  const timer = setInterval(() => void beat(), HEARTBEAT_MS).unref();
  return { events, beat, stop: () => clearInterval(timer) };
}

export async function startWorker(lane: Lane): Promise<Pick<Runner, 'stop'>> {
  const { parseCronItems, run: runWorker } = await import('graphile-worker');
  const jobTypes = jobs.filter((job) => (job.lane ?? 'main') === lane);
  const heartbeat = startHeartbeat();
  const recurring = jobTypes.flatMap(({ operation, schedule }) =>
    schedule ? { task: operation.name, match: schedule } : [],
  );
  const runner = await runWorker({
    ...(await workerOptions()),
    events: heartbeat.events,
    ...LANE_OPTIONS[lane],
    taskList: tasksOf(jobTypes),
    parsedCronItems: parseCronItems(recurring),
  });
  return { stop: () => runner.stop().finally(heartbeat.stop) };
}

/** A minute since the epoch, in the fields that a cron pattern matches. */
function cronFieldsOf(minute: number): Record<'min' | 'hour' | 'date' | 'month' | 'dow', number> {
  const date = new Date(minute * MINUTE_MS);
  return {
    min: date.getUTCMinutes(),
    hour: date.getUTCHours(),
    date: date.getUTCDate(),
    month: date.getUTCMonth() + 1,
    dow: date.getUTCDay(),
  };
}

/** Without workers: queues the recurring jobs whose minute has come since the last call, up to a day back. */
export async function queueRecurringJobs(): Promise<void> {
  const { parseCronItem } = await import('graphile-worker');
  const db = database().client;
  const now = Math.floor(Date.now() / MINUTE_MS);
  const stored = await readState(db, LAST_CRON);
  const last = Math.max(Number(stored ?? now - 1), now - DAY_MINUTES);
  const minutes = Array.from({ length: Math.max(0, now - last) }, (_, back) => cronFieldsOf(now - back));
  const due = jobs.filter(
    ({ operation, schedule }) =>
      schedule && minutes.some(parseCronItem({ task: operation.name, match: schedule }).match),
  );
  await enqueueJobs(
    db,
    due.map(({ operation }) => ({ operation, input: {}, runAt: new Date(), key: operation.name })),
  );
  await writeState(db, LAST_CRON, String(now));
}

/** Without workers: runs the jobs that are due, and begins none after so many seconds. */
export async function runDueJobs(seconds: number): Promise<void> {
  const { runTaskListOnce } = await import('graphile-worker');
  const heartbeat = startHeartbeat();
  const client = await database().backgroundPool.connect();
  let pool: WorkerPool | undefined;
  const deadline = setTimeout(() => void pool?.gracefulShutdown(), seconds * 1000);
  try {
    await heartbeat.beat();
    const options = await workerOptions();
    pool = runTaskListOnce({ ...options, events: heartbeat.events }, tasksOf(jobs), client);
    await pool.promise;
  } finally {
    clearTimeout(deadline);
    heartbeat.stop();
    client.release();
  }
}
