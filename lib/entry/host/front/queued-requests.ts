// Which requests wait for a turn, and in which order.
import type { IncomingMessage } from 'node:http';
import { API_BASE, isSystemPath, SUGGESTIONS_PATH } from '@/lib/base/routing';
import { demand, WARMER_AGENT } from '@/lib/rendering/cache';
import { isUrgent } from './urgent-requests';

/** What Portico's own paths render or search for anyone: feeds, sitemaps, LumisXP's data and old addresses, suggestions. */
const COSTLY_PATH = new RegExp(
  `^(?!/(admin|api|lumis|lumis-theme|_next)/).*\\.xml$|^/lumis/api/rest/[^/]+/lumgetdata/|^/main\\.jsp$|^${SUGGESTIONS_PATH}$`,
);
const MONITORING_PATH = new RegExp(`^${API_BASE}/(health|ready)$`);
/** The one route that answers a wrong token as it does a guest. */
const DESCRIPTION_PATH = `${API_BASE}/openapi.json`;
/** Next resolves these, so such a path can lead anywhere. */
const DOT_SEGMENT = /\/(\.|%2e){1,2}(\/|$)/i;

const urlOf = ({ headers, url = '' }: IncomingMessage): string => (headers.host ?? '') + url;

export function isQueued({ method, url = '', headers }: IncomingMessage): boolean {
  if (method !== 'GET' && method !== 'HEAD') return false;
  const [path = ''] = url.split('?', 1);
  if (!isSystemPath(path) || DOT_SEGMENT.test(path)) return true;
  if (!path.startsWith(`${API_BASE}/`)) return COSTLY_PATH.test(path);
  if (path === DESCRIPTION_PATH) return true;
  // No cookie counts in the API, and it refuses a wrong token before it does any work.
  return !headers.authorization && !MONITORING_PATH.test(path);
}

export function countVisit(request: IncomingMessage): void {
  if (request.method === 'GET' && request.headers['user-agent'] !== WARMER_AGENT) demand()?.count(urlOf(request));
}

/** The most visited first. Those who wait for the same page count too. */
export async function rankOf(request: IncomingMessage): Promise<() => number> {
  // If the database fails, the render reports it.
  if (await isUrgent(request.url ?? '').catch(() => false)) return () => Infinity;
  const url = urlOf(request);
  return () => demand()?.visitsOf(url) ?? 0;
}
