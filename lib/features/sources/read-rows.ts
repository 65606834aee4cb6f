import { Prisma, queryDirect, queryPrepared, shareResult } from '@/lib/base/platform';
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import type { DataRow } from '@/lib/definitions/extensions';
import { retyped, typedValue } from '@/lib/definitions/fields';
import { instancesSharingWith } from '@/lib/model/content';
import { buildQuery, type Column, MAIN_ALIAS, type OpenTable, type Query } from './build-query';
import { categoriesToFilterBy } from './category-filters';
import { coerce } from './coerce';
import { conditionOf, isComparable, MATCHES_NOTHING, withoutKeyFilters } from './conditions';
import { type Answer, connectionNamed, queryOnce } from './connections';
import { extensionContext } from './extension-calls';
import { externalTable } from './external-table';
import { recordCacheSeconds, recordOutsideRead } from './outside-reads';
import { portalTable } from './portal-table';
import { providerRows } from './provider-rows';
import type { Condition, RowWindow, SourceContext, SourceRow, SourceRows } from './types';
import { withinTime } from './within-time';

export async function readRows(
  context: SourceContext,
  declared: SourceDefinition,
  window: RowWindow = {},
  extraCondition?: Condition,
): Promise<SourceRows> {
  const source = window.id === undefined ? declared : { ...declared, filters: withoutKeyFilters(declared) };
  if (source.storage === 'external' || source.provider) {
    recordCacheSeconds(context);
    recordOutsideRead(context);
  }
  const isTable = source.storage === 'portal' || source.storage === 'external';
  if (!source.readData || !(isTable || source.provider)) return { rows: [], fields: source.fields, total: 0 };
  const result = await (source.provider
    ? providerRows(context, source, source.provider, conditionOf(context, source), window)
    : tableRows(context, source, window, extraCondition));
  for (const processor of source.processors) {
    const rows = result.rows.map(({ values }) => values as DataRow);
    await withinTime(processor.process(rows, extensionContext(context)));
  }
  return result;
}

async function tableRows(
  context: SourceContext,
  source: SourceDefinition,
  window: RowWindow,
  extraCondition?: Condition,
): Promise<SourceRows> {
  const connection = source.connectionId ? await connectionNamed(source.connectionId) : undefined;
  const isShared = context.isForPage && !window.id && source.metaData.includes('publishToServiceInstances');
  const sharingIds = isShared ? await instancesSharingWith(context.db, context.serviceInstanceId) : [];
  const open: OpenTable = (tableSource, alias, instanceIds) =>
    connection
      ? externalTable(tableSource, alias, connection.dialect)
      : portalTable(
          context,
          tableSource,
          alias,
          instanceIds,
          alias === MAIN_ALIAS ? { id: window.id, items: window.items, sharingIds } : {},
        );

  const condition = connection && window.id !== undefined ? keyCondition(source, window.id) : extraCondition;
  const categories = await categoriesToFilterBy(context, source);
  const build = (): Query => buildQuery({ ...context, categories }, source, open, window, condition);
  const query = build();
  // Filters have values that a kept plan could not know, and each later page is a statement of its own.
  const isWholeList = context.isForPage && !query.isFiltered && !window.items && !window.offset;
  const queryPortal = window.id || isWholeList ? queryPrepared : queryDirect;
  const run = async (statement: Prisma.Sql): Promise<Answer['rows']> =>
    connection ? (await queryOnce(connection, statement)).rows : queryPortal(context.db, statement);

  const records = await run(window.distinct ? distinctOf(query.rows, window.distinct) : query.rows);
  const rows = records.map((record) => toSourceRow(record, query.columns));

  // The last page tells the total without a count. An empty one does not, since its offset may lie beyond the end.
  const isLastPage = rows.length < (window.limit ?? Infinity) && (rows.length > 0 || !window.offset);
  let total = (window.offset ?? 0) + rows.length;
  if (window.wantsTotal && !isLastPage) {
    // All the pages of a list have one total. The query is built again because that records its tags.
    const isShareable = !connection && !window.items;
    const [counted] = await (isShareable
      ? shareResult(context.db, keyOf(query.count), () => run(build().count))
      : run(query.count));
    total = Number(counted?.total);
  }
  const fields = query.columns.filter(({ isLabel }) => !isLabel).map(({ field }) => field);
  return { rows, total, fields };
}

/** A statement says who is asking. Its dates are all the present moment, since a filter binds one as text. */
function keyOf({ text, values }: Prisma.Sql): unknown[] {
  return [text, values.filter((value) => !(value instanceof Date))];
}

function distinctOf(rows: Prisma.Sql, limit: number): Prisma.Sql {
  return Prisma.sql`SELECT DISTINCT f0 FROM (${rows}) listed ORDER BY 1 LIMIT ${Prisma.raw(String(limit))}`;
}

function toSourceRow(record: Record<string, unknown>, columns: Column[]): SourceRow {
  const row: SourceRow = {
    id: String(record.id),
    values: {},
    labels: {},
    version: record.version as number | undefined,
    locale: record.locale as string | undefined,
    isHighlighted: record.isHighlighted === true || undefined,
  };
  if (record.publishedAt instanceof Date) row.publishedAt = record.publishedAt.toISOString();
  for (const [index, { field, isLabel }] of columns.entries()) {
    const value = record[`f${index}`];
    if (isLabel) row.labels[field.id] = coerce(retyped(field, 'string'), value);
    else row.values[field.id] = coerce(field, value);
  }
  return row;
}

function keyCondition(source: SourceDefinition, id: string): Condition {
  const field = fieldWithRole(source, 'isPrimaryKey');
  if (!field) return MATCHES_NOTHING;
  const value = typedValue(field, id, 'UTC');
  return isComparable(field, value) ? { field, operator: 'equal', values: [value] } : MATCHES_NOTHING;
}
