import { type Options, parse } from 'csv-parse/sync';
import { message } from '@/lib/base/language';
import { errorCode, PorticoError, withoutGuard } from '@/lib/base/platform';
import { bestHeader, countFilled, type Header, headersAmong, ROWS_SEARCHED_FOR_HEADER, tableBelow } from './find-table';
import type { Table } from './table';

const DELIMITERS = [',', ';', '\t', '|'];
const CHARACTERS_SEARCHED_FOR_HEADER = 1_000_000;

const LENIENT: Options = { relax_column_count: true, relax_quotes: true, record_delimiter: '\n' };

/** Finds the delimiter and the header together: the pair under which most cells name a known column. */
function findHeader(
  text: string,
  delimiters: string[],
  isKnownColumn: (name: string) => boolean,
): (Header & { delimiter: string }) | undefined {
  const candidates = delimiters.flatMap((delimiter) =>
    headersAmong(firstRecords(text, delimiter), isKnownColumn).map((header) => ({ ...header, delimiter })),
  );
  return bestHeader(candidates);
}

/** Excel may name the delimiter in a first line, such as `sep=;`. */
export function splitDeclaration(whole: string): { delimiter?: string; text: string } {
  const [declaration = '', delimiter] = /^"?sep=(.)"?[^\S\n]*\n/i.exec(whole) ?? [];
  return { delimiter, text: whole.slice(declaration.length) };
}

export function readCsv(whole: string, isKnownColumn: (name: string) => boolean): Table {
  const { delimiter, text } = splitDeclaration(whole);
  const header = findHeader(text, delimiter ? [delimiter] : DELIMITERS, isKnownColumn);
  if (!header) return { columns: [], rows: [], unit: 'Row', favoursDecimalPoint: true };

  const records = readRecords(text, header.delimiter).map((cells) => cells.map(withoutGuard));
  const { columns, rows } = tableBelow(header, records);
  const overlong = header.known > 0 && rows.find(({ cells }) => countFilled(cells.slice(columns.length)) > 0);
  if (overlong) {
    const counts = { row: overlong.number, count: overlong.cells.length, columns: columns.length };
    throw new PorticoError(400, message('row_too_long', { ...counts, delimiter: JSON.stringify(header.delimiter) }));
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

export function readRecords(text: string, delimiter: string): string[][] {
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
