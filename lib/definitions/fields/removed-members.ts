// A list or a group may hold the values of fields that were since removed from it, or of the kind that it had before.
import type { FieldDefinition, FieldValue } from './field';
import { isObject } from './types/group';

export function holdsRemoved(field: FieldDefinition, value: FieldValue): boolean {
  if (value === null || !field.type.memberCount) return false;
  const isRemoved = (id: string): boolean => !field.members.some((member) => member.id === id);
  if (field.type.memberCount === 'some' && isObject(value) && Object.keys(value).some(isRemoved)) return true;
  return field.type.parts?.(value, field).some((part) => holdsRemoved(part.field, part.value)) ?? false;
}

function showsNothing(field: FieldDefinition, value: FieldValue): boolean {
  if (value === null || value === false) return true;
  const parts = field.type.memberCount ? field.type.parts?.(value, field) : undefined;
  return parts?.every((part) => showsNothing(part.field, part.value)) ?? false;
}

/** An entry of this list that holds removed values and no others. It stays stored, and no page or form has it. */
export function isHiddenEntry({ type, members: [entry] }: FieldDefinition, value: FieldValue): boolean {
  return type.memberCount === 'one' && !!entry && holdsRemoved(entry, value) && showsNothing(entry, value);
}
