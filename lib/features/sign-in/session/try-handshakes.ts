import type { RunOperation } from '@/lib/base/platform';
import { LOGIN_PATH, SESSION_COOKIE } from '@/lib/base/routing';
import { type HandshakeStates, loadAuthenticators, runHandshakes } from '@/lib/features/sign-in';
import { openSession } from './configuration';
import { readSealedCookie, SESSION_SECONDS, writeSealedCookie } from './cookies';

/** It has no expiry, so it lasts as long as the browser's session. */
const STATES_COOKIE = 'portico.handshake';

/** A browser that cannot or will not answer a challenge shows this, asks again, and so reaches the login page. */
const RETRY_PAGE =
  '<!doctype html><html lang="en"><meta http-equiv="refresh" content="0"><title>Sign in</title><a href="">Continue</a></html>';

/** A challenge, or a redirect to `back` that signs the browser in. Undefined when it is the login page's turn. */
export async function tryHandshakes(run: RunOperation, request: Request, back: string): Promise<Response | undefined> {
  const authenticators = await loadAuthenticators(run);
  if (authenticators.size === 0) return undefined;
  const cookie = await readSealedCookie(STATES_COOKIE);
  const states = (cookie?.states ?? {}) as HandshakeStates;
  const outcome = await runHandshakes(authenticators, request, states);
  let sessionId: string | undefined;
  if (outcome && 'user' in outcome) {
    sessionId = await openSession(run, outcome.user, outcome.name);
    if (!sessionId) states[outcome.name] = { state: 'failed' };
  }
  await writeSealedCookie(STATES_COOKIE, { states }, { path: LOGIN_PATH });

  const uncached = { 'cache-control': 'no-store' };
  if (outcome && 'challenge' in outcome) {
    const { status = 401, headers } = outcome.challenge;
    return new Response(RETRY_PAGE, {
      status,
      headers: { 'content-type': 'text/html; charset=utf-8', ...headers, ...uncached },
    });
  }
  if (!outcome || !sessionId) return undefined;
  await writeSealedCookie(SESSION_COOKIE, { sub: sessionId }, { maxAge: SESSION_SECONDS });
  return new Response(null, { status: 303, headers: { ...outcome.headers, location: back, ...uncached } });
}
