import type { ServerResponse } from 'node:http';
import { brotliDecompressSync, unzipSync } from 'node:zlib';
import { MAX_BODY_BYTES } from './cached-response';

function decompress(body: Buffer, encoding: unknown): Buffer | undefined {
  if (!encoding) return body;
  try {
    return (encoding === 'br' ? brotliDecompressSync : unzipSync)(body, { maxOutputLength: MAX_BODY_BYTES });
  } catch {
    return undefined;
  }
}

/** Copies what is written to a response. Once that has ended, the result gives its plain body, unless it is too large. */
export function copyBody(response: ServerResponse): () => Buffer | undefined {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (const method of ['write', 'end'] as const) {
    const send = response[method].bind(response) as (...args: unknown[]) => never;
    response[method] = (chunk?: unknown, ...rest: unknown[]) => {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      if (bytes instanceof Uint8Array) {
        length += bytes.length;
        if (length <= MAX_BODY_BYTES) chunks.push(bytes);
      }
      return send(chunk, ...rest);
    };
  }
  return () =>
    length > MAX_BODY_BYTES ? undefined : decompress(Buffer.concat(chunks), response.getHeader('content-encoding'));
}
