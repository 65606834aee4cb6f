import { languageTag } from '@/lib/base/language';
import type { SourceDefinition } from '@/lib/definitions/catalog';
import { asText, dayOf, type FieldDefinition, formatValue, retyped } from '@/lib/definitions/fields';
import type { SourceContext, SourceRows } from '@/lib/features/sources';
import { renderPlaceholders } from './blocks/render-placeholders';
import { filterLinks } from './filter-links';
import { presentValues } from './present-values';
import type { InterfaceRequest } from './request';
import { attachBlocks } from './row-blocks';
import { attachItemLists } from './row-item-lists';
import type { Row } from './views';

export interface Presented {
  rows: Row[];
  fields: FieldDefinition[];
  total: number;
  /** The item behind each friendly URL in the rich texts. */
  linkedIds?: Map<string, string>;
}

/** A source's rows as people read them. */
export async function presentRows(
  request: InterfaceRequest,
  context: SourceContext,
  source: SourceDefinition,
  { rows, fields, total }: SourceRows,
): Promise<Presented> {
  const regional = { ...context, locale: context.language };
  const dateField = source.allFields.find(({ id }) => id === 'publishStartDate');
  const isDated = !source.isPageTree && request.definition.kind !== 'other';
  const showsDate = dateField && isDated && source.metaData.includes(dateField.id);
  const presented = rows.map((row): Row => ({
    id: row.id,
    version: row.version,
    data: row.values,
    values: Object.fromEntries(Object.entries(row.labels).map(([id, label]) => [id, asText(label)])),
    lang: source.isContent && row.locale && row.locale !== context.locale ? languageTag(row.locale) : undefined,
    isHighlighted: row.isHighlighted,
    published:
      showsDate && row.publishedAt
        ? {
            iso: row.publishedAt,
            text: formatValue(retyped(dateField, 'date'), dayOf(row.publishedAt, context.timeZone), regional),
          }
        : undefined,
  }));
  const linkedIds = await presentValues(request, context, source, fields, presented);
  for (const [href, id] of await attachBlocks(request, context, fields, presented)) linkedIds.set(href, id);
  for (const [href, id] of await renderPlaceholders(request, context, fields, presented)) linkedIds.set(href, id);
  await attachItemLists(request, context, source, fields, presented);
  await attachTags(request, source, fields, presented);
  return { total, fields: fields.map((field) => localized(field, context)), rows: presented, linkedIds };
}

export function localized(field: FieldDefinition, context: SourceContext): FieldDefinition {
  const members = field.members.map((member) => localized(member, context));
  return { ...field, name: context.localize(field.name), members };
}

async function attachTags(
  request: InterfaceRequest,
  source: SourceDefinition,
  fields: FieldDefinition[],
  rows: Row[],
): Promise<void> {
  const field = fields.find(({ roles }) => roles.includes('isTags'));
  const tagged = rows.filter(({ values }) => field && values[field.id]);
  if (!request.page || !field || tagged.length === 0) return;
  const tagsOf = ({ values }: Row): string[] =>
    (values[field.id] ?? '')
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean);
  const hrefOf = await filterLinks(request, source.id, field.id, tagged.flatMap(tagsOf));
  for (const row of tagged) {
    row.tags = [...new Set(tagsOf(row))].map((name) => ({ name, href: hrefOf(name) }));
  }
}
