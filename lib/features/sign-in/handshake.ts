import { errorMessage, log } from '@/lib/base/platform';
import type { HandshakeAuthenticator, HandshakeStep } from '@/lib/definitions/extensions';

export interface HandshakeState {
  state: 'none' | 'requested' | 'authenticated' | 'failed';
  /** What the authenticator's last challenge asked to have back. */
  note?: string;
}

/** One browser session's, by authenticator. */
export type HandshakeStates = Record<string, HandshakeState>;

type Outcome<User> = NonNullable<HandshakeStep<User>>;

const schemeOf = (header: string | null): string | undefined => header?.split(' ')[0]?.toLowerCase();

function isOncePerSession<User>(authenticator: HandshakeAuthenticator<User>, request: Request): boolean {
  if (typeof authenticator.oncePerSession === 'function') return authenticator.oncePerSession(request);
  return authenticator.oncePerSession !== false;
}

/** One step of one handshake. Without an outcome it has failed, now or earlier in this session. */
async function authenticate<User>(
  authenticator: HandshakeAuthenticator<User>,
  request: Request,
  current: HandshakeState,
): Promise<[HandshakeState, Outcome<User>?]> {
  if (current.state === 'requested') {
    const outcome = await authenticator.doAuthentication(request, current.note);
    if (!outcome) return [{ state: 'failed' }];
    if ('user' in outcome) return [{ state: 'authenticated' }, outcome];
    return [{ state: 'requested', note: outcome.challenge.note }, outcome];
  }
  if (current.state !== 'none' && isOncePerSession(authenticator, request)) return [current];
  const challenge = await authenticator.requestAuthentication(request);
  const requested: HandshakeState = { state: 'requested', note: challenge.note };
  // A client such as curl answers before it is asked, and takes a challenge after that for a refusal.
  const offered = schemeOf(request.headers.get('authorization'));
  const isAnswered = offered && offered === schemeOf(new Headers(challenge.headers).get('www-authenticate'));
  if (isAnswered && current.state === 'none') return authenticate(authenticator, request, requested);
  return [requested, { challenge }];
}

/** Tries the authenticators in order, from the one that awaits an answer, until one has an outcome. Updates `states`. */
export async function runHandshakes<User>(
  authenticators: Map<string, HandshakeAuthenticator<User>>,
  request: Request,
  states: HandshakeStates,
): Promise<(Outcome<User> & { name: string }) | undefined> {
  const all = [...authenticators];
  const awaiting = all.findIndex(([name]) => states[name]?.state === 'requested');
  for (const [name, authenticator] of all.slice(Math.max(0, awaiting))) {
    try {
      const [state, outcome] = await authenticate(authenticator, request, states[name] ?? { state: 'none' });
      states[name] = state;
      if (outcome) return { ...outcome, name };
    } catch (error) {
      log().warn({ authenticator: name, reason: errorMessage(error) }, 'A handshake failed');
      states[name] = { state: 'failed' };
    }
  }
  return undefined;
}
