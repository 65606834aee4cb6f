import { parseCookie } from 'cookie';
import { decode, encode, type JWT } from 'next-auth/jwt';
import { cookies, headers } from 'next/headers';
import { actorForSession, SESSION_DAYS } from '@/lib/model/access';
import { chooseLanguage, LANGUAGE_COOKIE } from '@/lib/base/language';
import type { Visitor } from '@/lib/features/monitor';
import { database, readSettings, type UserActor } from '@/lib/base/platform';
import { SESSION_COOKIE } from '@/lib/base/routing';

export const SESSION_SECONDS = SESSION_DAYS * 86_400;

export interface CookieOptions {
  httpOnly: true;
  sameSite: 'lax';
  path: string;
  secure: boolean;
}

export async function cookieOptions(): Promise<CookieOptions> {
  const secure = readSettings().address.startsWith('https:') || (await headers()).get('x-forwarded-proto') === 'https';
  return { httpOnly: true, sameSite: 'lax', path: '/', secure };
}

const keyOf = (name: string): { secret: string; salt: string } => ({
  secret: readSettings().authSecret ?? '',
  salt: name,
});

/** Encrypted as next-auth encrypts its own. Undefined for one that is missing, expired or forged. */
async function unseal(name: string, token: string | undefined): Promise<JWT | undefined> {
  return (token && (await decode({ token, ...keyOf(name) }).catch(() => null))) || undefined;
}

export async function readSealedCookie(name: string): Promise<JWT | undefined> {
  return unseal(name, (await cookies()).get(name)?.value);
}

/** For monitoring, which looks the session up later. */
export async function visitorOf(given: Pick<Headers, 'get'>): Promise<Visitor> {
  const token = parseCookie(given.get('cookie') ?? '')[SESSION_COOKIE];
  return { headers: given, sessionId: (await unseal(SESSION_COOKIE, token))?.sub };
}

export async function writeSealedCookie(
  name: string,
  token: JWT,
  options: { path?: string; maxAge?: number },
): Promise<void> {
  const sealed = await encode({ token, maxAge: options.maxAge, ...keyOf(name) });
  (await cookies()).set(name, sealed, { ...(await cookieOptions()), ...options });
}

export async function adminLanguage(): Promise<string> {
  return chooseLanguage((await cookies()).get(LANGUAGE_COOKIE)?.value, (await headers()).get('accept-language'));
}

export async function signedInUser(): Promise<UserActor | undefined> {
  const sessionId = (await readSealedCookie(SESSION_COOKIE))?.sub;
  return sessionId ? actorForSession(database().client, sessionId) : undefined;
}
