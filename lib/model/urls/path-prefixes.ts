// When all the items below a prefix move at once, one change stands for them all. So whoever reads an item's path, or
// looks for one, also depends on each of its prefixes.
import { type Change, recordListRead } from '@/lib/base/platform';
import { pathKey, tidyPath } from './path-key';

export const MAX_DEPTH = 16;

/** The scope of all the public paths of a website. */
export const websiteScope = (websiteId: string): string => `urls:${websiteId}`;

const prefixScope = (key: string): string => `below:${key}`;

/** The paths that this one begins with, the shortest first. */
export function prefixesOf(path: string): string[] {
  const segments = path.split('/').slice(1, -1).slice(0, MAX_DEPTH);
  return segments.map((_, index) => `/${segments.slice(0, index + 1).join('/')}`);
}

export function recordPrefixes(websiteId: string, paths: string[]): void {
  const prefixes = new Set(paths.flatMap((path) => prefixesOf(tidyPath(path))));
  for (const prefix of prefixes) recordListRead(prefixScope(pathKey(websiteId, prefix)));
}

/** Items' paths below this prefix have come or gone. Those that went redirect, so it is routine. */
export function prefixChange(websiteId: string, prefix: string): Change {
  const entityId = pathKey(websiteId, prefix);
  const scopes = [prefixScope(entityId), websiteScope(websiteId)];
  return { entity: 'path', entityId, action: 'moved', scopes, isRoutine: true };
}
