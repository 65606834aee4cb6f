import type { NextRequest } from 'next/server';
import NextAuth from 'next-auth';
import type { RunOperation } from '@/lib/base/platform';
import { configuration, type Refusal, Refused } from './configuration';

export type { Refusal };

interface Authentication {
  /** Sets the session cookie, or returns why not. */
  signInWithPassword: (login: string, password: string) => Promise<Refusal | undefined>;
  /** Returns the address at the OpenID provider, which later sends the browser on to `back`. */
  beginOpenId: (back: string) => Promise<string>;
  signOut: () => Promise<void>;
  handleAuthRequest: (request: NextRequest) => Promise<Response>;
}

/** Next reports the address that it listens on, while next-auth must use the one that the browser did. */
function withBrowserOrigin(request: NextRequest): NextRequest {
  const { headers, nextUrl } = request;
  const origin = `${headers.get('x-forwarded-proto')}://${headers.get('x-forwarded-host') ?? headers.get('host')}`;
  if (!URL.canParse(origin)) return request;
  // A plain request, because a NextRequest would turn 127.0.0.1 into localhost.
  const plainRequest = new Request(origin + nextUrl.pathname + nextUrl.search, request);
  return Object.assign(plainRequest, { nextUrl }) as NextRequest;
}

export function createAuthentication(run: RunOperation): Authentication {
  const { handlers, signIn, signOut } = NextAuth(() => configuration(run));
  const withoutRedirect = { redirect: false, redirectTo: '/' } as const;
  return {
    async signInWithPassword(login, password) {
      try {
        await signIn('credentials', { login, password, ...withoutRedirect });
        return undefined;
      } catch (error) {
        if (error instanceof Refused) return error.code;
        throw error;
      }
    },
    beginOpenId: async (back) => String(await signIn('oidc', { redirect: false, redirectTo: back })),
    async signOut() {
      await signOut(withoutRedirect);
    },
    handleAuthRequest: (request) => handlers.GET(withBrowserOrigin(request)),
  };
}
