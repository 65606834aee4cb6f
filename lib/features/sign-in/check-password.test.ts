import { stat } from 'node:fs/promises';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { database, newId, portal, SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { accessOperations, verifyPassword } from '@/lib/model/access';
import { useDatabase } from '@/test/support/fixtures';
import { cheapHashOf, PASSWORD } from '@/test/support/portal-client';
import { checkPassword } from './check-password';

useDatabase();

const OFFICE = '203.0.113.7';
const STAFF = Array.from({ length: 200 }, (_, index) => `staff-${index}`);

const addUsers = (users) =>
  database().client.user.createMany({
    data: users.map(({ password = PASSWORD, ...user }) => ({
      id: newId(),
      name: user.login,
      passwordHash: cheapHashOf(password),
      ...user,
    })),
  });

/** The login of whoever got in, `wrong`, or the code of the refusal. */
async function signIn(login, password = PASSWORD, address = OFFICE) {
  try {
    const identity = await checkPassword(run, { login, password, address, method: 'password' });
    return identity ? (await database().client.user.findUnique({ where: { id: identity.userId } })).login : 'wrong';
  } catch (error) {
    return error.code;
  }
}

const atOnce = (logins, password) => Promise.all(logins.map((login) => signIn(login, password)));
const countWrong = (answers) => answers.filter((answer) => answer === 'wrong').length;

beforeAll(() => addUsers(STAFF.map((login) => ({ login }))));
beforeEach(() => database().client.throttle.deleteMany());

describe('an office behind one address', () => {
  test('signs in all at once, and nobody is locked out afterwards', async () => {
    expect(await atOnce(STAFF)).toEqual(STAFF);
    expect(await signIn('staff-0')).toBe('staff-0');
  });

  test('is forgiven the mistakes of those who then get in, and only those', async () => {
    const colleagues = STAFF.slice(0, 12);
    for (let round = 0; round < 4; round++) await atOnce(colleagues, 'a mistake');
    expect(await atOnce(colleagues.slice(1))).toEqual(colleagues.slice(1));
    expect(countWrong(await atOnce(STAFF.slice(100, 160), 'a guess'))).toBe(46);
  });

  test('may share an account, even with one try left', async () => {
    await atOnce(Array(4).fill('staff-0'), 'a mistake');
    expect(new Set(await atOnce(Array(20).fill('staff-0')))).toEqual(new Set(['staff-0']));
  });
});

describe('guesses in parallel', () => {
  test('get no more tries than the limit, however many servers take them', async () => {
    const guesses = Array.from({ length: 40 }, () => {
      // Servers share nothing but the database.
      portal().guessQueue = undefined;
      return signIn('staff-0', 'a guess');
    });
    expect(countWrong(await Promise.all(guesses))).toBe(5);
    expect(await signIn('staff-0')).toBe('too_many_attempts');
  });

  test('count as wrong if their server ended before it knew', async () => {
    await signIn('staff-0', 'a guess');
    await database().client.throttle.updateMany({ data: { pending: 4, pendingUntil: new Date(0) } });
    expect(await signIn('staff-0')).toBe('too_many_attempts');
  });
});

describe('a mail address', () => {
  beforeAll(() =>
    addUsers([
      { login: 'first', email: 'Shared@Example.org' },
      { login: 'second', email: 'shared@example.org', password: 'the second password' },
      { login: 'gone', email: 'shared@example.org', isDisabled: true, createdAt: new Date(0) },
      { login: 'impostor', email: 'owner@example.org', createdAt: new Date(0) },
      { login: 'owner@example.org' },
    ]),
  );

  test('signs in to the account whose password is given, however often', async () => {
    const addresses = Array(6).fill('shared@example.org');
    expect(await atOnce(addresses, 'the second password')).toEqual(Array(6).fill('second'));
    expect(await signIn(' SHARED@example.org ')).toBe('first');
  });

  test('gives way to an account that has it as its user name', async () => {
    expect(await signIn('owner@example.org')).toBe('owner@example.org');
  });

  test('gives no further tries at a locked account, and does not tell that it is the same', async () => {
    await atOnce(Array(5).fill('first'), 'a guess');
    expect([await signIn('shared@example.org'), await signIn('nobody@example.org')]).toEqual(['wrong', 'wrong']);
    expect(await signIn('shared@example.org', PASSWORD, '192.0.2.1')).toBe('first');
  });

  test('works again once a new password is set', async () => {
    await atOnce(Array(5).fill('shared@example.org'), 'a guess');
    expect(await signIn('shared@example.org')).toBe('too_many_attempts');
    const { id } = await database().client.user.findUnique({ where: { login: 'first' } });
    await run(accessOperations.updateUser, { id, password: 'a new password' }, { actor: SYSTEM });
    expect(await signIn('shared@example.org', 'a new password')).toBe('first');
  });
});

test('a file is read while passwords are hashed, and does not wait for its turn after them', async () => {
  const answers = [];
  const hashes = Array.from({ length: 5 }, async () => answers.push(await verifyPassword('a guess', null)));
  await new Promise(setImmediate);
  await stat('.');
  expect(answers).toEqual([]);
  await Promise.all(hashes);
});
