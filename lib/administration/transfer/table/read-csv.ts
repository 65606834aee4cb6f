import { type Options, parse } from 'csv-parse/sync';
import { message } from '@/lib/base/language';
import { errorCode, PorticoError, withoutGuard } from '@/lib/base/platform';
import { isBlank, type Table } from './table';

const DELIMITERS = [',', ';', '\t', '|'];
const ROWS_SEARCHED_FOR_HEADER = 30;
const CHARACTERS_SEARCHED_FOR_HEADER = 1_000_000;

const LENIENT: Options = { relax_column_count: true, relax_quotes: true, record_delimiter: '\n' };

interface Header {
  delimiter: string;
  /** Of its row. */
  index: number;
  /** How many of its cells name a known column. */
  known: number;
  cells: string[];
}

const countFilled = (cells: string[]): number => cells.filter((cell) => !isBlank(cell)).length;

function isTotalRow(cells: string[], columns: string[]): boolean {
  const isLabelledTotal = /^(grand )?totals?:?$/i.test(cells[0]?.trim() ?? '');
  return isLabelledTotal && countFilled(cells) < countFilled(columns);
}

/** Finds the delimiter and the header together: the pair under which most cells name a known column. */
function findHeader(text: string, delimiters: string[], isKnownColumn: (name: string) => boolean): Header | undefined {
  const candidates = delimiters.flatMap((delimiter) =>
    firstRecords(text, delimiter).map((cells, index) => ({
      delimiter,
      index,
      known: cells.filter(isKnownColumn).length,
      cells,
    })),
  );
  candidates.sort((a, b) => b.known - a.known || countFilled(b.cells) - countFilled(a.cells) || a.index - b.index);
  return candidates[0];
}

export function readCsv(whole: string, isKnownColumn: (name: string) => boolean): Table {
  // Excel may name the delimiter in a first line, such as `sep=;`.
  const declared = /^"?sep=(.)"?[^\S\n]*\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const header = findHeader(text, declared?.[1] ? [declared[1]] : DELIMITERS, isKnownColumn);
  if (!header) return { columns: [], rows: [], unit: 'Row', favoursDecimalPoint: true };

  const columns = header.cells.map((cell) => cell.trim());
  const rows = readRecords(text, header.delimiter)
    .map((cells, index) => ({ number: index + 1, cells: cells.map(withoutGuard) }))
    .slice(header.index + 1)
    // Files that were joined, and paged reports, repeat the header.
    .filter(
      ({ cells }) => countFilled(cells) > 0 && cells.some((cell, index) => cell.trim() !== (columns[index] ?? '')),
    );
  const overlong = header.known > 0 && rows.find(({ cells }) => countFilled(cells.slice(columns.length)) > 0);
  if (overlong) {
    const counts = { row: overlong.number, count: overlong.cells.length, columns: columns.length };
    throw new PorticoError(400, message('row_too_long', { ...counts, delimiter: JSON.stringify(header.delimiter) }));
  }
  const last = rows.at(-1);
  if (last && isTotalRow(last.cells, columns)) {
    throw new PorticoError(400, message('row_is_total', { row: last.number }));
  }
  return { columns, rows, unit: 'Row', favoursDecimalPoint: header.delimiter === ',' };
}

const optionsFor = (delimiter: string): Options => ({ ...LENIENT, delimiter, ltrim: delimiter !== '\t' });

function firstRecords(text: string, delimiter: string): string[][] {
  const records: string[][] = [];
  const keep = (record: string[]): null => {
    records.push(record);
    return null;
  };
  try {
    parse(text.slice(0, CHARACTERS_SEARCHED_FOR_HEADER), {
      ...optionsFor(delimiter),
      to: ROWS_SEARCHED_FOR_HEADER,
      on_record: keep,
    });
  } catch {
    // A wrong delimiter may break further down; the right one is parsed again in full.
  }
  return records;
}

function readRecords(text: string, delimiter: string): string[][] {
  let complete = 0;
  const count = (record: string[]): string[] => {
    complete++;
    return record;
  };
  try {
    return parse(text, { ...optionsFor(delimiter), on_record: count });
  } catch (error) {
    const isUnclosed = errorCode(error) === 'CSV_QUOTE_NOT_CLOSED';

    throw new PorticoError(400, message(isUnclosed ? 'quote_not_closed' : 'row_not_csv', { row: complete + 1 }));
  }
}
