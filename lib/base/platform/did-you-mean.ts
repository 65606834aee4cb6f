import { closest, distance } from 'fastest-levenshtein';
import { formatMessage, type Message, message } from '@/lib/base/language';

const MAX_TYPED_LENGTH = 200;

function nearestName(typed: string, known: readonly string[]): string | undefined {
  if (known.length === 0 || typed.length > MAX_TYPED_LENGTH) return undefined;
  const lowered = known.map((name) => name.toLowerCase());
  const nearest = closest(typed.toLowerCase(), lowered);
  const allowedEdits = Math.max(2, typed.length / 4);
  const isNear = distance(typed.toLowerCase(), nearest) <= allowedEdits;
  return isNear ? known[lowered.indexOf(nearest)] : undefined;
}

/** The message, with the known name that is near to what was typed, if there is one. */
export function withSuggestion(problem: Message, typed: string, known: readonly string[]): Message {
  const suggestion = nearestName(typed, known);
  return suggestion === undefined ? problem : { ...problem, parameters: { ...problem.parameters, suggestion } };
}

/** A sentence to append to an English text, or nothing when no known name is near. */
export function didYouMean(typed: string, known: readonly string[]): string {
  const name = nearestName(typed, known);
  return name === undefined ? '' : ` ${formatMessage(message('did_you_mean', { name }))}`;
}
