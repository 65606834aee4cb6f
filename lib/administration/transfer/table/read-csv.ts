import { parse, type Options } from 'csv-parse/sync';
import { message } from '@/lib/base/language';
import { errorCode, PorticoError, withoutGuard } from '@/lib/base/platform';
import { isBlank, type Table } from './table';

const DELIMITERS = [',', ';', '\t', '|'];
const ROWS_SEARCHED_FOR_HEADER = 30;

const LENIENT: Options = { relax_column_count: true, relax_quotes: true, record_delimiter: '\n' };

/** Finds the delimiter and the header together: the pair under which most cells name a known column. */
export function readCsv(whole: string, isKnownColumn: (name: string) => boolean): Table {
  const declared = /^"?sep=(.)"?[^\S\n]*\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const candidates = (declared?.[1] ? [declared[1]] : DELIMITERS).flatMap((delimiter) =>
    firstRecords(text, delimiter).map((cells, index) => ({
      delimiter,
      index,
      known: cells.filter(isKnownColumn).length,
      cells,
    })),
  );
  const filled = (cells: string[]): number => cells.filter((cell) => !isBlank(cell)).length;
  const [header] = candidates.sort(
    (a, b) => b.known - a.known || filled(b.cells) - filled(a.cells) || a.index - b.index,
  );
  if (!header) return { columns: [], rows: [], unit: 'Row', favoursDecimalPoint: true };

  const columns = header.cells.map((cell) => cell.trim());
  const rows = readRecords(text, header.delimiter)
    .map((cells, index) => ({ number: index + 1, cells: cells.map(withoutGuard) }))
    .slice(header.index + 1)
    // Files that were joined, and paged reports, repeat the header.
    .filter(({ cells }) => filled(cells) > 0 && cells.some((cell, index) => cell.trim() !== (columns[index] ?? '')));
  const overlong = header.known > 0 && rows.find(({ cells }) => filled(cells.slice(columns.length)) > 0);
  if (overlong) {
    const counts = { row: overlong.number, count: overlong.cells.length, columns: columns.length };
    throw new PorticoError(400, message('row_too_long', { ...counts, delimiter: JSON.stringify(header.delimiter) }));
  }
  const last = rows.at(-1);
  if (last && /^(grand )?totals?:?$/i.test(last.cells[0]?.trim() ?? '') && filled(last.cells) < filled(columns)) {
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
    parse(text.slice(0, 1_000_000), { ...optionsFor(delimiter), to: ROWS_SEARCHED_FOR_HEADER, on_record: keep });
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
