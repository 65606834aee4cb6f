import NextAuth from 'next-auth';
import type { NextRequest } from 'next/server';
import type { RunOperation } from '@/lib/base/platform';
import { configuration, Refused, type Refusal } from './configuration';

export type { Refusal };

interface Authentication {
  /** Sets the session cookie, or returns why not. */
  signInWithPassword: (login: string, password: string) => Promise<Refusal | undefined>;
  /** Returns the address at the OpenID provider, which later sends the browser on to `back`. */
  beginOpenId: (back: string) => Promise<string>;
  signOut: () => Promise<void>;
  handleAuthRequest: (request: NextRequest) => Promise<Response>;
}

export function createAuthentication(run: RunOperation): Authentication {
  const { handlers, signIn, signOut } = NextAuth(() => configuration(run));
  const staying = { redirect: false, redirectTo: '/' } as const;
  return {
    async signInWithPassword(login, password) {
      try {
        await signIn('credentials', { login, password, ...staying });
        return undefined;
      } catch (error) {
        if (error instanceof Refused) return error.code;
        throw error;
      }
    },
    beginOpenId: async (back) => String(await signIn('oidc', { redirect: false, redirectTo: back })),
    signOut: async () => void (await signOut(staying)),
    // Next reports the address that it listens on, while next-auth must use the one that the browser did.
    handleAuthRequest(request) {
      const { headers, nextUrl } = request;
      const origin = `${headers.get('x-forwarded-proto')}://${headers.get('x-forwarded-host') ?? headers.get('host')}`;
      // A plain request, because a NextRequest would turn 127.0.0.1 into localhost.
      const asked = URL.canParse(origin)
        ? (Object.assign(new Request(origin + nextUrl.pathname + nextUrl.search, request), { nextUrl }) as NextRequest)
        : request;
      return handlers.GET(asked);
    },
  };
}
