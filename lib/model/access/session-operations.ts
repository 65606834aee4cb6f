import { z } from 'zod';
import { type Change, type Context, type Db, defineOperation, type User } from '@/lib/base/platform';
import { revokeLinks } from './account-links';
import { isStranded } from './authenticate';
import { newSecret } from './credentials';
import { adoptExternalUser, externalUserSchema, findUnchangedUser } from './external-users';

export const SESSION_DAYS = 14;
const DAY_MS = 86_400_000;

const attemptInput = { method: z.string(), address: z.string() };

const identitySchema = z.union([z.object({ userId: z.string(), passwordHash: z.string() }), externalUserSchema]);

/** Whose credentials were found good. A user with a password here comes with the hash that was checked, in case it has just changed. */
export type Identity = z.input<typeof identitySchema>;

function announceSession(
  context: Context,
  user: User | null | undefined,
  action: string,
  details?: object,
): Promise<void> {
  const actor: Change['actor'] =
    action === 'signInFailed' ? { id: null, name: 'guest' } : { id: user?.id ?? null, name: user?.login ?? '' };
  return context.announce([
    { entity: 'user', entityId: user?.id ?? '', name: user?.login, action, actor, details, isPublic: false },
  ]);
}

/** Locks the user's row, so that a concurrent password change or removal either comes first or also ends this session. */
async function lockUser(db: Db, id: string, passwordHash?: string): Promise<User | null> {
  await db.$executeRaw`SELECT 1 FROM "User" WHERE id = ${id} FOR SHARE`;
  return db.user.findFirst({ where: { id, passwordHash } });
}

/** For the audit trail. `namesake` is the account that has the login of an external user. */
function failureReason(user: User | null | undefined, namesake: User | null): string {
  if (user) return user.isDisabled ? 'The user is disabled.' : 'The user’s channel is in the trash.';
  if (namesake) return `The user's source is ${namesake.source}.`;
  return 'The password has changed.';
}

export const startSession = defineOperation({
  name: 'sessions:start',
  summary: 'Start a session for someone whose credentials were checked, unless their account forbids it',
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({ identity: identitySchema, ...attemptInput }),
  prepare: async ({ db }, { identity }) => ('userId' in identity ? undefined : findUnchangedUser(db, identity)),
  // An external sign-in also writes the account and its memberships, unless they are up to date.
  excludes: ({ identity }, _context, unchangedUser) =>
    'userId' in identity || unchangedUser ? 'nothing' : [`user ${identity.externalId ?? identity.login}`],
  async handler(context, { identity, ...details }, unchangedUser): Promise<string | undefined> {
    const { db } = context;
    let user: User | null | undefined;
    if ('userId' in identity) user = await lockUser(db, identity.userId, identity.passwordHash);
    else if (unchangedUser) user = await lockUser(db, unchangedUser.id);
    else user = await adoptExternalUser(context, identity);
    if (!user || user.isDisabled || (await isStranded(db, user))) {
      const namesake = 'login' in identity ? await db.user.findUnique({ where: { login: identity.login } }) : null;
      const reason = failureReason(user, namesake);
      await announceSession(context, user ?? namesake, 'signInFailed', { ...details, reason });
      return undefined;
    }
    const expiresAt = new Date(Date.now() + SESSION_DAYS * DAY_MS);
    const { id } = await db.session.create({ data: { id: newSecret(), userId: user.id, expiresAt } });
    await announceSession(context, user, 'signedIn', details);
    return id;
  },
});

export const recordFailedSignIn = defineOperation({
  name: 'sessions:record-failure',
  summary: 'Note a failed sign-in. A name that no account has is left out, as it may be a mistyped password',
  permission: 'SYSTEM',
  kind: 'write',
  excludes: 'nothing',
  input: z.object({ login: z.string(), ...attemptInput }),
  async handler(context, { login, ...details }) {
    const user = await context.db.user.findUnique({ where: { login } });
    await announceSession(context, user, 'signInFailed', details);
  },
});

export const endSession = defineOperation({
  name: 'sessions:end',
  summary: 'End a session, so that a copy of its cookie is worthless too',
  permission: 'SYSTEM',
  kind: 'write',
  excludes: 'nothing',
  input: z.object({ id: z.string() }),
  async handler(context, { id }) {
    const session = await context.db.session.findUnique({ where: { id }, include: { user: true } });
    if (!session) return;
    const { count } = await context.db.session.deleteMany({ where: { id } });
    if (count > 0) await announceSession(context, session.user, 'signedOut');
  },
});

export const pruneExpired = defineOperation({
  name: 'sessions:prune',
  summary: 'Remove the sessions, links and counts of attempts that have expired',
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({}),
  async handler({ db }) {
    const expired = { where: { expiresAt: { lt: new Date() } } };
    await db.session.deleteMany(expired);
    await revokeLinks(db, expired.where);
    await db.throttle.deleteMany(expired);
  },
});
