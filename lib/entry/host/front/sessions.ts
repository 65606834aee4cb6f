// Who a request's session cookie stands for.
import type { IncomingMessage } from 'node:http';
import { portal } from '@/lib/base/platform';
import { SESSION_COOKIE } from '@/lib/base/routing';
import { currentSessions, type Member, whenCaughtUp } from '@/lib/rendering/cache';

const isSessionCookie = (pair: string): boolean => pair.trimStart().startsWith(`${SESSION_COOKIE}=`);

/** The last cookie of that name, which is the one that Next reads. */
function tokenOf({ headers: { cookie } }: IncomingMessage): string | undefined {
  if (!cookie?.includes(SESSION_COOKIE)) return undefined;
  const pair = cookie.split(';').findLast(isSessionCookie);
  return pair?.slice(pair.indexOf('=') + 1);
}

/** From memory alone. Undefined for a guest, and for a session that has not been looked up since it last changed. */
export function knownMember(request: IncomingMessage): Member | undefined {
  const token = tokenOf(request);
  const known = token ? currentSessions()?.known(token) : undefined;
  return known === 'guest' ? undefined : known;
}

/**
 * Takes a cookie that stands for nobody off the request, which is then a guest's. Undefined for a guest, and where
 * memory cannot be trusted: Next then asks the database, and reports it if that fails.
 */
export async function findMember(request: IncomingMessage): Promise<Member | undefined> {
  const token = tokenOf(request);
  const { hostedRoutes } = portal();
  if (token === undefined || !hostedRoutes) return undefined;
  await whenCaughtUp();
  const found = await currentSessions()
    ?.find(token, hostedRoutes.openSessionToken)
    .catch(() => undefined);
  if (found !== 'guest') return found;
  const pairs = request.headers.cookie?.split(';') ?? [];
  request.headers.cookie = pairs.filter((pair) => !isSessionCookie(pair)).join(';');
  return undefined;
}
