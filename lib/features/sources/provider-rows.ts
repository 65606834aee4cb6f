import { asScalar, asText, type FieldValue } from '@/lib/definitions/fields';
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import type { DataProvider } from '@/lib/definitions/extensions';
import { languageTag } from '@/lib/base/language';
import { compares } from '@/lib/definitions/rules';
import { coerce } from './coerce';
import { extensionContext, withinTime } from './extension-calls';
import type { Condition, RowWindow, SourceContext, SourceRow, SourceRows } from './types';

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
  const collator = new Intl.Collator(languageTag(context.locale));
  const order = (a: FieldValue = null, b: FieldValue = null, isDescending: boolean): number => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return (typeof a === 'string' ? collator.compare(a, asText(b)) : Number(a) - Number(b)) * (isDescending ? -1 : 1);
  };
  const matching = all
    .filter((row) => (id === undefined || row.id === id) && (!condition || matches(row, condition)))
    .sort(
      (a, b) =>
        source.orderBy
          .map(({ fieldId, isDescending }) => order(a.values[fieldId], b.values[fieldId], isDescending))
          .find(Boolean) ?? 0,
    );
  const rows = matching.slice(offset, offset + limit).map((row) => ({
    ...row,
    values: Object.fromEntries(source.fields.map((field) => [field.id, row.values[field.id] ?? null])),
  }));
  return { rows, fields: source.fields, total: matching.length };
}

function matches(row: SourceRow, condition: Condition): boolean {
  if ('members' in condition)
    return condition.members[condition.isOr ? 'some' : 'every']((member) => matches(row, member));
  const { field, operator, values } = condition;
  const value = row.values[field.id] ?? null;
  const [given = ''] = values;
  if (operator === 'isNull' || operator === 'isNotNull') return (value === null) === (operator === 'isNull');
  if (value === null) return operator === 'notEqual';
  const entries = Array.isArray(value) ? value : [value];
  const hasEntry = values.some((each) => entries.includes(each));
  if (operator === 'in' || operator === 'equal') return hasEntry;
  if (operator === 'notEqual') return !hasEntry;
  if (operator === 'like') return asText(value).toLowerCase().includes(String(given).toLowerCase());
  if (operator === 'likeCaseSensitive') return asText(value).includes(String(given));
  return compares(asScalar(value), operator, given);
}
