import { message } from '@/lib/base/language';
import { conflict, type Db, PorticoError, sharedRateLimiter } from '@/lib/base/platform';
import { MIN_TICKET_AGE_MS, TICKET_LIFETIME_MS } from '@/lib/base/routing';
import type { ActionDefinition, ServiceDefinition } from '@/lib/definitions/catalog';
import { addressKey, limitsOf, tooManyPosts, unprovenKey, WINDOW_SECONDS } from './limits';
import type { Sender } from './sender';
import { isProofOf, readTicket, type Ticket } from './ticket';

/** Why an answer is set aside: its trap was filled in, it came too fast, or it came under pressure with no proof of work. */
export type Doubt = 'trap' | 'too_fast' | 'no_proof';

/** Pressure begins when an address has sent this share of its limit, or all addresses five times as much. */
const CALM_SHARE = 0.1;
const MIN_CALM_POSTS = 30;
const CALM_ADDRESSES = 5;

/** For one form, from all addresses. */
const MAX_SET_ASIDE = 1000;

/** Whether the proof is right, and is used for the first time. */
async function spendProof(db: Db, ticket: Ticket, proof?: string): Promise<boolean> {
  if (!isProofOf(ticket, proof)) return false;
  const key = `ticket ${ticket.signature.toString('base64url')}`;
  return (await sharedRateLimiter(TICKET_LIFETIME_MS / 1000, db).count(key)) === 1;
}

function giveawayOf(sender: Sender, ticket?: Ticket): Doubt | undefined {
  if (sender.filledTrap) return 'trap';
  return ticket && ticket.ageMs < MIN_TICKET_AGE_MS ? 'too_fast' : undefined;
}

/**
 * Counts a guest's post, and says why it is doubtful, if it is. It counts in the post's own transaction: all servers
 * count together, and a post that is refused for a mistake uses up neither the limit nor its proof.
 */
export async function judgePost(
  db: Db,
  { instance, service }: { instance: { id: string }; service: ServiceDefinition },
  actions: ActionDefinition[],
  sender: Sender,
): Promise<Doubt | undefined> {
  const posts = sharedRateLimiter(WINDOW_SECONDS, db);
  const { perAddress, withoutProof, canSetAside } = limitsOf(service, actions);
  const fromAddress = await posts.count(addressKey(instance.id, sender));
  if (fromAddress > perAddress) throw tooManyPosts();

  const ticket = readTicket(instance.id, sender.ticket);
  const isProven = ticket !== undefined && (await spendProof(db, ticket, sender.proof));
  if (!isProven && (await posts.count(unprovenKey(instance.id, sender))) > withoutProof) throw tooManyPosts();

  const giveaway = giveawayOf(sender, ticket);
  if (!canSetAside) {
    // The form comes back as it was typed, with an empty trap, so a person only has to send it again.
    if (giveaway) throw conflict(message('form_doubted'));
    return undefined;
  }

  const fromAll = await posts.count(`form ${instance.id}`);
  const calmPosts = Math.max(MIN_CALM_POSTS, perAddress * CALM_SHARE);
  const isPressed = fromAddress > calmPosts || fromAll > calmPosts * CALM_ADDRESSES;
  const doubt = giveaway ?? (isPressed && !isProven ? 'no_proof' : undefined);
  // Only the doubtful are refused, so a flood from many addresses shuts nobody out whose browser does the work.
  if (doubt && (await posts.count(`form ${instance.id} set aside`)) > MAX_SET_ASIDE) {
    throw new PorticoError(429, message('form_flooded'));
  }
  return doubt;
}
