// What next.config.js, the edge middleware and the server agree on about URLs. It must run without Node.
import routes from './routes.json';

export * from './acceptance';
export * from './answers';
export * from './appearance';
export * from './builders';
export * from './campaigns';
export * from './consent';
export * from './editing';
export * from './first-visit';
export * from './framed-screens';
export * from './idempotency';
export * from './personal';
export * from './query';
export * from './questionnaire';
export * from './sign-in';
export * from './spam-guard';
export * from './views';

export const API_BASE = '/api/v1';

export const API_REFERENCE_PATH = '/admin/api';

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

/** The headers of every response. next.config.js gives Next's responses the same ones. */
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

/** For a header or a sitemap. A URL resolver may leave letters beyond ASCII in a path. */
export function asciiUrl(url: string): string {
  return url.toWellFormed().replace(/\P{ASCII}+/gu, encodeURIComponent);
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

/**
 * The property in which an element carries its HTML to the view as one string. No markup can give an element that
 * property, since a parser writes the names of attributes in lower case.
 */
export const INNER_HTML = 'innerHTML';

/** The global by which scripts that were written for LumisXP know the site's root. */
export const ROOT_GLOBAL = 'g_LumisRoot_href';
