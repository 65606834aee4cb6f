import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, test } from 'vitest';
import { freePort, portico, removeTemporaryFolders, temporaryFolder, writeFiles } from '../support/processes';
import { RunningPortal } from '../support/running-portal';

afterAll(removeTemporaryFolders);

describe('with the embedded database', () => {
  const portal = new RunningPortal({ PORTICO_DATA: join(temporaryFolder(), 'a folder with spaces') });
  const lockFile = join(portal.env.PORTICO_DATA, 'postgres/data/postmaster.pid');
  const postgresPid = () => parseInt(readFileSync(lockFile, 'utf8'));
  const postgresRuns = () => statSync(lockFile, { throwIfNoEntry: false }) !== undefined;
  const statusOf = async (path) => (await portal.get(path)).status;
  afterEach(() => portal.stop());

  test('the first start seeds the demo, Ctrl-C stops everything, and the second keeps the data', async () => {
    await portal.start();
    expect(portal.process.output).toContain(`Portico is running at ${portal.origin}`);
    const item = await portal.publish('Kept');
    expect(statSync(join(portal.env.PORTICO_DATA, 'secrets/auth-secret')).mode & 0o077).toBe(0);
    expect(await portal.stop('SIGINT')).toBe(0);
    expect(postgresRuns()).toBe(false);
    await portal.start();
    expect(await statusOf(item.url)).toBe(200);
    expect((await portal.api('GET', '/websites')).total).toBe(1);
  });

  test('a command works while the server is stopped, and leaves the database to a server that runs', async () => {
    expect((await portal.import('a.csv', 'title\nOffline', '--into', 'News', '--publish')).code).toBe(0);
    expect(postgresRuns()).toBe(false);
    await portal.start();
    const pid = postgresPid();
    expect((await portal.import('a.csv', 'title\nOnline', '--into', 'News', '--publish')).code).toBe(0);
    expect([await statusOf('/news/offline'), await statusOf('/news/online'), postgresPid()]).toEqual([200, 200, pid]);
  });

  test.each([
    ['the server', false],
    ['the server and the database', true],
  ])('after kill -9 of %s, the next start recovers', async (name, alsoDatabase) => {
    await portal.start();
    const item = await portal.publish(`Survives ${name}`);
    await portal.stop('SIGKILL');
    if (alsoDatabase) process.kill(postgresPid(), 'SIGKILL');
    await portal.start();
    expect(await statusOf(item.url)).toBe(200);
    await portal.stop();
    expect(postgresRuns()).toBe(false);
  });

  test('a database that dies under a running server is started again', async () => {
    await portal.start();
    const pid = postgresPid();
    process.kill(pid, 'SIGKILL');
    await expect.poll(postgresPid).not.toBe(pid);
    await expect.poll(async () => (await portal.call('GET', '/health')).status).toBe(200);
    expect(await statusOf((await portal.publish('Revived')).url)).toBe(200);
  });

  test('kill -9 of npm ends the server that it started', async () => {
    await portal.start(['npm', 'run']);
    await portal.stop('SIGKILL');
    expect(postgresRuns()).toBe(false);
  });
});

describe('one clear line', () => {
  async function refusal(env) {
    const { code, output } = await portico(['start'], {
      PORTICO_DATA: temporaryFolder(),
      PORT: String(await freePort()),
      ...env,
    });
    expect(code).toBe(1);
    expect(output.trim().split('\n')).toHaveLength(1);
    return output;
  }

  test('for a taken port', async () => {
    const port = await freePort();
    const other = createServer().listen(port, '127.0.0.1');
    expect(await refusal({ PORT: String(port) }).finally(() => other.close())).toContain(
      `Port ${port} is already in use`,
    );
  });

  test('for an unreachable database, without its password', async () => {
    const host = `127.0.0.1:${await freePort()}`;
    const output = await refusal({ DATABASE_URL: `postgresql://me:hunter2@${host}/db` });
    expect(output).toContain(`The database at ${host} cannot be reached`);
    expect(output).not.toContain('hunter2');
  });

  test('for a bad setting', async () => {
    expect(await refusal({ PORT: 'eighty' })).toBe(
      'portico: PORT must be a whole number from 1 to 65535, not "eighty".\n',
    );
  });

  test('for a data folder that is a file', async () => {
    expect(await refusal({ PORTICO_DATA: `${writeFiles(temporaryFolder(), { file: '' })}/file` })).toMatch(
      /data folder .* cannot be used/,
    );
  });
});
