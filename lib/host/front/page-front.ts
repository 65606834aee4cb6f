// What a CDN does for ISR. A response is kept only while ISR's cache holds the entry that it was made from, so the same
// tags expire both, and nothing can be in it that ISR would not give to any guest.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import { isCurrent, type KeptPage } from '@/lib/cache';
import { FORM_PARAMETER, PREVIEW_PARAMETER, recognisedQuery, SESSION_COOKIE } from '@/lib/routing';
import { KeptResponse, MAX_BODY_BYTES } from './kept-response';

/** For a miss that another request is already rendering. */
const LONGEST_WAIT_MS = 5000;

interface Entry {
  key: string;
  value: WeakRef<KeptPage['value']>;
  response: KeptResponse;
}

/** Undefined for a request whose answer may be anyone's own. */
export function frontKey(
  { method, headers }: IncomingMessage,
  path: string,
  query: string,
  isSecure: boolean,
): string | undefined {
  if ((method !== 'GET' && method !== 'HEAD') || headers.cookie?.includes(SESSION_COOKIE)) return undefined;
  const page = `${isSecure} ${headers.host} ${path}`;
  if (!query && !headers.rsc) return page;
  const parameters = new URLSearchParams(query);
  if (parameters.has(FORM_PARAMETER) || parameters.has(PREVIEW_PARAMETER)) return undefined;
  if (!headers.rsc) return `${page} ${recognisedQuery(parameters)}`.trimEnd();
  if (headers.rsc !== '1' || headers['next-router-prefetch'] || headers['next-router-segment-prefetch'])
    return undefined;
  // Next repeats the whole query in the headers of such an answer.
  parameters.delete('_rsc');
  return `rsc ${page} ${parameters.toString()}`;
}

function bodyOf({ value }: KeptPage['value'], isRsc: boolean): Buffer | undefined {
  if (value && 'body' in value) return value.body;
  return value && 'rscData' in value ? (isRsc ? value.rscData : Buffer.from(String(value.html))) : undefined;
}

export class PageFront {
  private readonly entries: LRUCache<string, Entry>;
  private readonly misses = new Map<string, Promise<void>>();

  constructor(maxBytes: number) {
    this.entries = new LRUCache({
      maxSize: Math.max(1, maxBytes),
      sizeCalculation: ({ response }, key) => response.size + key.length,
    });
  }

  /** False if Next has to. */
  answer(key: string, request: IncomingMessage, response: ServerResponse): boolean {
    const entry = this.entries.get(key);
    if (entry && isCurrent(entry.key, entry.value.deref())) return (entry.response.send(request, response), true);
    if (entry) this.entries.delete(key);
    return false;
  }

  /** Returns what to wait for if the page is being rendered. Otherwise others now wait for this response. */
  joinMiss(key: string, response: ServerResponse): Promise<void> | undefined {
    const under = this.misses.get(key);
    if (under) return under;
    const ended = new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, LONGEST_WAIT_MS);
      response.once('close', () => (clearTimeout(timer), resolve()));
    });
    this.misses.set(
      key,
      ended.finally(() => this.misses.delete(key)),
    );
    return undefined;
  }

  /** Call it once Next has answered from this entry. */
  keep(key: string, page: KeptPage, response: ServerResponse): void {
    const headers = { ...response.getHeaders(), 'x-nextjs-cache': 'HIT' };
    const isRsc = key.startsWith('rsc ');
    const isPlain =
      response.statusCode === 200 && !response.hasHeader('set-cookie') && response.hasHeader('x-nextjs-cache');
    const isAsAsked = isRsc === String(response.getHeader('content-type')).startsWith('text/x-component');
    const body = isPlain && isAsAsked ? bodyOf(page.value, isRsc) : undefined;
    if (body && body.length <= MAX_BODY_BYTES)
      this.entries.set(key, {
        key: page.key,
        value: new WeakRef(page.value),
        response: new KeptResponse(headers, body),
      });
  }
}
