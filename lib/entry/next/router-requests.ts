// How Next's router in the browser asks for a page.
import type { ServerResponse } from 'node:http';

/** The router adds it to a URL, to keep its answers apart from documents in caches. */
export const ROUTER_PARAMETER = '_rsc';

/** A `payload` is the whole page, as the router renders it. `partial` is anything else that it asks for. */
export function navigationOf(headers: NodeJS.Dict<string | string[]>): 'document' | 'payload' | 'partial' {
  if (!headers.rsc) return 'document';
  const isPrefetch = headers['next-router-prefetch'] || headers['next-router-segment-prefetch'];
  return headers.rsc === '1' && !isPrefetch ? 'payload' : 'partial';
}

export function isPayloadResponse(response: ServerResponse): boolean {
  return String(response.getHeader('content-type')).startsWith('text/x-component');
}
