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
    return Number.isFinite(Number(text)) ? Number(text) : this.error(element, `"${text}" is not a number.`);
  }

  /**
   * Matches in any letter case, as real definitions need. An unknown name is an error, unless it looks like one of
   * LumisXP's that Portico lacks and is no near miss: then `otherwise` says what happens instead.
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
    const isTypo = didYouMean(unprefixed(text), known.map(unprefixed)) !== '';
    const looksLikeLumisXp = /^lum|^doui|^(content)?table|\./i.test(text);
    if (otherwise && looksLikeLumisXp && !isTypo) {
      return this.warn(element, `The ${kind} "${text}" is not supported. ${otherwise}`);
    }
    return this.error(element, `There is no ${kind} "${text}".${didYouMean(text, known)}`);
  }
}

export function isTrue(text: string | undefined, fallback = false): boolean {
  return text === undefined ? fallback : /^(true|1)$/i.test(text.trim());
}
