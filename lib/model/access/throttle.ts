import { message } from '@/lib/base/language';
import { type Db, networkOf, PorticoError, sharedRateLimiter } from '@/lib/base/platform';
import { hashSecret } from './credentials';

const WINDOW_MINUTES = 15;

/** The narrowest limit is the lowest, so one address alone cannot lock the owner out of an account. */
const LIMITS = { accountFromAddress: 5, address: 50, account: 20 };

const accountKey = (login: string): string => `account ${hashSecret(login)}`;

const attempts = sharedRateLimiter(WINDOW_MINUTES * 60);

/**
 * Counts an attempt before it is made, so that parallel guesses count too, and throws a 429 for one too many.
 * Returns a function that refunds the attempt, to call if it succeeds.
 */
export async function countAttempt(login: string, address: string | undefined): Promise<() => Promise<void>> {
  const account = accountKey(login);
  const network = address === undefined ? 'own' : networkOf(address);
  const counters: [string, number][] = [[`${account} ${network}`, LIMITS.accountFromAddress]];
  if (address !== undefined) counters.push([`address ${network}`, LIMITS.address], [account, LIMITS.account]);
  for (const [key, limit] of counters) {
    const count = await attempts.count(key);
    if (count > limit) throw new PorticoError(429, message('too_many_attempts', { minutes: WINDOW_MINUTES }));
  }
  return () => attempts.refund(counters.map(([key]) => key));
}

export function resetAttempts(db: Db, login: string): Promise<void> {
  return attempts.reset(accountKey(login), db);
}
