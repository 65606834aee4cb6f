import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import mime from 'mime';
import { loadCatalog } from '@/lib/definitions/catalog';
import { FileTree } from '@/lib/base/files';
import { portal } from '@/lib/base/platform';
import { commonHeaders, TRACKER_PATH } from '@/lib/base/routing';
import { decodePath } from '@/lib/model/urls';
import { CachedResponse, MAX_BODY_BYTES } from './cached-response';

const MAX_BYTES = 32 * 2 ** 20;

export const isStatic = (path: string): boolean =>
  /^\/(_next\/static|lumis-theme)\//.test(path) || path === TRACKER_PATH;

/** Next's own files, the tracker and the files of themes. What it does not find or is too large, Next answers. */
export class StaticFront {
  private readonly entries = new LRUCache<string, { response: CachedResponse; version?: string }>({
    maxSize: MAX_BYTES,
    sizeCalculation: ({ response }) => response.size,
  });

  constructor(private readonly home: string) {}

  async answer(
    request: IncomingMessage,
    response: ServerResponse,
    path: string,
    query: string,
    isSecure: boolean,
  ): Promise<boolean> {
    const [, top, themeId = '', ...rest] = decodePath(path).split('/');
    const version = top === 'lumis-theme' ? (await loadCatalog()).themes.get(themeId)?.version : undefined;
    const asked = new URLSearchParams(query).get('v');
    const key = `${isSecure} ${path} ${asked === version}`;
    let entry = this.entries.get(key);
    if (!entry || entry.version !== version) {
      const file =
        top === 'lumis-theme' ? await portal().hostedRoutes?.themeFile(themeId, rest, asked) : await this.read(path);
      if (!file || file.bytes.length > MAX_BODY_BYTES) return false;
      this.entries.set(
        key,
        (entry = {
          version,
          response: new CachedResponse({ ...commonHeaders(isSecure), ...file.headers }, file.bytes),
        }),
      );
    }
    entry.response.send(request, response);
    return true;
  }

  private async read(path: string): Promise<{ bytes: Buffer; headers: OutgoingHttpHeaders } | undefined> {
    const isTracker = path === TRACKER_PATH;
    const name = decodePath(isTracker ? path : path.slice('/_next/static/'.length));
    const bytes = name.includes('\0')
      ? undefined
      : await new FileTree(join(this.home, isTracker ? 'public' : '.next/static')).read(name);
    const type = mime.getType(name) ?? 'application/octet-stream';
    const headers = {
      'content-type': type.startsWith('text/') ? `${type}; charset=utf-8` : type,
      'cache-control': isTracker ? 'public, max-age=3600' : 'public, max-age=31536000, immutable',
    };
    return bytes && { bytes, headers };
  }
}
