import { Prisma } from '@/lib/base/platform';
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { conditionSql, type FieldLocation } from './condition-sql';
import { conditionOf } from './conditions';
import { lookedUpField, type Related, relatedSource } from './relations';
import type { Condition, RowWindow, SourceContext, Table } from './types';

const { sql, raw, join, empty } = Prisma;

export const MAIN_ALIAS = 't0';
/** MySQL has no OFFSET without a LIMIT. */
const NO_LIMIT = 2 ** 31;

export interface Column {
  field: FieldDefinition;
  isLabel: boolean;
}

export interface Query {
  rows: Prisma.Sql;
  count: Prisma.Sql;
  columns: Column[];
  isFiltered: boolean;
}

export type OpenTable = (source: SourceDefinition, alias: string, instanceIds: string[]) => Table;

type SelectedColumn = Column & { sql: Prisma.Sql };
type Join = Related & { table: Table };

/** The tables of one query. A related source is joined when it is first asked for. */
class QueryTables {
  readonly main: Table;
  private readonly joins = new Map<string, Join>();

  constructor(
    private readonly context: SourceContext,
    private readonly source: SourceDefinition,
    private readonly open: OpenTable,
  ) {
    this.main = open(source, MAIN_ALIAS, [context.serviceInstanceId]);
  }

  join(relationId: string): Join | undefined {
    const existing = this.joins.get(relationId);
    if (existing) return existing;
    const related = relatedSource(this.context, this.source, relationId);
    if (!related) return undefined;
    const table = this.open(related.source, `t${this.joins.size + 1}`, related.instanceIds);
    const added = { ...related, table };
    this.joins.set(relationId, added);
    return added;
  }

  locate(field: FieldDefinition): FieldLocation | undefined {
    return field.origin === 'lookup' ? this.locateLookedUp(field) : { table: this.main, field };
  }

  locateLookedUp(field: FieldDefinition): FieldLocation | undefined {
    const joined = field.lookup && this.join(field.lookup.relationId);
    if (!joined) return undefined;
    const foreignField = lookedUpField(field, joined);
    return foreignField && { table: joined.table, field: foreignField };
  }

  /** Call it last: an external table selects only the columns that were asked for by then. */
  from(): Prisma.Sql {
    const joins = [...this.joins.values()].map((joined) => ({ ...joined, on: this.joinCondition(joined) }));
    const mainSql = this.main.from();
    const joinsSql = joins.map(
      ({ relation, table, on }) => sql`${raw(relation.isInner ? 'JOIN' : 'LEFT JOIN')} ${table.from()} ON ${on}`,
    );
    return join([mainSql, ...joinsSql], ' ');
  }

  /** Whether the joins neither drop nor repeat a row of the main table. */
  keepsEachRow(): boolean {
    return [...this.joins.values()].every(({ relation, source }) => {
      const primaryKeyId = fieldWithRole(source, 'isPrimaryKey')?.id;
      return !relation.isInner && relation.keys.some(({ foreignFieldId }) => foreignFieldId === primaryKeyId);
    });
  }

  private joinCondition({ relation, source: foreign, table }: Join): Prisma.Sql {
    const { main, source } = this;
    const pairs = relation.keys.map(({ fieldId, foreignFieldId }) => {
      const key = source.allFields.find(({ id }) => id === fieldId);
      const foreignKey = foreign.allFields.find(({ id }) => id === foreignFieldId);
      if (!key || !foreignKey) return raw('1 = 0');
      return source.connectionId
        ? sql`${main.select(key)} = ${table.select(foreignKey)}`
        : sql`${main.typed(key)}::text COLLATE "default" = ${table.typed(foreignKey)}::text COLLATE "default"`;
    });
    return join(pairs, ' AND ');
  }
}

function selectColumn(field: FieldDefinition, location: FieldLocation | undefined, isLabel = false): SelectedColumn {
  return { field, isLabel, sql: location ? location.table.select(location.field) : raw('NULL') };
}

