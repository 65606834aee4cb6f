import { retyped, typedValue } from '@/lib/definitions/fields';
import type { DataRow } from '@/lib/definitions/extensions';
import { instancesSharingWith } from '@/lib/model/content';
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import { recordLifetime, type Prisma } from '@/lib/base/platform';
import { buildQuery, type OpenTable } from './build-query';
import { coerce } from './coerce';
import { conditionOf, isComparable, withoutKeyFilters } from './conditions';
import { connectionNamed, queryOnce, type Answer } from './connections';
import { extensionContext, withinTime } from './extension-calls';
import { externalTable } from './external-table';
import { portalTable } from './portal-table';
import { providerRows } from './provider-rows';
import type { Condition, RowWindow, SourceContext, SourceRow, SourceRows } from './types';

const DEFAULT_CACHE_SECONDS = 60;

export async function readRows(
  context: SourceContext,
  declared: SourceDefinition,
  window: RowWindow = {},
  more?: Condition,
): Promise<SourceRows> {
  const source = window.id === undefined ? declared : { ...declared, filters: withoutKeyFilters(declared) };
  // Nothing tells the portal when such data changes.
  if (source.storage === 'external' || source.provider)
    recordLifetime(Number(context.properties.cacheSeconds?.[0]) || DEFAULT_CACHE_SECONDS);
  const isTable = source.storage === 'portal' || source.storage === 'external';
  if (!source.readData || !(isTable || source.provider)) return { rows: [], fields: source.fields, total: 0 };
  const result = await (source.provider
    ? providerRows(context, source, source.provider, conditionOf(context, source), window)
    : tableRows(context, source, window, more));
  for (const processor of source.processors)
    await withinTime(
      processor.process(
        result.rows.map(({ values }) => values as DataRow),
        extensionContext(context),
      ),
    );
  return result;
}

async function tableRows(
  context: SourceContext,
  source: SourceDefinition,
  window: RowWindow,
  more?: Condition,
): Promise<SourceRows> {
  const connection = source.connectionId ? await connectionNamed(source.connectionId) : undefined;
  const isShared = context.isForPage && !window.id && source.metaData.includes('publishToServiceInstances');
  const sharingIds = isShared ? await instancesSharingWith(context.db, context.serviceInstanceId) : [];
  const open: OpenTable = (each, alias, instanceIds) =>
    connection
      ? externalTable(each, alias, connection.dialect)
      : portalTable(context, each, alias, instanceIds, alias === 't0' ? { id: window.id, sharingIds } : {});
  const run = async (statement: Prisma.Sql): Promise<Answer['rows']> =>
    connection ? (await queryOnce(connection, statement)).rows : context.db.$queryRaw(statement);

  const query = buildQuery(
    context,
    source,
    open,
    window,
    connection && window.id !== undefined ? byKey(source, window.id) : more,
  );
  const rows = (await run(query.rows)).map((record) => {
    const row: SourceRow = {
      id: String(record.id),
      values: {},
      labels: {},
      version: record.version as number | undefined,
      locale: record.locale as string | undefined,
      isHighlighted: record.isHighlighted === true || undefined,
    };
    if (record.publishedAt instanceof Date) row.publishedAt = record.publishedAt.toISOString();
    for (const [index, { field, isLabel }] of query.columns.entries()) {
      (isLabel ? row.labels : row.values)[field.id] = coerce(
        isLabel ? retyped(field, 'string') : field,
        record[`f${index}`],
      );
    }
    return row;
  });
  const isWhole = rows.length < (window.limit ?? Infinity) && (rows.length > 0 || !window.offset);
  const total =
    isWhole || !window.wantsTotal ? (window.offset ?? 0) + rows.length : Number((await run(query.count))[0]?.total);
  return { rows, total, fields: query.columns.filter(({ isLabel }) => !isLabel).map(({ field }) => field) };
}

function byKey(source: SourceDefinition, id: string): Condition {
  const field = fieldWithRole(source, 'isPrimaryKey');
  const value = field && typedValue(field, id, 'UTC');
  return field && value !== undefined && isComparable(field, value)
    ? { field, operator: 'equal', values: [value] }
    : { isOr: true, members: [] };
}
