import { diffArrays, diffWordsWithSpace } from 'diff';
import { z } from 'zod';

export const diffSchema = z.array(z.object({ text: z.string(), change: z.enum(['same', 'removed', 'added']) }));

export type Diff = z.infer<typeof diffSchema>;

/** Two long texts that share nothing would take minutes. They are shown as one replaced by the other. */
const TIMEOUT_MS = 250;

function pieceOf(text: string, { added, removed }: { added: boolean; removed: boolean }): Diff[number] {
  if (added) return { text, change: 'added' };
  return { text, change: removed ? 'removed' : 'same' };
}

/** For dates, numbers and names, whose pieces would run into each other. */
export function diffWhole(before: string, after: string): Diff {
  const pieces: Diff = [
    { text: before, change: 'removed' },
    { text: after, change: 'added' },
  ];
  return pieces.filter(({ text }) => text);
}

export function diffWords(before: string, after: string): Diff {
  const changes = diffWordsWithSpace(before, after, { timeout: TIMEOUT_MS });
  return changes?.map((change) => pieceOf(change.value, change)) ?? diffWhole(before, after);
}

/** Compares the tokens between the matches of a separator that takes up no text. */
export function diffTokens(before: string, after: string, separator: RegExp): Diff {
  const changes = diffArrays(before.split(separator), after.split(separator), { timeout: TIMEOUT_MS });
  return changes?.map((change) => pieceOf(change.value.join(''), change)) ?? diffWhole(before, after);
}
