import { blockTypes } from './block-types';
import type { FieldDefinition, Fields, FieldValue } from './field';
import { replacePlaceholders, writePlaceholder } from './placeholders';
import { hasBlocks } from './traits';
import { isBlock } from './types/block';

const isKnown = (entry: FieldValue): boolean => isBlock(entry) && blockTypes().has(entry.type);

function withoutGonePlaceholders(html: string, blocksField: FieldDefinition): string {
  return replacePlaceholders(html, (block) => {
    const [kept] = withoutGoneBlocks(blocksField, [block]) as Fields[];
    return kept ? writePlaceholder(kept) : '';
  });
}

/** What visitors get of a value: no block whose type has gone, at any depth, also in rich text. */
export function withoutGoneBlocks(field: FieldDefinition, value: FieldValue): FieldValue {
  if (typeof value === 'string') {
    const placed = field.type.placedBlocks?.(value, field);
    return placed ? withoutGonePlaceholders(value, placed.field) : value;
  }
  if (typeof value !== 'object' || value === null || !field.type.mapParts) return value;
  const kept = hasBlocks(field) && Array.isArray(value) ? value.filter(isKnown) : value;
  return field.type.mapParts(kept, field, (part) => withoutGoneBlocks(part.field, part.value));
}
