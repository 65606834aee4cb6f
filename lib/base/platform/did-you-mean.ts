import { closest, distance } from 'fastest-levenshtein';

/** A sentence to append to an error, or nothing when no known name is near. */
export function didYouMean(typed: string, known: readonly string[]): string {
  if (known.length === 0 || typed.length > 200) return '';
  const lowered = known.map((name) => name.toLowerCase());
  const nearest = closest(typed.toLowerCase(), lowered);
  const isNear = distance(typed.toLowerCase(), nearest) <= Math.max(2, typed.length / 4);
  return isNear ? ` Did you mean "${known[lowered.indexOf(nearest)]}"?` : '';
}
