// What sets the dump of a database's table apart from a file that a person keeps.
import { message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import type { Mapped } from './map-columns';
import type { RowProblems } from './row-problems';
import { isBlank, type Table } from './table';

/** The last is MySQL's date for none. */
const NULL = /^\s*(NULL|\\N|\(null\)|0000-00-00( 00:00:00(\.0+)?)?)\s*$/;

/** Its texts are as they are stored, and are read back as they are. */
export function isOwnExport({ columns }: Table): boolean {
  return columns.slice(0, 3).join() === 'id,locale,publishStartDate';
}

/** A field with a default value is left to that, so that importing the file again changes nothing. */
export function withoutNulls(table: Table, mapped: Mapped[], problems: RowProblems): Table {
  let count = 0;
  const rows = table.rows.map((row) => {
    const cells = [...row.cells];
    for (const { index, target } of mapped) {
      const cell = cells[index];
      if (typeof cell !== 'string' || !NULL.test(cell)) continue;
      cells[index] = target.field.defaultValue === undefined ? '' : undefined;
      count++;
    }
    return { ...row, cells };
  });
  if (count > 0) problems.noteOnFile(message('import_nulls', { count }));
  return { ...table, rows };
}

/** A table of LumisXP holds the rows of all instances of its service. */
export function rowsOfInstance(table: Table, mapped: Mapped[], instanceId: string, problems: RowProblems): Table {
  const column = mapped.find(({ target }) => target.id === 'serviceInstanceId' && !target.isField);
  if (!column) return table;
  const ownerOf = ({ cells }: Table['rows'][number]): string =>
    isBlank(cells[column.index]) ? '' : String(cells[column.index]).trim().toUpperCase();
  const owners = new Set(table.rows.map(ownerOf).filter(Boolean));
  if (owners.size < 2) return table;
  if (!owners.has(instanceId)) {
    throw new PorticoError(400, message('rows_of_other_sections', { count: owners.size, id: instanceId }));
  }
  const rows = table.rows.filter((row) => [instanceId, ''].includes(ownerOf(row)));
  problems.noteOnFile(message('import_rows_left_out', { count: table.rows.length - rows.length }));
  return { ...table, rows };
}
