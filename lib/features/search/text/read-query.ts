import type { AnalysedQuery, SearchClause } from '@/lib/definitions/extensions';
import { isUnspaced, termsOf, tokensIn, type Token } from './analyse';
import { languageOf } from './languages';
import type { Thesaurus } from './thesaurus';

/** What is typed beyond these is left out. */
export const MAX_QUERY_LENGTH = 500;
const MAX_CLAUSES = 32;
const MAX_WORDINGS = 20;

/** What was typed ranks above its synonyms. */
const SYNONYM_WEIGHT = 0.8;

export interface ReadQuery extends Pick<AnalysedQuery, 'clauses' | 'excluded' | 'exactTitle'> {
  /** The words that may be misspelt, with their places in the text. */
  plainWords: Token[];
}

const PART = /(?<!\S)(-?)["“„«]([^"“”»]*)["“”»]|(?<!\S)(-?)(\S+)/g;

const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });

/** Quotes make a phrase, which must be there, and a minus leaves a word or a phrase out. All else is text. */
export function readQuery(text: string, locale: string, thesaurus?: Thesaurus): ReadQuery {
  const phrases: SearchClause[] = [];
  const excluded: string[][] = [];
  const exactTitle: string[] = [];
  const loose: Token[][] = [];
  for (const { 1: minus, 2: quoted, 3: bareMinus, 4: bare = '', index } of text.matchAll(PART)) {
    const terms = termsOf(quoted ?? bare, locale);
    if (terms.length === 0) continue;
    if (minus || bareMinus) excluded.push(terms);
    else {
      exactTitle.push(...terms);
      if (quoted) phrases.push({ wordings: wordingsOf(terms, thesaurus), isRequired: true });
      else loose.push(...wordsIn(bare, index, locale));
    }
  }

  const isTelling = (tokens: Token[]): boolean => tokens.length > 1 || !isFiller(text, tokens[0] as Token, locale);
  const counts = phrases.length > 0 || loose.some(isTelling) ? isTelling : () => true;
  const clauses = phrases;
  const plainWords: Token[] = [];
  for (let at = 0; at < loose.length;) {
    const { length, others, isReplaced } = longestEntry(loose.slice(at), thesaurus);
    const words = loose.slice(at, (at += length));
    const own = isReplaced ? [] : words.filter((word) => counts(word) || (others.length > 0 && !words.some(counts)));
    // Each word of `air intake` is met by `airbox`, so that either way all the words are there.
    const synonyms = others.map((terms) => ({ terms, weight: SYNONYM_WEIGHT / Math.max(own.length, 1) }));
    const typed = own.map((word) => [{ terms: word.map(({ term }) => term), weight: 1 }, ...synonyms]);
    for (const wordings of isReplaced ? [synonyms] : typed) clauses.push({ wordings, isRequired: false });
    if (others.length === 0) plainWords.push(...own.flat().filter(({ word }) => !isUnspaced(word)));
  }
  const distinct = [...new Map(clauses.map((clause) => [JSON.stringify(clause), clause])).values()];
  return {
    clauses: distinct
      .slice(0, MAX_CLAUSES)
      .map((each) => ({ ...each, wordings: each.wordings.slice(0, MAX_WORDINGS) })),
    excluded: excluded.slice(0, MAX_CLAUSES),
    exactTitle,
    plainWords,
  };
}

/** A word of a script without spaces is several tokens. */
function wordsIn(text: string, offset: number, locale: string): Token[][] {
  const starts = new Set(Array.from(segmenter.segment(text), ({ index }) => index));
  const words: Token[][] = [];
  for (const token of tokensIn(text, locale)) {
    const placed = { ...token, start: token.start + offset, end: token.end + offset };
    const last = words.at(-1);
    if (last?.[0] && isUnspaced(token.word) && isUnspaced(last[0].word) && !starts.has(token.start)) last.push(placed);
    else words.push([placed]);
  }
  return words;
}

/** A stop word, or the letter at an apostrophe. Among lower-case words, one in capitals, such as IT, is meant. */
function isFiller(text: string, { word, start, end }: Token, locale: string): boolean {
  if (word.length === 1 && /['’]/.test(text.charAt(start - 1) + text.charAt(end))) return true;
  const isAcronym = /^\p{Lu}{2,}$/u.test(text.slice(start, end)) && /\p{Ll}/u.test(text);
  return !isAcronym && languageOf(locale).isStopWord(word);
}

function wordingsOf(terms: string[], thesaurus?: Thesaurus): SearchClause['wordings'] {
  const others = thesaurus?.get(terms.join(' '))?.others ?? [];
  return [{ terms, weight: 1 }, ...others.map((other) => ({ terms: other, weight: SYNONYM_WEIGHT }))];
}

function longestEntry(
  words: Token[][],
  thesaurus?: Thesaurus,
): { length: number; others: string[][]; isReplaced: boolean } {
  const keys = words.slice(0, 10).map((word) => word.map(({ term }) => term).join(' '));
  for (let length = keys.length; length > 0; length--) {
    const entry = thesaurus?.get(keys.slice(0, length).join(' '));
    if (entry) return { length, ...entry };
  }
  return { length: 1, others: [], isReplaced: false };
}
