// A website can send a first visit to the home page in the browser's language. That is decided before any cache.
import { isCampaignParameter } from './campaigns';
import routes from './routes.json';

/** Where the middleware, which has no database, asks. */
export const LANGUAGE_PATH = '/lumis/language';

/** The property of a website's root channel that switches it on. */
export const BROWSER_LANGUAGE_PROPERTY = 'languageFromBrowser';

const VISITED_COOKIE = 'portico.visited';
const YEAR_SECONDS = 365 * 86_400;

export const ONE_VISITORS_HEADERS = { 'cache-control': 'private, no-store', vary: 'Accept-Language, Cookie' };

export function visitedCookie(isSecure: boolean): string {
  return `${VISITED_COOKIE}=1; Path=/; Max-Age=${YEAR_SECONDS}; HttpOnly; SameSite=Lax${isSecure ? '; Secure' : ''}`;
}

/**
 * How a browser that is not known yet comes to a website's root: from outside, or by a link of the website itself, which
 * is its visitor's own choice. Undefined for any other request.
 */
export function arrivalOf(
  method: string | undefined,
  pathAndQuery: string,
  header: (name: string) => string | null | undefined,
): 'fromOutside' | 'byChoice' | undefined {
  const isRoot = pathAndQuery === '/' || pathAndQuery.startsWith('/?');
  if (!isRoot || (method !== 'GET' && method !== 'HEAD')) return undefined;
  if (!/[a-z]{2}/i.test(header('accept-language') ?? '') || header('next-router-prefetch')) return undefined;
  const cookies = header('cookie') ?? '';
  if (cookies.includes(VISITED_COOKIE) || cookies.includes(routes.sessionCookie)) return undefined;
  const names = [...new URLSearchParams(pathAndQuery.slice(1)).keys()];
  if (!names.every((name) => name === '_rsc' || isCampaignParameter(name))) return undefined;

  const refererHost = /^https?:\/\/([^/]+)/.exec(header('referer') ?? '')?.[1];
  const isFromOwnPage = header('sec-fetch-site') === 'same-origin' || (!!refererHost && refererHost === header('host'));
  return isFromOwnPage || header('rsc') ? 'byChoice' : 'fromOutside';
}
