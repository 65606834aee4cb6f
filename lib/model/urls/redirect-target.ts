import type { Website } from '@/lib/model/structure';
import { decodePath } from './path-key';

export const MAX_HOPS = 20;

const LOCAL = 'http://website.invalid';

/** The decoded path that a target has on this website; undefined if it leads elsewhere. */
export function localPathOf(website: Website, target: string): string | undefined {
  const { origin, host, hostname, pathname } = new URL(target, LOCAL);
  const isLocal = origin === LOCAL || website.hosts.includes(host) || website.hosts.includes(hostname);
  return isLocal ? decodePath(pathname) : undefined;
}

/** As a `Location` header needs it: ASCII only, with existing escapes left alone. */
export function encodeTarget(target: string): string {
  const url = new URL(target, LOCAL);
  return url.origin === LOCAL ? url.pathname.replace(/^\/+/, '/') + url.search + url.hash : url.href;
}
