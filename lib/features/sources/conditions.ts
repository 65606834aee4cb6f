import { DateTime } from 'luxon';
import { recordLifetime } from '@/lib/base/platform';
import {
  fieldWithRole,
  type FilterDefinition,
  type FilterGroup,
  type SourceDefinition,
} from '@/lib/definitions/catalog';
import type { Value } from '@/lib/definitions/extensions';
import {
  asText,
  comparedField,
  definedValue,
  endOfDay,
  type FieldDefinition,
  type FieldValue,
  isDay,
  startOfDay,
  typedValue,
} from '@/lib/definitions/fields';
import { withSubcategories } from '@/lib/model/content';
import type { Comparison, Condition, SourceContext } from './types';

export const MATCHES_NOTHING: Condition = { isOr: true, members: [] };
const MAX_VALUES = 100;
const CLOCK_CACHE_SECONDS = 60;

/** A source's filters with their values. One without a value is left out; one with an impossible value matches nothing. */
export function conditionOf(
  context: SourceContext,
  source: SourceDefinition,
  group: FilterGroup = source.filters,
): Condition | undefined {
  const members = group.members.flatMap((member) => {
    const condition =
      'members' in member ? conditionOf(context, source, member) : filterCondition(context, source, member);
    return condition ?? [];
  });
  return members.length > 0 ? { isOr: group.isOr, members } : undefined;
}

function filterCondition(
  context: SourceContext,
  source: SourceDefinition,
  filter: FilterDefinition,
): Condition | undefined {
  const field = source.allFields.find(({ id }) => id === filter.fieldId);
  const { operator, parameter } = filter;
  if (!field) return MATCHES_NOTHING;
  if (operator === 'isNull' || operator === 'isNotNull') return { field, operator, values: [] };
  const parameterValues = parameter ? context.parameters.getAll(parameter) : [];
  const requested = parameterValues.map((text) => text.trim()).filter(Boolean);
  const isRequested = requested.length > 0;
  const defined = filter.value ?? filter.defaultValue;
  const texts = !isRequested && defined ? [defined] : requested;
  if (texts.length === 0) return filter.required ? MATCHES_NOTHING : undefined;
  if (operator === 'like' || operator === 'likeCaseSensitive') return { field, operator, values: texts.slice(0, 1) };
  // No change expires a page when time passes, so it must expire by itself.
  if (!isRequested && defined === 'lum_currentDateTime') recordLifetime(CLOCK_CACHE_SECONDS);

  const compared = comparedField(field);
  const listed = operator === 'in' ? texts.flatMap((text) => text.split(',')) : texts;
  const operands = listed.slice(0, operator === 'in' || operator === 'equal' ? MAX_VALUES : 1);
  const trimmed = operands.map((text) => text.trim());
  if (field.type.listsItems === 'categories') {
    const ids = trimmed.map((text) => text.toUpperCase());
    return { field, operator, values: withSubcategories(context.categories ?? [], ids) };
  }
  const days = field.type.comparesAs === 'dateTime' ? trimmed.filter(isDay) : [];
  const values = trimmed
    .filter((text) => !days.includes(text))
    .map((text) => (isRequested ? typedValue(compared, text, context.timeZone) : definedValue(compared, text, context)))
    .filter((value) => isComparable(compared, value));
  const byValue = comparisonOf(field, operator, values);
  if (days.length === 0) return byValue;
  return { isOr: true, members: [byValue, ...days.map((day) => wholeDay(field, operator, day, context.timeZone))] };
}

/** A path stands for all spellings of a value, so `equal` with several means any of them. */
function comparisonOf(
  field: FieldDefinition,
  operator: Comparison['operator'],
  values: Comparison['values'],
): Condition {
  if (values.length === 0) return MATCHES_NOTHING;
  if (operator !== 'equal' || values.length === 1) return { field, operator, values };
  return { isOr: true, members: values.map((value) => ({ field, operator, values: [value] })) };
}

/** LumisXP's definitions pick one row with a filter on its key. Here the row's id does that, from a friendly URL too. */
export function withoutKeyFilters(source: SourceDefinition, group = source.filters): FilterGroup {
  const keyIds = ['contentId', fieldWithRole(source, 'isPrimaryKey')?.id];
  const members = group.members.flatMap<FilterGroup['members'][number]>((member) => {
    if ('members' in member) return withoutKeyFilters(source, member);
    return member.value === undefined && keyIds.includes(member.fieldId) ? [] : member;
  });
  return { ...group, members };
}

/** Whether the database can compare the field with this value. */
export function isComparable({ type }: FieldDefinition, value: FieldValue): value is NonNullable<Value> {
  switch (type.comparesAs) {
    case 'text':
      return typeof value === 'string';
    case 'number':
    case 'boolean':
      return typeof value === type.comparesAs;
    case 'time':
      return /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/.test(asText(value));
    case 'date':
    case 'dateTime':
      return /^[1-9]\d{3}-/.test(asText(value)) && DateTime.fromISO(asText(value)).isValid;
    default:
      return false;
  }
}

/** A day given for a date and time means all of that day. */
function wholeDay(field: FieldDefinition, operator: Comparison['operator'], day: string, zone: string): Condition {
  const from = startOfDay(day, zone);
  const until = endOfDay(day, zone);
  if (!from || !until || !isComparable(field, from)) return MATCHES_NOTHING;
  // The end of 9999-12-31, which programs write for "no limit", is later than any value.
  const since = (value: string): Condition =>
    isComparable(field, value) ? { field, operator: 'greaterThanOrEqual', values: [value] } : MATCHES_NOTHING;
  const before = (value: string): Condition =>
    isComparable(field, value)
      ? { field, operator: 'lessThan', values: [value] }
      : { field, operator: 'isNotNull', values: [] };
  if (operator.startsWith('greaterThan')) return since(operator === 'greaterThan' ? until : from);
  if (operator.startsWith('lessThan')) return before(operator === 'lessThan' ? from : until);
  return operator === 'notEqual'
    ? { isOr: true, members: [before(from), since(until), { field, operator: 'isNull', values: [] }] }
    : { isOr: false, members: [since(from), before(until)] };
}
