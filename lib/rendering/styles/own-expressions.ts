import { randomBytes } from 'node:crypto';
import { decodeHTML, escapeUTF8 } from 'entities';
import {
  beginsWithOwnName,
  escapeScriptOnce,
  interpolate,
  replaceExpressions,
  type Scope,
} from '@/lib/base/expressions';
import { errorMessage } from '@/lib/base/platform';
import { GAP, type Span } from './find-spans';
import { withoutStandIns } from './plain-text';
import { scriptFinder } from './script-finder';
import { styleError } from './style-error';

/** A text that nobody can foresee, and so nobody can have put into content. */
export const newMark = (): string => `lum${randomBytes(8).toString('hex')}x`;

/** Where a text begins. */
interface Place {
  file: string;
  line: number;
}

/** An expression where the output has it, with what the style wrote into its gaps. */
interface Occurrence {
  index: number;
  position: number;
  gaps: string[];
}

const OPEN = 'o';
const NEXT = 'n';
const CLOSE = 'c';

const GAP_VARIABLE = 'lum_gap';

/** A gap becomes a variable, which is joined to the string around it. So nothing in a gap is ever read as source. */
function withGapVariables(source: string): string {
  let count = 0;
  const fill = (text: string, quote = ''): string =>
    text.replaceAll(GAP, () => {
      const variable = GAP_VARIABLE + count;
      count++;
      return quote ? `${quote} += ${variable} += ${quote}` : ` ${variable} `;
    });
  const stringOrGap = new RegExp(String.raw`(['"])(?:\\.|(?!\1)[^\\])*\1|${GAP}`, 'gs');
  return source.replace(stringOrGap, (text, quote?: string) => fill(text, quote));
}

/** `lum_beforeWrite` takes HTML, in which content stays escaped. Any other expression takes text, and its value is escaped. */
function withGaps(scope: Scope, source: string, gaps: string[]): Scope {
  const takesHtml = /\blum_beforeWrite\s*\(/.test(source);
  const values = new Map(
    gaps.map((gap, index) => [GAP_VARIABLE + index, takesHtml ? gap : withoutStandIns(decodeHTML(gap))]),
  );
  return { ...scope, variable: (name) => values.get(name) ?? scope.variable(name) };
}

const BEGINS_ADDRESS = /(?<=(href|src|action|data)\s*=\s*["']?\s*)/iy;

function isScriptAddress(value: string, output: string, position: number): boolean {
  BEGINS_ADDRESS.lastIndex = position;
  return BEGINS_ADDRESS.test(output) && URL.parse(value)?.protocol === 'javascript:';
}

/**
 * The `${…}` expressions in a style's own text. Each is swapped for a mark before the style runs, and the marks are
 * replaced afterwards, so an expression in content is never evaluated.
 */
export class OwnExpressions {
  private readonly found: { source: string; place: string; gapCount?: number }[] = [];

  /** @param onlyOwnNames for code, where `${…}` may be the language's own */
  mark(text: string, { file, line }: Place, placeholder: (index: number) => string, onlyOwnNames = false): string {
    const replace = (source: string, start: number): string => {
      const linesBefore = text.slice(0, start).split('\n').length - 1;
      const index = this.found.length;
      this.found.push({ source, place: `${file}:${line + linesBefore}` });
      return placeholder(index);
    };
    return replaceExpressions(text, replace, onlyOwnNames);
  }

  /** Returns the names of the marks that go before its first gap, between its gaps, and after its last. */
  markSpan({ source, gaps }: Span<unknown>, { file, line }: Place): string[] {
    const index = this.found.length;
    this.found.push({ source: withGapVariables(source), place: `${file}:${line}`, gapCount: gaps.length });
    if (gaps.length === 0) return [`${index}`];
    return [`${index}${OPEN}`, ...gaps.slice(1).map(() => `${index}${NEXT}`), `${index}${CLOSE}`];
  }

  /** Replaces each mark in a style's output by its expression's value, escaped for where it stands. */
  evaluate(output: string, mark: string, scope: Scope): string {
    if (this.found.length === 0) return output;
    const isInScript = scriptFinder(output);
    const valueOf = ({ index, position, gaps }: Occurrence): string => {
      const { source = '', place, gapCount = 0 } = this.found[index] ?? {};
      // JavaScript's own, in a template literal.
      if (isInScript(position) && !beginsWithOwnName(source)) return `\${${source}}`;
      if (gaps.length !== gapCount) throw this.notWhole(index);
      try {
        const value = interpolate(`\${${source}}`, withGaps(scope, source, gaps));
        if (isInScript(position)) return escapeScriptOnce(value);
        return isScriptAddress(value, output, position) ? '#' : escapeUTF8(value);
      } catch (error) {
        throw styleError(`${place}: ${errorMessage(error)}`);
      }
    };

    // What is written inside a span goes into its current gap, so `text` is that of the innermost.
    const open: (Occurrence & { textBefore: string })[] = [];
    let text = '';
    let readUpTo = 0;
    for (const match of output.matchAll(new RegExp(`${mark}(\\d+)([${OPEN}${NEXT}${CLOSE}]?)\\.`, 'g'))) {
      const [written, number, kind] = match;
      const occurrence = { index: Number(number), position: match.index, gaps: [] };
      text += output.slice(readUpTo, match.index);
      readUpTo = match.index + written.length;
      if (!kind) {
        text += valueOf(occurrence);
        continue;
      }
      if (kind === OPEN) {
        open.push({ ...occurrence, textBefore: text });
        text = '';
        continue;
      }
      const span = open.at(-1);
      if (span?.index !== occurrence.index) throw this.notWhole(occurrence.index);
      span.gaps.push(text);
      text = kind === CLOSE ? span.textBefore + valueOf(span) : '';
      if (kind === CLOSE) open.pop();
    }
    if (open[0]) throw this.notWhole(open[0].index);
    return text + output.slice(readUpTo);
  }

  private notWhole(index: number): Error {
    return styleError(
      `${this.found[index]?.place}: An expression must be written whole, outside or inside a condition or a loop.`,
    );
  }
}
