// Tells Next what only the host knows: the peer, the protocol, and which of the URL's parameters some service reads.
import type { IncomingMessage } from 'node:http';
import { database, type Settings } from '@/lib/base/platform';
import { HOSTED_HEADER, withMarker } from '@/lib/base/routing';
import { ROUTER_PARAMETER } from '@/lib/entry/next';
import { shapeVersion } from '@/lib/rendering/cache';
import { declaredParameters } from '@/lib/rendering/render';

/** A catalog can be read again a moment after its change was announced. */
const DECLARED_TTL_MS = 1000;

export function isSecureRequest({ headers }: IncomingMessage, { address }: Settings): boolean {
  const protocol = headers['x-forwarded-proto'];
  return address.startsWith('https:') || (protocol !== undefined && /^https\b/i.test(String(protocol)));
}

export function noteForwarding({ headers, socket }: IncomingMessage, isSecure: boolean): void {
  const before = headers['x-forwarded-for'];
  const peer = socket.remoteAddress ?? '';
  headers['x-forwarded-for'] = before ? `${String(before)}, ${peer}` : peer;
  headers['x-forwarded-proto'] = isSecure ? 'https' : 'http';
  headers[HOSTED_HEADER] = '1';
}

let declared: { names: Promise<Set<string>>; version?: number; at: number } | undefined;

export async function markedQuery(query: string): Promise<string> {
  const names = [...new Set(new URLSearchParams(query).keys())];
  if (names.every((name) => name === 'page' || name === ROUTER_PARAMETER)) return query;
  const version = shapeVersion();
  // Without a version nothing tells when the names change, so they are read each time.
  if (version === undefined || declared?.version !== version || Date.now() - declared.at > DECLARED_TTL_MS) {
    declared = { names: declaredParameters(database().client), version, at: Date.now() };
  }
  return withMarker(query, await declared.names);
}
