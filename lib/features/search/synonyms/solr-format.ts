import { message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import type { SynonymRule } from '../text/thesaurus';

/** With a plain semicolon or quote, an import could take the file for CSV. */
const escaped = (words: string[]): string => words.map((word) => word.replace(/[\\,#;"]|=(?=>)/g, '\\$&')).join(', ');

export const writeRule = ({ words, replacements }: SynonymRule): string =>
  escaped(words) + (replacements.length > 0 ? ` => ${escaped(replacements)}` : '');

/** `a, b` or `a, b => c, d`. A backslash makes the next character plain. */
export function readRule(line: string): SynonymRule {
  const sides = [['']];
  for (const [piece] of line.matchAll(/\\.|=>|./gsu)) {
    const side = sides.at(-1) as string[];
    if (piece === '=>') sides.push(['']);
    else if (piece === ',') side.push('');
    else {
      const character = piece.replace(/^\\(?=.)/s, '');
      const wordSoFar = side.pop() ?? '';
      side.push(wordSoFar + character);
    }
  }
  const [words = [], replacements, thirdSide] = sides.map((side) => side.map((word) => word.trim()).filter(Boolean));
  if (thirdSide || replacements?.length === 0) throw new PorticoError(400, message('synonym_arrow'));
  return { words, replacements: replacements ?? [] };
}

/** The lines that hold a rule, with their numbers. */
export function ruleLines(text: string): [number, string][] {
  return text
    .split(/\r\n?|\n/)
    .flatMap((line, index): [number, string][] => (/^\s*(#|$)/.test(line) ? [] : [[index + 1, line]]));
}
