import { request as httpRequest, type RequestOptions } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { message } from '@/lib/base/language';
import { explainConnectionFailure } from './connection-failure';
import { isPorticoError, PorticoError } from './errors';

interface Sending extends Pick<RequestOptions, 'method' | 'lookup' | 'agent'> {
  headers: Record<string, string>;
  body?: string;
  timeoutSeconds: number;
}

/** Fails unless the receiver answers with a 2xx. `fetch` has no way to check the address that it connects to. */
export async function sendRequest(url: URL, { body, timeoutSeconds, ...options }: Sending): Promise<void> {
  const signal = AbortSignal.timeout(timeoutSeconds * 1000);
  const headers = { 'user-agent': 'Portico', ...options.headers };
  const send = url.protocol === 'https:' ? httpsRequest : httpRequest;
  const status = await new Promise<number>((resolve, reject) => {
    const request = send(url, { ...options, headers, signal }, (response) => {
      resolve(response.statusCode ?? 0);
      response.destroy();
    });
    request.on('error', (error) => {
      if (isPorticoError(error)) return reject(error);
      const reason = signal.aborted
        ? message('no_answer', { seconds: timeoutSeconds })
        : explainConnectionFailure(error);
      reject(new PorticoError(502, reason));
    });
    request.end(body);
  });
  if (status < 200 || status > 299) throw new PorticoError(502, message('unexpected_status', { status }));
}
