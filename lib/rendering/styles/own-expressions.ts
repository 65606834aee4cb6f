import { randomBytes } from 'node:crypto';
import { escapeUTF8 } from 'entities';
import {
  beginsWithOwnName,
  escapeScriptOnce,
  interpolate,
  replaceExpressions,
  type Scope,
} from '@/lib/base/expressions';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, PorticoError } from '@/lib/base/platform';
import { scriptFinder } from './script-finder';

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
 * filled in afterwards, so an expression in content is never evaluated.
 */
export class OwnExpressions {
  private readonly found: { source: string; place: string }[] = [];

  /** @param onlyOwnNames for code, where `${…}` may be the language's own */
  mark(text: string, { file, line }: Place, placeholder: (index: number) => string, onlyOwnNames = false): string {
    const note = (source: string, start: number): number =>
      this.found.push({ source, place: `${file}:${line + text.slice(0, start).split('\n').length - 1}` }) - 1;
    return replaceExpressions(text, (source, start) => placeholder(note(source, start)), onlyOwnNames);
  }

  fill(output: string, mark: string, scope: Scope): string {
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
        throw new PorticoError(400, englishOnly('invalid_style', `${place}: ${errorMessage(error)}`));
      }
    });
  }
}
