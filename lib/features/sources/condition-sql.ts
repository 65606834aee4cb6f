import { Prisma } from '@/lib/base/platform';
import type { FieldDefinition } from '@/lib/definitions/fields';
import type { Condition, Table } from './types';

const { sql, raw, join } = Prisma;

const SIGNS = { equal: '=', greaterThan: '>', greaterThanOrEqual: '>=', lessThan: '<', lessThanOrEqual: '<=' };

/** Where a query finds a field's values. For a lookup, that is a field of a joined table. */
export interface FieldLocation {
  table: Table;
  field: FieldDefinition;
}

/** A comparison of a field that cannot be located matches nothing. */
export function conditionSql(
  condition: Condition,
  locate: (field: FieldDefinition) => FieldLocation | undefined,
): Prisma.Sql {
  if ('members' in condition) {
    const members = condition.members.map((member) => conditionSql(member, locate));
    if (members.length === 0) return raw(condition.isOr ? '1 = 0' : '1 = 1');
    return sql`(${join(members, condition.isOr ? ' OR ' : ' AND ')})`;
  }
  const location = locate(condition.field);
  if (!location) return raw('1 = 0');
  const { table, field } = location;
  const { operator, values } = condition;
  if (field.type.comparesAs === 'entries' && table.hasEntry && ['equal', 'notEqual', 'in'].includes(operator)) {
    return sql`${raw(operator === 'notEqual' ? 'NOT' : '')} ${table.hasEntry(field, values)}`;
  }
  const column = table.typed(field);
  const bound = values.map((value) => table.bind(field, value));
  if (['equal', 'notEqual'].includes(operator) && field.roles.includes('isTags') && table.dialect === 'postgresql') {
    const hasTag = sql`lower(${bound[0]} COLLATE "und-x-icu") = ANY(regexp_split_to_array(lower(${column}), '\\s*,\\s*'))`;
    return operator === 'equal' ? hasTag : sql`(${hasTag}) IS NOT TRUE`;
  }
  switch (operator) {
    case 'isNull':
      return sql`${column} IS NULL`;
    case 'isNotNull':
      return sql`${column} IS NOT NULL`;
    case 'in':
      return sql`${column} IN (${join(bound)})`;
    case 'notEqual':
      return sql`(${column} IS NULL OR ${column} <> ${bound[0]})`;
    case 'like':
    case 'likeCaseSensitive': {
      if (operator === 'like' && table.contains) return table.contains(column, String(values[0]));
      const pattern = `%${String(values[0]).replace(/[!%_]/g, '!$&')}%`;
      if (table.dialect === 'postgresql') {
        return sql`CAST(${column} AS text) ${raw(operator === 'like' ? 'ILIKE' : 'LIKE')} ${pattern} ESCAPE '!'`;
      }
      return operator === 'like'
        ? sql`LOWER(${column}) LIKE LOWER(${pattern}) ESCAPE '!'`
        : sql`CONVERT(${column} USING utf8mb4) COLLATE utf8mb4_bin LIKE ${pattern} ESCAPE '!'`;
    }
    default:
      return sql`${column} ${raw(SIGNS[operator])} ${bound[0]}`;
  }
}
