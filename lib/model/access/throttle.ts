import pLimit, { type LimitFunction } from 'p-limit';
import { message } from '@/lib/base/language';
import { type Db, networkOf, portal, PorticoError, sharedRateLimiter } from '@/lib/base/platform';
import { hashSecret } from './credentials';
import { clearCount, type Counter, lowerCount, settleTry, takeTry, WINDOW_MINUTES } from './guess-counter';

/** The narrowest limit is the lowest, so one address alone cannot lock the owner out of an account. */
const LIMITS = { accountFromAddress: 5, address: 50, account: 20 };

/** The others wait in memory, where they hold no try and no connection. */
const GUESSES_AT_ONCE = 16;
const MAX_WAITING_GUESSES = 2000;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    guessQueue?: LimitFunction;
  }
}

const requests = sharedRateLimiter(WINDOW_MINUTES * 60);

const tooManyAttempts = (): PorticoError =>
  new PorticoError(429, message('too_many_attempts', { minutes: WINDOW_MINUTES }));

const nameKey = (name: string): string => `name ${hashSecret(name)}`;
const accountKey = (userId: string): string => `account ${userId}`;

const fromAnywhere = (key: string): Counter => ({ key, limit: LIMITS.account });
const fromNetwork = (key: string, network: string): Counter => ({
  key: `${key} ${network}`,
  limit: LIMITS.accountFromAddress,
});
const ofNetwork = (network: string): Counter => ({ key: `address ${network}`, limit: LIMITS.address });

/** The tries that one guess holds. All guesses take theirs in one order, so none waits for another that waits for it. */
class Tries {
  private readonly held: Counter[] = [];

  async take(counters: Counter[]): Promise<boolean> {
    for (const counter of counters) {
      if (!(await takeTry(counter))) return false;
      this.held.push(counter);
    }
    return true;
  }

  async settle(wasWrong: boolean): Promise<void> {
    for (const counter of this.held) await settleTry(counter, wasWrong);
  }
}

function queueGuess<T>(guess: () => Promise<T>): Promise<T> {
  const current = portal();
  current.guessQueue ??= pLimit(GUESSES_AT_ONCE);
  if (current.guessQueue.pendingCount >= MAX_WAITING_GUESSES) throw new PorticoError(503, message('too_many_sign_ins'));
  return current.guessQueue(guess);
}

export interface Guess<Account extends { id: string }, Result> {
  /** A user name or a mail address, as `normalLogin` leaves it. */
  name: string;
  address: string;
  /** The accounts that the name may mean, always in one order. */
  findAccounts(): Promise<Account[]>;
  /**
   * Gets only the accounts that have tries left. Those that another name has used up must fail as unknown ones do, since
   * a 429 would tell that the two names belong together.
   */
  check(accounts: Account[], isAnyLocked: boolean): Promise<Verdict<Result>>;
}

/** `error` is thrown once the guess has been counted. */
export type Verdict<Result> =
  { kind: 'right'; result: Result; userId?: string } | { kind: 'wrong' | 'unknown'; error?: unknown };

/** Mistakes that ended in signing in were no guesses, and must not add up to lock out an office. */
async function forgive(name: string, userId: string | undefined, network: string): Promise<void> {
  const mistakes = await clearCount(fromNetwork(nameKey(name), network));
  if (mistakes === 0) return;
  await lowerCount(ofNetwork(network), mistakes);
  if (userId) await clearCount(fromNetwork(accountKey(userId), network));
}

/** Checks a password within the limits, or throws a 429. Only a wrong one counts. Undefined unless it is right. */
export function throttleSignIn<Account extends { id: string }, Result>(
  guess: Guess<Account, Result>,
): Promise<Result | undefined> {
  const network = networkOf(guess.address);
  const name = nameKey(guess.name);
  return queueGuess(async () => {
    const tries = new Tries();
    let verdict: Verdict<Result> | undefined;
    try {
      const isAllowed = await tries.take([fromNetwork(name, network), ofNetwork(network), fromAnywhere(name)]);
      if (!isAllowed) throw tooManyAttempts();
      const accounts = await guess.findAccounts();
      const open = [];
      for (const account of accounts) {
        const key = accountKey(account.id);
        if (await tries.take([fromNetwork(key, network), fromAnywhere(key)])) open.push(account);
      }
      verdict = await guess.check(open, open.length < accounts.length);
    } finally {
      await tries.settle(verdict?.kind === 'wrong');
    }
    if (verdict.kind === 'right') {
      await forgive(guess.name, verdict.userId, network);
      return verdict.result;
    }
    if (verdict.error) throw verdict.error as Error;
    return undefined;
  });
}

/** The same for someone who is signed in, and is asked for their password again. */
export function throttleOwnPassword(userId: string, check: () => Promise<boolean>): Promise<boolean> {
  return queueGuess(async () => {
    const counter = fromNetwork(accountKey(userId), 'own');
    if (!(await takeTry(counter))) throw tooManyAttempts();
    let isRight = false;
    try {
      isRight = await check();
      return isRight;
    } finally {
      await settleTry(counter, !isRight);
    }
  });
}

/** Each request sends mail, so all count. They have counters of their own, and lock nobody out of signing in. */
export async function throttleReset(name: string, address: string): Promise<void> {
  const network = networkOf(address);
  const counters = [fromNetwork(nameKey(name), network), ofNetwork(network), fromAnywhere(nameKey(name))];
  for (const { key, limit } of counters) {
    const count = await requests.count(`reset ${key}`);
    if (count > limit) throw tooManyAttempts();
  }
}

/** @param names the account's user name and mail address */
export async function resetAttempts(db: Db, userId: string, names: string[]): Promise<void> {
  const keys = [accountKey(userId), ...names.map(nameKey)];
  await db.throttle.deleteMany({ where: { OR: keys.map((key) => ({ key: { startsWith: key } })) } });
}
