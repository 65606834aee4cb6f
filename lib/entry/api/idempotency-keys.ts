// How each way in tells a repeated request from a new one.
import { message } from '@/lib/base/language';
import { type Actor, type Idempotency, PorticoError, visitorAddress } from '@/lib/base/platform';
import { IDEMPOTENCY_HEADER, ONCE_PARAMETER } from '@/lib/base/routing';

export const MAX_KEY_LENGTH = 255;

/** Short, since two visitors may look alike. */
const KEYLESS_MINUTES = 10;

export function idempotencyOfHeader({ headers }: Request): Idempotency | undefined {
  const key = headers.get(IDEMPOTENCY_HEADER);
  if (key === null) return undefined;
  if (key === '' || key.length > MAX_KEY_LENGTH) {
    throw new PorticoError(400, message('idempotency_key_invalid', { max: MAX_KEY_LENGTH }));
  }
  return { key };
}

/**
 * A post repeats another if it has the same address, key and values. A cached page can hold no key, so without
 * JavaScript the sender stands in for it. A post to the admin that has no key is a program's, and always runs.
 */
export function idempotencyOfForm(
  request: Request,
  values: Record<string, string[]>,
  fileHashes: Map<string, string>,
  actor?: Actor,
): Idempotency | undefined {
  const { headers } = request;
  const { pathname, search, searchParams } = new URL(request.url);
  // A file gets a new id each time that it is sent.
  const sent = Object.entries(values).map(([name, texts]) => [name, texts.map((text) => fileHashes.get(text) ?? text)]);
  const post = [pathname, search, sent];
  const hasKey = searchParams.has(ONCE_PARAMETER) || ONCE_PARAMETER in values;
  if (hasKey) return { key: JSON.stringify(post), holdsRequest: true };
  if (!searchParams.has('lumII')) return undefined;
  const guest = actor ? [] : [visitorAddress(headers), headers.get('user-agent'), headers.get('accept-language')];
  return { key: JSON.stringify([...post, ...guest]), minutes: KEYLESS_MINUTES, holdsRequest: true };
}
