import { fromVariant, toQuery } from '@/lib/base/routing';
import { decodePath } from '@/lib/model/urls';

/** Both capture the host, the variant that encodes the query, and the path. A file's variant is empty. */
const PAGE_KEY = /\/site\/([^/]+)\/(q[^/]*)(.*)$/s;
const FILE_KEY = /\/site-file\/([^/]+)()(.*)$/s;

/** Captures the audience, the host and the rest of the address. */
const AUDIENCE_KEY = /^audience (\S+) [^\n]*\n(\S*) (.*)$/s;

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

/** The public address behind a key of the cache, which for guests is the path of an internal route. Next's own files have no host. */
export function urlOfKey(key: string): CachedUrl {
  const [, audience, audienceHost = '', href = ''] = AUDIENCE_KEY.exec(key) ?? [];
  if (audience) return { host: audienceHost, href };
  const [, host = '', variant, path = ''] = PAGE_KEY.exec(key) ?? FILE_KEY.exec(key) ?? [];
  const query = variant ? toQuery(new URLSearchParams(fromVariant(variant))) : '';
  const segments = path.split('/').map((segment) => encodeURIComponent(decodePath(segment).toWellFormed()));
  return { host: decodePath(host), href: (segments.join('/') || '/') + query };
}
