import { createHmac, randomBytes } from 'node:crypto';
import { FinalFailure, sendRequest } from '@/lib/base/platform';
import { lookUpAllowed, refusalOfHost } from './webhook-target';

const TIMEOUT_SECONDS = 10;

const SECRET_PREFIX = 'whsec_';

export const newWebhookSecret = (): string => SECRET_PREFIX + randomBytes(32).toString('base64');

/** As the Standard Webhooks specification has it, so that its libraries can check the signature. */
function signedHeaders(id: string, body: string, secret: string): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64');
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` };
}

/** Fails unless the receiver answers with a 2xx. */
export async function postWebhook(id: string, body: string, webhook: { url: string; secret: string }): Promise<void> {
  const url = new URL(webhook.url);
  const refusal = refusalOfHost(url.hostname);
  if (refusal) throw new FinalFailure(403, refusal);

  const headers = { 'content-type': 'application/json', ...signedHeaders(id, body, webhook.secret) };
  await sendRequest(url, { method: 'POST', headers, body, lookup: lookUpAllowed, timeoutSeconds: TIMEOUT_SECONDS });
}
