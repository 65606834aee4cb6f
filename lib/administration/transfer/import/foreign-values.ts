// The values of an item from another portal, whose service may differ from this one's, or be missing.
import type { SourceDefinition } from '@/lib/definitions/catalog';
import { type FieldDefinition, type Fields, type FieldValue, type Filled, plainField } from '@/lib/definitions/fields';

/** A value that no field declares counts as a plain string. */
export function fieldsOf(values: Fields, source: SourceDefinition | undefined): FieldDefinition[] {
  return Object.keys(values).map((id) => source?.allFields.find((field) => field.id === id) ?? plainField(id));
}

function mapValues(
  values: Fields,
  source: SourceDefinition | undefined,
  change: (value: Filled, field: FieldDefinition) => FieldValue,
): Fields {
  const changed = fieldsOf(values, source).map((field) => {
    const value = values[field.id] ?? null;
    return [field.id, value === null ? null : change(value, field)] as const;
  });
  return Object.fromEntries(changed);
}

/** Cleans the values that could run script, as a save would have. */
export function sanitizeValues(values: Fields, source: SourceDefinition | undefined): Fields {
  return mapValues(values, source, (value, field) => field.type.sanitize(value, field));
}

export function remapValues(values: Fields, source: SourceDefinition | undefined, ids: Map<string, string>): Fields {
  return mapValues(values, source, (value, field) => field.type.remap(value, field, ids));
}
