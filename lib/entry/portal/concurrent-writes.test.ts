import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { z } from 'zod';
import { importContents } from '@/lib/administration/transfer';
import { ChangeFollower, database, SYSTEM } from '@/lib/base/platform';
import { actorForSession, startSession } from '@/lib/model/access';
import { loadStructure } from '@/lib/model/structure';
import { PATTERN_PROPERTY } from '@/lib/model/urls';
import { rememberFormState } from '@/lib/rendering/doui';
import { useDatabase } from '@/test/support/fixtures';
import { photo } from '@/test/support/images';
import { operations, run } from '.';

useDatabase();

const asSystem = (operation, input) => run(operation, input, { actor: SYSTEM });
const article = (instance, fields) => ({ id: instance.id, fields, publish: true });
let news;
let notices;
let media;

beforeAll(async () => {
  const find = async (name) =>
    (await loadStructure(database().client)).rows.serviceInstances.find((each) => each.name === name);
  news = await find('News');
  media = await find('Media');
  const parentId = (await loadStructure(database().client)).rows.websites[0].rootChannelId;
  const { id: channelId } = await asSystem(operations.createChannel, { name: 'Notices', parentId });
  const properties = { [PATTERN_PROPERTY]: ['/news/${wr.urlTitle}'] };
  notices = await asSystem(operations.createServiceInstance, {
    name: 'Notices',
    serviceId: news.serviceId,
    channelId,
    properties,
  });
  const interfaceInstances = [{ serviceInstanceId: notices.id, interfaceId: 'details', holder: 'content' }];
  await asSystem(operations.createPage, { name: 'Notice', channelId, interfaceInstances });
});

/** Does an operation's work under its own locks, and keeps its transaction open until `commit` is called. */
async function begin(operation, input) {
  let finish;
  let isDone;
  const done = new Promise((resolve) => {
    isDone = resolve;
  });
  async function handler(...args) {
    const output = await operation.handler(...args);
    await new Promise((resolve) => {
      finish = resolve;
      isDone();
    });
    return output;
  }
  const result = asSystem({ ...operation, handler }, input);
  await Promise.race([done, result]);
  return {
    commit() {
      finish();
      return result;
    },
  };
}

