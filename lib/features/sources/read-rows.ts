import { instancesSharingWith, itemRows, typedValue, type Flow } from '@/lib/model/content';
import { fieldWithRole, type FieldDefinition, type Option, type SourceDefinition } from '@/lib/definitions/catalog';
import { recordLifetime, type Prisma } from '@/lib/base/platform';
import { buildQuery, type OpenTable } from './build-query';
import { coerce } from './coerce';
import { conditionOf, fits, withoutKeyFilters } from './conditions';
import { connectionNamed, queryOnce, type Answer } from './connections';
import { extensionContext, withinTime } from './extension-calls';
import { externalTable } from './external-table';
import { portalTable, rowsLocale } from './portal-table';
import { providerRows } from './provider-rows';
import { lookedUpField, relatedSource } from './relations';
import type { Condition, RowWindow, SourceContext, SourceRow, SourceRows } from './types';

const DEFAULT_CACHE_SECONDS = 60;
const MAX_OPTIONS = 1000;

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
        result.rows.map(({ values }) => values),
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
        isLabel ? { ...field, dataType: 'string' } : field,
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
  const value = field && typedValue(field.dataType, id, 'UTC');
  return field && value !== undefined && fits(field, value)
    ? { field, operator: 'equal', values: [value] }
    : { isOr: true, members: [] };
}

/** The values of the implicit field `workflowState`. */
export function stateOptions(flow: Flow, language: string): Option[] {
  const states = [
    ...flow.workflow.states,
    { id: 'scheduled', name: 'STR_STATE_SCHEDULED' },
    { id: 'expired', name: 'STR_STATE_EXPIRED' },
  ];
  return states.map(({ id, name }) => ({ value: id, text: flow.text(name, language) }));
}

async function foldersInUse(
  context: SourceContext,
  source: SourceDefinition,
  { id }: FieldDefinition,
): Promise<Option[]> {
  const { db, view, serviceInstanceId } = context;
  const rows = itemRows({ view, serviceInstanceId, sourceId: source.id, locale: rowsLocale(context, source) });
  const folders = await db.$queryRaw<{ value: string }[]>`
    SELECT DISTINCT (t.fields ->> ${id}::text) COLLATE "und-x-icu" AS value FROM (${rows}) t
    WHERE t.fields ->> ${id}::text <> '' ORDER BY 1 LIMIT ${MAX_OPTIONS}`;
  return folders.map(({ value }) => ({ value, text: value }));
}

/** The choices for a field: its own options, the folders in use, or the rows that its relation can point at. */
export async function optionsOf(
  context: SourceContext,
  source: SourceDefinition,
  field: FieldDefinition,
): Promise<Option[]> {
  if (field.id === 'workflowState' && field.origin === 'implicit')
    return stateOptions(context.flow(), context.language);
  // Plain rows are not public, so their folders are not either.
  if (field.roles.includes('isFolder') && source.storage === 'portal' && source.isContent && field.options.length === 0)
    return foldersInUse(context, source, field);
  const related =
    field.lookup && field.origin === 'stored' ? relatedSource(context, source, field.lookup.relationId) : undefined;
  const keyId = related?.relation.keys.find(({ fieldId }) => fieldId === field.id)?.foreignFieldId;
  const key = related?.source.allFields.find(({ id }) => id === keyId);
  if (!related || !key) return field.options.map(({ value, text }) => ({ value, text: context.localize(text) }));

  const label = lookedUpField(field, related) ?? key;
  const choices = {
    ...related.source,
    fields: [key, label],
    relations: [],
    processors: [],
    readData: true,
    orderBy: [{ fieldId: label.id, isDescending: false }],
  };
  const options: Option[] = [];
  for (const serviceInstanceId of related.instanceIds) {
    const { rows } = await readRows({ ...context, serviceInstanceId, parameters: new URLSearchParams() }, choices, {
      limit: MAX_OPTIONS,
    });
    options.push(
      ...rows.map(({ values }) => ({ value: String(values[key.id]), text: String(values[label.id] ?? '') })),
    );
  }
  return options;
}
