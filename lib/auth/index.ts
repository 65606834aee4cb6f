import NextAuth, { CredentialsSignin, type NextAuthConfig } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { NextRequest } from 'next/server';
import { actorForPassword, actorForUserId, type UserActor } from '@/lib/access';
import { database, log, readSettings } from '@/lib/platform';
import { SESSION_COOKIE } from '@/lib/routing';

const SESSION_DAYS = 14;

function configuration(): NextAuthConfig {
  const { authSecret, baseUrl } = readSettings();
  const secure = baseUrl?.startsWith('https:') ?? false;
  return {
    secret: authSecret,
    trustHost: true,
    useSecureCookies: secure,
    session: { strategy: 'jwt', maxAge: SESSION_DAYS * 86_400 },
    // One name with and without TLS, because the middleware's matcher is fixed at build time.
    cookies: {
      sessionToken: { name: SESSION_COOKIE, options: { httpOnly: true, sameSite: 'lax', path: '/', secure } },
    },
    pages: { signIn: '/admin/sign-in', error: '/admin/sign-in' },
    logger: {
      error: (error) =>
        log()[isWrongPassword(error) ? 'info' : 'warn']({ reason: error.message }, 'Authentication failed'),
    },
    callbacks: { session: ({ session, token }) => ({ ...session, user: { id: token.sub, name: token.name } }) },
    providers: [
      Credentials({
        credentials: { login: {}, password: { type: 'password' } },
        async authorize({ login, password }) {
          if (typeof login !== 'string' || typeof password !== 'string') return null;
          const actor = await actorForPassword(database().client, login, password);
          return actor ? { id: actor.id, name: actor.name } : null;
        },
      }),
    ],
  };
}

const { auth, handlers, signIn, signOut } = NextAuth(configuration);

const isWrongPassword = (error: unknown): boolean => error instanceof CredentialsSignin;

/** Read from the database on each request, so that a change to the user takes effect at once. */
export async function signedInUser(): Promise<UserActor | undefined> {
  const id = (await auth())?.user?.id;
  return id ? actorForUserId(database().client, id) : undefined;
}

/** False for a wrong user name or password. */
export async function signInWithPassword(login: string, password: string): Promise<boolean> {
  try {
    await signIn('credentials', { login, password, redirect: false });
    return true;
  } catch (error) {
    if (isWrongPassword(error)) return false;
    throw error;
  }
}

export async function endSession(): Promise<void> {
  await signOut({ redirect: false });
}

/** Next reports the address that it listens on, while next-auth must redirect to the one that the browser used. */
export function handleAuthRequest(request: NextRequest): Promise<Response> {
  const { pathname, search } = request.nextUrl;
  const origin = readSettings().baseUrl ?? `http://${request.headers.get('host')}`;
  const asked = URL.canParse(origin) ? new NextRequest(origin + pathname + search, request) : request;
  return request.method === 'POST' ? handlers.POST(asked) : handlers.GET(asked);
}
