import { randomBytes } from 'node:crypto';
import { escapeUTF8 } from 'entities';
import { interpolate, replaceExpressions, type Scope } from '@/lib/expressions';
import { errorMessage, PorticoError } from '@/lib/platform';

/** A text that nobody can foresee, and so nobody can have put into content. */
export const newMark = (): string => `lum${randomBytes(8).toString('hex')}x`;

/**
 * The `${…}` expressions in a style's own text. Each is swapped for a mark before the style runs, and the marks are
 * filled in afterwards, so an expression in content is never evaluated.
 */
export class OwnExpressions {
  private readonly found: { source: string; place: string }[] = [];

  /** @param onlyOwnNames for code, where `${…}` may be the language's own */
  mark(text: string, place: string, placeholder: (index: number) => string, onlyOwnNames = false): string {
    return replaceExpressions(text, (source) => placeholder(this.found.push({ source, place }) - 1), onlyOwnNames);
  }

  fill(output: string, mark: string, scope: Scope): string {
    if (this.found.length === 0) return output;
    return output.replace(new RegExp(`${mark}(\\d+)\\.`, 'g'), (_, index: string) => {
      const { source = '', place } = this.found[Number(index)] ?? {};
      try {
        return escapeUTF8(interpolate(`\${${source}}`, scope));
      } catch (error) {
        throw new PorticoError(400, `${place}: ${errorMessage(error)}`);
      }
    });
  }
}
