import { message } from '@/lib/base/language';
import { isStorable, PorticoError } from '@/lib/base/platform';
import type { Column, FieldDefinition, FieldValue, Filled } from '@/lib/definitions/fields';
import { fromSerialDate } from './serial-date';
import { isBlank, type Table } from './table';

export type Conventions = Pick<Column, 'dateOrder' | 'decimal' | 'timeZone'>;

/** A database keeps a time of day as a timestamp. */
const DAY_OF_TIMESTAMP = /^\s*\d{4}-\d\d-\d\d[ T]/;

/** A cell may hold JSON, in whose escapes such a character can hide until it is read. */
function isStorableValue(value: FieldValue): boolean {
  if (typeof value === 'string') return isStorable(value);
  if (typeof value !== 'object' || value === null) return true;
  return Object.entries(value).every(([key, each]) => isStorable(key) && isStorableValue(each));
}

/** Returns what turns a column's cells into input for a field. */
export function cellReader(
  table: Table,
  column: number,
  field: FieldDefinition,
  { dateOrder, decimal, timeZone }: Conventions,
): (cell: unknown) => FieldValue {
  const texts = table.rows.map(({ cells }) => cells[column]).filter((cell) => typeof cell === 'string');
  const { favoursDecimalPoint } = table;
  const read = field.type.cellReader(field, { texts, dateOrder, decimal, timeZone, favoursDecimalPoint });
  const holdsDates = ['date', 'dateTime'].includes(field.type.comparesAs);
  return (written) => {
    const isStamped = field.type.comparesAs === 'time' && typeof written === 'string';
    const unstamped = isStamped ? written.replace(DAY_OF_TIMESTAMP, '') : written;
    const cell = holdsDates ? fromSerialDate(written) : unstamped;
    if (isBlank(cell)) return null;
    const value = isStorableValue(cell as Filled) ? read(cell as Filled) : undefined;
    if (value === undefined || !isStorableValue(value)) throw new PorticoError(400, message('unstorable_text'));
    return value;
  };
}
