import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { Prisma } from '@/lib/base/platform';
import { conditionOf } from './conditions';
import { lookedUpField, relatedSource, type Related } from './relations';
import type { Condition, RowWindow, SourceContext, Table } from './types';

const { sql, raw, join, empty } = Prisma;

const SIGNS = { equal: '=', greaterThan: '>', greaterThanOrEqual: '>=', lessThan: '<', lessThanOrEqual: '<=' };

export interface Column {
  field: FieldDefinition;
  isLabel: boolean;
}

export type OpenTable = (source: SourceDefinition, alias: string, instanceIds: string[]) => Table;

/** One query for a source, its lookups and the related sources that the interface lists. Column `f<n>` is `columns[n]`. */
export function buildQuery(
  context: SourceContext,
  source: SourceDefinition,
  open: OpenTable,
  { offset = 0, limit }: RowWindow,
  more?: Condition,
): { rows: Prisma.Sql; count: Prisma.Sql; columns: Column[] } {
  const main = open(source, 't0', [context.serviceInstanceId]);
  const joins = new Map<string, Related & { table: Table }>();
  function joined(relationId: string): (Related & { table: Table }) | undefined {
    const related = joins.get(relationId) ?? relatedSource(context, source, relationId);
    if (related && !joins.has(relationId))
      joins.set(relationId, { ...related, table: open(related.source, `t${joins.size + 1}`, related.instanceIds) });
    return joins.get(relationId);
  }
  function lookedUp(field: FieldDefinition): [Table, FieldDefinition] | undefined {
    const related = field.lookup && joined(field.lookup.relationId);
    const foreign = related && lookedUpField(field, related);
    return related && foreign && [related.table, foreign];
  }
  const locate = (field: FieldDefinition): [Table, FieldDefinition] | undefined =>
    field.origin === 'lookup' ? lookedUp(field) : [main, field];

  const selected: (Column & { sql: Prisma.Sql })[] = [];
  const add = (field: FieldDefinition, place: [Table, FieldDefinition] | undefined, isLabel = false): void =>
    void selected.push({ field, isLabel, sql: place ? place[0].select(place[1]) : raw('NULL') });
  const conditions = [conditionOf(context, source), more].flatMap((condition) =>
    condition ? conditionSql(condition, locate) : [],
  );
  for (const field of source.fields) {
    add(field, locate(field));
    if (field.lookup && field.origin !== 'lookup') add(field, lookedUp(field), true);
  }
  for (const { id } of source.relations.filter((relation) => relatedSource(context, source, relation.id)?.isListed)) {
    const { table, source: foreign } = joined(id) as Related & { table: Table };
    const isOwn = (field: FieldDefinition): boolean => field.origin !== 'lookup';
    for (const field of foreign.fields.filter(isOwn))
      add({ ...field, id: `${foreign.id}.${field.id}`, roles: [] }, [table, field]);
    const condition = conditionOf(context, foreign);
    if (condition) conditions.push(conditionSql(condition, (field) => (isOwn(field) ? [table, field] : undefined)));
  }
  const order = source.orderBy.flatMap(({ fieldId, isDescending }) => {
    const field = source.allFields.find(({ id }) => id === fieldId);
    const [table, located] = (field && locate(field)) ?? [];
    const value = table && located && (source.connectionId ? table.select(located) : table.typed(located));
    // Empty values come last in either direction, on both databases.
    return value ? sql`${value} IS NULL, ${value} ${raw(isDescending ? 'DESC' : 'ASC')}` : [];
  });

  const ons = [...joins.values()].map(({ relation, source: foreign, table }) => {
    const pairs = relation.keys.map(({ fieldId, foreignFieldId }) => {
      const own = source.allFields.find(({ id }) => id === fieldId);
      const other = foreign.allFields.find(({ id }) => id === foreignFieldId);
      if (!own || !other) return raw('1 = 0');
      return source.connectionId
        ? sql`${main.select(own)} = ${table.select(other)}`
        : sql`${main.typed(own)}::text COLLATE "default" = ${table.typed(other)}::text COLLATE "default"`;
    });
    return { table, kind: raw(relation.isInner ? 'JOIN' : 'LEFT JOIN'), on: join(pairs, ' AND ') };
  });
  const from = join([main.from(), ...ons.map(({ table, kind, on }) => sql`${kind} ${table.from()} ON ${on}`)], ' ');
  const matching = sql`FROM ${from} ${conditions.length > 0 ? sql`WHERE ${join(conditions, ' AND ')}` : empty}`;
  const list = [
    sql`${main.key} AS id`,
    ...main.extras,
    ...selected.map((column, index) => sql`${column.sql} AS ${raw(`f${index}`)}`),
  ];
  // MySQL binds no LIMIT; these are whole numbers by now.
  const window = raw(`LIMIT ${Math.trunc(limit ?? 2 ** 31)} OFFSET ${Math.trunc(offset)}`);
  const keepsEachRow = [...joins.values()].every(
    ({ relation, source: foreign }) =>
      !relation.isInner &&
      relation.keys.some(({ foreignFieldId }) => foreignFieldId === fieldWithRole(foreign, 'isPrimaryKey')?.id),
  );
  const size = conditions.length === 0 && keepsEachRow ? main.size?.() : undefined;
  return {
    rows: sql`SELECT ${join(list)} ${matching} ORDER BY ${join([...order, main.lastOrder])} ${window}`,
    count: size ? sql`SELECT ${size} AS total` : sql`SELECT count(*) AS total ${matching}`,
    columns: selected,
  };
}