/** The source's fields. The key of a relation gets a second column, for the related row's name. */
function selectOwnFields(source: SourceDefinition, tables: QueryTables): SelectedColumn[] {
  const columns: SelectedColumn[] = [];
  for (const field of source.fields) {
    columns.push(selectColumn(field, tables.locate(field)));
    if (field.lookup && field.origin !== 'lookup') {
      columns.push(selectColumn(field, tables.locateLookedUp(field), true));
    }
  }
  return columns;
}

/** The fields and the filters of the related sources that the interface lists. Their own lookups are not followed. */
function selectListedSources(
  context: SourceContext,
  source: SourceDefinition,
  tables: QueryTables,
): { columns: SelectedColumn[]; conditions: Prisma.Sql[] } {
  const columns: SelectedColumn[] = [];
  const conditions: Prisma.Sql[] = [];
  for (const { id } of source.relations) {
    if (!relatedSource(context, source, id)?.isListed) continue;
    const { table, source: foreign } = tables.join(id) as Join;
    const locate = (field: FieldDefinition): FieldLocation | undefined =>
      field.origin === 'lookup' ? undefined : { table, field };
    for (const field of foreign.fields) {
      const location = locate(field);
      if (location) columns.push(selectColumn({ ...field, id: `${foreign.id}.${field.id}`, roles: [] }, location));
    }
    const condition = conditionOf(context, foreign);
    if (condition) conditions.push(conditionSql(condition, locate));
  }
  return { columns, conditions };
}

function orderTerms(source: SourceDefinition, tables: QueryTables): Prisma.Sql[] {
  return source.orderBy.flatMap(({ fieldId, isDescending }) => {
    const sortField = source.allFields.find(({ id }) => id === fieldId);
    const location = sortField && tables.locate(sortField);
    if (!location) return [];
    const { table, field } = location;
    const value = table.sortKey(field);
    // Empty values come last in either direction, on both databases.
    return sql`${value} IS NULL, ${value} ${raw(isDescending ? 'DESC' : 'ASC')}`;
  });
}

/** One query for a source, its lookups and the related sources that the interface lists. Column `f<n>` is `columns[n]`. */
export function buildQuery(
  context: SourceContext,
  source: SourceDefinition,
  open: OpenTable,
  { offset = 0, limit }: RowWindow,
  extraCondition?: Condition,
): Query {
  const tables = new QueryTables(context, source, open);
  const { main } = tables;

  const ownConditions = [conditionOf(context, source), extraCondition].flatMap((condition) =>
    condition ? conditionSql(condition, (field) => tables.locate(field)) : [],
  );
  const ownColumns = selectOwnFields(source, tables);
  const listed = selectListedSources(context, source, tables);
  const conditions = [...ownConditions, ...listed.conditions];
  const columns = [...ownColumns, ...listed.columns];
  const order = [...orderTerms(source, tables), main.lastOrder];

  const selectList = [
    sql`${main.key} AS id`,
    ...main.extras,
    ...columns.map((column, index) => sql`${column.sql} AS ${raw(`f${index}`)}`),
  ];
  const where = conditions.length > 0 ? sql`WHERE ${join(conditions, ' AND ')}` : empty;
  const matching = sql`FROM ${tables.from()} ${where}`;
  // MySQL binds no LIMIT; these are whole numbers by now.
  const window = raw(`LIMIT ${Math.trunc(limit ?? NO_LIMIT)} OFFSET ${Math.trunc(offset)}`);
  const quickCount = conditions.length === 0 && tables.keepsEachRow() ? main.size?.() : undefined;
  return {
    rows: sql`SELECT ${join(selectList)} ${matching} ORDER BY ${join(order)} ${window}`,
    count: quickCount ? sql`SELECT ${quickCount} AS total` : sql`SELECT count(*) AS total ${matching}`,
    columns,
    isFiltered: conditions.length > 0,
  };
}
