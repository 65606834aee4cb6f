import { z } from 'zod';
import { networkOf, visitorAddress } from '@/lib/base/platform';
import { PROOF_PARAMETER, TICKET_PARAMETER, TRAP_PARAMETER } from '@/lib/base/routing';

const MAX_TOKEN_LENGTH = 200;

export const senderSchema = z.object({
  network: z.string(),
  filledTrap: z.boolean(),
  ticket: z.string().optional(),
  proof: z.string().optional(),
});

/** What a guest's post tells about who sent it. */
export type Sender = z.infer<typeof senderSchema>;

type Values = Record<string, string[]>;

/** Takes the guard's inputs out of a post, so that they are neither kept nor tell a repeat from the first. */
export function separateSender(headers: Headers, posted: Values): { sender: Sender; values: Values } {
  const { [TRAP_PARAMETER]: trap = [], [TICKET_PARAMETER]: ticket, [PROOF_PARAMETER]: proof, ...values } = posted;
  const sender = {
    network: networkOf(visitorAddress(headers)),
    filledTrap: trap.some((text) => text !== ''),
    ticket: ticket?.[0]?.slice(0, MAX_TOKEN_LENGTH),
    proof: proof?.[0]?.slice(0, MAX_TOKEN_LENGTH),
  };
  return { sender, values };
}
