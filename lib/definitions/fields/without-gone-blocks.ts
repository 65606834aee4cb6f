import { blockTypes } from './block-types';
import type { FieldDefinition, FieldValue } from './field';
import { hasBlocks } from './traits';
import { isBlock } from './types/block';

/** What visitors get of a value: no block whose type has gone, at any depth. */
export function withoutGoneBlocks(field: FieldDefinition, value: FieldValue): FieldValue {
  if (typeof value !== 'object' || value === null || !field.type.mapParts) return value;
  const isKnown = (entry: FieldValue): boolean => isBlock(entry) && blockTypes().has(entry.type);
  const kept = hasBlocks(field) && Array.isArray(value) ? value.filter(isKnown) : value;
  return field.type.mapParts(kept, field, (part) => withoutGoneBlocks(part.field, part.value));
}
