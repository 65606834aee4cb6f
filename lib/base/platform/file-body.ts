import { z } from 'zod';
import { message } from '@/lib/base/language';
import { PorticoError } from './errors';

/** A request's body, not yet read. */
export interface Body {
  /** As the request announces it. */
  length?: number;
  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export const fileBodySchema = z.custom<Body>(
  (body) => typeof (body as Partial<Body> | undefined)?.chunks === 'function',
);

export async function readWhole(body: Body, limitMib: number): Promise<Buffer<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body.chunks()) {
    size += chunk.length;
    if (Math.max(size, body.length ?? 0) > limitMib * 2 ** 20) {
      throw new PorticoError(413, message('file_too_large', { max: limitMib }));
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
