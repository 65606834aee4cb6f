import contentDisposition from 'content-disposition';
import { cookies } from 'next/headers';
import parseRange from 'range-parser';
import type { z } from 'zod';
import { collectReads, database, isPorticoError, readSettings } from '@/lib/base/platform';
import { LENGTH_HEADER, PREVIEW_COOKIE, PREVIEW_PARAMETER } from '@/lib/base/routing';
import { run } from '@/lib/entry/portal';
import { DOWNLOAD, recordVisit } from '@/lib/features/monitor';
import { openPreview } from '@/lib/features/publishing';
import { visitorOf } from '@/lib/features/sign-in/session';
import { type Download, openDownload } from '@/lib/model/media';
import { sharedFileHeaders } from '@/lib/rendering/cache';
import { withCors } from './cors';
import { isUnchanged } from './etags';
import { failurePage } from './failure-page';
import { downloaderOf } from './handle-request';
import { isTooLargeToSend, redirectToStore } from './large-files';

/** A browser's own viewers for these run no script of the file's on this origin, and some fail in a sandbox. */
const VIEWER_TYPES = /^(audio|video)\/|^application\/pdf$/;
const INLINE_TYPES = /^image\/(jpeg|png|gif|webp|avif|svg\+xml)$|^text\/plain$/;
/** Sent as plain bytes, so that no page can load them as a script or a style either. */
const EXECUTABLE_TYPES = /^(text|application)\/(x?html|javascript|css|xml|xsl|wasm)/;
export const SANDBOX = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

function headersOf({ name, type, tag, isNegotiated }: Download, forcesDownload: boolean): Record<string, string> {
  const isInline = !forcesDownload && (VIEWER_TYPES.test(type) || INLINE_TYPES.test(type));
  return {
    etag: `"${tag}"`,
    'accept-ranges': 'bytes',
    // Checked on each use, so that a file which is withdrawn or replaced is so at once. Compression would spoil ranges.
    'cache-control': 'private, no-cache, no-transform',
    'content-type': EXECUTABLE_TYPES.test(type)
      ? 'application/octet-stream'
      : type.replace('text/plain', '$&; charset=utf-8'),
    'content-disposition': contentDisposition(name, {
      type: isInline ? 'inline' : 'attachment',
      fallback: name.replace(/[^ -~]/gu, '_'),
    }),
    ...(isNegotiated && { vary: 'accept' }),
    ...(!VIEWER_TYPES.test(type) && { 'content-security-policy': SANDBOX }),
  };
}

/** What range-parser returns for a range beyond the file's end. */
const UNSATISFIABLE = -1;

/** Anything but one range of this version gets the whole file, as HTTP allows. */
function rangeOf({ headers }: Request, { size, tag }: Download): { start: number; end: number } | 'beyond' | undefined {
  const rangeHeader = headers.get('range');
  if (!rangeHeader?.startsWith('bytes=') || (headers.get('if-range') ?? `"${tag}"`) !== `"${tag}"`) return undefined;
  const suffix = Number(/^bytes=-(\d+)$/.exec(rangeHeader)?.[1]);
  if (suffix >= size) return undefined;
  const ranges = parseRange(size, rangeHeader, { combine: true });
  if (ranges === UNSATISFIABLE) return 'beyond';
  return Array.isArray(ranges) && ranges.length === 1 ? ranges[0] : undefined;
}

type DownloadInput = z.input<typeof openDownload.input>;

interface Opened {
  download: Download;
  /** The cache tags of the check that a guest may have it. Absent if it was opened for someone else. */
  guestTags?: string[];
}

async function openAsGuest(input: DownloadInput): Promise<Opened | undefined> {
  try {
    const { result, tags } = await collectReads(() => run(openDownload, input));
    return { download: result, guestTags: tags };
  } catch (error) {
    if (isPorticoError(error) && error.statusCode === 404) return undefined;
    throw error;
  }
}

/** The portal's own preview pages have it in a cookie, and another front end in the file's address. */
async function previewTokenOf(request: Request): Promise<string | undefined> {
  const inQuery = new URL(request.url).searchParams.get(PREVIEW_PARAMETER);
  const token = inQuery ?? (await cookies()).get(PREVIEW_COOKIE)?.value;
  return token?.replace(/[^\w-]/g, '');
}

async function openForRequest(request: Request, input: DownloadInput): Promise<Opened> {
  const actor = await downloaderOf(request);
  const forEveryone = readSettings().isServerless && (await openAsGuest(input));
  if (forEveryone) return forEveryone;
  try {
    return { download: await run(openDownload, input, { actor }) };
  } catch (error) {
    if (!isPorticoError(error)) throw error;
    // The visitor may be previewing a draft that uses the file.
    const token = await previewTokenOf(request);
    const preview = token && (await openPreview(database().client, token));
    if (!preview) throw error;
    return { download: await run(openDownload, input, preview) };
  }
}

export async function handleDownload(request: Request, id: string): Promise<Response> {
  return withCors(request, await answerWithFile(request, id));
}

async function answerWithFile(request: Request, id: string): Promise<Response> {
  try {
    const query = new URL(request.url).searchParams;
    const isForDisplay = !query.has('download') && request.headers.get('accept')?.startsWith('image/');
    const input = { id, w: query.get('w') ?? undefined, locale: query.get('locale') ?? undefined, isForDisplay };
    const { download, guestTags } = await openForRequest(request, input);
    const { file, size, tag } = download;
    const forcesDownload = query.has('download') || download.isAttachment === true;
    const headers = headersOf(download, forcesDownload);
    const isInlineImage = !forcesDownload && download.type.startsWith('image/');
    // Only images may be cached by a CDN: downloads are counted, so each must reach the server.
    if (guestTags && isInlineImage) Object.assign(headers, sharedFileHeaders(guestTags));
    if (query.has(PREVIEW_PARAMETER) && !guestTags) headers['cache-control'] = 'no-store, no-transform';
    if (isUnchanged(request, `"${tag}"`)) return new Response(null, { status: 304, headers });

    const range = rangeOf(request, download);
    if (range === 'beyond') return new Response(null, { status: 416, headers: { 'content-range': `bytes */${size}` } });
    if (range) headers['content-range'] = `bytes ${range.start}-${range.end}/${size}`;
    headers[LENGTH_HEADER] = String(range ? range.end - range.start + 1 : size);
    // A picture on a page is no download, and nor is the rest of a file that has begun.
    if (request.method === 'GET' && !isInlineImage && !range?.start && !download.isAttachment) {
      recordVisit(DOWNLOAD, await visitorOf(request.headers), { 'lum_file.id': id.toUpperCase() });
    }
    const status = range ? 206 : 200;
    if (request.method === 'HEAD') return new Response(null, { status, headers });
    if (isTooLargeToSend(size)) return await redirectToStore(file, headers);
    return new Response(await file.openInput(range), { status, headers });
  } catch (error) {
    return failurePage(request, error);
  }
}
