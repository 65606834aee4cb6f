import type { Answer } from '@/lib/features/search';
import type { Presented } from './present-rows';
import type { Row } from './views';

/** Without an answer, search is not available. */
export interface Searched {
  q: string;
  answer?: Answer;
}

/** What a source has read for its interface. */
export interface Loaded extends Presented {
  limit?: number;
  /** Of the one item that a details or edit interface shows; 0 for a translation that is still to be made. */
  version?: number;
  /** In a form that translates: the same item in the other locale. */
  original?: Row;
  searched?: Searched;
}