async function untilOneWaits() {
  const waiting = `SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  await expect.poll(async () => (await database().pool.query(waiting)).rowCount, { interval: 10 }).toBeGreaterThan(0);
}

async function addUser(login) {
  const { id } = await asSystem(operations.createUser, { login, name: login, password: 'a first password' });
  const { passwordHash } = await database().client.user.findUnique({ where: { id } });
  return { id, signIn: { identity: { userId: id, passwordHash }, method: 'password', address: '127.0.0.1' } };
}

test('during an import, a sign-in, a form’s outcome and a save elsewhere go through, and what it excludes waits', async () => {
  const user = await addUser('early');
  const file = { bytes: Buffer.from('title\nImported'), format: 'csv', into: news.id, publish: true };
  const importing = await begin(importContents, file);
  const ended = [];
  const waiting = [
    asSystem(operations.createContent, article(news, { title: 'Same instance' })).then(() => ended.push('save')),
    asSystem(operations.updateChannel, { id: news.channelId, description: 'Changed' }).then(() =>
      ended.push('structure'),
    ),
  ];
  await untilOneWaits();

  expect(await asSystem(startSession, user.signIn)).toEqual(expect.any(String));
  await run(rememberFormState, { key: '', message: 'Sent', isError: false });
  await asSystem(operations.createContent, article(notices, { title: 'Elsewhere' }));
  expect(ended).toEqual([]);
  await importing.commit();
  await Promise.all(waiting);
  expect(ended.toSorted()).toEqual(['save', 'structure']);
});

test.each([
  { source: 'directory', login: 'from-ldap' },
  { source: 'oidc', login: 'from-openid', externalId: 'issuer subject' },
])('while the structure is written, a known person of $source signs in, unless they changed', async (account) => {
  const external = `cn=${account.login},dc=example`;
  const group = await asSystem(operations.createGroup, { name: account.login, externalNames: [external] });
  const known = { ...account, name: 'Known', email: 'known@example.test', groupNames: [external, 'cn=unmapped'] };
  const signIn = (identity) => asSystem(startSession, { identity, method: account.source, address: '127.0.0.1' });
  const actorOf = async (identity) => actorForSession(database().client, await signIn(identity));
  const { id } = await actorOf(known);

  for (const change of [{ name: 'Renamed' }, { email: 'moved@example.test' }, { groupNames: [] }]) {
    const writing = await begin(operations.updateChannel, { id: news.channelId, description: 'As in an import' });
    expect(await actorOf(known)).toMatchObject({ id, principalIds: expect.arrayContaining([group.id]) });
    const changed = actorOf(Object.assign(known, change));
    await untilOneWaits();
    await writing.commit();
    await changed;
  }
  expect(await database().client.user.findUnique({ where: { id } })).toMatchObject({
    name: 'Renamed',
    email: 'moved@example.test',
  });
  expect((await actorOf(known)).principalIds).not.toContain(group.id);
  await asSystem(operations.updateUser, { id, isDisabled: true });
  expect(await signIn(known)).toBeUndefined();
});

test('an import can be undone although others wrote while it ran', async () => {
  const importing = await begin(importContents, { bytes: Buffer.from('title\nUndone'), format: 'csv', into: news.id });
  const other = await asSystem(operations.createContent, article(notices, { title: 'Meanwhile' }));
  await importing.commit();
  await asSystem(operations.undoImport, {});
  const { items } = await asSystem(operations.listContents, { id: news.id, limit: 1000 });
  expect(items.filter(({ fields }) => fields.title === 'Undone')).toEqual([]);
  expect(await asSystem(operations.getContent, { id: other.id })).toMatchObject({ url: other.url });
});

test('a follower that reads all the time misses nothing of writes that commit in another order than they began', async () => {
  const write = {
    name: 'test:write',
    permission: 'SYSTEM',
    kind: 'write',
    input: z.any(),
    excludes: ({ number }) => ['nothing', [`name ${number % 7}`], [`name ${number % 5}`]][number % 3],
    async handler({ announce }, { number }) {
      for (const part of ['a', 'b']) {
        await announce([{ entity: 'test', entityId: `${number}${part}`, action: 'written', isPublic: false }]);
        await sleep((number * 13) % 30);
      }
    },
  };
  const seen = [];
  const follower = new ChangeFollower((changes) => seen.push(...changes.map(({ entityId }) => entityId)));
  await follower.start();
  const numbers = Array.from({ length: 120 }, (_, number) => number);
  let isWriting = true;
  const writing = Promise.all(numbers.map((number) => asSystem(write, { number }))).finally(() => {
    isWriting = false;
  });
  while (isWriting) await follower.catchUp();
  await writing;
  await follower.catchUp();
  await follower.stop();

  const order = seen.filter((id) => id.endsWith('a')).map((id) => parseInt(id));
  expect(order).not.toEqual(numbers);
  expect(order.toSorted((a, b) => a - b)).toEqual(numbers);
  expect(seen).toEqual(order.flatMap((number) => [`${number}a`, `${number}b`]));
});

test('of two instances that claim one path at once, the second gets a suffix', async () => {
  const first = await begin(operations.createContent, article(news, { title: 'Twins' }));
  const second = asSystem(operations.createContent, article(notices, { title: 'Twins' }));
  await untilOneWaits();
  expect([(await first.commit()).url, (await second).url]).toEqual(['/news/twins', '/news/twins-2']);
});

test('an image cannot be deleted while an article begins to use it, nor used while it is being deleted', async () => {
  async function addImage(name) {
    const bytes = await photo();
    return asSystem(operations.createFile, {
      id: media.id,
      name,
      body: { length: bytes.length, chunks: () => [bytes] },
    });
  }
  const refusalOf = (attempt) => attempt.catch(({ statusCode }) => statusCode);

  const used = await addImage('used.jpg');
  const using = await begin(operations.createContent, article(news, { title: 'Uses', introductionImage: used.id }));
  const deletion = refusalOf(asSystem(operations.deleteContent, { id: used.id }));
  await untilOneWaits();
  await using.commit();
  expect(await deletion).toBe(409);

  const gone = await addImage('gone.jpg');
  const deleting = await begin(operations.deleteContent, { id: gone.id });
  const use = refusalOf(
    asSystem(operations.createContent, article(news, { title: 'Late', introductionImage: gone.id })),
  );
  await untilOneWaits();
  await deleting.commit();
  expect(await use).toBe(400);
});

test('no session outlives a change of password that it raced with, whichever came first', async () => {
  const before = await addUser('before');
  const signingIn = await begin(startSession, before.signIn);
  const change = asSystem(operations.updateUser, { id: before.id, password: 'another password' });
  await untilOneWaits();
  const sessionId = await signingIn.commit();
  await change;
  expect([typeof sessionId, await actorForSession(database().client, sessionId)]).toEqual(['string', undefined]);

  const after = await addUser('after');
  const changing = await begin(operations.updateUser, { id: after.id, password: 'another password' });
  const signIn = asSystem(startSession, after.signIn);
  await untilOneWaits();
  await changing.commit();
  expect(await signIn).toBeUndefined();
});

test('a sign-in does not fail on a webhook that is just being removed', async () => {
  const user = await addUser('hooked');
  const { id } = await asSystem(operations.createWebhook, { url: 'http://127.0.0.1:1/', events: ['user'] });
  const removing = await begin(operations.deleteWebhook, { id });
  const signIn = asSystem(startSession, user.signIn);
  await untilOneWaits();
  await removing.commit();
  expect(await signIn).toEqual(expect.any(String));
});

test('an operation that declares too little is stopped', async () => {
  const saving = { ...operations.createContent, excludes: () => [notices.id] };
  await expect(asSystem(saving, article(news, { title: 'Unlocked' }))).rejects.toThrow(`must exclude ${news.id}`);
  const renaming = { ...operations.updateChannel, excludes: 'instance' };
  await expect(asSystem(renaming, { id: news.channelId, name: 'Other' })).rejects.toThrow('must exclude structure');
});
