import { processWide } from './process-wide';

/** What the Node host tells the routes about itself. Plain numbers, since counting must cost a cached page nothing. */
export const serving = processWide('serving', () => ({
  isDraining: false,
  /** Answered without Next. */
  frontHits: 0,
  /** The others, by the first digit of their status. */
  answers: {} as Record<string, { count: number; seconds: number }>,
}));
