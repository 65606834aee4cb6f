// Styles print values without escaping them, through disable-output-escaping and print(). So in render data the
// characters that could become markup are swapped for stand-ins of the same length, and come back as entities.

const CHARACTERS = '<>"\'&';
const ENTITIES = ['&lt;', '&gt;', '&quot;', '&#39;', '&amp;'];
/** Unicode keeps U+FDD0 and its neighbours for a program's internal use. */
const FIRST = 0xfdd0;

export function asPlainText(text: string): string {
  return text.replace(/[<>"']|&(?=#?\w+;)/g, (character) => String.fromCharCode(FIRST + CHARACTERS.indexOf(character)));
}

export function restorePlainText(html: string): string {
  return html
    .replace(/[\uFDD0-\uFDD4]/g, (standIn) => ENTITIES[standIn.charCodeAt(0) - FIRST] ?? '')
    .replace(
      /%EF%B7%9([0-4])/gi,
      (_, index: string) => `%${CHARACTERS.charCodeAt(Number(index)).toString(16).toUpperCase()}`,
    );
}
