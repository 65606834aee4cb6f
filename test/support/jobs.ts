import { query } from './processes';

/** A job that has had all its attempts, as the worker leaves it. */
export async function addFailedJob({ env: { DATABASE_URL: url } }, operation = 'changes:prune') {
  const add = `SELECT (graphile_worker.add_job($1, run_at => now() + interval '1 day')).id::text`;
  const [job] = await query(url, add, [operation]);
  await query(url, `SELECT 1 FROM graphile_worker.permanently_fail_jobs(ARRAY[$1::bigint], 'It went wrong.')`, [
    job.id,
  ]);
  return job;
}
