import { subscribe } from 'node:diagnostics_channel';
import type { ServerResponse } from 'node:http';

/** What the middleware tells Next's router, which Next passes on to the visitor. A rewrite holds the query twice. */
const MIDDLEWARE_PREFIX = 'x-middleware-';

/** These are for the router in the browser, which manages without them. */
const REWRITE_PREFIX = 'x-nextjs-rewritten-';

/** By default nginx takes 4 KiB of headers, and Node's clients 16. */
const MAX_REWRITE_LENGTH = 1000;

function isInternal(response: ServerResponse, name: string): boolean {
  if (name.startsWith(MIDDLEWARE_PREFIX)) return true;
  return name.startsWith(REWRITE_PREFIX) && String(response.getHeader(name)).length > MAX_REWRITE_LENGTH;
}

export function hideInternalHeadersOf(response: ServerResponse): void {
  const writeHead = response.writeHead.bind(response) as (...args: unknown[]) => ServerResponse;
  response.writeHead = (...args: unknown[]) => {
    for (const name of response.getHeaderNames()) if (isInternal(response, name)) response.removeHeader(name);
    return writeHead(...args);
  };
}

/** For plain `next start`, whose responses Portico never gets to see otherwise. */
export function hideInternalHeadersOfAll(): void {
  subscribe('http.server.request.start', (event) => {
    hideInternalHeadersOf((event as { response: ServerResponse }).response);
  });
}
