import { type FieldDefinition, type FieldValue, hasParts, isNumeric, typedValue } from '@/lib/definitions/fields';

/** Whatever a driver or a provider returns, as a value of the field's type. What does not fit stays text. */
export function coerce(field: FieldDefinition, value: unknown): FieldValue {
  if (value === null || value === undefined) return null;
  if (hasParts(field) || (typeof value === 'number' && isNumeric(field))) return value as FieldValue;
  if (value instanceof Date) return typedValue(field, value.toISOString(), 'UTC');
  // MySQL's BIT(1) arrives as a byte.
  if (Buffer.isBuffer(value)) return field.type.comparesAs === 'boolean' ? value[0] !== 0 : value.toString();
  const text = typeof value === 'string' || typeof value === 'bigint' ? String(value) : JSON.stringify(value);
  // A number with this many digits could lose some of them.
  return /^-?\d{16,}$/.test(text) ? text : typedValue(field, text, 'UTC');
}
