// A date and time may be a whole day. Programs expect an instant there, so they get the one at which the day begins.
import {
  asText,
  type FieldDefinition,
  type Fields,
  fieldValue,
  type Filled,
  leavesOf,
  mapLeaves,
} from '@/lib/definitions/fields';
import type { Collection, Item } from '@/lib/model/content';

interface WholeDay {
  path: string;
  day: Filled;
  start: Filled;
}

function wholeDaysOf(field: FieldDefinition, values: Fields, timeZone: string): WholeDay[] {
  return leavesOf([field], values)
    .map(({ path, value, field: { type } }) => ({ path, day: value, start: type.toApi?.(value, timeZone) ?? value }))
    .filter(({ day, start }) => day !== start);
}

/** An item's values as programs read them, and the whole days among them by their paths. */
export function toApiValues(
  definitions: FieldDefinition[],
  values: Fields,
  timeZone: string,
): { fields: Fields; wholeDays?: Record<string, string> } {
  const fields = { ...values };
  const wholeDays: Record<string, string> = {};
  for (const field of definitions) {
    const days = wholeDaysOf(field, values, timeZone);
    if (days.length === 0) continue;
    for (const { path, day } of days) wholeDays[path] = asText(day);
    fields[field.id] = mapLeaves(
      field,
      fieldValue(values, field.id),
      (leaf) => days.find(({ path }) => path === leaf.path)?.start ?? leaf.value,
    );
  }
  return Object.keys(wholeDays).length > 0 ? { fields, wholeDays } : { fields };
}

/** Where a program sends back the very instant that it was given for a whole day, that day stays whole. */
export function keepWholeDays(
  { source, timeZone }: Collection,
  inputs: Record<string, unknown>,
  readItems: Item[],
): Record<string, unknown> {
  const kept = { ...inputs };
  for (const field of source.allFields) {
    const days = readItems.flatMap((item) => wholeDaysOf(field, item.fields, timeZone));
    if (days.length === 0 || !Object.hasOwn(inputs, field.id)) continue;
    const sent = leavesOf([field], inputs as Fields);
    if (!sent.some(({ value }) => days.some(({ start }) => start === value))) continue;
    kept[field.id] = mapLeaves(
      field,
      fieldValue(inputs as Fields, field.id),
      ({ value, field: { type } }) => (type.toApi && days.find(({ start }) => start === value)?.day) ?? value,
    );
  }
  return kept;
}
