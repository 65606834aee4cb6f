import { z } from 'zod';
import { defineOperation, type Change, type Context, type Db, type User } from '@/lib/base/platform';
import { voidLinks } from './account-links';
import { newSecret } from './credentials';
import { adoptExternalUser, externalUserSchema, findUnchangedUser } from './external-users';

export const SESSION_DAYS = 14;

const attempt = { method: z.string(), address: z.string() };

const identitySchema = z.union([z.object({ userId: z.string(), passwordHash: z.string() }), externalUserSchema]);

/** Whose credentials were found good. A local user comes with the hash that was checked, in case it has just changed. */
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

/** A change of the password, or the account's removal, either comes first, or waits and then ends this session too. */
async function holdUser(db: Db, id: string, passwordHash?: string): Promise<User | null> {
  await db.$executeRaw`SELECT 1 FROM "User" WHERE id = ${id} FOR SHARE`;
  return db.user.findFirst({ where: { id, passwordHash } });
}

export const startSession = defineOperation({
  name: 'sessions:start',
  summary: 'Start a session for someone whose credentials were checked, unless their account forbids it',
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({ identity: identitySchema, ...attempt }),
  prepare: async ({ db }, { identity }) => ('userId' in identity ? undefined : findUnchangedUser(db, identity)),
  // A directory's word also makes the account and its memberships, unless they are as it says already.
  excludes: ({ identity }, _context, unchanged) =>
    'userId' in identity || unchanged ? 'nothing' : [`user ${identity.externalId ?? identity.login}`],
  async handler(context, { identity, ...details }, unchanged): Promise<string | undefined> {
    const { db } = context;
    let user: User | null | undefined;
    if ('userId' in identity) user = await holdUser(db, identity.userId, identity.passwordHash);
    else if (unchanged) user = await holdUser(db, unchanged.id);
    else user = await adoptExternalUser(context, identity);
    if (!user || user.isDisabled) {
      const namesake = 'login' in identity ? await db.user.findUnique({ where: { login: identity.login } }) : null;
      let reason = 'The password has changed.';
      if (user) reason = 'The user is disabled.';
      else if (namesake) reason = `The user's source is ${namesake.source}.`;
      await announceSession(context, user ?? namesake, 'signInFailed', { ...details, reason });
      return undefined;
    }
    const expiresAt = new Date(Date.now() + SESSION_DAYS * 86_400_000);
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
  input: z.object({ login: z.string(), ...attempt }),
  handler: async (context, { login, ...details }) =>
    announceSession(context, await context.db.user.findUnique({ where: { login } }), 'signInFailed', details),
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
    await voidLinks(db, expired.where);
    await db.throttle.deleteMany(expired);
  },
});
