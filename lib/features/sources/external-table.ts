import { Prisma, recordRead } from '@/lib/base/platform';
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import { type FieldDefinition, type FieldValue, isNumeric } from '@/lib/definitions/fields';
import type { Table } from './types';

const { sql, raw, join } = Prisma;

export const tableKey = ({ connectionId, table }: SourceDefinition): string =>
  `${connectionId}/${table}`
    .toLowerCase()
    .replace(/[^\w/]/g, '_')
    .slice(0, 200);

/** MySQL takes no offset in a date and time. Both sessions are in UTC. */
export function externalValue({ type }: FieldDefinition, value: FieldValue, dialect: Table['dialect']): FieldValue {
  return type.comparesAs === 'dateTime' && dialect === 'mysql' && typeof value === 'string'
    ? value.replace('T', ' ').replace('Z', '')
    : value;
}

/**
 * A table of another database. Its name and columns are the developer's own SQL, and are written as they are.
 * They stand in a subquery, so that an expression means the same with and without a join.
 */
export function externalTable(source: SourceDefinition, alias: string, dialect: Table['dialect']): Table {
  recordRead('table', tableKey(source));
  const columns: string[] = [];
  function select({ column }: FieldDefinition): Prisma.Sql {
    if (!columns.includes(column)) columns.push(column);
    return raw(`${alias}.c${columns.indexOf(column)}`);
  }
  const isText = ({ type }: FieldDefinition): boolean => type.comparesAs === 'text';
  const keyField = fieldWithRole(source, 'isPrimaryKey') ?? source.allFields.find(({ origin }) => origin === 'stored');
  const key = keyField ? select(keyField) : raw('NULL');
  return {
    dialect,
    key,
    select,
    sortKey: select,
    // A field is a string unless it says otherwise, whatever its column is, and PostgreSQL converts nothing by itself.
    typed: (field) => (dialect === 'postgresql' && isText(field) ? sql`CAST(${select(field)} AS text)` : select(field)),
    bind: (field, value) =>
      dialect === 'postgresql' && isNumeric(field)
        ? sql`CAST(${value} AS numeric)`
        : sql`${externalValue(field, value, dialect)}`,
    extras: [],
    lastOrder: key,
    from() {
      // The constant keeps the list valid when no column is used.
      const selectList = [...columns, '1'].map((column, index) => raw(`${column} AS c${index}`));
      return sql`(SELECT ${join(selectList)} FROM ${raw(source.table ?? '')}) ${raw(alias)}`;
    },
  };
}
