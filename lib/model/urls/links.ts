import { type Db, readSettings, type WebPath } from '@/lib/base/platform';
import { isHost } from '@/lib/base/routing';
import type { Viewer } from '@/lib/model/access';
import type { Website } from '@/lib/model/structure';
import { cachedCurrentPaths } from './path-store';

/**
 * What a website's absolute URLs begin with. The settings win over the request, whose host is used only when nothing
 * is configured. Pages are cached per host, so a forged one reaches nobody else.
 */
export function originOf(website: Website, requestHost: string): string {
  const { baseUrl, address } = readSettings();
  const fallbackHost = isHost(requestHost) ? requestHost.toLowerCase() : new URL(address).host;
  const [canonicalHost] = website.hosts;
  if (!canonicalHost) return baseUrl ?? `http://${fallbackHost}`;
  const base = new URL(baseUrl ?? `http://${fallbackHost}`);
  const port = base.port && !/:\d+$/.test(canonicalHost) ? `:${base.port}` : '';
  return `${base.protocol}//${canonicalHost}${port}`;
}

/** A visitor, and the website and host that they are on, which decide how a link to a path is written. */
export interface Visit extends Viewer {
  db: Db;
  website: Website;
  host: string;
}

/** A path on the visitor's own website, and an absolute URL on any other. */
export function hrefOf({ structure, website, host }: Visit, { websiteId, path }: WebPath): string {
  if (websiteId === website.id) return path;
  const other = structure.website(websiteId);
  return originOf(other, other.hosts.length > 0 ? host : '') + path;
}

/** A link to each resource that has a URL in the locale, by its id. */
export async function linksTo(visit: Visit, resourceIds: string[], locale: string): Promise<Map<string, string>> {
  const paths = await cachedCurrentPaths(visit, resourceIds, locale);
  return new Map([...paths].map(([id, row]) => [id, hrefOf(visit, row)]));
}
