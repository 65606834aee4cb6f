// A condition on the portal's items as tests that their index can answer. Each must mean what `portal-table.ts` makes of it.
import { comparedField, dayOf, type FieldDefinition } from '@/lib/definitions/fields';
import { type Bound, INDEXED_LENGTH, type IndexedField, type ValueKind, type ValueTest } from '@/lib/model/content';
import type { Comparison, Condition } from './types';

const OWN_IDS = ['slug', 'publishStartDate', 'publishEndDate', 'lastModifiedDate'];

const KINDS: Partial<Record<FieldDefinition['type']['comparesAs'], ValueKind[]>> = {
  text: ['text'],
  time: ['text'],
  number: ['number'],
  boolean: ['boolean'],
  date: ['day'],
  dateTime: ['day', 'instant'],
  entries: ['entry'],
};

const SIGNS: Partial<Record<Comparison['operator'], Bound['sign']>> = {
  equal: '=',
  notEqual: '=',
  greaterThan: '>',
  greaterThanOrEqual: '>=',
  lessThan: '<',
  lessThanOrEqual: '<=',
};

/** Undefined for a field whose values are worked out, or are none that the index holds. */
function indexedField(field: FieldDefinition): IndexedField | undefined {
  const { id, origin, type, roles } = field;
  const kinds = KINDS[type.comparesAs];
  if (!kinds || roles.includes('isPrimaryKey') || (field.isAdded && id === 'highlight')) return undefined;
  if (origin === 'implicit' && OWN_IDS.includes(id)) return { id: `.${id}`, kinds };
  if (origin !== 'stored') return undefined;
  if (roles.includes('isTags')) return id === 'tags' ? { id, kinds: ['tag'] } : undefined;
  if (type.comparesAs === 'entries' && comparedField(field).type.comparesAs !== 'text') return undefined;
  return { id, kinds };
}

const hasSeveralRows = ({ kinds }: IndexedField): boolean => kinds.includes('entry') || kinds.includes('tag');

/** A missing boolean sorts as false, and has no row. */
export function sortableField(field: FieldDefinition): IndexedField | undefined {
  const indexed = indexedField(field);
  return indexed && !hasSeveralRows(indexed) && !indexed.kinds.includes('boolean') ? indexed : undefined;
}

function operandOf(kind: ValueKind, text: string, field: FieldDefinition, timeZone: string): string {
  if (kind === 'tag') return text.toLowerCase();
  if (kind !== 'day' && kind !== 'instant') return text;
  // A whole day is compared with the day that the instant is in.
  const date = kind === 'day' && field.type.comparesAs === 'dateTime' ? (dayOf(text, timeZone) ?? text) : text;
  return date.replace(/\D/g, '');
}

function testOf({ field, operator, values }: Comparison, timeZone: string): ValueTest | undefined {
  const indexed = indexedField(field);
  if (!indexed) return undefined;
  const isNegated = operator === 'notEqual' || operator === 'isNull';
  if (indexed.kinds.includes('boolean')) {
    if (SIGNS[operator] !== '=' || values.length > 1) return undefined;
    const bounds: Bound[] = [{ sign: '=', operands: () => ['1'] }];
    return { field: indexed, bounds, isNegated: isNegated === values[0] };
  }
  if (operator === 'isNull' || operator === 'isNotNull') return { field: indexed, bounds: [], isNegated };
  const sign = SIGNS[operator];
  const texts = values.map(String);
  if (!sign || texts.some(({ length }) => length >= INDEXED_LENGTH)) return undefined;
  if (sign !== '=' && hasSeveralRows(indexed)) return undefined;
  const operands = (kind: ValueKind): string[] => texts.map((text) => operandOf(kind, text, field, timeZone));
  return { field: indexed, bounds: [{ sign, operands }], isNegated };
}

/** The conditions that must all hold. Alternatives that ask whether one field equals a value become one comparison. */
function requiredParts(condition: Condition): Condition[] {
  if (!('members' in condition)) return [condition];
  if (!condition.isOr) return condition.members.flatMap(requiredParts);
  const alternatives = condition.members.filter(
    (each) => !('members' in each && each.isOr && each.members.length === 0),
  );
  if (alternatives.length === 1) return alternatives.flatMap(requiredParts);
  const equalities = alternatives.filter((each): each is Comparison => 'field' in each && each.operator === 'equal');
  const [first] = equalities;
  const isOneField = first && alternatives.length === equalities.filter(({ field }) => field === first.field).length;
  return isOneField ? [{ ...first, values: equalities.flatMap(({ values }) => values) }] : [condition];
}

/** The two ends of a range are one stretch of the index. */
function addTest(tests: ValueTest[], test: ValueTest): void {
  const isRange = ({ field, isNegated }: ValueTest): boolean => !isNegated && !hasSeveralRows(field);
  const earlier = isRange(test) && tests.find((other) => isRange(other) && other.field.id === test.field.id);
  if (earlier) earlier.bounds.push(...test.bounds);
  else tests.push(test);
}

export function valueTests(condition: Condition, timeZone: string): { tests: ValueTest[]; isComplete: boolean } {
  const tests: ValueTest[] = [];
  let isComplete = true;
  for (const part of requiredParts(condition)) {
    const test = 'field' in part ? testOf(part, timeZone) : undefined;
    if (test) addTest(tests, test);
    else isComplete = false;
  }
  return { tests, isComplete };
}
