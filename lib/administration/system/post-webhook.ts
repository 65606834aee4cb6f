import { createHmac, randomBytes } from 'node:crypto';
import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { message } from '@/lib/base/language';
import { explainConnectionFailure, FinalFailure, isPorticoError, PorticoError } from '@/lib/base/platform';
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

/** Fails unless the receiver answers with a 2xx. `fetch` has no way to check the address that it connects to. */
export async function postWebhook(id: string, body: string, webhook: { url: string; secret: string }): Promise<void> {
  const url = new URL(webhook.url);
  const refusal = refusalOfHost(url.hostname);
  if (refusal) throw new FinalFailure(403, refusal);

  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Portico',
    ...signedHeaders(id, body, webhook.secret),
  };
  const send = url.protocol === 'https:' ? httpsRequest : httpRequest;
  const status = await new Promise<number>((resolve, reject) => {
    const request = send(url, { method: 'POST', headers, lookup: lookUpAllowed, signal }, (response) => {
      resolve(response.statusCode ?? 0);
      response.destroy();
    });
    request.on('error', (error) => {
      if (isPorticoError(error)) return reject(error);
      const reason = signal.aborted
        ? message('no_answer', { seconds: TIMEOUT_SECONDS })
        : explainConnectionFailure(error);
      reject(new PorticoError(502, reason));
    });
    request.end(body);
  });
  if (status < 200 || status > 299) throw new PorticoError(502, message('unexpected_status', { status }));
}
