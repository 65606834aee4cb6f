import type { AnalysedQuery, SearchClause } from '@/lib/definitions/extensions';
import { isUnspaced, termsOf, type Token, tokensIn } from './analyse';
import { languageOf } from './languages';
import type { Thesaurus } from './thesaurus';

/** What is typed beyond these is left out. */
export const MAX_QUERY_LENGTH = 500;
const MAX_CLAUSES = 32;
const MAX_WORDINGS = 20;
const MAX_WORDS_OF_SYNONYM = 10;

/** What was typed ranks above its synonyms. */
const SYNONYM_WEIGHT = 0.8;

export interface ReadQuery extends Pick<AnalysedQuery, 'clauses' | 'excluded' | 'exactTitle'> {
  /** The words that may be misspelt, with their places in the text. */
  plainWords: Token[];
}

interface QueryParts extends Pick<AnalysedQuery, 'excluded' | 'exactTitle'> {
  /** The terms of each quoted phrase. */
  phrases: string[][];
  /** The tokens of each word outside quotes. */
  looseWords: Token[][];
}

/** A quoted phrase or a bare word, each perhaps after a minus. */
const PART = /(?<!\S)(-?)["“„«]([^"“”»]*)["“”»]|(?<!\S)(-?)(\S+)/g;

const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });

/** Quotes make a phrase, which must be there, and a minus leaves a word or a phrase out. All else is text. */
export function readQuery(text: string, locale: string, thesaurus?: Thesaurus): ReadQuery {
  const { phrases, looseWords, excluded, exactTitle } = splitQuery(text, locale);

  // Stop words are dropped, unless the query has nothing else.
  const isMeaningful = (word: Token[]): boolean => word.length > 1 || !isFiller(text, word[0] as Token, locale);
  const hasOnlyFillers = phrases.length === 0 && !looseWords.some(isMeaningful);
  const loose = readLooseWords(looseWords, (word) => hasOnlyFillers || isMeaningful(word), thesaurus);

  const phraseClauses = phrases.map((terms) => ({ wordings: wordingsOf(terms, thesaurus), isRequired: true }));
  const clauses = [...phraseClauses, ...loose.clauses];
  const distinct = [...new Map(clauses.map((clause) => [JSON.stringify(clause), clause])).values()];
  return {
    clauses: distinct
      .slice(0, MAX_CLAUSES)
      .map((clause) => ({ ...clause, wordings: clause.wordings.slice(0, MAX_WORDINGS) })),
    excluded: excluded.slice(0, MAX_CLAUSES),
    exactTitle,
    plainWords: loose.plainWords,
  };
}

function splitQuery(text: string, locale: string): QueryParts {
  const parts: QueryParts = { phrases: [], looseWords: [], excluded: [], exactTitle: [] };
  for (const match of text.matchAll(PART)) {
    const [, quotedMinus, quoted, bareMinus, bare = ''] = match;
    const terms = termsOf(quoted ?? bare, locale);
    if (terms.length === 0) continue;
    if (quotedMinus || bareMinus) {
      parts.excluded.push(terms);
      continue;
    }
    parts.exactTitle.push(...terms);
    if (quoted) parts.phrases.push(terms);
    else parts.looseWords.push(...wordsIn(bare, match.index, locale));
  }
  return parts;
}

/** One optional clause for each searched word, with the synonyms of the longest thesaurus entry that it is part of. */
function readLooseWords(
  looseWords: Token[][],
  isSearched: (word: Token[]) => boolean,
  thesaurus?: Thesaurus,
): Pick<ReadQuery, 'clauses' | 'plainWords'> {
  const clauses: SearchClause[] = [];
  const plainWords: Token[] = [];
  let position = 0;
  while (position < looseWords.length) {
    const { length, others, isReplaced } = longestEntry(looseWords.slice(position), thesaurus);
    const words = looseWords.slice(position, position + length);
    position += length;

    if (isReplaced) {
      clauses.push({ wordings: others.map((terms) => ({ terms, weight: SYNONYM_WEIGHT })), isRequired: false });
      continue;
    }
    const hasSynonyms = others.length > 0;
    // Stop words that have synonyms are searched after all.
    const searched = hasSynonyms && !words.some(isSearched) ? words : words.filter(isSearched);
    // Each word of `air intake` is met by `airbox`, so that either way all the words are there.
    const synonyms = others.map((terms) => ({ terms, weight: SYNONYM_WEIGHT / searched.length }));
    for (const word of searched) {
      const typed = { terms: word.map(({ term }) => term), weight: 1 };
      clauses.push({ wordings: [typed, ...synonyms], isRequired: false });
    }
    if (!hasSynonyms) plainWords.push(...searched.flat().filter(({ word }) => !isUnspaced(word)));
  }
  return { clauses, plainWords };
}

/** A word of a script without spaces is several tokens. */
function wordsIn(text: string, offset: number, locale: string): Token[][] {
  const starts = new Set(Array.from(segmenter.segment(text), ({ index }) => index));
  const words: Token[][] = [];
  for (const token of tokensIn(text, locale)) {
    const placed = { ...token, start: token.start + offset, end: token.end + offset };
    const last = words.at(-1);
    const followsUnspaced = last?.[0] && isUnspaced(token.word) && isUnspaced(last[0].word);
    if (followsUnspaced && !starts.has(token.start)) last.push(placed);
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
  const keys = words.slice(0, MAX_WORDS_OF_SYNONYM).map((word) => word.map(({ term }) => term).join(' '));
  for (let length = keys.length; length > 0; length--) {
    const entry = thesaurus?.get(keys.slice(0, length).join(' '));
    if (entry) return { length, ...entry };
  }
  return { length: 1, others: [], isReplaced: false };
}
