import { distance } from 'fastest-levenshtein';
import { didYouMean, errorMessage, isPorticoError } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';

export interface Problem {
  /** An error keeps the folder from loading. A warning names a part that cannot run. A note names one that is accepted and has no effect. */
  severity: 'error' | 'warning' | 'note';
  /** Begins with `file:line: `. */
  message: string;
}

type Place = Pick<XmlElement, 'file' | 'line'>;

/**
 * Collects what is wrong with one folder, and reads values with checks. The methods that add a problem return undefined,
 * so that a reader can return their result in place of a value.
 */
export class Report {
  readonly problems: Problem[] = [];

  get errors(): string[] {
    return this.problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  }

  add(severity: Problem['severity'], message: string): undefined {
    if (!this.problems.some((problem) => problem.message === message)) this.problems.push({ severity, message });
  }

  error({ file, line }: Place, message: string): undefined {
    this.add('error', `${file}:${line}: ${message}`);
  }

  warn({ file, line }: Place, message: string): undefined {
    this.add('warning', `${file}:${line}: ${message}`);
  }

  note({ file, line }: Place, message: string): undefined {
    this.add('note', `${file}:${line}: ${message}`);
  }

  /** Notes a step's refusal, which names its own file and line. */
  attempt<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!isPorticoError(error)) throw error;
      return this.add('error', errorMessage(error));
    }
  }

  required(element: XmlElement, name: string): string {
    const value = element.attributes[name]?.trim();
    if (value) return value;
    this.error(element, `<${element.name}> needs the attribute "${name}".`);
    return '';
  }

  number(element: XmlElement, text: string | undefined): number | undefined {
    if (!text?.trim()) return undefined;
    if (Number.isFinite(Number(text))) return Number(text);
    return this.warn(element, `"${text}" is not a number. It is ignored.`);
  }

  /**
   * Matches in any letter case, as real definitions need. An unknown name is an error, unless it is no typo, and so
   * may be one that only LumisXP has: then `otherwise` says what happens instead.
   */
  oneOf<Name extends string>(
    element: Place,
    kind: string,
    text: string,
    known: readonly Name[],
    otherwise?: string,
  ): Name | undefined {
    const found =
      known.find((name) => name === text) ?? known.find((name) => name.toLowerCase() === text.trim().toLowerCase());
    if (found) return found;
    const unprefixed = (name: string): string => name.replace(/^(lum_(content|doui)?|doui_)/, '');
    const problem = `There is no ${kind} "${text}".${didYouMean(text, known)}`;
    if (!otherwise || isTypo(unprefixed(text), known.map(unprefixed))) return this.error(element, problem);
    const looksLikeLumisXp = /^lum|^doui|^(content)?table|\./i.test(text);
    return this.warn(element, `${looksLikeLumisXp ? `The ${kind} "${text}" is not supported.` : problem} ${otherwise}`);
  }
}

/** Stricter than a suggestion, since a typo keeps a whole folder from loading. */
export function isTypo(typed: string, known: readonly string[]): boolean {
  const allowedEdits = typed.length < 5 ? 1 : 2;
  return known.some((name) => distance(typed.toLowerCase(), name.toLowerCase()) <= allowedEdits);
}

export function isTrue(text: string | undefined, fallback = false): boolean {
  return text === undefined ? fallback : /^(true|1)$/i.test(text.trim());
}
