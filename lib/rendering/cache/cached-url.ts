import { fromVariant, toQuery } from '@/lib/base/routing';
import { decodePath } from '@/lib/model/urls';

/** Both capture the host, the variant that encodes the query, and the path. A file's variant is empty. */
const PAGE_KEY = /\/site\/([^/]+)\/(q[^/]*)(.*)$/s;
const FILE_KEY = /\/site-file\/([^/]+)()(.*)$/s;

export interface CachedUrl {
  host: string;
  /** Encoded, with its query. */
  href: string;
}

/** The public address behind a key of the cache, which is the path of an internal route. Next's own files have no host. */
export function urlOfKey(key: string): CachedUrl {
  const [, host = '', variant, path = ''] = PAGE_KEY.exec(key) ?? FILE_KEY.exec(key) ?? [];
  const query = variant ? toQuery(new URLSearchParams(fromVariant(variant))) : '';
  const segments = path.split('/').map((segment) => encodeURIComponent(decodePath(segment).toWellFormed()));
  return { host: decodePath(host), href: (segments.join('/') || '/') + query };
}
