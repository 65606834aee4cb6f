import type { FilterGroup, SourceDefinition } from '@/lib/definitions/catalog';
import { asText, comparedField, type FieldDefinition } from '@/lib/definitions/fields';
import { readRows } from './read-rows';
import type { SourceContext } from './types';

/** A row's tags are one value of their field, so there are more of those than there are tags. */
const MAX_STORED_VALUES = 100_000;
const MAX_VALUES = 10_000;

function fixedFilters({ isOr, members }: FilterGroup): FilterGroup {
  const fixed = members.flatMap<FilterGroup['members'][number]>((member) => {
    if ('members' in member) return fixedFilters(member);
    return member.parameter ? [] : member;
  });
  return { isOr, members: fixed };
}

/** What a filter on the field can choose among: its options, or else its values in the rows that the viewer may see. */
export async function valuesOfField(
  context: SourceContext,
  source: SourceDefinition,
  field: FieldDefinition,
): Promise<string[]> {
  const { options, type } = comparedField(field);
  if (type.comparesAs === 'boolean') return ['true', 'false'];
  const holdsTags = field.roles.includes('isTags');
  if (options.length > 0 && !holdsTags) return options.map(({ value }) => value);
  // Content is public beyond any one list, and other rows only as far as this one shows them.
  const filters = source.isContent ? { isOr: false, members: [] } : fixedFilters(source.filters);
  const column = { ...source, fields: [field], filters, orderBy: [], processors: [] };
  const alone = { ...context, sources: [column], parameters: new URLSearchParams() };
  const { rows } = await readRows(alone, column, { distinct: MAX_STORED_VALUES });
  const texts = rows.flatMap(({ values }) => values[field.id] ?? []).map((value) => asText(value));
  const values = holdsTags ? texts.flatMap((text) => text.split(',')) : texts;
  return [...new Set(values.map((value) => value.trim()))].filter(Boolean).sort().slice(0, MAX_VALUES);
}
