import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { trackServedPage, whenCaughtUp, type ServedPage } from '@/lib/rendering/cache';
import { log, portal, type Settings } from '@/lib/base/platform';
import { isHost, isSystemPath } from '@/lib/base/routing';
import { adjustResponse } from '@/lib/entry/next';
import { isSecureRequest, markedQuery, noteForwarding } from '../prepare-request';
import { answerBeacon, beaconEventOf } from './answer-beacon';
import { frontKey, PageFront } from './page-front';
import { isStatic, StaticFront } from './static-front';

/** Of PORTICO_CACHE_MB, on top of it. */
const FRONT_SHARE = 1 / 4;

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

function count(response: ServerResponse): void {
  const started = performance.now();
  response.once('close', () => {
    const own = (portal().serving.answers[String(response.statusCode).charAt(0)] ??= { count: 0, seconds: 0 });
    own.count++;
    own.seconds += (performance.now() - started) / 1000;
  });
}

/** Answers cached pages, static files and beacons without Next's router, which is many times slower. In development it only passes on. */
export function createFront(settings: Settings, next: Handler, isCaching: boolean): RequestListener {
  const pages = new PageFront(Math.floor(settings.cacheBytes * FRONT_SHARE));
  const statics = new StaticFront(settings.home);

  async function answer(
    request: IncomingMessage,
    response: ServerResponse,
    path: string,
    given: string,
    isSecure: boolean,
  ): Promise<void> {
    if (!isHost((request.headers.host ??= 'localhost')))
      return void response.writeHead(400).end('The Host header is not valid.\n');
    noteForwarding(request, isSecure);
    const eventId = beaconEventOf(request, path);
    const { hostedRoutes } = portal();
    if (eventId && hostedRoutes) {
      count(response);
      return answerBeacon(hostedRoutes, request, response, eventId, given);
    }
    const isRead = request.method === 'GET' || request.method === 'HEAD';
    if (isCaching && isRead && isStatic(path) && (await statics.answer(request, response, path, given, isSecure)))
      return;

    const isPage = !isSystemPath(path) || /\.(xml|txt)$/.test(path);
    if (isPage) await whenCaughtUp();
    const query = isSystemPath(path) ? given : await markedQuery(given);
    const key = isCaching && isPage ? frontKey(request, path, query, isSecure) : undefined;
    if (key) {
      if (pages.answer(key, request, response)) return;
      const rendering = pages.joinMiss(key, response);
      if (rendering) {
        await rendering;
        await whenCaughtUp();
        if (pages.answer(key, request, response)) return;
      }
    }

    const notes: { status?: number; served?: ServedPage } = {};
    count(response);
    adjustResponse(request, response, notes);
    if (query !== given) request.url = `${path}?${query}`;
    if (key) response.once('finish', () => notes.served && pages.store(key, notes.served, response));
    await portal().responseStatus.run(notes, () => trackServedPage(notes, () => next(request, response)));
  }

  return (request, response) => {
    if (portal().serving.isDraining) response.shouldKeepAlive = false;
    const url = request.url ?? '';
    const isSecure = isSecureRequest(request, settings);
    const mark = url.indexOf('?');
    // The commonest request of all waits for no promise.
    const key = mark < 0 && !whenCaughtUp() && frontKey(request, url, '', isSecure);
    if (key && pages.answer(key, request, response)) return;
    const [path, query] = mark < 0 ? [url, ''] : [url.slice(0, mark), url.slice(mark + 1)];
    answer(request, response, path, query, isSecure).catch((error: unknown) => {
      log().error({ err: error, url }, 'A request failed');
      response.destroy();
    });
  };
}
