import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { portal } from '@/lib/base/platform';

/** These depend on the connection or the encoding, so they are not stored. */
const TRANSPORT_HEADERS = [
  'content-length',
  'content-encoding',
  'transfer-encoding',
  'connection',
  'keep-alive',
  'date',
];
const COMPRESSIBLE = /^text\/|javascript|json|xml/;
/** A larger body would keep other requests waiting while it is compressed. */
export const MAX_BODY_BYTES = 2 ** 20;

const COMPRESSORS = {
  br: (body: Buffer) => brotliCompressSync(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }),
  gzip: (body: Buffer) => gzipSync(body),
};

type Encoding = keyof typeof COMPRESSORS | 'identity';

function encodingFor(accepted: string | undefined): Encoding {
  if (!accepted) return 'identity';
  if (/\bbr\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/.test(accepted)) return 'br';
  if (/\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/.test(accepted)) return 'gzip';
  return 'identity';
}

/** A response that is ready to be written. It is compressed once for each encoding, by the first who asks for that. */
export class CachedResponse {
  private readonly variants: Partial<Record<Encoding, { head: string[]; body: Buffer }>> = {};
  private readonly head: string[];
  private readonly etag?: string;
  private readonly isCompressible: boolean;

  constructor(
    headers: OutgoingHttpHeaders,
    private readonly body: Buffer,
  ) {
    this.isCompressible = COMPRESSIBLE.test(String(headers['content-type']));
    this.etag = typeof headers.etag === 'string' ? headers.etag.replace(/^W\//, '') : undefined;
    const varies = [headers.vary ?? []].flat().flatMap((names) => names.split(/\s*,\s*/));
    const withVary = { ...headers, vary: [...new Set([...varies, 'Accept-Encoding'])].join(', ') };
    this.head = Object.entries(withVary).flatMap(([name, value]) =>
      TRANSPORT_HEADERS.includes(name) ? [] : [name, String(value)],
    );
  }

  /** With room for its compressed forms. */
  get size(): number {
    return Math.ceil(this.body.length * 1.5) + 2000;
  }

  send({ headers, method }: IncomingMessage, response: ServerResponse): void {
    portal().serving.frontHits++;
    if (this.etag && headers['if-none-match']?.includes(this.etag)) {
      response.writeHead(304, this.head).end();
      return;
    }
    const encoding = this.isCompressible ? encodingFor(headers['accept-encoding']) : 'identity';
    this.variants[encoding] ??= this.encode(encoding);
    const { head, body } = this.variants[encoding];
    response.writeHead(200, head).end(method === 'HEAD' ? undefined : body);
  }

  private encode(encoding: Encoding): { head: string[]; body: Buffer } {
    const body = encoding === 'identity' ? this.body : COMPRESSORS[encoding](this.body);
    const encodingHeader = encoding === 'identity' ? [] : ['content-encoding', encoding];
    return { body, head: [...this.head, ...encodingHeader, 'content-length', String(body.length)] };
  }
}
