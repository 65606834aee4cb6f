import anyAscii from 'any-ascii';
import { normalizeText } from '@/lib/base/language';

/** Marks are part of the letter in other scripts, as in й or が. */
const ACCENTS = /(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}])\p{M}+|[\u00AD\u200C\u200D]/gu;

/** In lower case, without accents, and with one form for each letter. */
export function fold(word: string): string {
  if (/^\w+$/.test(word)) return word.toLowerCase();
  return normalizeText(word, 'NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .normalize('NFC')
    .replace(/(?![a-z])\p{sc=Latin}/gu, (letter) => anyAscii(letter).toLowerCase())
    .replaceAll('ё', 'е')
    .replaceAll('ς', 'σ')
    .replace(/[^\p{L}\p{N}\p{M}]/gu, '');
}
