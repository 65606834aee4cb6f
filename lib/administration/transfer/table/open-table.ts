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

/** A workbook or a CSV file, as its bytes tell. */
export async function openTable(bytes: Buffer, chosenEncoding?: string): Promise<TableFile> {
  if (isWorkbook(bytes)) {
    const sheets = await readSheets(bytes);
    const isEmpty = sheets.every(({ rows }) => rows.length === 0);
    return { encoding: 'utf-8', isEmpty, read: (isKnownColumn) => tableOfSheets(sheets, isKnownColumn) };
  }
  const { text, encoding } = decodeText(bytes, chosenEncoding);
  return { encoding, isEmpty: !text.trim(), read: (isKnownColumn) => readCsv(text, isKnownColumn) };
}

export function openJsonLines(bytes: Buffer, chosenEncoding?: string): TableFile {
  const { text, encoding } = decodeText(bytes, chosenEncoding);
  return { encoding, isEmpty: !text.trim(), read: () => readJsonLines(text) };
}
