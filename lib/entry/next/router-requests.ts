// How Next's router in the browser asks for a page.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { splitUrl } from '@/lib/base/routing';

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

export function withoutRouterParameter(query: string): string {
  return query
    .split('&')
    .filter((pair) => pair.split('=')[0] !== ROUTER_PARAMETER)
    .join('&');
}

/**
 * For a request that has lost the headers which say what the router already shows. Its parameter is a hash of those, and
 * Next redirects when the two disagree.
 */
export function askForWholePage(request: IncomingMessage): void {
  if (navigationOf(request.headers) !== 'payload') return;
  const { path, query } = splitUrl(request.url ?? '');
  request.url = `${path}?${[withoutRouterParameter(query), ROUTER_PARAMETER].filter(Boolean).join('&')}`;
}

/** A component that fails after the headers have left leaves such a row in the payload, which a document quotes. */
export function holdsRenderError(body: Buffer): boolean {
  return body.includes(':E{"digest"') || body.includes(':E{\\"digest\\"');
}
