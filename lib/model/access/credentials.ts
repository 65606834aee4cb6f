import { createHash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { availableParallelism } from 'node:os';
import pLimit, { type LimitFunction } from 'p-limit';
import { normalizeText } from '@/lib/base/language';
import { portal } from '@/lib/base/platform';

const COST = { N: 2 ** 15, r: 8, p: 3 };
const KEY_BYTES = 32;
const SALT_BYTES = 16;
const SECRET_BYTES = 32;
const DEFAULT_THREAD_POOL_SIZE = 4;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    hashQueue?: LimitFunction;
  }
}

/** scrypt runs in libuv's thread pool, as do files, DNS, compression and the session's cookie. It gets half at most. */
function deriveKey(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  const current = portal();
  const threadPoolSize = Math.max(1, Number(process.env.UV_THREADPOOL_SIZE) || DEFAULT_THREAD_POOL_SIZE);
  current.hashQueue ??= pLimit(Math.min(availableParallelism(), Math.ceil(threadPoolSize / 2)));
  return current.hashQueue(() => runScrypt(password, salt, cost));
}

function runScrypt(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // scrypt needs a little over 128 * N * r bytes, which is more than Node allows by default.
    const options = { ...cost, maxmem: 256 * cost.N * cost.r };
    scrypt(normalizeText(password, 'NFKC'), salt, KEY_BYTES, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

/** The hash carries its own cost, so that the cost can rise without locking anyone out. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(SALT_BYTES);
  const key = await deriveKey(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('base64'), key.toString('base64')].join('$');
}

/** Takes as long for a missing account as for a wrong password. */
export async function verifyPassword(password: string, hash: string | null | undefined): Promise<boolean> {
  if (!hash) {
    await hashPassword(password);
    return false;
  }
  const [, N, r, p, salt = '', key = ''] = hash.split('$');
  const derived = await deriveKey(password, Buffer.from(salt, 'base64'), { N: Number(N), r: Number(r), p: Number(p) });
  return timingSafeEqual(derived, Buffer.from(key, 'base64'));
}

export function newSecret(): string {
  return randomBytes(SECRET_BYTES).toString('base64url');
}

/** A fast hash is enough for a random secret, and lets it be looked up. */
export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
