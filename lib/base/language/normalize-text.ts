/** The half-width sound marks of Japanese become combining ones. */
const LONG_RUN_OF_MARKS = /[\p{M}\uFF9E\uFF9F]{100}/gu;
const GRAPHEME_JOINER = '\u034F';

/**
 * `String.normalize`, which sorts a letter's accents in time by the square of their number. As in Unicode's Stream-Safe
 * Text Format, a joiner breaks up a run that no language has.
 */
export function normalizeText(text: string, form: 'NFC' | 'NFD' | 'NFKC' | 'NFKD' = 'NFC'): string {
  return text.replace(LONG_RUN_OF_MARKS, `$&${GRAPHEME_JOINER}`).normalize(form);
}
