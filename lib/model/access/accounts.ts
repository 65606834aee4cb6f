// What is done to an account, by an administrator or by the managers of its channel. The caller checks who may.
import { message } from '@/lib/base/language';
import { conflict, type Context, type Db, newId, type User } from '@/lib/base/platform';
import { revokeLinks } from './account-links';
import { hashPassword } from './credentials';
import { checkLocalLogin } from './local-logins';
import { guardLastAdministrator } from './memberships';
import { announceUser, findUser, normalLogin, revokeAccess, setPassword } from './users';

type Account = Partial<Pick<User, 'login' | 'name' | 'email' | 'source' | 'isDisabled' | 'channelId'>>;

async function checkLoginIsFree(db: Db, login: string): Promise<void> {
  if (await db.user.findUnique({ where: { login } })) throw conflict(message('user_exists', { login }), 'login');
}

/** People sign in with their address, and failed attempts are counted by it, so nobody may take another's. */
export async function isEmailTaken(db: Db, email: string, ownId = ''): Promise<boolean> {
  const others = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM "User" WHERE id <> ${ownId} AND ${normalLogin(email)} IN (login, lower(email)) LIMIT 1`;
  return others.length > 0;
}

export async function checkEmailIsFree(db: Db, email: string, ownId?: string): Promise<void> {
  if (await isEmailTaken(db, email, ownId)) throw conflict(message('email_taken'), 'email');
}

/** For an operation's `prepare`. */
export async function hashIfGiven(_context: unknown, { password }: { password?: string }): Promise<string | undefined> {
  return password ? hashPassword(password) : undefined;
}

export async function addAccount(
  context: Context,
  account: Account & Pick<User, 'login' | 'name'>,
  passwordHash?: string,
): Promise<User> {
  const { channelId } = account;
  await checkLoginIsFree(context.db, account.login);
  const user = await context.db.user.create({ data: { ...account, id: newId() } });
  await announceUser(context, user, 'created', channelId ? { channelId } : undefined);
  if (passwordHash) await setPassword(context, user, passwordHash);
  return user;
}

/** Whoever could sign in as a local user could also change their address and make tokens, so none of that is trusted. */
async function endCredentials(db: Db, id: string, confirmedEmail: string | null = null): Promise<User> {
  await db.apiToken.deleteMany({ where: { userId: id } });
  await revokeAccess(db, id);
  return db.user.update({ where: { id }, data: { passwordHash: null, email: confirmedEmail } });
}

export function changeAccount(context: Context, id: string, patch: Account, passwordHash?: string): Promise<void> {
  const { db } = context;
  return guardLastAdministrator(db, async () => {
    const before = await findUser(db, id);
    const changesSource = patch.source !== undefined && patch.source !== before.source;
    // Whom a directory vouches for is no channel's.
    const data = { ...patch, ...(changesSource && { passwordHash: null, externalId: null, channelId: null }) };
    const channelId = data.channelId === null ? null : before.channelId;
    if (patch.login && patch.login !== before.login) {
      if (channelId) await checkLocalLogin(db, channelId, patch.login);
      await checkLoginIsFree(db, patch.login);
    }
    const updated = await db.user.update({ where: { id }, data });
    const user = channelId === before.channelId ? updated : await endCredentials(db, id, patch.email);
    if (changesSource) await db.membership.deleteMany({ where: { memberId: id, isMapped: true } });
    if (changesSource || patch.isDisabled) await revokeAccess(db, id);
    if (user.email !== before.email) await revokeLinks(db, { userId: id });
    if (Object.keys(patch).length > 0) await announceUser(context, user, 'updated', patch);
    if (passwordHash) await setPassword(context, user, passwordHash);
  });
}

export function removeAccount(context: Context, id: string): Promise<void> {
  const { db } = context;
  return guardLastAdministrator(db, async () => {
    const user = await findUser(db, id);
    await announceUser(context, user, 'deleted', { name: user.name });
    await db.membership.deleteMany({ where: { memberId: id } });
    await db.user.delete({ where: { id } });
  });
}
