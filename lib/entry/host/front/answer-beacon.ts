import type { IncomingMessage, ServerResponse } from 'node:http';
import { commonHeaders } from '@/lib/base/routing';
import type { HostedRoutes } from '@/lib/entry/portal';
import { decodePath } from '@/lib/model/urls';

const BEACON_PATH = /^\/lumis\/api\/rest\/lumis\/monitor\/v1\/events\/([^/]+)\/data$/;

export const beaconEventOf = ({ method }: IncomingMessage, path: string): string | undefined =>
  method === 'POST' ? BEACON_PATH.exec(path)?.[1] : undefined;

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
    // The body has nearly always arrived with the headers, and an iterator over a stream is slow to make.
    chunks: () =>
      request.complete
        ? [(request.read() as Buffer | null) ?? Buffer.alloc(0)]
        : request.iterator({ destroyOnReturn: false }),
  });
  const isSecure = request.headers['x-forwarded-proto'] === 'https';
  response.writeHead(status, { ...commonHeaders(isSecure), ...headers }).end(body);
}
