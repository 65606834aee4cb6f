// Tells Next what only the host knows: the peer, the protocol, and which of the URL's parameters some service reads.
import type { IncomingMessage } from 'node:http';
import { shapeVersion } from '@/lib/cache';
import { database, type Settings } from '@/lib/platform';
import { declaredParameters } from '@/lib/render';
import { MARKER } from '@/lib/routing';

/** A catalog can be read again a moment after its change was announced. */
const DECLARED_MS = 1000;

export function isSecureRequest({ headers }: IncomingMessage, { address }: Settings): boolean {
  const given = headers['x-forwarded-proto'];
  return address.startsWith('https:') || (given !== undefined && /^https\b/i.test(String(given)));
}

export function noteForwarding({ headers, socket }: IncomingMessage, isSecure: boolean): void {
  const [before, peer] = [headers['x-forwarded-for'], socket.remoteAddress ?? ''];
  headers['x-forwarded-for'] = before ? `${String(before)}, ${peer}` : peer;
  headers['x-forwarded-proto'] = isSecure ? 'https' : 'http';
}

let declared: { names: Promise<Set<string>>; version?: number; at: number } | undefined;

export async function markedQuery(query: string): Promise<string> {
  const names = [...new Set(new URLSearchParams(query).keys())];
  if (names.every((name) => name === 'page' || name === '_rsc')) return query;
  const version = shapeVersion();
  if (version === undefined || declared?.version !== version || Date.now() - declared.at > DECLARED_MS)
    declared = { names: declaredParameters(database().client), version, at: Date.now() };
  const known = await declared.names;
  const marker = names.filter((name) => known.has(name)).join('.');
  const others = query.split('&').filter((pair) => !pair.startsWith(`${MARKER}=`));
  return [...others, ...(marker ? [`${MARKER}=${marker}`] : [])].join('&');
}