function conditionSql(
  condition: Condition,
  locate: (field: FieldDefinition) => [Table, FieldDefinition] | undefined,
): Prisma.Sql {
  if ('members' in condition) {
    const members = condition.members.map((member) => conditionSql(member, locate));
    return members.length > 0
      ? sql`(${join(members, condition.isOr ? ' OR ' : ' AND ')})`
      : raw(condition.isOr ? '1 = 0' : '1 = 1');
  }
  const [table, field] = locate(condition.field) ?? [];
  if (!table || !field) return raw('1 = 0');
  const { operator, values } = condition;
  if (field.type.comparesAs === 'entries' && table.hasEntry && ['equal', 'notEqual', 'in'].includes(operator))
    return sql`${raw(operator === 'notEqual' ? 'NOT' : '')} ${table.hasEntry(field, values)}`;
  const column = table.typed(field);
  const bound = values.map((value) => table.bind(field, value));
  if (operator === 'equal' && field.roles.includes('isTags') && table.dialect === 'postgresql')
    return sql`lower(${bound[0]} COLLATE "und-x-icu") = ANY(regexp_split_to_array(lower(${column}), '\\s*,\\s*'))`;
  switch (operator) {
    case 'isNull':
    case 'isNotNull':
      return sql`${column} ${raw(operator === 'isNull' ? 'IS NULL' : 'IS NOT NULL')}`;
    case 'in':
      return sql`${column} IN (${join(bound)})`;
    case 'notEqual':
      return sql`(${column} IS NULL OR ${column} <> ${bound[0]})`;
    case 'like':
    case 'likeCaseSensitive': {
      const pattern = `%${String(values[0]).replace(/[!%_]/g, '!$&')}%`;
      if (table.dialect === 'postgresql')
        return sql`CAST(${column} AS text) ${raw(operator === 'like' ? 'ILIKE' : 'LIKE')} ${pattern} ESCAPE '!'`;
      return operator === 'like'
        ? sql`LOWER(${column}) LIKE LOWER(${pattern}) ESCAPE '!'`
        : sql`CONVERT(${column} USING utf8mb4) COLLATE utf8mb4_bin LIKE ${pattern} ESCAPE '!'`;
    }
    default:
      return sql`${column} ${raw(SIGNS[operator])} ${bound[0]}`;
  }
}
