import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import pg from 'pg';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { connectDatabase, disconnectDatabase } from '@/lib/base/platform';
import { applyMigrations, knownMigrations, migrate } from '@/lib/entry/host/migrate';
import { copyOfSeededDatabase, newDatabase } from '../support/fixtures';
import {
  freePort,
  launch,
  portico,
  query,
  removeTemporaryFolders,
  ROOT,
  temporaryFolder,
  writeFiles,
} from '../support/processes';

afterAll(removeTemporaryFolders);

test('the migrations make exactly what the schema describes', async () => {
  const DATABASE_URL = await copyOfSeededDatabase();
  const diff = async () => {
    const args = 'migrate diff --from-config-datasource --to-schema prisma/schema.prisma --exit-code'.split(' ');
    const prisma = launch(args, { DATABASE_URL, CHECKPOINT_DISABLE: '1' }, [`${ROOT}node_modules/.bin/prisma`]);
    return [await prisma.exited, prisma.output];
  };
  expect(await diff()).toEqual([0, expect.stringContaining('No difference')]);
  await query(DATABASE_URL, 'ALTER TABLE "Page" DROP COLUMN slug');
  expect(await diff()).toEqual([2, expect.stringContaining('slug')]);
});

test('later migrations are applied all or not at all, and an older release then refuses the database', async () => {
  const url = await copyOfSeededDatabase();
  const home = temporaryFolder();
  connectDatabase(url);
  onTestFinished(disconnectDatabase);
  cpSync(`${ROOT}prisma`, `${home}/prisma`, { recursive: true });
  const add = (name, sql) => writeFiles(home, { [`prisma/migrations/${name}/migration.sql`]: sql });
  const columns = () => query(url, `SELECT 1 FROM information_schema.columns WHERE column_name = 'later'`);
  add('9001_add', 'ALTER TABLE "Page" ADD COLUMN later text;');
  add('9002_fill', 'UPDATE "Page" SET latter = name;');
  await expect(migrate(home)).rejects.toThrow(/unchanged: column "latter"/);
  expect(await columns()).toHaveLength(0);
  add('9002_fill', 'UPDATE "Page" SET later = name;');
  await Promise.all([migrate(home), migrate(home)]);
  expect(await columns()).toHaveLength(1);
  await expect(migrate(ROOT)).rejects.toThrow('A newer release of Portico has upgraded this database.');
});

test('the pages in the journal of an earlier import count as published, so that it can still be undone', async () => {
  const client = new pg.Client(await newDatabase());
  await client.connect();
  onTestFinished(() => client.end());
  const [initial, ...later] = (await knownMigrations(ROOT)).sort();
  await applyMigrations(client, ROOT, [initial]);
  const page = { kind: 'page', name: '"isTemplate": true', isTemplate: false };
  await client.query(`INSERT INTO "LastImport" (name, position, journal) VALUES ('site.lec', 1, $1)`, [
    { steps: [{ after: page }] },
  ]);
  await applyMigrations(client, ROOT, later);
  const { rows } = await client.query('SELECT journal FROM "LastImport"');
  expect(rows).toEqual([{ journal: { steps: [{ after: { ...page, isPublished: true } }] } }]);
});

const fingerprint = (folder) =>
  readdirSync(folder, { recursive: true }).map((path) => {
    const stats = statSync(`${folder}/${path}`);
    const bytes = stats.isFile() ? readFileSync(`${folder}/${path}`) : '';
    return `${path} ${stats.mtimeMs} ${createHash('md5').update(bytes).digest('hex')}`;
  });

test('a data folder from a newer release is refused, and not a byte of it changes', async () => {
  const env = { PORTICO_DATA: temporaryFolder(), PORTICO_DEMO: 'false', PORT: String(await freePort()) };
  expect(await portico(['migrate'], env)).toMatchObject({ code: 0 });
  const format = JSON.parse(readFileSync(`${env.PORTICO_DATA}/format.json`, 'utf8'));
  for (const [newer, args] of [
    [{ migrations: [...format.migrations, '9001_later'] }, ['start']],
    [{ version: format.version + 1 }, ['user', 'token', 'admin']],
  ]) {
    const before = fingerprint(
      writeFiles(env.PORTICO_DATA, { 'format.json': JSON.stringify({ ...format, ...newer }) }),
    );
    expect(await portico(args, env)).toEqual({ code: 1, output: expect.stringMatching(/^portico: A newer release/) });
    expect(fingerprint(env.PORTICO_DATA)).toEqual(before);
  }
});
