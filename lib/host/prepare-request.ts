import type { IncomingMessage } from 'node:http';
import { database, type Settings } from '@/lib/platform';
import { declaredParameters } from '@/lib/render';
import { isSystemPath, MARKER } from '@/lib/routing';

/** Tells Next what only the host knows: the peer, the protocol, and which of the URL's parameters some service reads. */
export async function prepareRequest(request: IncomingMessage, { address }: Settings): Promise<void> {
  const { headers, socket } = request;
  headers['x-forwarded-for'] = [headers['x-forwarded-for'] ?? [], socket.remoteAddress ?? ''].flat().join(', ');
  const isSecure = address.startsWith('https:') || /^https\b/i.test(String(headers['x-forwarded-proto']));
  headers['x-forwarded-proto'] = isSecure ? 'https' : 'http';

  const [, path = '', query] = /^([^?]*)(?:\?(.*))?$/s.exec(request.url ?? '') ?? [];
  if (!query || isSystemPath(path)) return;
  const parameters = new URLSearchParams(query);
  if ([...parameters.keys()].every((name) => name === 'page' || name === '_rsc')) return;
  const declared = await declaredParameters(database().client);
  const marker = [...new Set(parameters.keys())].filter((name) => declared.has(name)).join('.');
  const others = query.split('&').filter((pair) => !pair.startsWith(`${MARKER}=`));
  request.url = `${path}?${[...others, ...(marker ? [`${MARKER}=${marker}`] : [])].join('&')}`;
}
