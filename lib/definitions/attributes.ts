import { didYouMean, PorticoError } from '@/lib/platform';
import type { XmlElement } from '@/lib/xml';

export function definitionError(element: XmlElement, message: string): PorticoError {
  return new PorticoError(400, `${element.file}:${element.line}: ${message}`);
}

export function requiredAttribute(element: XmlElement, name: string): string {
  const value = element.attributes[name]?.trim();
  if (!value) throw definitionError(element, `<${element.name}> needs the attribute "${name}".`);
  return value;
}

export function flag(element: XmlElement, name: string, fallback = false): boolean {
  const value = element.attributes[name]?.trim().toLowerCase();
  return value === undefined ? fallback : value === 'true' || value === '1';
}

export function wholeNumber(element: XmlElement, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^-?\d+$/.test(text.trim())) throw definitionError(element, `"${text}" is not a whole number.`);
  return Number(text);
}

/** Matches in any letter case, as real definitions need. */
export function oneOf<Name extends string>(
  element: XmlElement,
  kind: string,
  text: string,
  known: readonly Name[],
): Name {
  const found = known.find((name) => name.toLowerCase() === text.trim().toLowerCase());
  if (!found) throw definitionError(element, `There is no ${kind} "${text}".${didYouMean(text, known)}`);
  return found;
}
