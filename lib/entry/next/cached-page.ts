// Next's entries, as the page cache holds them and the Node host's front reads them.
import type { ServerResponse } from 'node:http';
import type { CacheHandlerValue } from 'next/dist/server/lib/incremental-cache/index.js';
import type { IncrementalCacheValue } from 'next/dist/server/response-cache/types.js';
import type { CachedPage } from '@/lib/rendering/cache/running-cache';

/** A response lists the tags of its render in it. */
export const TAGS_HEADER = 'x-next-cache-tags';

const CACHE_HEADER = 'x-nextjs-cache';

export const CACHE_HIT_HEADERS = { [CACHE_HEADER]: 'HIT' };

/** What Next caches of a page or a site's file. */
export type CachedValue = Extract<IncrementalCacheValue, { kind: `APP_${string}` }>;

/** The document is held as bytes. As a string it would take twice the room, in a heap that V8 lets grow by a share of its size. */
interface Entry {
  value: CachedValue;
  document: Buffer;
  cacheControl: CacheHandlerValue['cacheControl'];
}

/** A copy with memory of its own. A slice of Node's pool would keep the whole pool alive. */
function unpooled(content: string | Buffer): Buffer {
  const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(content));
  if (typeof content === 'string') bytes.write(content);
  else content.copy(bytes);
  return bytes;
}

function compact(value: CachedValue): Pick<Entry, 'value' | 'document'> {
  if ('body' in value) {
    const body = unpooled(value.body);
    return { value: { ...value, body }, document: body };
  }
  const rscData = value.rscData && unpooled(value.rscData);
  return { value: { ...value, html: '', rscData }, document: unpooled(value.html) };
}

export function toCachedPage(value: CachedValue, cacheControl: Entry['cacheControl']): CachedPage {
  const entry: Entry = { ...compact(value), cacheControl };
  return { storedAt: Date.now(), lifetimeSeconds: cacheControl?.revalidate || undefined, entry };
}

export function entryOf(page: CachedPage): CacheHandlerValue {
  const { value, document, cacheControl } = page.entry as Entry;
  const whole = 'body' in value ? value : { ...value, html: document.toString() };
  return { value: whole, cacheControl, lastModified: page.storedAt };
}

export function sizeOf(page: CachedPage): number {
  const { value, document } = page.entry as Entry;
  if ('body' in value) return document.length;
  const segments = [...(value.segmentData?.values() ?? [])].reduce((sum, segment) => sum + segment.length, 0);
  return document.length + (value.rscData?.length ?? 0) + segments;
}

export function isFromPageCache(response: ServerResponse): boolean {
  return response.hasHeader(CACHE_HEADER);
}

/** The document, or what Next's router fetches in its place. */
export function bodyOf(page: CachedPage, isPayload: boolean): Buffer | undefined {
  const { value, document } = page.entry as Entry;
  return isPayload && 'rscData' in value ? value.rscData : document;
}
