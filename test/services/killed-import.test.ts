import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { launch, portico, query, temporaryFolder } from '../support/processes';
import { rowsOf } from '../support/transfers';

const staging = usePortal({ TZ: 'Asia/Tokyo' });
const production = usePortal({ TZ: 'America/Lima' });

test('kill -9 during an import leaves the old state, and running it again gives that of one clean run', async () => {
  const { channel, into } = await staging.addSection('Large');
  await staging.import(
    'many.csv',
    `title\n${Array.from({ length: 1500 }, (_, index) => `Item ${index}`).join('\n')}`,
    '--into',
    into,
    '--publish',
  );
  const file = `${temporaryFolder()}/large.lec`;
  const again = `${temporaryFolder()}/again.lec`;
  const exportTo = (portal, path) => portico(['export', 'Large', '--out', path, '--content'], portal.env);
  expect((await exportTo(staging, file)).output).toContain('1500 items');
  const before = await rowsOf(production);
  const importing = launch(['import', file], production.env);
  const hasWritten = `SELECT 1 FROM pg_locks WHERE relation = '"ContentVersion"'::regclass AND mode = 'RowExclusiveLock'
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
  await expect.poll(() => query(production.env.DATABASE_URL, hasWritten), { interval: 10 }).toHaveLength(1);
  importing.child.kill('SIGKILL');
  await importing.exited;
  expect([await rowsOf(production), (await production.get('/large')).status]).toEqual([before, 404]);
  expect((await portico(['import', file], production.env)).output).toContain(`add channel "${channel.name}"`);
  await exportTo(production, again);
  expect(readFileSync(again).equals(readFileSync(file))).toBe(true);
});
