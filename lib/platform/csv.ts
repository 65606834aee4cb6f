import { stringify } from 'csv-stringify/sync';

/** With the mark by which Excel knows UTF-8. */
export function toCsv(rows: unknown[][]): string {
  // A spreadsheet would run a text that begins like a formula. Numbers are no texts, so -5 stays -5.
  const string = (text: string): string => (/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text);
  return stringify(rows, {
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[\n\r;\t]/,
    cast: { boolean: String, string },
  });
}
