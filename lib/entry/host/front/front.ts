import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { log, portal, type Settings } from '@/lib/base/platform';
import { isHost, isSystemPath, splitUrl } from '@/lib/base/routing';
import { adjustResponse } from '@/lib/entry/next';
import { type RequestNotes, trackServedPage, whenCaughtUp } from '@/lib/rendering/cache';
import { isSecureRequest, markedQuery, noteForwarding } from '../prepare-request';
import { Admission } from './admission';
import { answerBeacon, beaconEventOf } from './answer-beacon';
import { answerPersonal, isPersonalRequest } from './answer-personal';
import { AudienceFront } from './audience-front';
import { arrivalOfRequest, FirstVisits } from './first-visit';
import { NextHits } from './next-hits';
import { frontKey, PageFront } from './page-front';
import { countVisit, isQueued } from './queued-requests';
import { findMember, knownMember } from './sessions';
import { isStatic, StaticFront } from './static-front';

/** The front's memory, as a share of PORTICO_CACHE_MB. It comes on top of the page cache's. */
const FRONT_SHARE = 1 / 4;

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

function recordMetrics(response: ServerResponse): void {
  const started = performance.now();
  response.once('close', () => {
    const { answers } = portal().serving;
    const statusClass = String(response.statusCode).charAt(0);
    answers[statusClass] ??= { count: 0, seconds: 0 };
    const totals = answers[statusClass];
    totals.count++;
    totals.seconds += (performance.now() - started) / 1000;
  });
}

/** Answers cached pages, static files and beacons without Next's router, which is many times slower. In development it only passes on. */
export function createFront(settings: Settings, next: Handler, isCaching: boolean): RequestListener {
  const pages = new PageFront(Math.floor(settings.cacheBytes * FRONT_SHARE));
  const nextHits = new NextHits();
  const audiences = new AudienceFront();
  const statics = new StaticFront(settings.home);
  const firstVisits = new FirstVisits();
  const admission = new Admission(settings);

  async function answer(
    request: IncomingMessage,
    response: ServerResponse,
    path: string,
    rawQuery: string,
    isSecure: boolean,
  ): Promise<void> {
    request.headers.host ??= 'localhost';
    if (!isHost(request.headers.host)) {
      response.writeHead(400).end('The Host header is not valid.\n');
      return;
    }
    // Next would answer with the page, and a purge that no cache has taken would pass for done.
    if (request.method === 'PURGE') {
      response.writeHead(405, { allow: 'GET, HEAD' }).end('A purge is for the cache in front of Portico.\n');
      return;
    }
    noteForwarding(request, isSecure);
    const eventId = beaconEventOf(request, path);
    const { hostedRoutes } = portal();
    if (eventId && hostedRoutes) {
      recordMetrics(response);
      return answerBeacon(hostedRoutes, request, response, eventId, rawQuery);
    }
    const isRead = request.method === 'GET' || request.method === 'HEAD';
    const isStaticRead = isCaching && isRead && isStatic(path);
    if (isStaticRead && (await statics.answer(request, response, path, rawQuery, isSecure))) return;

    if (isPersonalRequest(request) && answerPersonal(await findMember(request), response, isSecure)) return;

    const isPage = !isSystemPath(path) || /\.(xml|txt)$/.test(path);
    if (isPage) await whenCaughtUp();
    if (path === '/' && (await firstVisits.answer(request, response, rawQuery, isSecure))) return;
    const query = isSystemPath(path) ? rawQuery : await markedQuery(rawQuery);
    const member = isCaching && isQueued(request) ? await findMember(request) : undefined;
    const address = member && !isSystemPath(path) ? { path, query, isSecure } : undefined;
    const key = isCaching && isPage ? frontKey(request, path, query, isSecure) : undefined;
    const answerFromMemory = (): boolean =>
      address
        ? audiences.answer(request, response, address)
        : key !== undefined && pages.answer(key, request, response);
    if (answerFromMemory()) return;

    async function render(): Promise<void> {
      const notes: RequestNotes & { status?: number } = {};
      recordMetrics(response);
      adjustResponse(request, response, notes);
      if (query !== rawQuery) request.url = `${path}?${query}`;
      if (address) notes.audience = await audiences.record(request, response, address);
      if (key) {
        response.once('finish', () => {
          if (!notes.served) return;
          pages.store(key, notes.served, response);
          nextHits.note(key, notes.served);
        });
      }
      return portal().responseStatus.run(notes, () => trackServedPage(notes, () => next(request, response)));
    }
    if (!isCaching) return render();
    const missKey = address ? audiences.missKey(request, address) : key;
    return admission.serve({
      request,
      response,
      isSignedIn: member !== undefined,
      key: missKey,
      answerFromMemory,
      isCached: () => key !== undefined && nextHits.has(key),
      render,
    });
  }

  return (request, response) => {
    if (portal().serving.isDraining) response.shouldKeepAlive = false;
    const url = request.url ?? '';
    const isSecure = isSecureRequest(request, settings);
    if (!isPersonalRequest(request)) countVisit(request);
    else if (!whenCaughtUp() && answerPersonal(knownMember(request), response, isSecure)) return;
    // The commonest request of all waits for no promise.
    if (!url.includes('?') && !whenCaughtUp() && !arrivalOfRequest(request)) {
      const key = frontKey(request, url, '', isSecure);
      if (key && pages.answer(key, request, response)) return;
      if (!key && audiences.answer(request, response, { path: url, query: '', isSecure })) return;
    }
    const { path, query } = splitUrl(url);
    answer(request, response, path, query, isSecure).catch((error: unknown) => {
      log().error({ err: error, url }, 'A request failed');
      response.destroy();
    });
  };
}
