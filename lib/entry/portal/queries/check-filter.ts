// An extension's filter matches nothing where it makes no sense. A request's is refused, and reaches only what the answer shows.
import { type Message, message } from '@/lib/base/language';
import { invalid, isId, withSuggestion } from '@/lib/base/platform';
import type { SourceDefinition } from '@/lib/definitions/catalog';
import { comparedField, type FieldDefinition, isMarkup, notAnOption, typedValue } from '@/lib/definitions/fields';
import { isComparable, type ItemFilter } from '@/lib/features/sources';
import type { Collection } from '@/lib/model/content';
import { type FilterInput, QUERY_LIMITS } from './query-input';

/** The implicit fields that an item's answer shows, by their names there. */
const OWN_FIELDS = new Map([
  ['id', 'contentId'],
  ['slug', 'slug'],
  ['publishStartDate', 'publishStartDate'],
  ['publishEndDate', 'publishEndDate'],
  ['savedAt', 'lastModifiedDate'],
]);

const EQUALITY = ['eq', 'ne', 'in'];
const ORDER = ['gt', 'gte', 'lt', 'lte'];
const OPERATORS = [...EQUALITY, ...ORDER, 'contains', 'empty'];

/** Ours for the fields and operators of other APIs, which no spelling leads to. */
const FOREIGN_NAMES = new Map([
  ['createdAt', 'publishStartDate'],
  ['publishedAt', 'publishStartDate'],
  ['updatedAt', 'savedAt'],
  ['equals', 'eq'],
  ['not_equals', 'ne'],
  ['greater_than', 'gt'],
  ['greater_than_equal', 'gte'],
  ['less_than', 'lt'],
  ['less_than_equal', 'lte'],
  ['like', 'contains'],
]);

const WRONG_TYPE: Partial<Record<FieldDefinition['type']['comparesAs'], Message>> = {
  number: message('not_a_number'),
  boolean: message('not_a_boolean'),
  date: message('not_a_date'),
  time: message('not_a_time'),
  dateTime: message('not_a_day_or_instant'),
};

function refuse(path: string, problem: Message): never {
  throw invalid({ [path]: problem });
}

const suggesting = (problem: Message, typed: string, known: string[]): Message =>
  withSuggestion(problem, FOREIGN_NAMES.get(typed) ?? typed, known);

function fieldNamed({ allFields }: SourceDefinition, parameter: string, name: string): FieldDefinition {
  const stored = allFields.filter(({ origin }) => origin === 'stored');
  const field = stored.find(({ id }) => id === name) ?? allFields.find(({ id }) => id === OWN_FIELDS.get(name));
  if (field) return field;
  const path = `${parameter}.${name}`;
  const outer = stored.find(({ id }) => name.startsWith(`${id}.`));
  if (outer) refuse(path, message('field_inside_another', { outer: outer.id }));
  const names = [...stored.map(({ id }) => id), ...OWN_FIELDS.keys()];
  return refuse(path, suggesting(message('unknown_field'), name, names));
}

const hasSeveralValues = ({ type, roles }: FieldDefinition): boolean =>
  type.comparesAs === 'entries' || roles.includes('isTags');

export function operatorsOf(field: FieldDefinition): string[] {
  const compared = comparedField(field);
  if (['nothing', 'entries'].includes(compared.type.comparesAs)) return ['empty'];
  if (isMarkup(compared)) return compared === field ? ['contains', 'empty'] : ['empty'];
  if (hasSeveralValues(field)) return [...EQUALITY, 'contains', 'empty'];
  if (field.type.holdsId) return [...EQUALITY, 'empty'];
  if (field.type.comparesAs === 'boolean') return EQUALITY;
  return field.type.comparesAs === 'text' ? OPERATORS : [...EQUALITY, ...ORDER, 'empty'];
}

function checkValue(field: FieldDefinition, path: string, input: unknown, timeZone: string): string {
  const text = String(input).trim();
  const max = QUERY_LIMITS.valueLength;
  if (text === '') refuse(path, message('filter_without_value'));
  if (text.length > max) refuse(path, message('too_long', { max }));
  const compared = comparedField(field);
  if (compared.type.holdsId) return isId(text) ? text.toUpperCase() : refuse(path, message('not_an_id'));
  if (isComparable(compared, typedValue(compared, text, timeZone))) return text;
  return refuse(path, WRONG_TYPE[compared.type.comparesAs] ?? message('invalid_value'));
}

/** A choice's label, or a mistyped value, would only find nothing. */
function checkOptions(field: FieldDefinition, path: string, values: string[]): void {
  const compared = comparedField(field);
  if (compared.type.comparesAs !== 'text' || compared.type.holdsId) return;
  for (const value of values) {
    const problem = notAnOption(compared, value);
    if (problem) refuse(path, problem);
  }
}

function checkOperator(field: FieldDefinition, path: string, operator: string): void {
  const allowed = operatorsOf(field);
  if (allowed.includes(operator)) return;
  const operators = allowed.join(', ');
  if (OPERATORS.includes(operator)) refuse(path, message('operator_not_for_field', { operators }));
  refuse(path, suggesting(message('unknown_operator', { operators }), operator, allowed));
}

type Criterion = ItemFilter['criteria'][number];

function toCriterion({ source, timeZone }: Collection, name: string, operator: string, input: unknown): Criterion {
  const field = fieldNamed(source, 'filter', name);
  const path = operator === 'eq' ? `filter.${name}` : `filter.${name}.${operator}`;
  checkOperator(field, path, operator);
  if (operator === 'empty') {
    if (!['true', 'false'].includes(String(input))) refuse(path, message('not_a_boolean'));
    return { field, operator: String(input) === 'true' ? 'eq' : 'ne', values: [null] };
  }
  const listed: unknown[] = operator === 'in' && typeof input === 'string' ? input.split(',') : [input].flat();
  const max = QUERY_LIMITS.inValues;
  if (listed.length > max) refuse(path, message('too_many_entries', { max }));
  const values = listed.map((each) => checkValue(field, path, each, timeZone));
  const isEquality = operator === 'in' || (operator === 'contains' && hasSeveralValues(field));
  if (isEquality || EQUALITY.includes(operator)) checkOptions(field, path, values);
  return { field, operator: isEquality ? 'eq' : (operator as Criterion['operator']), values };
}

export function isSortable(field: FieldDefinition): boolean {
  return !hasSeveralValues(field) && !isMarkup(field) && field.type.comparesAs !== 'nothing';
}

function toOrder(source: SourceDefinition, term: string): ItemFilter['order'][number] {
  const name = term.replace(/^-/, '');
  const field = fieldNamed(source, 'sort', name);
  if (!isSortable(field)) refuse(`sort.${name}`, message('field_not_sortable'));
  return { field, isDescending: term.startsWith('-') };
}

export function checkFilter(collection: Collection, { filter = {}, sort = [] }: FilterInput): ItemFilter {
  const conditions = Object.entries(filter).flatMap(([name, wanted]) =>
    Object.entries(typeof wanted === 'object' ? wanted : { eq: wanted }).map(([operator, input]) => ({
      name,
      operator,
      input,
    })),
  );
  const max = QUERY_LIMITS.conditions;
  if (conditions.length > max) refuse('filter', message('too_many_conditions', { max }));
  return {
    criteria: conditions.map(({ name, operator, input }) => toCriterion(collection, name, operator, input)),
    order: sort.map((term) => toOrder(collection.source, term)),
    ignoresMarkup: true,
  };
}
