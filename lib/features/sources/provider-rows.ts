import { containsText, languageTag } from '@/lib/base/language';
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import type { DataProvider } from '@/lib/definitions/extensions';
import { asScalar, asText, type FieldValue } from '@/lib/definitions/fields';
import { compares } from '@/lib/definitions/rules';
import { coerce } from './coerce';
import { extensionContext } from './extension-calls';
import type { Condition, RowWindow, SourceContext, SourceRow, SourceRows } from './types';
import { withinTime } from './within-time';

/** Does in memory what the database does for a table. */
export async function providerRows(
  context: SourceContext,
  source: SourceDefinition,
  provider: DataProvider,
  condition: Condition | undefined,
  { id, offset = 0, limit = Infinity }: RowWindow,
): Promise<SourceRows> {
  const loaded = await withinTime(provider.load(extensionContext(context)));
  if (!Array.isArray(loaded)) throw new Error(`The data provider of "${source.id}" must return an array of rows.`);
  const keyId = fieldWithRole(source, 'isPrimaryKey')?.id ?? '';
  const all = loaded.map((row, index): SourceRow => {
    const values = Object.fromEntries(
      source.allFields.map((field) => [field.id, coerce(field, Object.hasOwn(row, field.id) ? row[field.id] : null)]),
    );
    return { id: asText(values[keyId] ?? index + 1), values, labels: {} };
  });
  const matching = all
    .filter((row) => id === undefined || row.id === id)
    .filter((row) => !condition || matches(row, condition))
    .sort(rowComparator(source, context.locale));
  const rows = matching.slice(offset, offset + limit).map((row) => ({
    ...row,
    // A provider may keep its rows, and a processor may write a person's own into a list of theirs.
    values: structuredClone(Object.fromEntries(source.fields.map((field) => [field.id, row.values[field.id] ?? null]))),
  }));
  return { rows, fields: source.fields, total: matching.length };
}

function rowComparator({ orderBy }: SourceDefinition, locale: string): (a: SourceRow, b: SourceRow) => number {
  const collator = new Intl.Collator(languageTag(locale));
  function compareValues(a: FieldValue, b: FieldValue, isDescending: boolean): number {
    // Empty values come last in either direction.
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const ascending = typeof a === 'string' ? collator.compare(a, asText(b)) : Number(a) - Number(b);
    return isDescending ? -ascending : ascending;
  }
  return (a, b) => {
    for (const { fieldId, isDescending } of orderBy) {
      const order = compareValues(a.values[fieldId] ?? null, b.values[fieldId] ?? null, isDescending);
      if (order) return order;
    }
    return 0;
  };
}

function matches(row: SourceRow, condition: Condition): boolean {
  if ('members' in condition) {
    const isMet = (member: Condition): boolean => matches(row, member);
    return condition.isOr ? condition.members.some(isMet) : condition.members.every(isMet);
  }
  const { field, operator, values } = condition;
  const value = row.values[field.id] ?? null;
  const [operand = ''] = values;
  if (operator === 'isNull') return value === null;
  if (operator === 'isNotNull') return value !== null;
  if (value === null) return operator === 'notEqual';
  const entries = Array.isArray(value) ? value : [value];
  const hasEntry = values.some((wanted) => entries.includes(wanted));
  if (operator === 'in' || operator === 'equal') return hasEntry;
  if (operator === 'notEqual') return !hasEntry;
  if (operator === 'like') return containsText(asText(value), String(operand));
  if (operator === 'likeCaseSensitive') return asText(value).includes(String(operand));
  return compares(asScalar(value), operator, operand);
}
