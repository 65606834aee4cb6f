import { database, type RunOperation, SYSTEM } from '@/lib/base/platform';
import {
  countAttempt,
  type Identity,
  loginSchema,
  normalLogin,
  recordFailedSignIn,
  verifyPassword,
} from '@/lib/model/access';
import { checkDirectoryPassword } from './ldap';

export interface PasswordAttempt {
  login: string;
  password: string;
  address: string;
  method: string;
}

/** Every failure takes the same steps, whether or not the account exists. Throws a 429 after too many. */
export async function checkPassword(
  run: RunOperation,
  { password, ...attempt }: PasswordAttempt,
): Promise<Identity | undefined> {
  const uncountAttempt = await countAttempt(normalLogin(attempt.login), attempt.address);
  const login = loginSchema.safeParse(attempt.login).data ?? '';
  const user = await database().client.user.findUnique({ where: { login } });
  const matchesLocalPassword = await verifyPassword(password, user?.passwordHash);
  let identity: Identity | undefined;
  if (matchesLocalPassword && user?.passwordHash) identity = { userId: user.id, passwordHash: user.passwordHash };
  else if (login) identity = await checkDirectoryPassword(login, password);
  if (identity) await uncountAttempt();
  else await run(recordFailedSignIn, { ...attempt, login }, { actor: SYSTEM });
  return identity;
}
