// People put a title above a table, and blank rows and a total into it.
import { message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import { isBlank, type Table } from './table';

export const ROWS_SEARCHED_FOR_HEADER = 30;

type Cell = string | number | boolean;

export interface Header {
  /** Of its row. */
  index: number;
  /** How many of its cells name a known column. */
  known: number;
  cells: string[];
}

export const countFilled = (cells: unknown[]): number => cells.filter((cell) => !isBlank(cell)).length;

/** The first rows, each as the header that it would be. */
export function headersAmong(records: Cell[][], isKnownColumn: (name: string) => boolean): Header[] {
  return records.slice(0, ROWS_SEARCHED_FOR_HEADER).map((record, index) => {
    const cells = record.map(String);
    return { index, known: cells.filter(isKnownColumn).length, cells };
  });
}

export function bestHeader<H extends Header>(candidates: H[]): H | undefined {
  return candidates.toSorted(
    (a, b) => b.known - a.known || countFilled(b.cells) - countFilled(a.cells) || a.index - b.index,
  )[0];
}

function isTotalRow(cells: Cell[], columns: string[]): boolean {
  const isLabelledTotal = /^(grand )?totals?:?$/i.test(String(cells[0]).trim());
  return isLabelledTotal && countFilled(cells) < countFilled(columns);
}

export function tableBelow(header: Header, records: Cell[][]): Pick<Table, 'columns' | 'rows'> {
  const columns = header.cells.map((cell) => cell.trim());
  // Files that were joined, and paged reports, repeat the header.
  const isHeader = (cells: Cell[]): boolean =>
    cells.every((cell, index) => String(cell).trim() === (columns[index] ?? ''));
  const rows = records
    .map((cells, index) => ({ number: index + 1, cells }))
    .slice(header.index + 1)
    .filter(({ cells }) => countFilled(cells) > 0 && !isHeader(cells));
  const last = rows.at(-1);
  if (last && isTotalRow(last.cells, columns)) {
    throw new PorticoError(400, message('row_is_total', { row: last.number }));
  }
  return { columns, rows };
}
