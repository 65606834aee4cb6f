import { once } from 'node:events';
import { createServer, IncomingMessage, ServerResponse } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { database, portal, readSettings } from '@/lib/base/platform';
import { useDatabase } from '@/test/support/fixtures';
import { temporaryFolder, writeFiles } from '@/test/support/processes';
import { startPageCache, stopPageCache } from '../page-cache';
import { running } from '../running-cache';
import { PurgeProgress } from './purge-progress';
import { setSharingHeaders } from './share-page';
import { ALL_KEY, keysToAttach, keysToPurge } from './surrogate-keys';

useDatabase();

/** The `Surrogate-Key` of each purge. */
let purges = [];
const receiver = createServer(({ headers }, response) => {
  purges.push(headers['surrogate-key']);
  response.end();
});

const tagsNamed = (kind, length) => Array.from({ length }, (_, id) => `${kind}:${id}`);
const useBuild = (id) => writeFiles(process.env.PORTICO_HOME, { '.next/BUILD_ID': id });

beforeAll(async () => {
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  process.env.PORTICO_PURGE_URL = `http://127.0.0.1:${receiver.address().port}`;
  process.env.PORTICO_HOME = temporaryFolder();
  portal().serving.isHosted = true;
  useBuild('first');
});
afterAll(async () => {
  await stopPageCache();
  receiver.close();
});

async function commit(kind, count) {
  const change = { operation: 'test', entity: kind, action: 'changed', isPublic: true, isRoutine: false };
  const data = Array.from({ length: count }, (_, id) => ({ ...change, entityId: String(id) }));
  await database().client.change.createMany({ data });
  await running.cache?.follower.catchUp();
}

/** The purges that the work causes, repeats included. */
async function purgesOf(work) {
  purges = [];
  await work();
  const progress = new PurgeProgress(process.env.PORTICO_PURGE_URL);
  await expect.poll(() => progress.isOfThisEdition()).toBe(true);
  await expect.poll(() => progress.unpurgedChanges(1)).toEqual([]);
  return purges;
}

test('the setting takes several addresses, and a wrong one is refused without its password', () => {
  const read = (value) => readSettings({ PORTICO_PURGE_URL: value }).purgeUrls;
  expect(read('http://one:6081, https://two/purge')).toEqual(['http://one:6081', 'https://two/purge']);
  expect(() => read('user:secret@one')).toThrow(/^PORTICO_PURGE_URL must be an address .* by commas\.$/);
});

test('however much a page read, its keys fit 2 KiB, and a change to any of it purges one', () => {
  const read = [...tagsNamed('content', 3000), ...tagsNamed('path', 217)];
  const keys = keysToAttach(read);
  expect(keys.join(' ').length).toBeLessThan(2048);
  const isPurgedBy = (tag) => keysToPurge([tag]).some((key) => keys.includes(key));
  expect(read.filter((tag) => !isPurgedBy(tag))).toEqual([]);
  expect(isPurgedBy('path:other')).toBe(false);
});

test('the first start purges everything, and a later one only what was written meanwhile, twice', async () => {
  expect(await purgesOf(startPageCache)).toEqual([ALL_KEY]);
  const sent = await purgesOf(async () => {
    await stopPageCache();
    await commit('page', 1);
    await startPageCache();
  });
  const header = keysToPurge(['page:0']).join(' ');
  expect(sent).toEqual([header, header]);
});

test('a large write is purged in headers of 2 KiB, and a huge one by a single key', async () => {
  const sent = await purgesOf(() => commit('content', 500));
  expect(Math.max(...sent.map(({ length }) => length))).toBeLessThan(2048);
  expect(new Set(sent.join(' ').split(' '))).toEqual(new Set(keysToPurge(tagsNamed('content', 500))));
  expect(await purgesOf(() => commit('content', 2001))).toEqual([ALL_KEY, ALL_KEY]);
});

test('a new build purges everything, and so does the old one as it stops', async () => {
  useBuild('second');
  const old = running.cache;
  running.cache = undefined;
  expect(await purgesOf(startPageCache)).toEqual([ALL_KEY]);
  const current = running.cache;
  running.cache = old;
  expect(await purgesOf(stopPageCache)).toEqual([ALL_KEY]);
  running.cache = current;
});

const page = { storedAt: Date.now() - 100_000, lifetimeSeconds: 1000 };

function storePage() {
  const { store } = running.cache;
  store.finishRender(store.beginRender('key'), { value: page, tags: ['page:1'], bytes: 1, isPage: true });
}

function sharedSeconds(headers = new Map()) {
  const response = new ServerResponse(new IncomingMessage()).setHeaders(headers);
  setSharingHeaders(response, { key: 'key', page });
  return Number(/s-maxage=(\d+)/.exec(response.getHeader('cache-control'))?.[1] ?? 0);
}

test('a page is shared for what is left of its lifetime, and not once it is stale, expired or sets a cookie', async () => {
  await running.cache.follower.catchUp();
  storePage();
  expect(sharedSeconds()).toBeGreaterThan(0);
  expect(sharedSeconds()).toBeLessThanOrEqual(900);
  expect(sharedSeconds(new Map([['set-cookie', 'a=1']]))).toBe(0);
  for (const state of ['stale', 'outdated', undefined]) {
    running.cache.store.expire(['page:1'], { action: 'changed' }, () => state);
    expect(sharedSeconds(), state).toBe(0);
  }
});

test('a process that no longer hears of changes shares nothing', async () => {
  storePage();
  await running.cache.follower.stop();
  expect(sharedSeconds()).toBe(0);
});
