import type { IncomingMessage, ServerResponse } from 'node:http';
import { log, portal } from '@/lib/base/platform';
import { commonHeaders } from '@/lib/base/routing';

const LOG_EVERY_MS = 60_000;
/** All that the answer depends on. */
const READ_HEADERS = ['accept', 'accept-language', 'cookie', 'origin'];

let loggedAt = 0;

function noteRefusal(): void {
  const { serving } = portal();
  serving.refused++;
  if (Date.now() - loggedAt < LOG_EVERY_MS) return;
  loggedAt = Date.now();
  log().warn(
    { refusedSinceStart: serving.refused },
    'Uncached requests come faster than they are rendered; some get 503',
  );
}

export async function answerBusy({ url = '', headers }: IncomingMessage, response: ServerResponse): Promise<void> {
  noteRefusal();
  const passedOn = READ_HEADERS.map((name): [string, string] => [name, headers[name]?.toString() ?? '']);
  const request = new Request(`http://localhost/${url.slice(1)}`, { headers: passedOn });
  const answer = portal().hostedRoutes?.busy(request) ?? new Response(null, { status: 503 });
  const body = await answer.text();
  const isSecure = headers['x-forwarded-proto'] === 'https';
  response.writeHead(answer.status, { ...commonHeaders(isSecure), ...Object.fromEntries(answer.headers) }).end(body);
}
