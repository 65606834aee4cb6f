import { DateTime } from 'luxon';
import { filtersIn, type FieldDefinition, type SourceDefinition } from '@/lib/definitions/catalog';
import { languageTag } from '@/lib/base/language';
import { resolveLinks } from '@/lib/features/publishing';
import { toQuery } from '@/lib/base/routing';
import { formatValue, stateOptions, type SourceContext, type SourceRow, type SourceRows } from '@/lib/features/sources';
import { linksTo } from '@/lib/model/urls';
import type { InterfaceRequest } from './request';
import { attachFiles } from './row-files';
import type { Row } from './views';

export interface Presented {
  rows: Row[];
  fields: FieldDefinition[];
  total: number;
  /** The item behind each friendly URL in the rich texts. */
  linkedIds?: Map<string, string>;
}

const dayOf = (instant: string, zone: string): string | null => DateTime.fromISO(instant, { zone }).toISODate();

/** A source's rows as people read them. */
export async function presentRows(
  request: InterfaceRequest,
  context: SourceContext,
  source: SourceDefinition,
  { rows, fields, total }: SourceRows,
): Promise<Presented> {
  const regional = { ...context, locale: context.language };
  const dateField = source.allFields.find(({ id }) => id === 'publishStartDate');
  const showsDate = dateField && source.metaData.includes(dateField.id) && request.definition.kind !== 'other';
  const isState = ({ id, origin }: FieldDefinition): boolean => id === 'workflowState' && origin === 'implicit';
  const states = fields.some(isState) ? stateOptions(context.flow(), context.language) : [];

  function textOf(field: FieldDefinition, { values, labels }: SourceRow): string {
    const value = values[field.id] ?? null;
    if (Object.hasOwn(labels, field.id)) return String(labels[field.id] ?? '');
    const options = isState(field) ? states : field.options;
    const chosen =
      options.length > 0
        ? String(value)
            .split(',')
            .map((each) => options.find((option) => option.value === each))
        : [];
    const isChoice = chosen.length > 0 && chosen.every(Boolean) && field.dataType !== 'html';
    return isChoice
      ? chosen.map((option) => context.localize(option?.text ?? '')).join(', ')
      : formatValue(field, value, regional);
  }
  const presented = rows.map((row): Row => ({
    id: row.id,
    version: row.version,
    data: row.values,
    values: Object.fromEntries(fields.map((field) => [field.id, textOf(field, row)])),
    lang: source.isContent && row.locale && row.locale !== context.locale ? languageTag(row.locale) : undefined,
    isHighlighted: row.isHighlighted,
    published:
      showsDate && row.publishedAt
        ? {
            iso: row.publishedAt,
            text: formatValue({ ...dateField, dataType: 'date' }, dayOf(row.publishedAt, context.timeZone), regional),
          }
        : undefined,
  }));
  if (source.storage === 'portal') await attachFiles(context, fields, presented);
  await attachTags(request, source, fields, presented);
  return {
    total,
    fields: fields.map((field) => ({ ...field, name: context.localize(field.name) })),
    rows: presented,
    linkedIds: await resolveRichTexts(request, fields, presented),
  };
}

async function resolveRichTexts(
  { page, locale }: InterfaceRequest,
  fields: FieldDefinition[],
  rows: Row[],
): Promise<Presented['linkedIds']> {
  if (!page) return undefined;
  const ids = fields.filter(({ dataType }) => dataType === 'html').map(({ id }) => id);
  const { resolve, itemIds } = await resolveLinks(
    page,
    rows.flatMap(({ values }) => ids.map((id) => values[id] ?? '')),
    locale,
  );
  for (const { values } of rows) for (const id of ids) values[id] = resolve(values[id] ?? '');
  return itemIds;
}

/** A tag leads to the instance's own channel, filtered by it, if the service's list has such a filter. */
async function attachTags(
  { page, service, instance, locale }: InterfaceRequest,
  source: SourceDefinition,
  fields: FieldDefinition[],
  rows: Row[],
): Promise<void> {
  const field = fields.find(({ roles }) => roles.includes('isTags'));
  const tagged = rows.filter(({ values }) => field && values[field.id]);
  if (!page || !field || tagged.length === 0) return;
  const lists = service.interfaces
    .filter(({ kind }) => kind === 'list')
    .flatMap(({ sources }) => sources.filter(({ id }) => id === source.id));
  const parameter = lists
    .flatMap(({ filters }) => filtersIn(filters))
    .find(({ fieldId }) => fieldId === field.id)?.parameter;
  const path = parameter && (await linksTo(page, [instance.channelId], locale)).get(instance.channelId);
  for (const row of tagged) {
    const names = (row.values[field.id] ?? '')
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean);
    row.tags = [...new Set(names)].map((name) => ({
      name,
      href: path && path + toQuery(new URLSearchParams({ [parameter]: name })),
    }));
  }
}
