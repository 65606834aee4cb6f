import { NextResponse, type NextRequest } from 'next/server';
import { FORM_PARAMETER, isSystemPath, recognisedQuery, SESSION_COOKIE, toVariant } from '@/lib/routing';

/** Routes what the rewrites of next.config.js leave out: signed-in people, and URLs with a recognised parameter. */
export function middleware(request: NextRequest): NextResponse {
  const url = request.nextUrl.clone();
  if (isSystemPath(url.pathname)) return NextResponse.next();

  const isPersonal = request.cookies.get(SESSION_COOKIE)?.value || url.searchParams.get(FORM_PARAMETER);
  const route = isPersonal ? 'signed-in' : 'site';
  const host = encodeURIComponent(request.headers.get('host') ?? '-');
  const path = url.pathname === '/' ? '' : url.pathname;
  url.pathname = `/${route}/${host}/${toVariant(recognisedQuery(url.searchParams))}${path}`;
  return NextResponse.rewrite(url);
}

// Next reads this at build time and takes only literals, so it repeats names from lib/routing/routes.json.
export const config = {
  matcher: [
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'cookie', key: 'portico.session' }] },
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'query', key: 'page' }] },
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'query', key: 'lumForm' }] },
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'query', key: 'lumParams' }] },
  ],
};
