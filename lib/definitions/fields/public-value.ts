import { blockTypes } from './block-types';
import type { FieldDefinition, Fields, FieldValue, Filled } from './field';
import { replacePlaceholders, writePlaceholder } from './placeholders';
import { isHiddenEntry } from './removed-members';
import { hasBlocks } from './traits';
import { isBlock } from './types/block';
import { groupType, isObject } from './types/group';

const isKnown = (entry: FieldValue): boolean => isBlock(entry) && blockTypes().has(entry.type);

function knownParts(field: FieldDefinition, value: Filled): Filled {
  if (Array.isArray(value)) return value.filter(hasBlocks(field) ? isKnown : (entry) => !isHiddenEntry(field, entry));
  return field.type === groupType && isObject(value) ? declaredValues(field.members, value) : value;
}

/** Without those of fields that were removed. */
export function declaredValues(fields: FieldDefinition[], values: Fields): Fields {
  return Object.fromEntries(Object.entries(values).filter(([id]) => fields.some((field) => field.id === id)));
}

function withoutGonePlaceholders(html: string, blocksField: FieldDefinition): string {
  return replacePlaceholders(html, (block) => {
    const [kept] = publicValue(blocksField, [block]) as Fields[];
    return kept ? writePlaceholder(kept) : '';
  });
}

/** What visitors get of a value: no removed field, and no block whose type has gone, also not in rich text. */
export function publicValue(field: FieldDefinition, value: FieldValue): FieldValue {
  if (typeof value === 'string') {
    const placed = field.type.placedBlocks?.(value, field);
    return placed ? withoutGonePlaceholders(value, placed.field) : value;
  }
  if (typeof value !== 'object' || value === null || !field.type.mapParts) return value;
  return field.type.mapParts(knownParts(field, value), field, (part) => publicValue(part.field, part.value));
}
