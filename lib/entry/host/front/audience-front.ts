// Keeps the answers of the uncached route for all who are in the same audience, unless the render read the person.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import { HOSTED_HEADER } from '@/lib/base/routing';
import { askForWholePage, holdsRenderError } from '@/lib/entry/next';
import { asAudienceMember } from '@/lib/model/access';
import {
  type AudienceNotes,
  audiencePage,
  type AudienceRender,
  beginAudienceRender,
  isShareable,
  type Member,
} from '@/lib/rendering/cache';
import { audienceKey, type PageAddress } from './audience-key';
import { CachedResponse } from './cached-response';
import { copyBody } from './copy-body';
import { findMember, knownMember } from './sessions';

/** `HIT`, `MISS`, or `UNCACHEABLE` for a page that is known by then to be rendered for each request. */
const CACHE_HEADER = 'x-audience-cache';

/** Next writes some other headers into a page, so one person could choose what their whole audience gets. */
const PASSED_HEADERS = new Set([
  'host',
  'cookie',
  'user-agent',
  'accept-language',
  'accept-encoding',
  'rsc',
  'x-forwarded-for',
  'x-forwarded-proto',
  HOSTED_HEADER,
]);

export class AudienceFront {
  /** The keys whose last render could not be shared. Waiting for another's would gain nothing. */
  private readonly unshared = new LRUCache<string, true>({ maxSize: 2 ** 20, sizeCalculation: (_, key) => key.length });

  /** Answers from memory, as who they are at this moment. Returns false if it cannot, and Next has to. */
  answer(request: IncomingMessage, response: ServerResponse, address: PageAddress): boolean {
    const key = keyOf(request, knownMember(request), address);
    const page = key && audiencePage(key);
    if (!(page instanceof CachedResponse)) return false;
    page.send(request, response);
    return true;
  }

  /** Requests with one key wait for one render. Undefined where its answer is not likely to be kept. */
  missKey(request: IncomingMessage, address: PageAddress): string | undefined {
    const key = keyOf(request, knownMember(request), address);
    return key && !this.unshared.has(key) ? key : undefined;
  }

  /** Call it right before Next answers, and give the route the notes. Its answer is then kept, if it can be shared. */
  async record(
    request: IncomingMessage,
    response: ServerResponse,
    address: PageAddress,
  ): Promise<AudienceNotes | undefined> {
    const member = await findMember(request);
    const key = keyOf(request, member, address);
    if (!member || !key || response.closed) return undefined;
    const render = beginAudienceRender(key, asAudienceMember(member.user, member.audience));
    if (!render) return undefined;

    request.headers = Object.fromEntries(Object.entries(request.headers).filter(([name]) => PASSED_HEADERS.has(name)));
    askForWholePage(request);
    labelMiss(response, render.notes);
    response.once('close', () => render.end());
    if (request.method === 'GET') {
      const readBody = copyBody(response);
      response.once('finish', () => this.store(key, render, response, readBody));
    }
    return render.notes;
  }

  private store(key: string, render: AudienceRender, response: ServerResponse, read: () => Buffer | undefined): void {
    const isPlainAnswer = response.statusCode === 200 && !response.hasHeader('set-cookie');
    const body = isPlainAnswer && isShareable(render.notes) ? read() : undefined;
    if (!body || holdsRenderError(body)) {
      this.unshared.set(key, true);
      return;
    }
    this.unshared.delete(key);
    render.keep(new CachedResponse({ ...response.getHeaders(), [CACHE_HEADER]: 'HIT' }, body));
  }
}

function keyOf(request: IncomingMessage, member: Member | undefined, address: PageAddress): string | undefined {
  return member && audienceKey(request, member, address);
}

/** The headers of the router's payload leave before the page is composed. */
function labelMiss(response: ServerResponse, notes: AudienceNotes): void {
  const writeHead = response.writeHead.bind(response) as (...args: unknown[]) => ServerResponse;
  response.writeHead = (...args: unknown[]) => {
    response.setHeader(CACHE_HEADER, notes.isFit === undefined || isShareable(notes) ? 'MISS' : 'UNCACHEABLE');
    return writeHead(...args);
  };
}
