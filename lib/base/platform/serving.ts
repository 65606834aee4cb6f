import { processWide } from './process-wide';

interface Serving {
  /** False under plain `next start` and on Vercel. */
  isHosted: boolean;
  isDraining: boolean;
  /** Answered without Next. */
  frontHits: number;
  /** The others, by the first digit of their status. */
  answers: Record<string, { count: number; seconds: number }>;
}

/** What the Node host tells the routes about itself. Plain numbers, since counting must cost a cached page nothing. */
export const serving = processWide('serving', (): Serving => ({
  isHosted: false,
  isDraining: false,
  frontHits: 0,
  answers: {},
}));
