import { expect, test } from 'vitest';
import { ADMINISTRATORS, database, newId, SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { accessOperations, endSession, startSession } from '@/lib/model/access';
import { useDatabase } from '@/test/support/fixtures';
import { SessionStore } from './session-store';

useDatabase();

const write = (operation, input) => run(operation, input, { actor: SYSTEM });

/** A session's id is its token here. */
const open = async (sessionId) => ({ sessionId, expiresAt: Infinity });

async function signIn(login) {
  const { id } = await database().client.user.create({ data: { id: newId(), login, name: login, passwordHash: '-' } });
  const identity = { userId: id, passwordHash: '-' };
  return { id, token: await write(startSession, { identity, method: 'password', address: '' }) };
}

/** Gives the store what the log gains during the work. */
async function following(store, work) {
  const { change } = database().client;
  const { _max: last } = await change.aggregate({ _max: { position: true } });
  await work();
  store.follow(await change.findMany({ where: { position: { gt: last.position } } }));
}

test('a change takes only those whom it concerns out of memory', async () => {
  const store = new SessionStore();
  const joiner = await signIn('joiner');
  const member = await signIn('member');
  const other = await signIn('other');
  const group = await write(accessOperations.createGroup, { name: 'Crew' });
  await write(accessOperations.addMember, { id: group.id, memberId: member.id });
  async function knownAfter(work) {
    for (const { token } of [joiner, member, other]) await store.find(token, open);
    await following(store, work);
    return [joiner, member, other].flatMap(({ token }) => store.known(token)?.user.login ?? []);
  }

  expect(await knownAfter(() => signIn('newcomer'))).toEqual(['joiner', 'member', 'other']);
  const join = (id, memberId) => () => write(accessOperations.addMember, { id, memberId });
  expect(await knownAfter(join(group.id, joiner.id))).toEqual(['member', 'other']);
  expect(await knownAfter(join(ADMINISTRATORS, group.id))).toEqual(['other']);
  expect((await store.find(joiner.token, open)).audience.principalIds).toContain(ADMINISTRATORS);
});

test('a lookup that a change to its user overtook is made again', async () => {
  const store = new SessionStore();
  const { id, token } = await signIn('leaver');
  let lookups = 0;
  async function openMeanwhile(sessionId) {
    lookups++;
    if (lookups === 1) await following(store, () => write(accessOperations.updateUser, { id, name: 'Renamed' }));
    else await write(endSession, { id: token });
    return open(sessionId);
  }
  expect([await store.find(token, openMeanwhile), lookups]).toEqual(['guest', 2]);
});

test('a session ends with its token or its row, and a forged token is not remembered', async () => {
  const store = new SessionStore();
  const early = await signIn('early');
  const late = await signIn('late');
  await database().client.session.update({ where: { id: late.token }, data: { expiresAt: new Date() } });
  expect(await store.find(early.token, async (sessionId) => ({ sessionId, expiresAt: Date.now() }))).toBe('guest');
  expect(await store.find(late.token, open)).toBe('guest');
  expect([await store.find('forged', async () => undefined), store.known('forged')]).toEqual(['guest', undefined]);
});
