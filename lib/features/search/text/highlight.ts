import { type Token, tokensIn } from './analyse';

export type Range = [start: number, end: number];

/** Plain text, and where the query's words stand in it. */
export interface Highlighted {
  text: string;
  marks: Range[];
}

const SNIPPET_LENGTH = 220;
/** How much of a snippet may come before its first match. */
const LEAD = 60;
/** Matches that begin this close to each other fit into one snippet. */
const MATCH_WINDOW = SNIPPET_LENGTH - 1.5 * LEAD;
const FIRST_SENTENCE_END_OF_SEVERAL = /[.!?。]\s+(?=.*[.!?。]\s)/s;
const LAST_SENTENCE_END = /[.!?。]\s+(?!.*[.!?。]\s)/s;
/** The best passage is looked for among the first of a long text's matches. */
const MAX_MATCHES = 200;

interface Match {
  range: Range;
  wording: number;
}

function* matchesIn(text: string, locale: string, wordings: string[][]): Generator<Match> {
  const longest = Math.max(1, ...wordings.map(({ length }) => length));
  const recent: Token[] = [];
  for (const token of tokensIn(text, locale)) {
    recent.push(token);
    if (recent.length > longest) recent.shift();
    for (const [wording, terms] of wordings.entries()) {
      const first = terms.at(-1) === token.term && recent.at(-terms.length);
      if (first && terms.every((term, index) => recent.at(index - terms.length)?.term === term)) {
        yield { range: [first.start, token.end], wording };
      }
    }
  }
}

function marksOf(matches: Match[], [from, until]: Range, shift: number): Range[] {
  const marks: Range[] = [];
  const inside = matches.map(({ range }) => range).filter(([start, end]) => start >= from && end <= until);
  for (const [start, end] of inside.sort(([a], [b]) => a - b)) {
    const last = marks.at(-1);
    if (last && start + shift <= last[1]) last[1] = Math.max(last[1], end + shift);
    else marks.push([start + shift, end + shift]);
  }
  return marks;
}

/** Every second piece is a match. */
export function piecesOf({ text, marks }: Highlighted): string[] {
  return [0, ...marks.flat()].map((start, index, all) => text.slice(start, all[index + 1]));
}

export function highlight(text: string, locale: string, wordings: string[][]): Highlighted {
  return { text, marks: marksOf([...matchesIn(text, locale, wordings)], [0, text.length], 0) };
}

/** Where the passage with the most different wordings begins, and the matches that were seen on the way. */
function findBestPassage(text: string, locale: string, wordings: string[][]): { start: number; matches: Match[] } {
  const matches: Match[] = [];
  if (wordings.length === 0) return { start: 0, matches };
  let best = { start: 0, variety: 0 };
  for (const match of matchesIn(text, locale, wordings)) {
    const isEnough = best.variety === wordings.length && match.range[0] > best.start + SNIPPET_LENGTH;
    if (isEnough) break;
    matches.push(match);
    if (matches.length > MAX_MATCHES) break;
    const near = matches.filter(({ range }) => range[0] > match.range[0] - MATCH_WINDOW);
    const variety = new Set(near.map(({ wording }) => wording)).size;
    if (variety > best.variety) best = { start: near[0]?.range[0] ?? 0, variety };
  }
  return { start: best.start, matches };
}

/** A snippet begins a little before its passage: at a sentence if one begins there, and otherwise at a word. */
function findSnippetStart(text: string, passageStart: number): { from: number; isMidSentence: boolean } {
  const earliest = Math.max(0, Math.min(passageStart - LEAD, text.length - SNIPPET_LENGTH));
  if (earliest === 0) return { from: 0, isMidSentence: false };
  const lead = text.slice(earliest, passageStart);
  // The match's own sentence would be too little at the text's end, where it may be a list of keywords.
  const isNearEnd = text.length - passageStart < SNIPPET_LENGTH / 3;
  const sentenceEnd = (isNearEnd ? FIRST_SENTENCE_END_OF_SEVERAL : LAST_SENTENCE_END).exec(lead);
  const boundary = sentenceEnd ?? /\s/.exec(lead);
  const from = boundary ? earliest + boundary.index + boundary[0].length : earliest;
  return { from, isMidSentence: !sentenceEnd };
}

/** The passage that holds most of the wordings; without any, the beginning. */
export function snippetOf(text: string, locale: string, wordings: string[][]): Highlighted {
  const { start, matches } = findBestPassage(text, locale, wordings);
  const { from, isMidSentence } = findSnippetStart(text, start);
  const cut = text.slice(from, from + SNIPPET_LENGTH);
  const isCutShort = from + cut.length < text.length;
  // The last word may have been cut in two.
  const shown = isCutShort ? cut.replace(/[\s,;:]+\S{0,20}$/, '') : cut;
  const before = isMidSentence ? '…' : '';
  const after = isCutShort && !/[.!?。]$/.test(shown) ? '…' : '';
  return {
    text: `${before}${shown}${after}`.toWellFormed(),
    marks: marksOf(matches, [from, from + shown.length], before.length - from),
  };
}
