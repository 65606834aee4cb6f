import { expect, test } from 'vitest';
import { database } from '@/lib/base/platform';
import { useDatabase } from '@/test/support/fixtures';
import { tablesOf } from './backup-format';

useDatabase();

/** With the reason why a restored portal does without it. */
const NOT_BACKED_UP = {
  'the manifest lists the migrations': /^public\._prisma_migrations$/,
  'the waiting jobs are in a file of their own': /^graphile_worker\./,
  'the search index is built again': /^(search\.|public\."Search(Index|Task|Word)"$)/,
  'triggers fill the index of values as the items are restored': /^listing\.value$/,
  'sessions end': /^public\."Session"$/,
  'a server that starts reads the whole structure': /^public\."StructureChange"$/,
  'what a person had started must not run again': /^public\."UserJob"$/,
};

test('every table is in a backup, or has a reason not to be', async () => {
  const { pool } = database();
  const { rows } = await pool.query(`
    SELECT format('%I.%I', nspname, relname) AS name FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
    WHERE relkind IN ('r', 'p') AND NOT relispartition AND nspname NOT IN ('pg_catalog', 'information_schema')`);
  const needed = rows
    .map(({ name }) => name)
    .filter((name) => !Object.values(NOT_BACKED_UP).some((left) => left.test(name)));
  expect((await tablesOf(pool)).toSorted()).toEqual(needed.toSorted());
});
