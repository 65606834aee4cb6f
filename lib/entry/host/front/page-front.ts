// What a CDN does for ISR. A response is kept only while ISR's cache holds the entry that it was made from, so the same
// tags expire both, and nothing can be in it that ISR would not give to any guest.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import { FORM_PARAMETER, PREVIEW_PARAMETER, recognisedQuery, SESSION_COOKIE } from '@/lib/base/routing';
import {
  bodyOf,
  CACHE_HIT_HEADERS,
  isFromPageCache,
  isPayloadResponse,
  navigationOf,
  ROUTER_PARAMETER,
} from '@/lib/entry/next';
import {
  type CachedPage,
  hasCachesInFront,
  isCurrent,
  type ServedPage,
  setSharingHeaders,
  withoutSharingHeaders,
} from '@/lib/rendering/cache';
import { CachedResponse, MAX_BODY_BYTES } from './cached-response';

interface Entry {
  key: string;
  page: WeakRef<CachedPage>;
  response: CachedResponse;
}

/** The cache key. Undefined for a request whose answer may be personal, and so must not be shared. */
export function frontKey(
  { method, headers }: IncomingMessage,
  path: string,
  query: string,
  isSecure: boolean,
): string | undefined {
  if ((method !== 'GET' && method !== 'HEAD') || headers.cookie?.includes(SESSION_COOKIE)) return undefined;
  const page = `${isSecure} ${headers.host} ${path}`;
  const navigation = navigationOf(headers);
  if (!query && navigation === 'document') return page;
  const parameters = new URLSearchParams(query);
  if (parameters.has(FORM_PARAMETER) || parameters.has(PREVIEW_PARAMETER)) return undefined;
  if (navigation === 'document') return `${page} ${recognisedQuery(parameters)}`.trimEnd();
  if (navigation === 'partial') return undefined;
  // Next repeats the whole query in the headers of such an answer.
  parameters.delete(ROUTER_PARAMETER);
  return `payload ${page} ${parameters.toString()}`;
}

export class PageFront {
  private readonly entries: LRUCache<string, Entry>;

  constructor(maxBytes: number) {
    this.entries = new LRUCache({
      maxSize: Math.max(1, maxBytes),
      sizeCalculation: ({ response }, key) => response.size + key.length,
    });
  }

  /** Answers from memory. Returns false if it cannot, and Next has to. */
  answer(key: string, request: IncomingMessage, response: ServerResponse): boolean {
    const entry = this.entries.get(key);
    const page = entry?.page.deref();
    if (entry && page && isCurrent(entry.key, page)) {
      if (hasCachesInFront()) setSharingHeaders(response, { key: entry.key, page });
      entry.response.send(request, response);
      return true;
    }
    if (entry) this.entries.delete(key);
    return false;
  }

  /** Call it once Next has answered from this entry. */
  store(key: string, served: ServedPage, response: ServerResponse): void {
    const isPayload = key.startsWith('payload ');
    const isShareable = response.statusCode === 200 && !response.hasHeader('set-cookie') && isFromPageCache(response);
    if (!isShareable || isPayload !== isPayloadResponse(response)) return;
    const body = bodyOf(served.page, isPayload);
    if (!body || body.length > MAX_BODY_BYTES) return;
    const headers = { ...withoutSharingHeaders(response.getHeaders()), ...CACHE_HIT_HEADERS };
    this.entries.set(key, {
      key: served.key,
      page: new WeakRef(served.page),
      response: new CachedResponse(headers, body),
    });
  }
}
