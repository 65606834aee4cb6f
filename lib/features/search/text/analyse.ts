// The one analyser. Connectors get its terms, so they all find the same.
import { fold } from './fold';
import { languageOf } from './languages';

export interface Token {
  word: string;
  term: string;
  start: number;
  end: number;
}

const MAX_WORD_LENGTH = 64;

// Where these scripts' words end depends on who is asked. Each character is a term, and a word is found as a phrase.
const CJK = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u30FC`;
const UNSPACED = String.raw`\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const SYLLABLE = String.raw`[\u1100-\u115F][\u1160-\u11FF]+|[${CJK}][\p{M}\uFF9E\uFF9F]*|[${UNSPACED}]\p{M}*`;
const WORD = new RegExp(
  String.raw`${SYLLABLE}|(?:(?![${CJK}${UNSPACED}])[\p{L}\p{N}\p{M}\u00AD\u200C\u200D]){1,1000}`,
  'gu',
);
const STARTS_UNSPACED = new RegExp(`^[${CJK}${UNSPACED}]`, 'u');

export const isUnspaced = (word: string): boolean => STARTS_UNSPACED.test(word);

export function* tokensIn(text: string, locale: string): Generator<Token> {
  const language = languageOf(locale);
  for (const { 0: written, index: start } of text.matchAll(WORD)) {
    const word = fold(written).slice(0, MAX_WORD_LENGTH).toWellFormed();
    if (word) yield { word, term: language.stem(word), start, end: start + written.length };
  }
}

export function termsOf(text: string, locale: string): string[] {
  return Array.from(tokensIn(text, locale), ({ term }) => term);
}
