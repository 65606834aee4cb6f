import { inBatches, sendRequest } from '@/lib/base/platform';
import { KEYS_PER_HEADER } from './surrogate-keys';

const TIMEOUT_SECONDS = 3;

export async function sendPurge(url: string, keys: string[]): Promise<void> {
  for (const batch of inBatches(keys, KEYS_PER_HEADER)) {
    const headers = { 'surrogate-key': batch.join(' ') };
    // A new connection, because the cache may be closing an idle one just now.
    await sendRequest(new URL(url), { method: 'PURGE', headers, agent: false, timeoutSeconds: TIMEOUT_SECONDS });
  }
}
