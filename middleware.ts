import { type NextRequest, NextResponse } from 'next/server';
import {
  arrivalOf,
  ASKED_HEADER,
  FORM_PARAMETER,
  HOSTED_HEADER,
  isAdminPath,
  isCampaignParameter,
  isSystemPath,
  LANGUAGE_PATH,
  MARKER,
  NONCE_HEADER,
  ONE_VISITORS_HEADERS,
  PREVIEW_PARAMETER,
  QUERY_HEADER,
  recognisedQuery,
  SESSION_COOKIE,
  toVariant,
  visitedCookie,
} from '@/lib/base/routing';

const PROBE_TIMEOUT_MS = 5000;
const LANGUAGE_TIMEOUT_MS = 2000;
const LANGUAGE_OFF_MS = 60_000;
const MAX_KNOWN_HOSTS = 100;

/** Until when each host is taken not to choose a first visit's language, so that its cached root costs no function. */
const languageOffUntil = new Map<string, number>();

/**
 * Routes what the rewrites of next.config.js leave out. Under the Node host those are signed-in people, and URLs with a
 * recognised parameter. Elsewhere it is every page.
 */
export async function middleware(request: NextRequest): Promise<NextResponse> {
  const { method, headers, nextUrl } = request;
  const { pathname, search, protocol } = nextUrl;
  if (isAdminPath(pathname)) return toAdmin(request);
  if (isSystemPath(pathname)) return NextResponse.next();

  const arrival = !headers.has(HOSTED_HEADER) && arrivalOf(method, pathname + search, (name) => headers.get(name));
  const home = arrival && (await languageHomeOf(request));
  const response =
    home && arrival === 'fromOutside'
      ? NextResponse.redirect(new URL(home + search, nextUrl), { headers: ONE_VISITORS_HEADERS })
      : await toPage(request);
  if (home) response.headers.append('set-cookie', visitedCookie(protocol === 'https:'));
  return response;
}

/** The home page in the browser's language, where the website sends first visits there. */
async function languageHomeOf({ headers, nextUrl }: NextRequest): Promise<string | undefined> {
  const host = headers.get('host') ?? '';
  if (Date.now() < (languageOffUntil.get(host) ?? 0)) return undefined;
  const answer = await fetch(new URL(`${LANGUAGE_PATH}?host=${encodeURIComponent(host)}`, nextUrl), {
    headers: ['accept-language', 'user-agent'].map((name): [string, string] => [name, headers.get(name) ?? '']),
    signal: AbortSignal.timeout(LANGUAGE_TIMEOUT_MS),
  })
    .then((response) => response.json() as Promise<{ isOn?: boolean; home?: string }>)
    .catch(() => undefined);
  if (answer?.isOn) return answer.home;
  if (languageOffUntil.size >= MAX_KNOWN_HOSTS) languageOffUntil.clear();
  languageOffUntil.set(host, Date.now() + LANGUAGE_OFF_MS);
  return undefined;
}

async function toPage(request: NextRequest): Promise<NextResponse> {
  const url = request.nextUrl.clone();

  const isHosted = request.headers.has(HOSTED_HEADER);
  const isPersonal =
    request.cookies.get(SESSION_COOKIE)?.value ||
    [FORM_PARAMETER, PREVIEW_PARAMETER].some((name) => url.searchParams.get(name));
  const isUncached = isPersonal || (!isHosted && (await needsWholeQuery(url)));
  const host = encodeURIComponent(request.headers.get('host') ?? '-');
  const path = url.pathname === '/' ? '' : url.pathname;
  const variant = toVariant(recognisedQuery(url.searchParams));
  url.pathname = `/${isUncached ? 'signed-in' : 'site'}/${host}/${variant}${path}`;
  if (isHosted || !isUncached) return NextResponse.rewrite(url);

  const headers = new Headers(request.headers);
  headers.set(QUERY_HEADER, url.search.slice(1));
  return NextResponse.rewrite(url, { request: { headers } });
}

/**
 * A cached answer knows only the recognised parameters. Whether a service reads another is in the database, which only
 * a page can ask. A campaign's link still gets the cached page, unless that is a redirect, which must pass it on.
 */
async function needsWholeQuery({ href }: URL): Promise<boolean> {
  const url = new URL(href);
  const recognised = new URLSearchParams(recognisedQuery(url.searchParams));
  const unrecognised = [...url.searchParams.keys()].filter((name) => name !== MARKER && !recognised.has(name));
  if (unrecognised.length === 0) return false;
  if (!unrecognised.every(isCampaignParameter)) return true;
  for (const name of unrecognised) url.searchParams.delete(name);
  try {
    const probe = await fetch(url, {
      method: 'HEAD',
      redirect: 'manual',
      signal: AbortSignal.timeout(PROBE_TIMEOUT_MS),
    });
    return !probe.ok;
  } catch {
    return true;
  }
}

/** Next finds the nonce in the request's policy, and puts it on its own scripts. */
function toAdmin(request: NextRequest): NextResponse {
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
  headers.set(ASKED_HEADER, request.nextUrl.pathname + request.nextUrl.search);
  return NextResponse.next({ request: { headers }, headers: { 'content-security-policy': policy } });
}

// Next reads this at build time and takes only literals, so it repeats names from lib/base/routing/routes.json.
export const config = {
  matcher: [
    '/admin/:path*',
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', missing: [{ type: 'header', key: 'x-portico-hosted' }] },
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'cookie', key: 'portico.session' }] },
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'query', key: 'page' }] },
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'query', key: 'lumForm' }] },
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'query', key: 'lumPreview' }] },
    { source: '/((?!api/|_next/|lumis/|lumis-theme/).*)', has: [{ type: 'query', key: 'lumParams' }] },
  ],
};
