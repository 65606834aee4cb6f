// A ticket says when someone began to fill in a form. A script fetches it, so the page can be cached. It is not stored.
import { createHash, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { readSettings } from '@/lib/base/platform';
import { PROOF_BITS, PROOF_LENGTH, TICKET_LIFETIME_MS } from '@/lib/base/routing';

const TICKET = /^(\d{13}\.[0-9a-f]{16})\.([0-9a-f]{64})$/;
const PROOF = new RegExp(`^\\d{1,9}(,\\d{1,9}){${PROOF_LENGTH - 1}}$`);

export interface Ticket {
  ageMs: number;
  signature: Buffer;
}

export function sign(...parts: string[]): Buffer {
  return createHmac('sha256', readSettings().authSecret ?? '')
    .update(JSON.stringify(['spam', ...parts]))
    .digest();
}

export function issueTicket(serviceInstanceId: string): string {
  const stamp = `${Date.now()}.${randomBytes(8).toString('hex')}`;
  return `${stamp}.${sign(serviceInstanceId.toUpperCase(), stamp).toString('hex')}`;
}

/** Undefined for one that is forged, another form's or expired. */
export function readTicket(serviceInstanceId: string, text = ''): Ticket | undefined {
  const [, stamp, claimed] = TICKET.exec(text) ?? [];
  if (!stamp || !claimed) return undefined;
  const signature = sign(serviceInstanceId, stamp);
  if (!timingSafeEqual(signature, Buffer.from(claimed, 'hex'))) return undefined;
  const ageMs = Date.now() - parseInt(stamp, 10);
  return ageMs < TICKET_LIFETIME_MS ? { ageMs, signature } : undefined;
}

export function isProofOf({ signature }: Ticket, proof = ''): boolean {
  if (!PROOF.test(proof)) return false;
  const numbers = proof.split(',').map(Number);
  return numbers.every((number, index) => {
    const bytes = Buffer.alloc(4);
    bytes.writeUInt32BE(number);
    const hash = createHash('sha256').update(signature).update(bytes).digest();
    return number > (numbers[index - 1] ?? -1) && Math.clz32(hash.readUInt32BE()) >= PROOF_BITS;
  });
}
