import { asHtml } from '@/lib/model/content';
import type { DataType } from '@/lib/definitions/catalog';
import { isStorable, PorticoError } from '@/lib/base/platform';
import { dateOrderOf, readDate, readTime, type DateOrder } from './read-date';
import { decimalMarkOf, readNumber, type DecimalMark } from './read-number';
import { isBlank, type Table } from './table';

export interface Conventions {
  dateOrder?: DateOrder;
  decimal?: DecimalMark;
  timeZone: string;
}

/** Returns what turns a column's cells into values of a type. The whole column settles how its dates and numbers are read. */
export function cellReader(
  table: Table,
  column: number,
  dataType: DataType,
  conventions: Conventions,
): (cell: unknown) => unknown {
  const texts = table.rows.map(({ cells }) => cells[column]).filter((cell) => typeof cell === 'string');
  const read = textReader(texts, dataType, conventions, table.favoursDecimalPoint);
  return (cell) => {
    if (isBlank(cell)) return null;
    if (typeof cell === 'number' && ['integer', 'long', 'number', 'double'].includes(dataType)) return cell;
    const isList = Array.isArray(cell) && cell.every((member) => typeof member === 'string');
    if (typeof cell === 'object' && !isList)
      throw new PorticoError(400, 'Holds an object, where a single value is expected.');
    const text = isList ? cell.join(', ') : (cell as string | number | boolean).toString();
    if (!isStorable(text))
      throw new PorticoError(400, 'Holds a NUL character or broken Unicode, which cannot be stored.');
    return read(text.trim());
  };
}

function textReader(
  column: string[],
  dataType: DataType,
  conventions: Conventions,
  favoursPoint: boolean,
): (text: string) => unknown {
  switch (dataType) {
    case 'html':
      return asHtml;
    case 'string':
      return (text) => text.replace(/[^\S\n]*\n\s*/g, ' ');
    case 'integer':
    case 'long':
    case 'number':
    case 'double': {
      const mark = conventions.decimal ?? decimalMarkOf(column);
      return (text) => readNumber(text, mark, favoursPoint);
    }
    case 'date':
    case 'dateTime': {
      const order = conventions.dateOrder ?? dateOrderOf(column);
      return (text) => readDate(text, order, conventions.timeZone)[dataType === 'date' ? 'toISODate' : 'toISO']();
    }
    case 'time':
      return readClock;
    case 'boolean':
      return readBoolean;
    default:
      return (text) => text;
  }
}

function readClock(text: string): string {
  const clock = readTime(text)?.clock;
  if (!clock) throw new PorticoError(400, `"${text}" is not a time such as 14:30.`);
  const parts = [clock.hour, clock.minute, ...(clock.second ? [clock.second] : [])];
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}

function readBoolean(text: string): boolean {
  if (/^(true|t|yes|y|1|x|on|sim|s|verdadeiro)$/i.test(text)) return true;
  if (/^(false|f|no|n|0|off|n[aã]o|falso)$/i.test(text)) return false;
  throw new PorticoError(400, `"${text}" is neither true nor false.`);
}
