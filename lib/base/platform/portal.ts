const SLOT = Symbol.for('portico.portal');

/**
 * All that a running portal holds in memory. A file declares the part that it owns by adding to this interface, and
 * `entry/portal/create-portal.ts` makes the whole. Next loads a module once for each of its bundles, so a variable of a
 * module would exist several times.
 */
export interface Portal {
  serving: Serving;
}

/** What the Node host tells the routes about itself. Plain numbers, since counting must cost a cached page nothing. */
interface Serving {
  /** False under plain `next start` and on Vercel. */
  isHosted: boolean;
  isDraining: boolean;
  /** Answered without Next. */
  frontHits: number;
  /** The others, by the first digit of their status. */
  answers: Record<string, { count: number; seconds: number }>;
  /** Those that the queue had no room or no time for. */
  refused: number;
  countQueued?: () => number;
}

const holder = globalThis as { [SLOT]?: Portal };

export function portal(): Portal {
  const current = holder[SLOT];
  if (!current) throw new Error('This process has no portal yet. Call ensurePortal first.');
  return current;
}

export const hasPortal = (): boolean => SLOT in holder;

/** A process has one portal, whichever way into the program comes first. */
export function installPortal(create: () => Portal): void {
  holder[SLOT] ??= create();
}
