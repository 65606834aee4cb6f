import { message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import { decodeText } from '../decode-text';
import { readCsv } from './read-csv';
import { readJsonLines } from './read-json-lines';
import { isWorkbook, readSheets, tableOfSheets } from './read-workbook';
import type { Table } from './table';

export interface TableFile {
  encoding: string;
  isEmpty: boolean;
  read(isKnownColumn: (name: string) => boolean): Table;
}

/** Leaves room for blank lines, and for cells of several lines. */
const LINES_PER_ROW = 3;

/** Reading a line costs far more than counting it. */
function refuseTooManyLines(text: string, maxRows: number): void {
  const maxLines = maxRows * LINES_PER_ROW;
  if (text.split('\n', maxLines + 1).length > maxLines) {
    throw new PorticoError(413, message('too_many_rows', { max: maxRows }));
  }
}

/** A workbook or a CSV file, as its bytes tell. */
export async function openTable(bytes: Buffer, chosenEncoding?: string, maxRows?: number): Promise<TableFile> {
  if (isWorkbook(bytes)) {
    const sheets = await readSheets(bytes);
    const isEmpty = sheets.every(({ rows }) => rows.length === 0);
    return { encoding: 'utf-8', isEmpty, read: (isKnownColumn) => tableOfSheets(sheets, isKnownColumn) };
  }
  const { text, encoding } = decodeText(bytes, chosenEncoding);
  if (maxRows) refuseTooManyLines(text, maxRows);
  return { encoding, isEmpty: !text.trim(), read: (isKnownColumn) => readCsv(text, isKnownColumn) };
}

export function openJsonLines(bytes: Buffer, chosenEncoding?: string): TableFile {
  const { text, encoding } = decodeText(bytes, chosenEncoding);
  return { encoding, isEmpty: !text.trim(), read: () => readJsonLines(text) };
}
