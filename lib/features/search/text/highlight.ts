import { tokensIn, type Token } from './analyse';

export type Range = [start: number, end: number];

/** Plain text, and where the query's words stand in it. */
export interface Highlighted {
  text: string;
  marks: Range[];
}

const SNIPPET_LENGTH = 220;
const LEAD = 60;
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
    if (recent.push(token) > longest) recent.shift();
    for (const [wording, terms] of wordings.entries()) {
      const first = terms.at(-1) === token.term && recent.at(-terms.length);
      if (first && terms.every((term, index) => recent.at(index - terms.length)?.term === term))
        yield { range: [first.start, token.end], wording };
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

/** The passage that holds most of the wordings; without any, the beginning. */
export function snippetOf(text: string, locale: string, wordings: string[][]): Highlighted {
  const matches: Match[] = [];
  let best = { start: 0, variety: 0 };
  for (const match of wordings.length > 0 ? matchesIn(text, locale, wordings) : []) {
    const isEnough = best.variety === wordings.length && match.range[0] > best.start + SNIPPET_LENGTH;
    if (isEnough || matches.push(match) > MAX_MATCHES) break;
    const near = matches.filter(({ range }) => range[0] > match.range[0] - (SNIPPET_LENGTH - 1.5 * LEAD));
    const variety = new Set(near.map(({ wording }) => wording)).size;
    if (variety > best.variety) best = { start: near[0]?.range[0] ?? 0, variety };
  }

  const earliest = Math.max(0, Math.min(best.start - LEAD, text.length - SNIPPET_LENGTH));
  const lead = text.slice(earliest, best.start);
  // The match's own sentence would be too little at the text's end, where it may be a list of keywords.
  const sentence =
    text.length - best.start < SNIPPET_LENGTH / 3 ? /[.!?。]\s+(?=.*[.!?。]\s)/s : /[.!?。]\s+(?!.*[.!?。]\s)/s;
  const opening = sentence.exec(lead) ?? /\s/.exec(lead);
  const from = earliest > 0 && opening ? earliest + opening.index + opening[0].length : earliest;
  const cut = text.slice(from, from + SNIPPET_LENGTH);
  const isCutShort = from + cut.length < text.length;
  const shown = isCutShort ? cut.replace(/[\s,;:]+\S{0,20}$/, '') : cut;
  const before = from > 0 && !/^[.!?。]/.test(opening?.[0] ?? '') ? '…' : '';
  return {
    text: `${before}${shown}${isCutShort && !/[.!?。]$/.test(shown) ? '…' : ''}`.toWellFormed(),
    marks: marksOf(matches, [from, from + shown.length], before.length - from),
  };
}
