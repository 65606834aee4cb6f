import { stringify } from 'csv-stringify/sync';

/**
 * A spreadsheet would run a text that begins like a formula, so it gets an apostrophe in front. A text that already has
 * one there gets another, so that importing the file restores it.
 */
const NEEDS_GUARD = /^'*(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** A cell as it was before `toCsv` guarded it. */
export const withoutGuard = (cell: string): string =>
  cell.startsWith("'") && NEEDS_GUARD.test(cell) ? cell.slice(1) : cell;

/** Begins with a byte order mark, by which Excel recognises UTF-8, unless it continues a file. */
export function toCsv(rows: unknown[][], { isContinued = false } = {}): string {
  // Only strings are guarded, so the number -5 stays -5.
  const guard = (text: string): string => (NEEDS_GUARD.test(text) ? `'${text}` : text);
  return stringify(rows, {
    bom: !isContinued,
    record_delimiter: 'windows',
    quoted_match: /[\n\r;\t]/,
    cast: { boolean: String, string: guard },
  });
}
