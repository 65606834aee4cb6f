// Lists and groups hold other values. The values that hold none are the leaves.
import type { FieldDefinition, Fields, FieldValue, Filled, Reference } from './field';
import { partLabel } from './parse-fields';
import { fieldValue } from './values';

export interface Leaf {
  field: FieldDefinition;
  value: Filled;
  /** The ids and positions that lead to it, such as `speakers.0.name`. */
  path: string;
  /** The same way for people, such as "Speakers › Speaker 1 › Name". */
  label(localize: (key: string) => string): string;
}

function leavesOfValue({ field, value, path, label }: Omit<Leaf, 'value'> & { value: FieldValue }): Leaf[] {
  if (value === null) return [];
  if (!field.type.parts) return [{ field, value, path, label }];
  return field.type.parts(value, field).flatMap((part) =>
    leavesOfValue({
      field: part.field,
      value: part.value,
      path: `${path}.${part.key}`,
      label: (localize) => `${label(localize)} › ${partLabel(part.key, part.field, localize)}`,
    }),
  );
}

/** Those that are not empty, in the order of the fields. */
export function leavesOf(fields: FieldDefinition[], values: Fields): Leaf[] {
  return fields.flatMap((field) =>
    leavesOfValue({
      field,
      value: fieldValue(values, field.id),
      path: field.id,
      label: (localize) => localize(field.name),
    }),
  );
}

/** These leaves, and after each text those of the blocks that are placed in it. */
export function withPlacedLeaves(leaves: Leaf[]): Leaf[] {
  return leaves.flatMap((leaf) => {
    const placed = leaf.field.type.placedBlocks?.(leaf.value, leaf.field);
    return placed ? [leaf, ...leavesOfValue({ ...leaf, ...placed })] : leaf;
  });
}

/** The same value with each leaf replaced. */
export function mapLeaves(
  field: FieldDefinition,
  value: FieldValue,
  change: (leaf: Omit<Leaf, 'label'>) => FieldValue,
  path = field.id,
): FieldValue {
  if (value === null) return null;
  if (!field.type.mapParts) return change({ field, value, path });
  return field.type.mapParts(value, field, (part) => mapLeaves(part.field, part.value, change, `${path}.${part.key}`));
}

/** What an item's values point at, each with the leaf that does. */
export function referencesOf(fields: FieldDefinition[], values: Fields): (Reference & { leaf: Leaf })[] {
  return leavesOf(fields, values).flatMap((leaf) =>
    leaf.field.type.references(leaf.value, leaf.field).map((reference) => ({ ...reference, leaf })),
  );
}

/** The fields, and all that are or may be inside them. */
export function withMembers(fields: FieldDefinition[], isInBlock = false): FieldDefinition[] {
  return fields.flatMap((field) => {
    // Blocks hold blocks, without an end.
    const possible = isInBlock ? [] : (field.type.possibleMembers?.() ?? []);
    return [field, ...withMembers(field.members, isInBlock), ...withMembers(possible, true)];
  });
}
