import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  defineOperation,
  listInput,
  listOutput,
  PorticoError,
  toList,
  zodMessage,
} from '@/lib/base/platform';
import { JOB_STATE, jobSchema } from './job-state';

const MAX_ATTEMPTS = 25;

const jobInput = z.object({ id: z.string().regex(/^\d{1,18}$/, zodMessage('not_a_job_id')) });

/** If the queue changed no job, this throws the reason: the job is running, or is gone. */
async function announceJob(context: Context, id: string, action: string, [changed]: { name: string }[]): Promise<void> {
  if (changed) return context.announce([{ entity: 'job', entityId: id, name: changed.name, action, isPublic: false }]);
  const found = await context.db.$queryRaw<unknown[]>`SELECT 1 FROM graphile_worker.jobs WHERE id = ${id}::bigint`;
  throw found.length > 0 ? conflict(message('job_running')) : new PorticoError(404, message('job_gone'));
}

export const listJobs = defineOperation({
  name: 'jobs:list',
  summary: 'List the jobs that have failed, and then those that are running or still to come',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/jobs' },
  input: z.object(listInput),
  output: listOutput(jobSchema),
  async handler({ db }, window) {
    const items = await db.$queryRaw<z.infer<typeof jobSchema>[]>`
      SELECT id::text, task_identifier AS operation, run_at AS "runAt", attempts::int, last_error AS failure, ${JOB_STATE} AS state,
        (SELECT payload ->> 'title' FROM graphile_worker._private_jobs p
          WHERE p.id = jobs.id AND task_identifier = 'extensions:run-job') AS title
      FROM graphile_worker.jobs ORDER BY last_error IS NULL, run_at, jobs.id OFFSET ${window.cursor} LIMIT ${window.limit}`;
    const [row] = await db.$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total FROM graphile_worker.jobs`;
    return toList(items, row?.total ?? 0, window);
  },
});

export const retryJob = defineOperation({
  name: 'jobs:retry',
  summary: 'Run a job that has failed again now, with all its attempts',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/jobs/{id}/retry', status: 204 },
  input: jobInput,
  async handler(context, { id }) {
    await refuseUnlessFailed(context, id);
    const changed = await context.db.$queryRaw<{ name: string }[]>`
      SELECT j.task_identifier AS name
      FROM graphile_worker.reschedule_jobs(ARRAY[${id}::bigint], now(), attempts => 0, max_attempts => ${MAX_ATTEMPTS}::int) r
      JOIN graphile_worker.jobs j ON j.id = r.id`;
    await announceJob(context, id, 'retried', changed);
  },
});

export const deleteJob = defineOperation({
  name: 'jobs:delete',
  summary: 'Give up a job that has failed',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'DELETE', path: '/jobs/{id}', status: 204 },
  input: jobInput,
  async handler(context, { id }) {
    await refuseUnlessFailed(context, id);
    const changed = await context.db.$queryRaw<{ name: string }[]>`
      SELECT j.task_identifier AS name FROM graphile_worker.complete_jobs(ARRAY[${id}::bigint]) r
      JOIN graphile_worker.jobs j ON j.id = r.id`;
    await announceJob(context, id, 'deleted', changed);
  },
});

/** A job that only waits for its time may be an item's date, which must neither come early nor be lost. */
async function refuseUnlessFailed({ db }: Context, id: string): Promise<void> {
  const waiting = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM graphile_worker.jobs WHERE id = ${id}::bigint AND last_error IS NULL AND attempts < max_attempts`;
  if (waiting.length > 0) throw conflict(message('job_not_failed'));
}
