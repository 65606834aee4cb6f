import type { Website } from '@/lib/model/structure';
import { decodePath } from './path-key';

export const MAX_HOPS = 20;

/** A base for parsing targets that are only a path. */
const PLACEHOLDER_ORIGIN = 'http://website.invalid';

/** The decoded path that a target has on this website; undefined if it leads elsewhere. */
export function localPathOf(website: Website, target: string): string | undefined {
  const { origin, host, hostname, pathname } = new URL(target, PLACEHOLDER_ORIGIN);
  const isLocal = origin === PLACEHOLDER_ORIGIN || website.hosts.includes(host) || website.hosts.includes(hostname);
  return isLocal ? decodePath(pathname) : undefined;
}

/** As a `Location` header needs it: ASCII only, with existing escapes left alone. */
export function encodeTarget(target: string): string {
  const url = new URL(target, PLACEHOLDER_ORIGIN);
  return url.origin === PLACEHOLDER_ORIGIN ? url.pathname.replace(/^\/+/, '/') + url.search + url.hash : url.href;
}
