// Lets pages on the origins in PORTICO_CORS_ORIGINS read answers. Credentials are never allowed, so no cookie counts.
import { log, portal, readSettings } from '@/lib/base/platform';
import { REPLAYED_HEADER } from '@/lib/base/routing';

const METHODS = 'DELETE, GET, HEAD, OPTIONS, PATCH, POST';
const PREFLIGHT_SECONDS = '7200';
const MAX_NOTED_ORIGINS = 20;

const EXPOSED_HEADERS = [
  'etag',
  REPLAYED_HEADER,
  'allow',
  'retry-after',
  'www-authenticate',
  'accept-ranges',
  'content-disposition',
  'content-range',
].join(', ');

declare module '@/lib/base/platform/portal' {
  interface Portal {
    notedOrigins: Set<string>;
  }
}

function allowedOrigin({ headers }: Request): string | undefined {
  const { corsOrigins } = readSettings();
  return corsOrigins.find((origin) => origin === '*' || origin === headers.get('origin'));
}

/** A page learns only that its request failed, so the log names the setting, once for each of the first origins. */
function noteRefusedOrigin({ headers }: Request): void {
  const { notedOrigins } = portal();
  const origin = headers.get('origin')?.slice(0, 300);
  const isFromElsewhere = ['cross-site', 'same-site'].includes(headers.get('sec-fetch-site') ?? '');
  if (!origin || !isFromElsewhere || notedOrigins.has(origin) || notedOrigins.size >= MAX_NOTED_ORIGINS) return;
  notedOrigins.add(origin);
  log().warn({ origin }, 'A page cannot read the answer, since its origin is not in PORTICO_CORS_ORIGINS');
}

/** Any other origin is answered too, and its browser withholds the answer. */
export function withCors(request: Request, response: Response): Response {
  const origin = allowedOrigin(request);
  if (!origin) noteRefusedOrigin(request);
  if (readSettings().corsOrigins.length === 0) return response;
  const { headers } = response;
  // Also without an origin, or a cache would give that answer to a page that has one.
  headers.append('vary', 'Origin');
  if (origin) {
    headers.set('access-control-allow-origin', origin);
    headers.set('access-control-expose-headers', EXPOSED_HEADERS);
  }
  return response;
}

/** It passes for any path, so that a page gets to read the error of a wrong one. */
export function handlePreflight(request: Request): Response {
  const headers = new Headers({ allow: METHODS, 'cache-control': 'no-store' });
  if (allowedOrigin(request)) {
    headers.set('access-control-allow-methods', METHODS);
    headers.set('access-control-allow-headers', request.headers.get('access-control-request-headers') ?? '');
    headers.set('access-control-max-age', PREFLIGHT_SECONDS);
  }
  return withCors(request, new Response(null, { status: 204, headers }));
}
