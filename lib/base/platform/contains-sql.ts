import { foldText, STROKED_LETTERS } from '@/lib/base/language';
import { Prisma } from './generated/client';

const { sql } = Prisma;

/** Latin letters and punctuation beyond ASCII. Each of them folds to exactly one character. */
const LATIN = String.raw`\u00a0-\u00bb\u00bf-\u0131\u0134-\u013e\u0141-\u0148\u014a-\u017f\u2010-\u2022`;
const MAX_SIEVE_LENGTH = 30;

function folded(text: Prisma.Sql): Prisma.Sql {
  const unaccented = sql`regexp_replace(normalize(${text}, NFKD), '[\\u0300-\\u036f]', '', 'g')`;
  const lowered = sql`lower(${unaccented} COLLATE "und-x-icu")`;
  return sql`translate(${lowered}, ${STROKED_LETTERS.stroked}, ${STROKED_LETTERS.plain})`;
}

function spellingsOf(character: string): string {
  if (/[a-z]/.test(character)) return `[${character}${character.toUpperCase()}${LATIN}]`;
  return /[ -~]/.test(character) ? `[\\u00${character.charCodeAt(0).toString(16)}${LATIN}]` : `[${LATIN}]`;
}

/** A regular expression that every text matches which holds the folded one, also as JSON. So does one in another script. */
function sieveOf(foldedText: string): string {
  const [longest = ''] = foldedText.split(/["\\\p{Cc}]/u).sort((a, b) => b.length - a.length);
  return `[^\\u0001-\\u007f${LATIN}]|${Array.from(longest.slice(0, MAX_SIEVE_LENGTH), spellingsOf).join('')}`;
}

/**
 * `containsText` as a condition in SQL. Folding is slow, so it is left for the texts that two quick tests cannot tell.
 * @param around a text that holds the whole of `text`, and is quicker to get
 */
export function containsSql(text: Prisma.Sql, typed: string, around = text): Prisma.Sql {
  if (!typed) return sql`TRUE`;
  const wanted = foldText(typed);
  return sql`((${around}) ~ ${sieveOf(wanted)} AND (strpos(lower((${text}) COLLATE "C"), ${wanted}) > 0
    OR strpos(${folded(text)}, ${folded(sql`${typed}::text`)}) > 0))`;
}
