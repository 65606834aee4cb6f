import { isUtf8 } from 'node:buffer';
import { message } from '@/lib/base/language';
import { type Body, exceededValueLimit, PorticoError } from '@/lib/base/platform';

/** Stopping early does not cancel the body, which would cut the connection before the answer. */
export async function* chunksOf({ body }: Request): AsyncIterable<Uint8Array> {
  if (!body) return;
  const reader = body.getReader();
  for (;;) {
    const { value } = await reader.read();
    if (!value) return;
    yield value;
  }
}

export function bodyTooLarge(limitKib: number): PorticoError {
  const max = limitKib < 1024 ? `${limitKib} KiB` : `${limitKib / 1024} MiB`;
  return new PorticoError(413, message('body_too_large', { max }));
}

export async function* withinLimit(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  headers: Pick<Headers, 'get'>,
  limitKib: number,
): AsyncIterable<Uint8Array> {
  const limit = limitKib * 1024;
  if (Number(headers.get('content-length')) > limit) throw bodyTooLarge(limitKib);
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) throw bodyTooLarge(limitKib);
    yield chunk;
  }
}

export const readBody = (request: Request, limitKib: number): Promise<Buffer<ArrayBuffer>> =>
  readChunks({ chunks: () => chunksOf(request) }, request.headers, limitKib);

export async function readChunks(
  body: Body,
  headers: Pick<Headers, 'get'>,
  limitKib: number,
): Promise<Buffer<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of withinLimit(body.chunks(), headers, limitKib)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export const MAX_BODY_KIB = 5 * 1024;

export async function readJsonBody(request: Request, limitKib = MAX_BODY_KIB): Promise<object> {
  const bytes = await readBody(request, limitKib);
  if (!isUtf8(bytes)) throw new PorticoError(400, message('body_not_utf8'));
  const json = new TextDecoder().decode(bytes);
  const exceeded = exceededValueLimit(json);
  if (exceeded) throw new PorticoError(400, exceeded);
  let body: unknown;
  try {
    body = JSON.parse(json || '{}');
  } catch {
    throw new PorticoError(400, message('body_not_json'));
  }
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw new PorticoError(400, message('body_not_an_object'));
  }
  return body;
}
