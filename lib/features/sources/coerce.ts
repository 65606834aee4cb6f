import { typedValue } from '@/lib/model/content';
import { isNumeric, type FieldDefinition } from '@/lib/definitions/catalog';
import type { Value } from '@/lib/definitions/extensions';

/** Whatever a driver or a provider returns, as a value of the field's type. What does not fit stays text. */
export function coerce({ dataType }: FieldDefinition, value: unknown): Value {
  if (value === null || value === undefined) return null;
  if (typeof value === 'number' && isNumeric(dataType)) return value;
  if (value instanceof Date) return typedValue(dataType, value.toISOString(), 'UTC');
  // MySQL's BIT(1) arrives as a byte.
  if (Buffer.isBuffer(value)) return dataType === 'boolean' ? value[0] !== 0 : value.toString();
  const text = typeof value === 'string' || typeof value === 'bigint' ? String(value) : JSON.stringify(value);
  return /^-?\d{16,}$/.test(text) ? text : typedValue(dataType, text, 'UTC');
}
