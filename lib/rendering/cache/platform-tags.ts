// Tags as a serverless platform takes them. Vercel keeps 128 for a response, each of 256 bytes and without a comma.
import { createHash } from 'node:crypto';
import { groupBy } from '@/lib/base/platform';

/** Next adds some of its own. */
const MAX_TAGS = 112;

/** On every file that the platform keeps, as Next's tag for the root layout is on every page. */
export const ALL_FILES_TAG = 'files';

const withinLimits = (tag: string): string =>
  /^[\w:.-]{1,200}$/.test(tag) ? tag : createHash('sha256').update(tag).digest('hex');

/** Stands for all entities, or all lists, of a tag's kind. */
const kindTag = (tag: string): string => `any:${/^(in:)?\w*/.exec(tag)?.[0]}`;

/** For a response. If it read too much, the kinds that it read most of are named as wholes: it expires sooner, never later. */
export function tagsToAttach(read: string[], limit = MAX_TAGS): string[] {
  const attached = new Set(read);
  const largestFirst = [...groupBy(read, kindTag)].sort(([, a], [, b]) => b.length - a.length);
  for (const [kind, tags] of largestFirst) {
    if (attached.size <= limit) break;
    for (const tag of tags) attached.delete(tag);
    attached.add(kind);
  }
  return [...attached].map(withinLimits);
}

export function tagsToExpire(changed: string[]): string[] {
  return [...new Set(changed.flatMap((tag) => [withinLimits(tag), kindTag(tag)]))];
}

/** Has the platform keep a file for everyone, until a change touches what was read for it. Browsers ask it each time. */
export function sharedFileHeaders(read: string[]): Record<string, string> {
  return {
    'cache-control': 'public, max-age=0, must-revalidate',
    'vercel-cdn-cache-control': 'max-age=3600',
    'vercel-cache-tag': [ALL_FILES_TAG, ...tagsToAttach(read)].join(','),
  };
}
