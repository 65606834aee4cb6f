// What next.config.js, the edge middleware and the server agree on about URLs. It must run without Node.
import routes from './routes.json';

export const SESSION_COOKIE = routes.sessionCookie;

const SYSTEM_PATH = new RegExp(`^/(?:(?:${routes.systemSegments.join('|')})(?:/.*)?|${routes.siteFiles})$`, 'i');

/** Whether Portico itself answers this path, whatever a website holds. */
export function isSystemPath(path: string): boolean {
  return SYSTEM_PATH.test(path);
}

/** Whether a Host header holds a name or an address, with or without a port. */
export function isHost(header: string): boolean {
  return /^([\w.-]{1,255}|\[[0-9a-f:.]+\])(:\d{1,5})?$/i.test(header) && URL.canParse(`http://${header}`);
}

/** The request parameters that change a page. All others are ignored, so they never split the cache. */
export interface PageParameters {
  page: number;
  /** The interface instance that `page` is for, when that is not the page's first list. */
  list?: string;
}

export function readParameters(query: URLSearchParams): PageParameters {
  const page = query.get(routes.pageParameter) ?? '';
  if (!/^\d{1,9}$/.test(page) || Number(page) < 2) return { page: 1 };
  const list = query.get('lumII') ?? '';
  return { page: Number(page), list: /^[0-9A-F]{32}$/.test(list) ? list : undefined };
}

export function toQuery({ page, list }: PageParameters): string {
  return page > 1 ? `?${routes.pageParameter}=${page}${list ? `&lumII=${list}` : ''}` : '';
}

/** The parameters as a segment of the internal route. next.config.js writes the segment for none. */
export function toVariant({ page, list }: PageParameters): string {
  return list ? `${page}-${list}` : String(page);
}

export function fromVariant(variant: string): PageParameters {
  const [page, list] = variant.split('-');
  return { page: Number(page), list };
}

/** Adds the visitor's query to the target of a redirect, before any fragment. The target's own parameters win. */
export function withQuery(target: string, query: string): string {
  const [, path = '', own = '', fragment = ''] = /^([^?#]*)\??([^#]*)(.*)$/s.exec(target) ?? [];
  const nameOf = (pair: string): string | undefined => pair.split('=')[0];
  const ownPairs = own.split('&').filter(Boolean);
  const taken = new Set(['', '_rsc', ...ownPairs.map(nameOf)]);
  const added = query.replace(/^\?/, '').split('&');
  const pairs = [...ownPairs, ...added.filter((pair) => !taken.has(nameOf(pair)))];
  return `${path}${pairs.length > 0 ? `?${pairs.join('&')}` : ''}${fragment}`;
}
