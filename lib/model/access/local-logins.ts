// A local user's name is their channel's prefix, a dot, and a name of their own.
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Db, invalid, zodMessage } from '@/lib/base/platform';
import { normalLogin } from './users';

export const prefixSchema = z
  .string()
  .overwrite(normalLogin)
  .regex(/^[a-z\d][a-z\d_-]{0,39}$/, zodMessage('not_a_prefix'));

/** With an `@`, it could be someone's mail address, with which they sign in. */
export const shortLoginSchema = z
  .string()
  .overwrite(normalLogin)
  .regex(/^[^\s:@\p{C}]{1,200}$/u, zodMessage('not_a_local_login'));

export const localLogin = (prefix: string, shortLogin: string): string => `${prefix}.${shortLogin}`;

export const shortLoginOf = (login: string): string => login.slice(login.indexOf('.') + 1);

export async function prefixOf(db: Db, channelId: string): Promise<string | null> {
  const row = await db.localPrefix.findUnique({ where: { channelId } });
  return row?.prefix ?? null;
}

export async function checkLocalLogin(db: Db, channelId: string, login: string): Promise<void> {
  const prefix = (await prefixOf(db, channelId)) ?? '';
  if (!login.startsWith(localLogin(prefix, ''))) throw invalid({ login: message('login_needs_prefix', { prefix }) });
  if (!shortLoginSchema.safeParse(shortLoginOf(login)).success) throw invalid({ login: message('not_a_local_login') });
}
