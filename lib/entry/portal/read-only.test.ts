import { expect, test } from 'vitest';
import { z } from 'zod';
import { database, enqueueJobs, Prisma, readState, SYSTEM, transactionOf, writeState } from '@/lib/base/platform';
import { loadStructure, structureCache } from '@/lib/model/structure';
import { useDatabase } from '@/test/support/fixtures';
import { operations, run } from '.';

useDatabase();

const operation = (kind, handler) => ({ name: `test:${kind}`, permission: 'SYSTEM', kind, input: z.any(), handler });
const asSystem = (each) => run(each, {}, { actor: SYSTEM });
const inWrite = (inner) => operation('write', (context) => context.run(inner, {}));

const WRITES = {
  'a model’s method': ({ db }) => writeState(db, 'sneaked', 'in'),
  'a statement': ({ db }) => db.$executeRaw`INSERT INTO "PortalState" VALUES ('sneaked', 'in')`,
  'a query that returns rows': ({ db }) => db.$queryRaw`DELETE FROM "PortalState" RETURNING key`,
  'a fragment of a query': ({ db }) =>
    db.$queryRaw`WITH changed AS (${Prisma.sql`update "PortalState" AS s set value = ''`}) SELECT 1`,
  'unsafe SQL': ({ db }) => db.$executeRawUnsafe('TRUNCATE "PortalState"'),
  'the job queue': ({ db }) =>
    enqueueJobs(db, [{ operation: operations.checkHealth, input: {}, runAt: new Date(), key: 'sneaked' }]),
  'a transaction of its own': ({ db }) => db.$transaction((inner) => writeState(inner, 'sneaked', 'in')),
  'a nested write': (context) => context.run(operations.createGroup, { name: 'Sneaked' }),
  'a nested task': (context) => context.run(operations.sendTestMail, { to: 'a@example.test' }),
  'an announcement': (context) => context.announce([{ entity: 'test', entityId: 'sneaked', action: 'written' }]),
};

test.each(Object.entries(WRITES))('a read cannot write by %s, alone or inside a write', async (_way, handler) => {
  const before = await database().client.portalState.findMany();
  const read = operation('read', handler);
  await expect(asSystem(read)).rejects.toThrow(/declared as a (read|write)/);
  await expect(asSystem(inWrite(read))).rejects.toThrow(/declared as a (read|write)/);
  expect(await database().client.portalState.findMany()).toEqual(before);
});

test('a read cannot write while it prepares', async () => {
  const read = { ...operation('read', async () => {}), prepare: WRITES['a model’s method'] };
  await expect(asSystem(read)).rejects.toThrow('portalState.upsert');
});

test('a read may look for words of SQL, and sees what the write around it has written', async () => {
  const read = operation('read', async ({ db }) => [
    await db.$queryRaw`SELECT ${'DELETE FROM x'}::text AS text`,
    await readState(db, 'own'),
    transactionOf(db) !== undefined,
  ]);
  const write = operation('write', async (context) => {
    await writeState(context.db, 'own', 'written');
    return context.run(read, {});
  });
  expect(await asSystem(write)).toEqual([[{ text: 'DELETE FROM x' }], 'written', true]);
});

test('a read fills the cache in memory, but not with what a write around it may yet take back', async () => {
  const remember = (key) =>
    operation('read', async ({ db }) => {
      const cache = structureCache(await loadStructure(db), db, 'test');
      return [...cache.set(key, true).keys()];
    });
  await asSystem(remember('first'));
  await asSystem(inWrite(remember('uncommitted')));
  expect(await asSystem(remember('second'))).toEqual(['first', 'second']);
});
