import type { Db } from './database';
import { isPorticoError, PorticoError } from './errors';
import type { Operation } from './operation';

export interface Job {
  /** The operation that the worker runs, as the system. */
  operation: Pick<Operation, 'name'>;
  input: object;
  runAt: Date;
  /** A waiting job with the same key is replaced. */
  key: string;
  /** It goes before others that are due. */
  isUrgent?: boolean;
  /** It goes after others that are due. */
  canWait?: boolean;
}

/** Queues jobs inside the caller's transaction, so that they exist exactly when its write does. */
export async function enqueueJobs(db: Db, jobs: Job[]): Promise<void> {
  if (jobs.length === 0) return;
  const rows = jobs.map(({ operation, input, runAt, key, isUrgent, canWait = false }) => ({
    name: operation.name,
    input,
    run_at: runAt,
    key,
    priority: isUrgent ? -1 : Number(canWait),
  }));
  await db.$executeRaw`
    SELECT graphile_worker.add_job(job.name, job.input, run_at => job.run_at, job_key => job.key, priority => job.priority)::text
    FROM json_to_recordset(${JSON.stringify(rows)}::json) AS job(name text, input json, run_at timestamptz, key text, priority int)`;
}

/** Ends a job's attempts, because another would fail alike. A person can still retry it. */
export class FinalFailure extends PorticoError {
  readonly isFinalFailure = true;
}

/** Checks a flag in place of `instanceof`, because each bundle has its own copy of the class. */
export function isFinalFailure(error: unknown): boolean {
  return isPorticoError(error) && 'isFinalFailure' in error;
}
