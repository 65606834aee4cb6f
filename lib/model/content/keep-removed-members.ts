// A list or a group is saved whole, without the fields that were since removed from it. Their values must stay.
import { isDeepStrictEqual } from 'node:util';
import {
  type FieldDefinition,
  type FieldValue,
  fieldValue,
  holdsRemoved,
  isHiddenEntry,
  isObject,
  MAX_ENTRIES,
} from '@/lib/definitions/fields';

/** How many of its fields two entries have the same value in. */
function likeness({ members }: FieldDefinition, a: FieldValue, b: FieldValue): number {
  if (!isObject(a) || !isObject(b)) return 0;
  return members.filter(({ id }) => fieldValue(a, id) !== null && isDeepStrictEqual(a[id], b[id])).length;
}

/** Entries have no ids. Each is taken for the stored one that it is most like, or else for the one whose place it has. */
function withEntries(entry: FieldDefinition, stored: FieldValue[], entries: FieldValue[]): FieldValue[] {
  const pairs = entries.flatMap((value, index) =>
    stored.map((old, from) => {
      const hasPlace = index === from && entries.length >= stored.length;
      return { index, from, score: likeness(entry, old, value) * 2 + Number(hasPlace) };
    }),
  );
  const origins = new Map<number, number>();
  const taken = new Set<number>();
  for (const { index, from } of pairs.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)) {
    if (origins.has(index) || taken.has(from)) continue;
    origins.set(index, from);
    taken.add(from);
  }
  return entries.map((value, index) => keepRemovedMembers(entry, stored[origins.get(index) ?? -1] ?? null, value));
}

/** Nobody saw the hidden entries, so they stay in their places. */
function keepInList(
  list: FieldDefinition,
  entry: FieldDefinition,
  stored: FieldValue[],
  entries: FieldValue[],
): FieldValue {
  const shown = stored.filter((old) => !isHiddenEntry(list, old));
  const kept = withEntries(entry, shown, entries);
  for (const [index, old] of stored.entries()) if (isHiddenEntry(list, old)) kept.splice(index, 0, old);
  return kept.length > 0 ? kept : null;
}

export function keepRemovedMembers(field: FieldDefinition, stored: FieldValue, value: FieldValue): FieldValue {
  if (value === stored || !holdsRemoved(field, stored)) return value;
  const [entry] = field.members;
  if (entry && field.type.memberCount === 'one') return keepInList(field, entry, [stored].flat(), [value ?? []].flat());
  // A group whose other fields are all empty counts as empty.
  const group = value ?? {};
  if (!isObject(group) || !isObject(stored)) return value;
  const members = field.members.map((member) => {
    const kept = keepRemovedMembers(member, fieldValue(stored, member.id), fieldValue(group, member.id));
    return [member.id, kept] as const;
  });
  return { ...stored, ...Object.fromEntries(members) };
}

/**
 * A program that changes one entry sends the removed values of all entries back, which is no change to those.
 * @param stored what any entry has in this place, since entries move
 */
export function withoutEchoedMembers(field: FieldDefinition, stored: FieldValue[], input: unknown): unknown {
  if (!stored.some((value) => holdsRemoved(field, value))) return input;
  const [entry] = field.members;
  if (entry && field.type.memberCount === 'one') {
    const entries = stored.flat();
    const isWithinLimit = Array.isArray(input) && input.length <= MAX_ENTRIES;
    return isWithinLimit ? input.map((each) => withoutEchoedMembers(entry, entries, each)) : input;
  }
  if (!isObject(input)) return input;
  const members = Object.entries(input).flatMap(([id, value]) => {
    const member = field.members.find((each) => each.id === id);
    const earlier = stored
      .filter(isObject)
      .flatMap((group) => (Object.hasOwn(group, id) ? [fieldValue(group, id)] : []));
    if (member) return [[id, withoutEchoedMembers(member, earlier, value)]];
    return earlier.some((old) => isDeepStrictEqual(old, value)) ? [] : [[id, value]];
  });
  return Object.fromEntries(members);
}
