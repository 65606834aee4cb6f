// A write that has consequences is refused with a review of them, until its caller accepts that very review.
import { createHash } from 'node:crypto';
import { type Message, message } from '@/lib/base/language';
import { type Change, isDirectChange } from './changes';
import { PorticoError } from './errors';
import { mapYielding } from './map-yielding';

const MAX_LINES = 50;
const FINGERPRINT_LENGTH = 24;

export interface ConsequenceLine {
  text: Message;
  /** The screen on which it can be mended. */
  href?: string;
  /** The person may not see what it names, so it is only counted. */
  isSecret?: boolean;
}

export interface Consequence {
  summary: Message;
  /** All that it concerns, however many. One without lines is left out. */
  lines: ConsequenceLine[];
  /** A remedy that the person can choose. It is applied in the same transaction. */
  offer?: { label: Message; apply(): Promise<unknown> };
}

/** What a person is shown. Not an interface, which Prisma would not take for JSON. */
export type Review = {
  fingerprint: string;
  /** They accepted an earlier one, which no longer holds. */
  isChanged: boolean;
  /** What they are about to do, and to what. */
  subject?: Message;
  consequences: {
    summary: Message;
    lines: { text: Message; href?: string }[];
    moreCount: number;
    secretCount: number;
    offer?: Message;
  }[];
};

/** The same for the same facts, in whatever order. */
export function fingerprintOf(facts: unknown[]): string {
  const hash = createHash('sha256');
  for (const text of facts.map((fact) => JSON.stringify(fact)).sort()) hash.update(`${text}\n`);
  return hash.digest('hex').slice(0, FINGERPRINT_LENGTH);
}

/** One can have a line for each item of a large instance, so other requests get their turns. */
async function fingerprintOfAll(consequences: Consequence[]): Promise<string> {
  const facts: unknown[] = [];
  for (const [index, { summary, lines }] of consequences.entries()) {
    const texts = await mapYielding(lines, ({ text }) => JSON.stringify(text));
    facts.push([index, summary, createHash('sha256').update(texts.sort().join('\n')).digest('hex')]);
  }
  return fingerprintOf(facts);
}

/** @param id of what the caller named, which may not be the first thing that their write changed */
export function subjectOf(changes: Change[], id?: unknown): Message | undefined {
  const isMeant = ({ entityId }: Change): boolean => typeof id !== 'string' || entityId.startsWith(id.toUpperCase());
  const named = changes.filter((change) => change.name && isDirectChange(change) && isMeant(change));
  const [first] = named;
  if (!first?.name) return undefined;
  // An item's translations change one by one, each with its locale after its id.
  const alike = named.filter(({ entity, action }) => entity === first.entity && action === first.action);
  const others = new Set(alike.map(({ entityId }) => entityId.split(':')[0])).size - 1;
  return message('about_to_change', { action: first.action, name: first.name, others });
}

function present({ summary, lines, offer }: Consequence): Review['consequences'][number] {
  const named = lines.filter(({ isSecret }) => !isSecret);
  const shown = named.slice(0, MAX_LINES).map(({ text, href }) => ({ text, href }));
  const moreCount = named.length - shown.length;
  return { summary, lines: shown, moreCount, secretCount: lines.length - named.length, offer: offer?.label };
}

/**
 * Throws unless the consequences are those that were accepted, and then applies the offers that were chosen.
 * Returns whether there were any.
 * @param acceptance a review's fingerprint and the indexes of the chosen offers, with commas between them
 */
export async function requireAcceptance(found: Consequence[], acceptance: string, subject?: Message): Promise<boolean> {
  const consequences = found.filter(({ lines }) => lines.length > 0);
  if (consequences.length === 0) return false;
  const fingerprint = await fingerprintOfAll(consequences);
  const [accepted = '', ...chosen] = acceptance.split(',');
  if (accepted !== fingerprint) {
    const isChanged = accepted.length === FINGERPRINT_LENGTH;
    const review: Review = { fingerprint, isChanged, subject, consequences: consequences.map(present) };
    const reason = message(isChanged ? 'stale_consequences' : 'has_consequences');
    throw new PorticoError(409, reason).withDetails({ review });
  }
  for (const [index, { offer }] of consequences.entries()) {
    if (chosen.includes(String(index))) await offer?.apply();
  }
  return true;
}

/** For a write that shows a plan of its own. A caller that names no plan gets whatever the plan now is. */
export function requirePlan(plan: { fingerprint: string }, shownFingerprint: string | undefined): void {
  if (shownFingerprint === undefined || shownFingerprint === plan.fingerprint) return;
  throw new PorticoError(409, message('stale_plan')).withDetails({ plan });
}
