import type { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { database } from '@/lib/base/platform';
import { arrivalOf, commonHeaders, ONE_VISITORS_HEADERS, visitedCookie, withQuery } from '@/lib/base/routing';
import { run } from '@/lib/entry/portal';
import { loadStructure, type Structure } from '@/lib/model/structure';
import { shapeVersion } from '@/lib/rendering/cache';
import { findLanguageHome, preferredPrefix } from '@/lib/rendering/render';

/** Cached pages are served while the database is away, so that must neither fail nor hang here. */
const LONGEST_WAIT_MS = 1000;

export function arrivalOfRequest({ method, url = '', headers }: IncomingMessage): ReturnType<typeof arrivalOf> {
  return arrivalOf(method, url, (name) => headers[name]?.toString());
}

/** Sends first visits to the home page in their language. It costs no query unless the visitor is to be sent there. */
export class FirstVisits {
  private known?: { version?: number; structure: Structure };

  /** Returns false where the page is to be served as always. */
  async answer(request: IncomingMessage, response: ServerResponse, query: string, isSecure: boolean): Promise<boolean> {
    const arrival = arrivalOfRequest(request);
    if (!arrival) return false;
    const finding = this.findHome(request).catch(() => undefined);
    const home = await Promise.race([finding, sleep(LONGEST_WAIT_MS, undefined, { ref: false })]);
    if (!home) return false;
    response.setHeader('set-cookie', visitedCookie(isSecure));
    if (arrival === 'byChoice') return false;
    const headers = { ...commonHeaders(isSecure), ...ONE_VISITORS_HEADERS, location: withQuery(home, query) };
    response.writeHead(307, headers).end();
    return true;
  }

  private async findHome({ headers }: IncomingMessage): Promise<string | undefined> {
    const { host = '', 'accept-language': acceptLanguage = '', 'user-agent': userAgent = '' } = headers;
    const browser = { host, acceptLanguage, userAgent };
    if (!preferredPrefix(await this.currentStructure(), browser)) return undefined;
    const { home } = await run(findLanguageHome, browser);
    return home;
  }

  private async currentStructure(): Promise<Structure> {
    const version = shapeVersion();
    // Without a version nothing tells when the structure changes, so it is read each time.
    if (version !== undefined && this.known?.version === version) return this.known.structure;
    const structure = await loadStructure(database().client);
    this.known = { version, structure };
    return structure;
  }
}
