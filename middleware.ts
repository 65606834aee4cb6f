import { NextResponse, type NextRequest } from 'next/server';
import {
  FORM_PARAMETER,
  isSystemPath,
  NONCE_HEADER,
  PREVIEW_PARAMETER,
  recognisedQuery,
  SESSION_COOKIE,
  toVariant,
} from '@/lib/routing';

/** Routes what the rewrites of next.config.js leave out: signed-in people, and URLs with a recognised parameter. */
export function middleware(request: NextRequest): NextResponse {
  const url = request.nextUrl.clone();
  if (/^\/admin(\/|$)/.test(url.pathname)) return withContentSecurityPolicy(request);
  if (isSystemPath(url.pathname)) return NextResponse.next();

  const isPersonal =
    request.cookies.get(SESSION_COOKIE)?.value ||
    [FORM_PARAMETER, PREVIEW_PARAMETER].some((name) => url.searchParams.get(name));
  const route = isPersonal ? 'signed-in' : 'site';
  const host = encodeURIComponent(request.headers.get('host') ?? '-');
  const path = url.pathname === '/' ? '' : url.pathname;
  url.pathname = `/${route}/${host}/${toVariant(recognisedQuery(url.searchParams))}${path}`;
  return NextResponse.rewrite(url);
}

/** Next finds the nonce in the request's policy, and puts it on its own scripts. */
function withContentSecurityPolicy(request: NextRequest): NextResponse {
  const nonce = btoa(crypto.randomUUID());
  const policy = [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${process.env.NODE_ENV === 'development' ? " 'unsafe-eval'" : ''}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob: https:",
    // Large files go straight to the bucket there.
    `connect-src ${process.env.VERCEL ? '*' : "'self'"}`,
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'self'",
  ].join('; ');
  const headers = new Headers(request.headers);
  headers.set('content-security-policy', policy);
  headers.set(NONCE_HEADER, nonce);
  return NextResponse.next({ request: { headers }, headers: { 'content-security-policy': policy } });
}

// Next reads this at build time and takes only literals, so it repeats names from lib/routing/routes.json.
export const config = {
  matcher: [
    '/admin/:path*',
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'cookie', key: 'portico.session' }] },
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'query', key: 'page' }] },
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'query', key: 'lumForm' }] },
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'query', key: 'lumPreview' }] },
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'query', key: 'lumParams' }] },
  ],
};
