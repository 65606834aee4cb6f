// A program: given a workbook as its input, it prints its sheets as JSON, with each date as text.
import { arrayBuffer } from 'node:stream/consumers';
import readWorkbook from 'read-excel-file/universal';

/** Excel's own precision. The digits beyond it are noise, as in 0.30000000000000004. */
const SIGNIFICANT_DIGITS = 15;
/** A time without a day lies on the day from which a workbook counts. */
const DAY_ZERO = /^(1899-12-3[01]|1904-01-01)T/;

/** A workbook's dates have no zone, so the text has none. */
function dateText(date: Date): string {
  const rounded = new Date(Math.round(date.getTime() / 1000) * 1000);
  const text = rounded.toISOString().replace(/(:00)?\.000Z$/, '');
  return text.replace(DAY_ZERO, '').replace(/T00:00$/, '');
}

function plainCell(cell: unknown): unknown {
  if (cell instanceof Date) return dateText(cell);
  if (typeof cell === 'string') return cell.replace(/\r\n?/g, '\n').normalize('NFC');
  if (typeof cell === 'number' && !Number.isInteger(cell)) return Number(cell.toPrecision(SIGNIFICANT_DIGITS));
  return cell ?? '';
}

const sheets = await readWorkbook(await arrayBuffer(process.stdin));
process.stdout.write(
  JSON.stringify(sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(plainCell)) }))),
);
