import { database, type RunOperation, SYSTEM, type User } from '@/lib/base/platform';
import {
  type Identity,
  loginSchema,
  normalLogin,
  recordFailedSignIn,
  throttleSignIn,
  type Verdict,
  verifyPassword,
} from '@/lib/model/access';
import { checkDirectoryPassword } from './ldap';

/** Such as a person's own account and their administrator's. Further ones sign in by their user names. */
const ACCOUNTS_PER_ADDRESS = 2;

export interface PasswordAttempt {
  login: string;
  password: string;
  address: string;
  method: string;
}

const isMailAddress = (login: string): boolean => login.includes('@');

/** The account of that user name, or else the oldest with that mail address. A global account's address is not shared with local ones. */
async function findAccounts(login: string): Promise<User[]> {
  const db = database().client;
  const user = await db.user.findUnique({ where: { login } });
  if (!isMailAddress(login)) return user ? [user] : [];
  // Also when the name is an account's, so that both take as long.
  const withAddress = await db.$queryRaw<User[]>`
    SELECT * FROM "User"
    WHERE lower(email) = ${login} AND NOT "isDisabled" AND ("passwordHash" IS NOT NULL OR source = 'directory')
    ORDER BY "channelId" IS NOT NULL, "createdAt", id LIMIT ${ACCOUNTS_PER_ADDRESS}`;
  const globalAccounts = withAddress.filter(({ channelId }) => !channelId);
  // An account of single sign-on is often named by the address, and has no password here.
  if (user && user.source !== 'oidc') return [user];
  return globalAccounts.length > 0 ? globalAccounts : withAddress;
}

/** A wrong password takes as long however many accounts there are. */
async function checkLocalPassword(login: string, password: string, accounts: User[]): Promise<Verdict<Identity>> {
  const hashCount = isMailAddress(login) ? ACCOUNTS_PER_ADDRESS : 1;
  for (let index = 0; index < hashCount; index++) {
    const account = accounts[index];
    const isRight = await verifyPassword(password, account?.passwordHash);
    if (isRight && account?.passwordHash) {
      return { kind: 'right', userId: account.id, result: { userId: account.id, passwordHash: account.passwordHash } };
    }
  }
  return { kind: 'wrong' };
}

async function checkInDirectory(login: string, password: string, accounts: User[]): Promise<Verdict<Identity>> {
  try {
    const user = await checkDirectoryPassword(login, password);
    if (!user) return { kind: 'wrong' };
    return { kind: 'right', result: user, userId: accounts.find((each) => each.login === normalLogin(user.login))?.id };
  } catch (error) {
    // While the directory is away, its people must not be locked out, nor local passwords be guessed freely.
    return { kind: accounts.some(({ passwordHash }) => passwordHash) ? 'wrong' : 'unknown', error };
  }
}

/** Every failure takes the same steps, whether or not the account exists. Throws a 429 after too many. */
export async function checkPassword(
  run: RunOperation,
  { password, ...attempt }: PasswordAttempt,
): Promise<Identity | undefined> {
  const login = loginSchema.safeParse(attempt.login).data ?? '';
  let meantLogin = login;
  const identity = await throttleSignIn({
    name: normalLogin(attempt.login),
    address: attempt.address,
    findAccounts: () => findAccounts(login),
    async check(accounts, isAnyLocked) {
      meantLogin = accounts[0]?.login ?? login;
      const verdict = await checkLocalPassword(login, password, accounts);
      if (verdict.kind === 'right' || isAnyLocked || !login) return verdict;
      return checkInDirectory(login, password, accounts);
    },
  });
  if (!identity) await run(recordFailedSignIn, { ...attempt, login: meantLogin }, { actor: SYSTEM });
  return identity;
}
