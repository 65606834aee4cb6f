// A browser resolves a relative address against its page, and themes that were written for Portico may rely on that.
import { posix } from 'node:path';
import type { ResolveAddress } from '@/lib/definitions/layouts';
import { decodePath, findPaths, pathKey } from '@/lib/model/urls';
import type { PageRequest } from './request';
import { assetUrl, isRelative, siteAddress } from './site-addresses';

const MAX_ADDRESSES = 1000;
const FEED = /\/feed\.xml$/;

interface Nearby {
  /** The path that must exist. A feed's is that of its page. */
  path: string;
  url: string;
}

/** Undefined where the page's folder and the site's root give the same. */
function nearbyOf({ path: askedPath, parameterPath, destination }: PageRequest, address: string): Nearby | undefined {
  const pagePath = (parameterPath ? undefined : askedPath) ?? destination?.canonical.path ?? '/';
  const [, written = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(address) ?? [];
  const relative = decodePath(written).toWellFormed();
  const path = posix.resolve('/', posix.dirname(pagePath), relative);
  if (path === posix.resolve('/', relative)) return undefined;
  return { path: path.replace(FEED, ''), url: encodeURI(path) + rest };
}

async function existingUrls(
  { db, website }: PageRequest,
  candidates: [string, Nearby][],
): Promise<Map<string, string>> {
  const paths = candidates.map(([, { path }]) => path);
  const rows = await findPaths(db, website.id, paths);
  const publicRows = rows.filter(({ wasPublic, type }) => wasPublic || type === 'redirect');
  const keys = new Set(publicRows.map(({ key }) => key));
  const existing = candidates.filter(([, { path }]) => keys.has(pathKey(website.id, path)));
  return new Map(existing.map(([address, { url }]) => [address, url]));
}

/**
 * Writes markup with its relative addresses from the site's root. If some of them name what exists beside the page, it is
 * written once more, and those lead there.
 */
export async function withNearbyAddresses<Result>(
  page: PageRequest,
  write: (resolve: ResolveAddress) => Result | Promise<Result>,
): Promise<Result> {
  const candidates = new Map<string, Nearby>();
  const result = await write((address) => {
    const resolved = siteAddress(page, address);
    const isPath = resolved !== undefined && isRelative(address) && !assetUrl(page, address);
    const nearby = isPath ? nearbyOf(page, address) : undefined;
    if (nearby) candidates.set(address, nearby);
    return resolved;
  });
  const urls = await existingUrls(page, [...candidates].slice(0, MAX_ADDRESSES));
  return urls.size === 0 ? result : write((address) => urls.get(address) ?? siteAddress(page, address));
}
