import { stringify } from 'csv-stringify/sync';

/** A spreadsheet would run a text that begins like a formula. One that looks guarded is guarded again, to come back whole. */
const NEEDS_GUARD = /^'*(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** A cell as it was before `toCsv` guarded it. */
export const withoutGuard = (cell: string): string =>
  cell.startsWith("'") && NEEDS_GUARD.test(cell) ? cell.slice(1) : cell;

/** With the mark by which Excel knows UTF-8. */
export function toCsv(rows: unknown[][]): string {
  // Numbers are no texts, so -5 stays -5.
  const string = (text: string): string => (NEEDS_GUARD.test(text) ? `'${text}` : text);
  return stringify(rows, {
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[\n\r;\t]/,
    cast: { boolean: String, string },
  });
}
