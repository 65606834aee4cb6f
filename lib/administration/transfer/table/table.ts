/** A file as columns and rows, whatever its format was. */
export interface Table {
  columns: string[];
  rows: { number: number; cells: unknown[] }[];
  /** What a number in a message counts: rows, as a spreadsheet shows them, or lines. */
  unit: 'Row' | 'Line';
  /** A file with commas between its fields, or in JSON, writes 1.234 for a little over one. */
  favoursDecimalPoint: boolean;
}

export function isBlank(cell: unknown): boolean {
  return cell === undefined || cell === null || (typeof cell === 'string' && cell.trim() === '');
}
