/** Each is followed by the path and query that the visitor asked for, so that the host can add to them as to any redirect. */
export const LOGIN_PATH = '/lumis/login';
export const DEVICE_PATH = '/lumis/device';

export const SIGN_IN_PATH = '/lumis/sign-in';
export const SIGN_OUT_PATH = '/lumis/sign-out';

/** On a login page: where to go afterwards. */
export const RETURN_PARAMETER = 'lumReturn';
/** The guest's kind of device, on a page that depends on it. Each kind then has a cache entry of its own. */
export const DEVICE_PARAMETER = 'lumDevice';

/** Next would redirect a trailing slash. */
export const pathBelow = (prefix: string, href: string): string => prefix + href.replace(/^\/(?=\?|$)/, '');

export const loginHref = (back: string): string => pathBelow(LOGIN_PATH, back);

/** A path on this site, safe for a Location header. Undefined for anything that a browser could take to another site. */
export function returnPath(given: string | null | undefined): string | undefined {
  if (!given || given.length > 4000 || !/^\/(?![/\\])[^\p{Cc}]*$/u.test(given)) return undefined;
  const { pathname, search, hash } = new URL(given, 'http://site.invalid');
  return pathname.startsWith('//') ? undefined : pathname + search + hash;
}
