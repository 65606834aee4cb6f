import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  type Db,
  defineOperation,
  errorCode,
  errorMessage,
  explainFailure,
  log,
  type Operation,
  PorticoError,
} from '@/lib/base/platform';
import { actorOfUser } from '@/lib/model/access';
import { run } from '../run';
import { userJobType } from './job-types';
import { type ClaimedJob, claimJob, endJob, noteProgress } from './stored-jobs';

const HEARTBEAT_MS = 500;

/** A write gives up after a minute behind another. Nobody's request is waiting for a job, so it tries for an hour. */
const LOCK_ATTEMPTS = 60;

function startHeartbeat(id: string): { progress: Context['progress']; stop: () => void } {
  let latest = { done: 0, total: 0 };
  let isNoting = false;
  async function beat(): Promise<void> {
    if (isNoting) return;
    isNoting = true;
    await noteProgress(id, latest).catch((error: unknown) =>
      log().debug({ reason: errorMessage(error) }, 'The progress of a job could not be noted'),
    );
    isNoting = false;
  }
  const timer = setInterval(() => void beat(), HEARTBEAT_MS).unref();
  return {
    progress(done, total) {
      latest = { done, total };
    },
    stop: () => clearInterval(timer),
  };
}

/** The job ends in the operation's own transaction, so it is done exactly if its writes are. */
function endingJob(id: string, operation: Operation): Operation {
  return {
    ...operation,
    async handler(context, input, prepared) {
      const output = await operation.handler(context, input, prepared);
      // Before the job's record is locked, which would stop its heartbeat.
      await context.confirm();
      const hasEnded = await endJob(context.db, id, { output });
      if (!hasEnded) throw conflict(message('job_interrupted'));
    },
  };
}

async function runAsItsUser(
  db: Db,
  job: ClaimedJob,
  caller: { progress: Context['progress']; acceptance?: string },
): Promise<void> {
  const operation = endingJob(job.id, userJobType(job.name).operation);
  for (let attempt = 1; ; attempt++) {
    const user = await db.user.findUnique({ where: { id: job.userId } });
    const actor = await actorOfUser(db, user);
    if (!actor) throw new PorticoError(403, message('job_user_disabled'));
    try {
      await run(operation, job.input, { ...caller, actor });
      return;
    } catch (error) {
      if (errorCode(error) !== 'write_timeout' || attempt === LOCK_ATTEMPTS) throw error;
    }
  }
}

export const runUserJob = defineOperation({
  name: 'user-jobs:run',
  summary: 'Run the operation that a person has started, in their name, and keep its outcome for them',
  permission: 'SYSTEM',
  kind: 'task',
  input: z.object({ id: z.string(), acceptance: z.string().optional() }),
  async handler({ db }, { id, acceptance }): Promise<void> {
    const job = await claimJob(db, id);
    if (!job) return;
    const heartbeat = startHeartbeat(id);
    try {
      await runAsItsUser(db, job, { progress: heartbeat.progress, acceptance });
    } catch (error) {
      const { reason, details } = explainFailure(error);
      await endJob(db, id, { failure: { ...reason, details } });
    } finally {
      heartbeat.stop();
    }
  },
});
