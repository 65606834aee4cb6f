import { z } from 'zod';
import { message, normalizeText } from '@/lib/base/language';
import {
  conflict,
  type Context,
  type Db,
  MIN_PASSWORD_LENGTH,
  notFound,
  type User,
  zodMessage,
} from '@/lib/base/platform';
import { revokeLinks } from './account-links';
import { resetAttempts } from './throttle';

/** However a user name is typed, it means one account and is throttled as one. */
export const normalLogin = (typed: string): string => normalizeText(typed, 'NFKC').trim().toLowerCase();

export const loginSchema = z
  .string()
  .overwrite(normalLogin)
  .regex(/^[^\s:\p{C}]{1,255}$/u, zodMessage('not_a_login'));

export const passwordSchema = z
  .string()
  .min(MIN_PASSWORD_LENGTH, zodMessage('password_too_short', { min: MIN_PASSWORD_LENGTH }))
  .max(1024);

export const nameSchema = z.string().trim().min(1, zodMessage('name_required')).max(255);

export const emailSchema = z.email({ pattern: z.regexes.unicodeEmail, error: zodMessage('not_an_email_address') });

export const accountSchema = z.strictObject({
  login: loginSchema,
  name: nameSchema,
  email: emailSchema.nullish(),
  password: passwordSchema.optional().describe('Without one, send the user a link'),
  source: z.enum(['local', 'directory']).optional().describe('`directory` for LDAP and Kerberos'),
  isDisabled: z.boolean().optional(),
});

export async function findUser(db: Db, id: string): Promise<User> {
  const user = await db.user.findUnique({ where: { id } });
  if (!user) throw notFound('user', id);
  return user;
}

export function announceUser(context: Context, user: User, action: string, details?: object): Promise<void> {
  return context.announce([{ entity: 'user', entityId: user.id, name: user.login, action, details, isPublic: false }]);
}

/** Signs the user out everywhere, and revokes the links that would let someone set their password. */
export async function revokeAccess(db: Db, userId: string): Promise<void> {
  await db.session.deleteMany({ where: { userId } });
  await revokeLinks(db, { userId });
}

export function checkHasPassword({ source, login }: User): void {
  if (source !== 'local') throw conflict(message('password_is_external', { login, source }));
}

/** The hash is made in the operation's `prepare`, so that no transaction and no lock waits for it. */
export async function setPassword(context: Context, user: User, passwordHash: string, details?: object): Promise<void> {
  checkHasPassword(user);
  await context.db.user.update({ where: { id: user.id }, data: { passwordHash } });
  await revokeAccess(context.db, user.id);
  await resetAttempts(context.db, user.id, user.email ? [user.login, normalLogin(user.email)] : [user.login]);
  await announceUser(context, user, 'passwordSet', details);
}
