// A value inside a block's fields is named by a path, such as `cards.0.title`.
import type { Fields, FieldValue } from '@/lib/definitions/fields';
import type { BlockFieldView } from '@/lib/rendering/doui';

export interface Slot {
  field: BlockFieldView;
  path: string;
}

function childOf(value: FieldValue | undefined, key: string): FieldValue | undefined {
  const hasChild = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
  return hasChild ? (value as Fields)[key] : undefined;
}

export function valueAt(fields: Fields, path: string): FieldValue | undefined {
  return path.split('.').reduce<FieldValue | undefined>(childOf, fields);
}

export function textAt(fields: Fields, path: string): string {
  const value = valueAt(fields, path);
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

export function entriesAt(fields: Fields, path: string): FieldValue[] {
  const value = valueAt(fields, path);
  return Array.isArray(value) ? value : [];
}

function replaced(outer: FieldValue | undefined, [key, ...rest]: string[], value: FieldValue): FieldValue {
  if (key === undefined) return value;
  const inner = replaced(childOf(outer, key), rest, value);
  if (/^\d+$/.test(key)) {
    const entries = Array.isArray(outer) ? outer : [];
    const length = Math.max(entries.length, Number(key) + 1);
    return Array.from({ length }, (_, index) => (index === Number(key) ? inner : (entries[index] ?? null)));
  }
  const members = typeof outer === 'object' && !Array.isArray(outer) ? { ...outer } : {};
  if (inner === null || inner === '') delete members[key];
  else members[key] = inner;
  return members;
}

/** An empty member is left out, and an empty entry keeps its place. */
export function withValue(fields: Fields, path: string, value: FieldValue): Fields {
  return replaced(fields, path.split('.'), value) as Fields;
}

export function fieldAt(fields: BlockFieldView[], path: string): BlockFieldView | undefined {
  const [id, ...keys] = path.split('.');
  return keys.reduce(
    (outer, key) => outer?.members.find((member) => outer.input === 'list' || member.id === key),
    fields.find((field) => field.id === id),
  );
}

/** The entries of a list, or the members of a group. */
export function slotsInside({ field, path }: Slot, values: Fields): Slot[] {
  if (field.input !== 'list') return field.members.map((member) => ({ field: member, path: `${path}.${member.id}` }));
  return field.members.flatMap((entry) =>
    entriesAt(values, path).map((_, index) => ({ field: entry, path: `${path}.${index}` })),
  );
}

export const slotsOf = (fields: BlockFieldView[]): Slot[] => fields.map((field) => ({ field, path: field.id }));

/** Those that are no list and no group, filled or not. */
export function leavesIn(slots: Slot[], values: Fields): Slot[] {
  return slots.flatMap((slot) => (slot.field.members.length > 0 ? leavesIn(slotsInside(slot, values), values) : slot));
}

export const siblingPath = (path: string, id: string): string => path.replace(/[^.]+$/, id);
