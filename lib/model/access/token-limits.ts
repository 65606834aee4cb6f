// What a token with limits is kept from. The access lists' side of it is in policy.ts.
import { message } from '@/lib/base/language';
import {
  type Actor,
  GUEST,
  limitsOf,
  type Operation,
  PorticoError,
  principalIdsOf,
  type Subscriber,
} from '@/lib/base/platform';
import type { Structure } from '@/lib/model/structure';

interface Asker {
  actor: Actor;
  structure: Structure;
}

/** Whoever changes one of these could sign in, or have rights, without the token. */
const ACCOUNT_ENTITIES = ['user', 'group', 'token'];

export const hasChannelLimit = (actor: Actor): boolean => Boolean(limitsOf(actor)?.channelId);

/** Of a channel, a page or a service instance. Always false for an actor who is limited to no channel. */
export function isOutsideToken({ actor, structure }: Asker, nodeId: string): boolean {
  const channelId = limitsOf(actor)?.channelId;
  return channelId ? !structure.selfAndAbove(nodeId).includes(channelId) : false;
}

/** Who the actor is at a node. Outside its channel, a token is a guest. */
export function actorAt(asker: Asker, nodeId: string): Actor {
  return isOutsideToken(asker, nodeId) ? GUEST : asker.actor;
}

export function principalIdsAt(asker: Asker, nodeId: string): string[] {
  return principalIdsOf(withoutLimits(actorAt(asker, nodeId)));
}

/** The token's user, with all their rights. */
export function withoutLimits(actor: Actor): Actor {
  return actor.kind === 'user' && actor.limits ? { ...actor, limits: undefined } : actor;
}

export const outsideChannel = (): PorticoError => new PorticoError(403, message('token_outside_channel'));

/** Before a refusal in other words, which would hide that the token is the cause. */
export function refuseChannelToken(actor: Actor): void {
  if (hasChannelLimit(actor)) throw outsideChannel();
}

export function refuseReadOnlyToken(actor: Actor): void {
  if (limitsOf(actor)?.isReadOnly) throw new PorticoError(403, message('token_read_only'));
}

export function refuseLimitedToken(actor: Actor): void {
  if (limitsOf(actor)) throw new PorticoError(403, message('token_limited'));
}

/** Throws if the operation is of a sort that the actor's token may not call with any input. */
export function admitToken(actor: Actor, operation: Operation): void {
  const { kind, permission, refusesLimitedTokens, admitsChannelTokens = permission !== 'SIGNED_IN' } = operation;
  if (kind !== 'read') refuseReadOnlyToken(actor);
  if (refusesLimitedTokens) refuseLimitedToken(actor);
  if (!admitsChannelTokens) refuseChannelToken(actor);
}

export const guardAccounts: Subscriber = ({ actor }, changes) => {
  if (changes.some(({ entity }) => ACCOUNT_ENTITIES.includes(entity))) refuseLimitedToken(actor);
  return Promise.resolve();
};
