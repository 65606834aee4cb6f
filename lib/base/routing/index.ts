// What next.config.js, the edge middleware and the server agree on about URLs. It must run without Node.
import routes from './routes.json';

export * from './campaigns';
export * from './editing';
export * from './sign-in';

/** The middleware passes the admin's nonce for scripts in it. */
export const NONCE_HEADER = 'x-nonce';

/** The Node host puts it on each request. Without it, the middleware does what it can of the host's work. */
export const HOSTED_HEADER = routes.hostedHeader;

/** Without the Node host, the middleware passes an uncached page the visitor's whole query in it. */
export const QUERY_HEADER = 'x-portico-query';

/** The middleware passes the admin's screens their own path and query in it. */
export const ASKED_HEADER = 'x-portico-asked';

/** Next removes Content-Length from a route's response. The Node host restores it from this header. */
export const LENGTH_HEADER = 'x-content-length';

/** Names a file that was sent to S3, in place of a request's body. */
export const STAGED_HEADER = 'x-staged-upload';

/** Those of every response. next.config.js gives Next's the same. */
export const commonHeaders = (isSecure: boolean): Record<string, string> =>
  isSecure ? { ...routes.headers, ...routes.secureHeaders } : routes.headers;

export const SESSION_COOKIE = routes.sessionCookie;

export const TRACKER_PATH = routes.tracker;

export const SUGGESTIONS_PATH = '/lumis/suggestions';

const SYSTEM_PATH = new RegExp(`^/(?:(?:${routes.systemSegments.join('|')})(?:/.*)?|${routes.siteFiles})$`, 'i');

/** Whether Portico itself answers this path, whatever a website holds. */
export function isSystemPath(path: string): boolean {
  return SYSTEM_PATH.test(path);
}

export function isAdminPath(path: string): boolean {
  return /^\/admin(\/|$)/.test(path);
}

/** A URL's host name as sockets take it: an IPv6 address has no brackets there. */
export function withoutBrackets(hostname: string): string {
  return hostname.replace(/^\[|\]$/g, '');
}

/** Whether a Host header holds a name or an address, with or without a port. */
export function isHost(header: string): boolean {
  return /^([\w.-]{1,255}|\[[0-9a-f:.]+\])(:\d{1,5})?$/i.test(header) && URL.canParse(`http://${header}`);
}

/** An `onclick` of a layout file or style reaches the browser as `data-lum-onclick`. */
export const HANDLER_PREFIX = 'data-lum-on';

export const ITEM_PARAMETER = 'lumItemId';
/** Holds the token of a submitted form's outcome. Such a page is one visitor's own. */
export const FORM_PARAMETER = routes.formParameter;
/** Holds the token of a preview link. Such a page is never cached. */
export const PREVIEW_PARAMETER = routes.previewParameter;
/** Lists, joined by dots, the other parameters that change the page. The middleware has no database to ask. */
export const MARKER = routes.marker;

const FIXED = [routes.pageParameter, 'lumII', FORM_PARAMETER, PREVIEW_PARAMETER, MARKER];

/** The parameters that change a page, in one order. All others are dropped, so they never split the cache. */
export function recognisedQuery(query: URLSearchParams): string {
  const recognised = new URLSearchParams();
  const [page, list, form, preview] = FIXED.map((name) => query.get(name) ?? '');
  if (/^\d{1,7}$/.test(page ?? '') && Number(page) > 1) {
    recognised.set(routes.pageParameter, String(Number(page)));
    if (list && /^[0-9A-F]{32}$/.test(list)) recognised.set('lumII', list);
  }
  if (form && /^[\w-]{1,64}$/.test(form)) recognised.set(FORM_PARAMETER, form);
  if (preview) recognised.set(PREVIEW_PARAMETER, /^[\w-]{1,64}$/.test(preview) ? preview : '-');
  const marked = `.${query.get(MARKER) ?? ''}.`;
  for (const [name, value] of [...query].sort(([a], [b]) => (a < b ? -1 : Number(a > b)))) {
    if (name && value && !FIXED.includes(name) && marked.includes(`.${name}.`))
      recognised.append(name, value.replaceAll('\0', '\uFFFD'));
  }
  return recognised.toString();
}

/** A query whose marker lists exactly those of its parameters that are declared. */
export function withMarker(query: string, declared: Set<string>): string {
  const names = new Set(new URLSearchParams(query).keys());
  const marker = [...names].filter((name) => declared.has(name)).join('.');
  const others = query.split('&').filter((pair) => !pair.startsWith(`${MARKER}=`));
  return [...others, ...(marker ? [`${MARKER}=${marker}`] : [])].join('&');
}

/** The query of a link to a page, with the marker that its parameters need. */
export function toQuery(parameters: URLSearchParams): string {
  const marked = [...new Set(parameters.keys())].filter((name) => !FIXED.includes(name));
  const query = new URLSearchParams([
    ...parameters,
    ...(marked.length > 0 ? [[MARKER, marked.join('.')]] : []),
  ]).toString();
  return query && `?${query}`;
}

/** A query with one more parameter that changes the page, and the marker that it needs. */
export function withParameter(query: string, name: string, value: string): string {
  const parameters = new URLSearchParams(query);
  const marked = new Set([...(parameters.get(MARKER)?.split('.') ?? []), name]);
  parameters.set(name, value);
  parameters.set(MARKER, [...marked].join('.'));
  return `?${parameters.toString()}`;
}

/** A recognised query as a segment of the internal route. next.config.js writes the segment for none. */
export function toVariant(query: string): string {
  return `q${btoa(query).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

export function fromVariant(variant: string): string {
  return atob(variant.slice(1).replaceAll('-', '+').replaceAll('_', '/'));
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
