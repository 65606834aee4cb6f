import { parseCookie } from 'cookie';
import { cookies, headers } from 'next/headers';
import { decode, encode, type JWT } from 'next-auth/jwt';
import { chooseLanguage, LANGUAGE_COOKIE } from '@/lib/base/language';
import { database, readSettings, type UserActor } from '@/lib/base/platform';
import { SESSION_COOKIE } from '@/lib/base/routing';
import type { Visitor } from '@/lib/features/monitor';
import { actorForSession, SESSION_DAYS } from '@/lib/model/access';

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
  if (!token) return undefined;
  const decoded = await decode({ token, ...keyOf(name) }).catch(() => null);
  return decoded ?? undefined;
}

export async function readSealedCookie(name: string): Promise<JWT | undefined> {
  const cookieStore = await cookies();
  return unseal(name, cookieStore.get(name)?.value);
}

/** For the Node host, which keeps sessions in memory. */
export async function openSessionToken(token: string): Promise<{ sessionId: string; expiresAt: number } | undefined> {
  const { sub, exp = Infinity } = (await unseal(SESSION_COOKIE, token)) ?? {};
  return sub ? { sessionId: sub, expiresAt: exp * 1000 } : undefined;
}

/** For monitoring, which looks the session up later. */
export async function visitorOf(requestHeaders: Pick<Headers, 'get'>): Promise<Visitor> {
  const token = parseCookie(requestHeaders.get('cookie') ?? '')[SESSION_COOKIE];
  const session = await unseal(SESSION_COOKIE, token);
  return { headers: requestHeaders, sessionId: session?.sub };
}

export async function writeSealedCookie(
  name: string,
  token: JWT,
  options: { path?: string; maxAge?: number },
): Promise<void> {
  const sealed = await encode({ token, maxAge: options.maxAge, ...keyOf(name) });
  const cookieStore = await cookies();
  const defaults = await cookieOptions();
  cookieStore.set(name, sealed, { ...defaults, ...options });
}

export async function adminLanguage(): Promise<string> {
  const cookieStore = await cookies();
  const requestHeaders = await headers();
  return chooseLanguage(cookieStore.get(LANGUAGE_COOKIE)?.value, requestHeaders.get('accept-language'));
}

export async function signedInUser(): Promise<UserActor | undefined> {
  const sessionId = (await readSealedCookie(SESSION_COOKIE))?.sub;
  return sessionId ? actorForSession(database().client, sessionId) : undefined;
}
