import { buffer } from 'node:stream/consumers';
import { type ArchiveEntry, ProgramError, runProgram, type Snapshot, unzip, writeArchive } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import { bestHeader, headersAmong, tableBelow } from './find-table';
import type { Table } from './table';

const LIMITS = { files: 1000, mib: 50, cells: 2_000_000, seconds: 60, outputBytes: 64 * 2 ** 20 };

const WORKSHEET = /^xl\/worksheets\/[^/]+$/;
/** A cell that has content, by its column and row. */
const FILLED_CELL = /<(?:\w{1,20}:)?c\s(?:[^<>]{0,200}\s)?r="([A-Z]{1,3})(\d{1,9})"[^<>]{0,200}(?<!\/)>/g;
const ERROR_TYPE = /(<(?:\w{1,20}:)?c\s(?:[^<>]{0,200}\s)?t=")e"/g;

interface Sheet {
  name: string;
  rows: (string | number | boolean)[][];
}

export const isWorkbook = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === 'PK\x03\x04';

const tooLarge = (): PorticoError =>
  new PorticoError(413, message('workbook_too_large', { mib: LIMITS.mib, cells: LIMITS.cells }));
const unreadable = (): PorticoError => new PorticoError(400, message('workbook_unreadable'));

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => number * 26 + parseInt(letter, 36) - 9, 0);

/** With the empty ones above and before its last value, for which the reader makes room too. */
function countCells(xml: string): number {
  let columns = 0;
  let rows = 0;
  for (const [, letters = '', row] of xml.matchAll(FILLED_CELL)) {
    columns = Math.max(columns, columnNumber(letters));
    rows = Math.max(rows, Number(row));
  }
  return columns * rows;
}

/** Only what has been unpacked within the limits goes on to the reader. */
async function* checkedParts(files: Snapshot): AsyncIterable<ArchiveEntry> {
  let cells = 0;
  for (const [path, bytes] of files) {
    let content = bytes;
    if (WORKSHEET.test(path)) {
      const xml = bytes.toString('latin1');
      cells += countCells(xml);
      if (cells > LIMITS.cells) throw tooLarge();
      // The reader would take #N/A for an empty cell, which clears its field. As a text it is what a CSV file would hold.
      content = Buffer.from(xml.replace(ERROR_TYPE, '$1str"'), 'latin1');
    }
    yield await Promise.resolve({ path, open: () => [content], isStored: true });
  }
}

export async function readSheets(bytes: Buffer): Promise<Sheet[]> {
  const files = await unzip(bytes, LIMITS).catch((error: PorticoError) => {
    throw error.statusCode === 413 ? tooLarge() : unreadable();
  });
  if (!files.has('xl/workbook.xml')) throw unreadable();
  const input = await buffer(writeArchive(checkedParts(files)));
  try {
    const options = { input, seconds: LIMITS.seconds, maxOutputBytes: LIMITS.outputBytes };
    return JSON.parse(String(await runProgram('dump-workbook', options))) as Sheet[];
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    throw error.isOverLimit ? tooLarge() : unreadable();
  }
}

/** The table of the sheet whose header names the most known columns. */
export function tableOfSheets(sheets: Sheet[], isKnownColumn: (name: string) => boolean): Table {
  const tables = sheets.flatMap(({ name, rows }) => {
    const header = bestHeader(headersAmong(rows, isKnownColumn));
    return header ? { name, rows, header } : [];
  });
  tables.sort((a, b) => b.header.known - a.header.known);
  const [first, second] = tables;
  if (first && first.header.known > 0 && second?.header.known === first.header.known) {
    throw new PorticoError(400, message('several_sheets', { first: first.name, second: second.name }));
  }
  const table = first ? tableBelow(first.header, first.rows) : { columns: [], rows: [] };
  return { ...table, unit: 'Row', favoursDecimalPoint: false };
}
