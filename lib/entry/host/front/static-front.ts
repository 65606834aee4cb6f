import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import mime from 'mime';
import { FileTree } from '@/lib/base/files';
import { portal } from '@/lib/base/platform';
import { commonHeaders, TRACKER_PATH, VIEW_ASSETS_PATH } from '@/lib/base/routing';
import { findThemeFile, loadCatalog, readViewAsset } from '@/lib/definitions/catalog';
import { decodePath } from '@/lib/model/urls';
import { CachedResponse, MAX_BODY_BYTES } from './cached-response';

const MAX_BYTES = 32 * 2 ** 20;

const isViewAsset = (path: string): boolean => path.startsWith(`${VIEW_ASSETS_PATH}/`);

export const isStatic = (path: string): boolean =>
  /^\/(_next\/static|lumis-theme)\//.test(path) || path === TRACKER_PATH || isViewAsset(path);

/** Next's own files, the tracker, the files of themes and compiled assets. What it does not find or is too large, Next answers. */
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
    const isThemeFile = top === 'lumis-theme';
    const found = isThemeFile ? findThemeFile(await loadCatalog(), [themeId, ...rest].join('/')) : undefined;
    const css = found?.theme.css;
    const version = css && css.path === found.path ? css.version : found?.theme.version;
    const requestedVersion = new URLSearchParams(query).get('v');
    const key = `${isSecure} ${path} ${requestedVersion === version}`;
    let entry = this.entries.get(key);
    if (!entry || entry.version !== version) {
      const file = isThemeFile
        ? await portal().hostedRoutes?.themeFile(themeId, rest, requestedVersion)
        : await this.read(path);
      if (!file || file.bytes.length > MAX_BODY_BYTES) return false;
      const headers = { ...commonHeaders(isSecure), ...file.headers };
      entry = { version, response: new CachedResponse(headers, file.bytes) };
      this.entries.set(key, entry);
    }
    entry.response.send(request, response);
    return true;
  }

  private async read(path: string): Promise<{ bytes: Buffer; headers: OutgoingHttpHeaders } | undefined> {
    if (isViewAsset(path)) return readViewAsset(path.slice(VIEW_ASSETS_PATH.length + 1));
    const isTracker = path === TRACKER_PATH;
    const name = decodePath(isTracker ? path : path.slice('/_next/static/'.length));
    if (name.includes('\0')) return undefined;
    const folder = new FileTree(join(this.home, isTracker ? 'public' : '.next/static'));
    const bytes = await folder.read(name);
    const type = mime.getType(name) ?? 'application/octet-stream';
    const headers = {
      'content-type': type.startsWith('text/') ? `${type}; charset=utf-8` : type,
      'cache-control': isTracker ? 'public, max-age=3600' : 'public, max-age=31536000, immutable',
    };
    return bytes && { bytes, headers };
  }
}
