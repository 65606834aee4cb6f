import { DateTime } from 'luxon';

/** Five digits reach from 1927 to 2173, and are neither a year nor a date such as 20310325. */
const SERIAL = /^\d{5}([.,]\d+)?$/;
const DAY_ZERO = DateTime.utc(1899, 12, 30);
const SECONDS_A_DAY = 86_400;

/** Excel writes a date whose cell has no format as a count of days, such as 47932. Any other cell is returned as it is. */
export function fromSerialDate(cell: unknown): unknown {
  const text = typeof cell === 'string' || typeof cell === 'number' ? String(cell).trim() : '';
  if (!SERIAL.test(text)) return cell;
  const days = Number(text.replace(',', '.'));
  const date = DAY_ZERO.plus({ seconds: Math.round(days * SECONDS_A_DAY) });
  return date.toFormat(Number.isInteger(days) ? 'yyyy-MM-dd' : "yyyy-MM-dd'T'HH:mm:ss");
}
