import { message } from '@/lib/base/language';
import { isPorticoError, PorticoError } from '@/lib/base/platform';
import { evaluate, type Scope, toText } from './evaluate';

/** Its strings do not count, since one may hold a whole script. */
const MAX_EXPRESSION_LENGTH = 2000;
const OWN_NAME = /^\s*(\$\}\{|lum_\w+\s*\(|(param|paramValues|pageWebResource)[.[]|website\.(name|homeUrl)\b)/;

/** More than the longest name that `OWN_NAME` matches. */
const NAME_LOOKAHEAD = 60;
/** How much of an unclosed expression its error quotes. */
const QUOTED_LENGTH = 30;

/** Whether the text after a `${` begins with one of the portal's variables or functions. */
export const beginsWithOwnName = (source: string): boolean => OWN_NAME.test(source);

/**
 * Replaces each `${…}` in a text by what `replace` makes of its source. `${$}{` writes a literal `${`.
 * @param onlyOwnNames leaves those that begin with no name of the portal's, for code where `${…}` is the language's own
 */
export function replaceExpressions(
  text: string,
  replace: (source: string, start: number) => string,
  onlyOwnNames = false,
): string {
  let result = '';
  let position = 0;
  let start = text.indexOf('${');
  while (start !== -1) {
    const sourceStart = start + '${'.length;
    if (onlyOwnNames && !beginsWithOwnName(text.slice(sourceStart, start + NAME_LOOKAHEAD))) {
      start = text.indexOf('${', sourceStart);
      continue;
    }
    const end = findClosingBrace(text, sourceStart);
    const source = text.slice(sourceStart, end);
    result += text.slice(position, start);
    result += source === '$' ? '$' : replace(source, start);
    position = end + 1;
    start = text.indexOf('${', position);
  }
  return result + text.slice(position);
}

/** Replaces each `${…}` by its value, passed through `transform`. Values are not searched for further expressions. */
export function interpolate(
  text: string,
  scope: Scope,
  transform = (value: string): string => value,
  onlyOwnNames = false,
): string {
  return replaceExpressions(text, (source) => transform(evaluateToText(source, scope)), onlyOwnNames);
}

function evaluateToText(source: string, scope: Scope): string {
  try {
    return toText(evaluate(source, scope));
  } catch (error) {
    const reason = isPorticoError(error) ? error.reason : message('expression_malformed');
    throw new PorticoError(400, message('invalid_expression', { expression: `\${${source}}`, reason }));
  }
}

function findClosingBrace(text: string, from: number): number {
  let quote = '';
  let unquoted = 0;
  for (let index = from; index < text.length && unquoted < MAX_EXPRESSION_LENGTH; index++) {
    const character = text[index];
    if (!quote) unquoted++;
    if (quote) {
      if (character === '\\') index++;
      else if (character === quote) quote = '';
    } else if (character === '"' || character === "'") quote = character;
    else if (character === '}') return index;
  }
  const opening = text.slice(from - '${'.length, from + QUOTED_LENGTH).replace(/\s*\n.*/s, '');
  throw new PorticoError(400, message('expression_not_closed', { opening, max: MAX_EXPRESSION_LENGTH }));
}
