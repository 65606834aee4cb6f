import { cookies, headers } from 'next/headers';
import { type Account, CredentialsSignin, type NextAuthConfig, type Profile } from 'next-auth';
import type { Provider } from 'next-auth/providers';
import Credentials from 'next-auth/providers/credentials';
import {
  database,
  errorMessage,
  explainFailure,
  log,
  readSettings,
  type RunOperation,
  SYSTEM,
  visitorAddress,
} from '@/lib/base/platform';
import { SESSION_COOKIE } from '@/lib/base/routing';
import { recordVisit, SIGN_IN } from '@/lib/features/monitor';
import { checkPassword, identityOfClaims } from '@/lib/features/sign-in';
import { actorForSession, endSession, type Identity, startSession } from '@/lib/model/access';
import { cookieOptions, SESSION_SECONDS } from './cookies';

export type Refusal = 'credentials' | 'throttled' | 'unavailable' | 'refused';

/** next-auth passes the code of this one error on, and hides all others. */
export class Refused extends CredentialsSignin {
  constructor(override code: Refusal) {
    super();
  }
}

export async function openSession(run: RunOperation, identity: Identity, method: string): Promise<string | undefined> {
  const requestHeaders = await headers();
  const sessionId = await run(
    startSession,
    { identity, method, address: visitorAddress(requestHeaders) },
    { actor: SYSTEM },
  );
  if (sessionId) recordVisit(SIGN_IN, { headers: requestHeaders, sessionId }, { 'lum_login.method': method });
  return sessionId;
}

function passwordProvider(run: RunOperation): Provider {
  async function sessionFor(login: string, password: string): Promise<string | undefined> {
    const identity = await checkPassword(run, {
      login,
      password,
      address: visitorAddress(await headers()),
      method: 'password',
    });
    return identity && openSession(run, identity, 'userId' in identity ? 'password' : 'ldap');
  }
  return Credentials({
    credentials: { login: {}, password: { type: 'password' } },
    async authorize({ login, password }) {
      if (typeof login !== 'string' || typeof password !== 'string') throw new Refused('credentials');
      const id = await sessionFor(login, password).catch((error: unknown) => {
        throw new Refused(explainFailure(error).statusCode === 429 ? 'throttled' : 'unavailable');
      });
      if (!id) throw new Refused('credentials');
      return { id };
    },
  });
}

function openIdProviders(): Provider[] {
  const { oidc } = readSettings();
  if (!oidc) return [];
  const { issuer, clientId, clientSecret, scopes: scope } = oidc;
  const checks = ['pkce' as const, 'state' as const, 'nonce' as const];
  return [
    {
      id: 'oidc',
      name: 'OpenID Connect',
      type: 'oidc',
      issuer,
      clientId,
      clientSecret,
      checks,
      idToken: false,
      authorization: { params: { scope } },
    },
  ];
}

/** Some providers put the groups in the ID token, which next-auth has checked by now, and others in the user info. */
async function openIdSession(run: RunOperation, account: Account, profile?: Profile): Promise<string> {
  const { issuer = '', groupsClaim = '' } = readSettings().oidc ?? {};
  const payload = account.id_token?.split('.')[1] ?? '';
  const tokenClaims = JSON.parse(Buffer.from(payload, 'base64url').toString()) as object;
  const id = await openSession(run, identityOfClaims({ ...profile, ...tokenClaims }, issuer, groupsClaim), 'oidc');
  if (!id) throw new Refused('refused');
  return id;
}

/** The token's subject is the id of a session in the database, and it holds nothing else. */
export async function configuration(run: RunOperation): Promise<NextAuthConfig> {
  const options = await cookieOptions();
  return {
    secret: readSettings().authSecret,
    trustHost: true,
    useSecureCookies: options.secure,
    session: { strategy: 'jwt', maxAge: SESSION_SECONDS },
    // One name with and without TLS, because the middleware's matcher is fixed at build time.
    cookies: { sessionToken: { name: SESSION_COOKIE, options } },
    pages: { signIn: '/admin/sign-in', error: '/admin/sign-in' },
    logger: {
      error(error) {
        const cause = (error.cause as { err?: unknown } | undefined)?.err ?? error;
        if (!(error instanceof Refused)) log().warn({ reason: errorMessage(cause) }, 'Authentication failed');
      },
    },
    providers: [passwordProvider(run), ...openIdProviders()],
    callbacks: {
      async jwt({ token: { sub = '' }, account, profile }) {
        if (account) return { sub: account.type === 'oidc' ? await openIdSession(run, account, profile) : sub };
        const actor = await actorForSession(database().client, sub);
        return actor ? { sub, name: actor.name } : null;
      },
    },
    events: {
      async signOut(message) {
        const cookieStore = await cookies();
        // Whoever uses this browser next is not to be taken for the same user.
        cookieStore.delete('lumMonUid');
        if ('token' in message && message.token?.sub) {
          await run(endSession, { id: message.token.sub }, { actor: SYSTEM });
        }
      },
    },
  };
}
