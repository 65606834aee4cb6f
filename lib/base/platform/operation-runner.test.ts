import { expect, test } from 'vitest';
import { z } from 'zod';
import { useDatabase } from '@/test/support/fixtures';
import {
  ChangeFollower,
  createOperationRunner,
  database,
  defineOperation,
  enqueueJobs,
  readState,
  SYSTEM,
  writeState,
} from '.';

useDatabase();

const write = defineOperation({
  name: 'test:write',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  input: z.object({ key: z.string() }),
  async handler(context, { key }) {
    await writeState(context.db, key, 'written');
    await enqueueJobs(context.db, [{ operation: write, input: {}, runAt: new Date(), key }]);
    await context.announce([{ entity: 'test', entityId: key, action: 'written' }]);
  },
});

const runner = (wiring) =>
  createOperationRunner({ admit() {}, subscribers: [], afterCommit: async () => {}, ...wiring });

async function tracesOf(key) {
  const { client, pool } = database();
  const jobs = await pool.query('SELECT 1 FROM graphile_worker.jobs WHERE key = $1', [key]);
  return [await readState(client, key), await client.change.count({ where: { entityId: key } }), jobs.rowCount];
}

test('a caller without an actor is the guest, for nested operations too', async () => {
  const asked = [];
  const outer = defineOperation({
    ...write,
    permission: 'ANYONE',
    handler: (context, input) => context.run(write, input),
  });
  await runner({ admit: (actor, { permission }) => asked.push([actor.kind, permission]) })(outer, { key: 'nested' });
  expect(asked).toEqual([
    ['guest', 'ANYONE'],
    ['guest', 'MANAGE_PORTAL'],
  ]);
});

test('a write, its change and its job commit together or not at all', async () => {
  await runner()(write, { key: 'kept' }, { actor: SYSTEM });
  expect(await tracesOf('kept')).toEqual(['written', 1, 1]);
  const refusing = runner({ subscribers: [() => Promise.reject(new Error('refused'))] });
  await expect(refusing(write, { key: 'undone' }, { actor: SYSTEM })).rejects.toThrow('refused');
  expect(await tracesOf('undone')).toEqual([undefined, 0, 0]);
});

test('a follower gets each later change once and in order', async () => {
  const seen = [];
  const follower = new ChangeFollower((changes) => seen.push(...changes.map(({ entityId }) => entityId)));
  await follower.start();
  const keys = Array.from({ length: 30 }, (_, index) => `key ${index}`);
  await Promise.all(keys.map((key) => runner()(write, { key })));
  await follower.catchUp();
  await follower.stop();
  expect(seen).toEqual(keys);
});
