import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, inject } from 'vitest';
import { connectDatabase, disconnectDatabase } from '@/lib/platform';
import { query, removeTemporaryFolders, temporaryFolder, writeFiles } from './processes';
import { RunningPortal } from './running-portal';

/** The address of a new database: by default, an empty one. */
export async function newDatabase(template = 'template1') {
  const [server, name] = [inject('postgresUrl'), `test_${randomUUID().replaceAll('-', '')}`];
  await query(server, `CREATE DATABASE ${name} TEMPLATE ${template}`);
  return server.replace(/postgres$/, name);
}

/** It holds the demo site. */
export const copyOfSeededDatabase = () => newDatabase('seeded');

/** A production server for the tests of one file. `files` are put into its data folder. */
export function usePortal(env = {}, files = {}) {
  const portal = new RunningPortal(env);
  beforeAll(async () => {
    writeFiles(portal.env.PORTICO_DATA, files);
    portal.env.DATABASE_URL = await copyOfSeededDatabase();
    await portal.start();
  });
  afterAll(async () => {
    await portal.stop();
    removeTemporaryFolders();
  });
  return portal;
}

/** Connects the test's own process to a database of its own, for tests that call operations directly. */
export function useDatabase(files = {}) {
  beforeAll(async () => {
    process.env.PORTICO_DATA = writeFiles(temporaryFolder(), files);
    process.env.PORTICO_LOG_LEVEL = 'silent';
    connectDatabase(await copyOfSeededDatabase());
  });
  afterAll(async () => {
    await disconnectDatabase();
    removeTemporaryFolders();
  });
}
