// Next's entries, as the page cache holds them and the Node host's front reads them.
import type { ServerResponse } from 'node:http';
import type { CacheHandlerValue } from 'next/dist/server/lib/incremental-cache/index.js';
import type { CachedPage } from '@/lib/rendering/cache/running-cache';

/** A response lists the tags of its render in it. */
export const TAGS_HEADER = 'x-next-cache-tags';

const CACHE_HEADER = 'x-nextjs-cache';

export const CACHE_HIT_HEADERS = { [CACHE_HEADER]: 'HIT' };

export function toCachedPage(entry: CacheHandlerValue): CachedPage {
  return { storedAt: entry.lastModified, lifetimeSeconds: entry.cacheControl?.revalidate || undefined, entry };
}

export function entryOf(page: CachedPage): CacheHandlerValue {
  return page.entry as CacheHandlerValue;
}

export function isFromPageCache(response: ServerResponse): boolean {
  return response.hasHeader(CACHE_HEADER);
}

/** The document, or what Next's router fetches in its place. */
export function bodyOf(page: CachedPage, isPayload: boolean): Buffer | undefined {
  const { value } = entryOf(page);
  if (value && 'body' in value) return value.body;
  if (!value || !('rscData' in value)) return undefined;
  return isPayload ? value.rscData : Buffer.from(String(value.html));
}
