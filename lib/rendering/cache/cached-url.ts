import { fromVariant, recognisedQuery, toQuery } from '@/lib/base/routing';
import { decodePath } from '@/lib/model/urls';

/** Both capture the host, the variant that encodes the query, and the path. A file's variant is empty. */
const PAGE_KEY = /\/site\/([^/]+)\/(q[^/]*)(.*)$/s;
const FILE_KEY = /\/site-file\/([^/]+)()(.*)$/s;

/** Captures the audience, the host, the path and the whole query. */
const AUDIENCE_KEY = /^audience (\S+) [^\n]*\n(\S*) ([^?]*)(.*)$/s;

/** @param variant what else tells one answer for the address from another */
export const toAudienceKey = (audience: string, variant: string, host: string, href: string): string =>
  `audience ${audience} ${variant}\n${host} ${href}`;

/** Undefined for a guests' page. */
export const audienceOfKey = (key: string): string | undefined => AUDIENCE_KEY.exec(key)?.[1];

export interface CachedUrl {
  host: string;
  /** Encoded, with its query. */
  href: string;
}

/** Without the parameters that no page reads, which may hold anything of the person who came first. */
function urlOfAudienceKey(key: string): CachedUrl {
  const [, , host = '', path = '', query] = AUDIENCE_KEY.exec(key) ?? [];
  const recognised = recognisedQuery(new URLSearchParams(query));
  return { host, href: path + toQuery(new URLSearchParams(recognised)) };
}

/** The public address behind a key of the cache, which for guests is the path of an internal route. Next's own files have no host. */
export function urlOfKey(key: string): CachedUrl {
  if (audienceOfKey(key)) return urlOfAudienceKey(key);
  const [, host = '', variant, path = ''] = PAGE_KEY.exec(key) ?? FILE_KEY.exec(key) ?? [];
  const query = variant ? toQuery(new URLSearchParams(fromVariant(variant))) : '';
  const segments = path.split('/').map((segment) => encodeURIComponent(decodePath(segment).toWellFormed()));
  return { host: decodePath(host), href: (segments.join('/') || '/') + query };
}
