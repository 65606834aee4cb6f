import type { IncomingMessage, ServerResponse } from 'node:http';
import { isSystemPath, withQuery } from '@/lib/routing';

/** Mends the headers that a cached response cannot get right by itself. */
export function adjustResponse(request: IncomingMessage, response: ServerResponse): void {
  const [, path = '', query = ''] = /^([^?]*)\??(.*)$/s.exec(request.url ?? '') ?? [];
  const writeHead = response.writeHead.bind(response) as (...args: unknown[]) => ServerResponse;
  response.writeHead = (...args: unknown[]) => {
    // On a miss Next sets Location twice, and a cached redirect cannot see the visitor's query.
    const [location] = [response.getHeader('location') ?? []].flat();
    if (location && args[0] === 308 && !isSystemPath(path))
      response.setHeader('location', withQuery(String(location), query));
    // Next would let a proxy keep the page for a year, and nothing could expire it there.
    if (String(response.getHeader('cache-control')).startsWith('s-maxage=')) {
      response.setHeader('cache-control', 'public, max-age=0, must-revalidate');
    }
    return writeHead(...args);
  };
}
