import { expect, test } from 'vitest';
import { database } from '@/lib/base/platform';
import { useDatabase } from '@/test/support/fixtures';
import { runDueJobs } from './workers';

useDatabase();

test('the job of a killed process is freed and run, without waiting for one that a transaction holds', async () => {
  const { pool } = database();
  const jobs = 'graphile_worker._private_jobs';
  for (const key of ['held', 'stale', 'live']) {
    await pool.query(`SELECT graphile_worker.add_job('changes:prune', job_key => $1)`, [key]);
  }
  await pool.query(`UPDATE ${jobs} SET locked_by = 'another', locked_at = now() - interval '1 minute'`);
  await pool.query(`UPDATE ${jobs} SET locked_at = now() + interval '1 hour' WHERE key = 'live'`);

  const holder = await pool.connect();
  await holder.query(`BEGIN; SELECT 1 FROM ${jobs} WHERE key = 'held' FOR UPDATE`);
  await runDueJobs(60).finally(() => holder.release(true));
  const left = async () => (await pool.query(`SELECT key FROM ${jobs} ORDER BY key`)).rows.map(({ key }) => key);
  await expect.poll(left).toEqual(['held', 'live']);
});
