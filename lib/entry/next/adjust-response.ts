import type { IncomingMessage, ServerResponse } from 'node:http';
import { isSystemPath, LENGTH_HEADER, splitUrl, withQuery } from '@/lib/base/routing';
import { type ServedPage, setSharingHeaders } from '@/lib/rendering/cache';
import { hideInternalHeadersOf } from './internal-headers';

/** Mends what a response cannot get right by itself. `notes` is where an uncached page leaves its status. */
export function adjustResponse(
  request: IncomingMessage,
  response: ServerResponse,
  notes: { status?: number; served?: ServedPage },
): void {
  const { path, query } = splitUrl(request.url ?? '');
  hideInternalHeadersOf(response);
  const writeHead = response.writeHead.bind(response) as (...args: unknown[]) => ServerResponse;
  response.writeHead = (...args: unknown[]) => {
    // On a miss Next sets Location twice, and a cached redirect cannot see the visitor's query.
    const [location] = [response.getHeader('location') ?? []].flat();
    const isRedirect = args[0] === 307 || args[0] === 308;
    if (location && isRedirect && !isSystemPath(path)) {
      response.setHeader('location', withQuery(String(location), query));
    }
    // Next would let a proxy keep the page for a year, whether or not anything can purge it there.
    if (String(response.getHeader('cache-control')).startsWith('s-maxage=')) {
      setSharingHeaders(response, notes.served);
    }
    const length = response.getHeader(LENGTH_HEADER);
    if (length) {
      response.setHeader('content-length', length);
      response.removeHeader(LENGTH_HEADER);
    }
    if (args[0] === 200 && notes.status) args[0] = notes.status;
    return writeHead(...args);
  };
}
