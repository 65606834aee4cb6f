import { isUtf8 } from 'node:buffer';
import { errorMessage, PorticoError } from '@/lib/platform';

export async function readBody(request: Request, limitKib: number): Promise<Buffer<ArrayBuffer>> {
  const limit = limitKib * 1024;
  const tooLarge = new PorticoError(
    413,
    `The body is larger than ${limitKib < 1024 ? `${limitKib} KiB` : `${limitKib / 1024} MiB`}.`,
  );
  if (Number(request.headers.get('content-length')) > limit) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    if ((size += part.value.length) > limit) throw tooLarge;
    chunks.push(part.value);
  }
  return Buffer.concat(chunks);
}

export const MAX_BODY_KIB = 5 * 1024;

export async function readJsonBody(request: Request): Promise<object> {
  const bytes = await readBody(request, MAX_BODY_KIB);
  if (!isUtf8(bytes)) throw new PorticoError(400, 'The body is not UTF-8.');
  let body: unknown;
  try {
    body = JSON.parse(new TextDecoder().decode(bytes) || '{}');
  } catch (error) {
    throw new PorticoError(400, `The body is not valid JSON: ${errorMessage(error)}`);
  }
  if (typeof body !== 'object' || body === null || Array.isArray(body))
    throw new PorticoError(400, 'The body must be a JSON object.');
  return body;
}
