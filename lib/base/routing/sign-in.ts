/** Each is followed by the path and query that the visitor asked for, so that the host can add to them as to any redirect. */
export const LOGIN_PATH = '/lumis/login';
export const DEVICE_PATH = '/lumis/device';

export const SIGN_IN_PATH = '/lumis/sign-in';
export const SIGN_OUT_PATH = '/lumis/sign-out';

/** On a login page: where to go afterwards. */
export const RETURN_PARAMETER = 'lumReturn';
/** The guest's kind of device, on a page that depends on it. Each kind then has a cache entry of its own. */
export const DEVICE_PARAMETER = 'lumDevice';

/** Puts a prefix before a path. The root loses its slash, because Next would redirect a trailing one. */
export const pathBelow = (prefix: string, href: string): string => prefix + href.replace(/^\/(?=\?|$)/, '');

export const loginHref = (back: string): string => pathBelow(LOGIN_PATH, back);

/** The address of one of the screens before signing in, which passes on where to go afterwards. */
export function withReturn(path: string, back: string | undefined): string {
  return back ? `${path}?${RETURN_PARAMETER}=${encodeURIComponent(back)}` : path;
}

const MAX_RETURN_PATH_LENGTH = 4000;
/** One slash that no slash or backslash follows, and no control characters. */
const LOCAL_PATH = /^\/(?![/\\])[^\p{Cc}]*$/u;

/** A path on this site, safe for a Location header. Undefined for anything that a browser could take to another site. */
export function returnPath(target: string | null | undefined): string | undefined {
  if (!target || target.length > MAX_RETURN_PATH_LENGTH || !LOCAL_PATH.test(target)) return undefined;
  const { pathname, search, hash } = new URL(target, 'http://site.invalid');
  return pathname.startsWith('//') ? undefined : pathname + search + hash;
}

/** A local user's name for what was typed as their own part of it, which may well begin with the prefix. */
export function prefixedLogin(prefix: string, typed: string): string {
  const start = `${prefix}.`;
  return typed.startsWith(start) && typed !== start ? typed : start + typed;
}
