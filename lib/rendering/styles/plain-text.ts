// Styles print values without escaping them, through disable-output-escaping and print(). So in render data the
// characters that could become markup are swapped for stand-ins of the same length, and come back escaped.
import { escapeScript } from '@/lib/base/expressions';
import { scriptFinder } from './script-finder';

const CHARACTERS = '<>"\'&';
const ENTITIES = ['&lt;', '&gt;', '&quot;', '&#39;', '&amp;'];
/** Unicode keeps U+FDD0 and its neighbours for a program's internal use. */
const FIRST_STAND_IN = 0xfdd0;

export function asPlainText(text: string): string {
  return text.replace(/[<>"']|&(?=#?\w+;)/g, (character) =>
    String.fromCharCode(FIRST_STAND_IN + CHARACTERS.indexOf(character)),
  );
}

const STAND_IN = /[\uFDD0-\uFDD4]|%EF%B7%9([0-4])/gi;

/** A serializer writes a stand-in with percent signs inside an address. */
const indexOf = (standIn: string, encoded?: string): number =>
  encoded ? Number(encoded) : standIn.charCodeAt(0) - FIRST_STAND_IN;

/** For a value that is escaped later. */
export function withoutStandIns(text: string): string {
  return text.replace(STAND_IN, (standIn, encoded?: string) => CHARACTERS.charAt(indexOf(standIn, encoded)));
}

export function restorePlainText(html: string): string {
  const isInScript = scriptFinder(html);
  return html.replace(STAND_IN, (standIn, encoded: string | undefined, position: number) => {
    const index = indexOf(standIn, encoded);
    // A browser decodes entities before it runs a handler, and percent signs before it runs an address.
    if (isInScript(position)) return escapeScript(CHARACTERS.charAt(index));
    return encoded ? `%${CHARACTERS.charCodeAt(index).toString(16).toUpperCase()}` : (ENTITIES[index] ?? '');
  });
}
