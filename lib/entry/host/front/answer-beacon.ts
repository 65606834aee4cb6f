import type { IncomingMessage, ServerResponse } from 'node:http';
import { commonHeaders } from '@/lib/base/routing';
import type { HostedRoutes } from '@/lib/entry/portal';
import { decodePath } from '@/lib/model/urls';

const BEACON_PATH = /^\/lumis\/api\/rest\/lumis\/monitor\/v1\/events\/([^/]+)\/data$/;

export const beaconEventOf = ({ method }: IncomingMessage, path: string): string | undefined =>
  method === 'POST' ? BEACON_PATH.exec(path)?.[1] : undefined;

/** The body has nearly always arrived with the headers, and an iterator over a stream is slow to make. */
function chunksOf(request: IncomingMessage): Iterable<Buffer> | AsyncIterable<Buffer> {
  const { readableLength, headers } = request;
  const hasArrived = readableLength > 0 && readableLength === Number(headers['content-length']);
  return hasArrived ? [request.read() as Buffer] : request.iterator({ destroyOnReturn: false });
}

export async function answerBeacon(
  routes: HostedRoutes,
  request: IncomingMessage,
  response: ServerResponse,
  eventId: string,
  query: string,
): Promise<void> {
  const { status, headers, body } = await routes.beacon({
    method: 'POST',
    eventId: decodePath(eventId),
    query: new URLSearchParams(query),
    headers: { get: (name) => request.headers[name]?.toString() ?? null },
    chunks: () => chunksOf(request),
  });
  const isSecure = request.headers['x-forwarded-proto'] === 'https';
  response.writeHead(status, { ...commonHeaders(isSecure), ...headers }).end(body);
}
