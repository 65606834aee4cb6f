import { randomBytes } from 'node:crypto';
import { escapeUTF8 } from 'entities';
import {
  beginsWithOwnName,
  escapeScriptOnce,
  interpolate,
  replaceExpressions,
  type Scope,
} from '@/lib/base/expressions';
import { errorMessage } from '@/lib/base/platform';
import { scriptFinder } from './script-finder';
import { styleError } from './style-error';

/** A text that nobody can foresee, and so nobody can have put into content. */
export const newMark = (): string => `lum${randomBytes(8).toString('hex')}x`;

/** Where a text begins. */
interface Place {
  file: string;
  line: number;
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
  private readonly found: { source: string; place: string }[] = [];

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

  /** Replaces each mark in a style's output by its expression's value, escaped for where it stands. */
  evaluate(output: string, mark: string, scope: Scope): string {
    if (this.found.length === 0) return output;
    const isInScript = scriptFinder(output);
    return output.replace(new RegExp(`${mark}(\\d+)\\.`, 'g'), (_, index: string, position: number) => {
      const { source = '', place } = this.found[Number(index)] ?? {};
      // JavaScript's own, in a template literal.
      if (isInScript(position) && !beginsWithOwnName(source)) return `\${${source}}`;
      try {
        const value = interpolate(`\${${source}}`, scope);
        if (isInScript(position)) return escapeScriptOnce(value);
        return isScriptAddress(value, output, position) ? '#' : escapeUTF8(value);
      } catch (error) {
        throw styleError(`${place}: ${errorMessage(error)}`);
      }
    });
  }
}
