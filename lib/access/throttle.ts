import { database, networkOf, PorticoError, type Db } from '@/lib/platform';
import { hashSecret } from './credentials';

const WINDOW_MINUTES = 15;

/** The narrowest limit is the lowest, so one address alone cannot lock the owner out of an account. */
const LIMITS = { accountFromAddress: 5, address: 50, account: 20 };

const accountKey = (login: string): string => `account ${hashSecret(login)}`;

/** Outside any transaction, because a refusal must not roll the count back. */
async function isOver(key: string, limit: number): Promise<boolean> {
  const [row] = await database().client.$queryRaw<{ count: number }[]>`
    INSERT INTO "Throttle" AS t VALUES (${key}, 1, now() + make_interval(mins => ${WINDOW_MINUTES}))
    ON CONFLICT (key) DO UPDATE SET
      count = CASE WHEN t."expiresAt" > now() THEN t.count + 1 ELSE 1 END,
      "expiresAt" = CASE WHEN t."expiresAt" > now() THEN t."expiresAt" ELSE EXCLUDED."expiresAt" END
    RETURNING count`;
  return (row?.count ?? 0) > limit;
}

/**
 * Counts an attempt before it is made, so that parallel guesses count too, and throws a 429 for one too many.
 * Returns what takes the attempt back, for one that succeeded.
 */
export async function countAttempt(login: string, address: string | undefined): Promise<() => Promise<void>> {
  const [account, network] = [accountKey(login), address === undefined ? 'own' : networkOf(address)];
  const counters: [string, number][] = [[`${account} ${network}`, LIMITS.accountFromAddress]];
  if (address !== undefined) counters.push([`address ${network}`, LIMITS.address], [account, LIMITS.account]);
  for (const [key, limit] of counters) {
    if (await isOver(key, limit))
      throw new PorticoError(429, `There were too many attempts. Try again in ${WINDOW_MINUTES} minutes.`);
  }
  const where = { key: { in: counters.map(([key]) => key) }, count: { gt: 0 } };
  return async () => void (await database().client.throttle.updateMany({ where, data: { count: { decrement: 1 } } }));
}

export async function forgetAttempts(db: Db, login: string): Promise<void> {
  await db.throttle.deleteMany({ where: { key: { startsWith: accountKey(login) } } });
}
