// What lists and groups share: each method hands the parts to their own types.
import { exceededValueLimit } from '@/lib/base/platform';
import { diffWords } from '../diff';
import type { Column, FieldDefinition, FieldType, FieldValue, Filled, Part } from '../field';
import { mergeWhole } from '../merge';
import { asText, formatValue, inputText, textOfValue, typedValue } from '../values';

type Structure = Required<Pick<FieldType, 'parts' | 'mapParts'>>;
type NotShared = 'example' | 'schema' | 'parse' | 'cellReader' | 'comparesAs' | 'appearance' | 'control';

/** Undefined unless the text is a list or an object in JSON. */
export function readJson(text: string): Filled | undefined {
  if (!/^\s*[[{]/.test(text) || exceededValueLimit(text)) return undefined;
  try {
    return JSON.parse(text) as Filled;
  } catch {
    return undefined;
  }
}

/** Reads each part of a cell as its own type would read a cell. */
export function partReader(field: FieldDefinition, column: Column): (part: Part) => FieldValue {
  const readers = new Map(field.members.map((member) => [member, member.type.cellReader(member, column)]));
  return ({ field: member, value }) => {
    if (value === null || asText(value).trim() === '') return null;
    const read = readers.get(member);
    return read?.(value) ?? null;
  };
}

export function compositeType({ parts, mapParts }: Structure): Omit<FieldType, NotShared> {
  const joinParts = (
    value: Filled,
    field: FieldDefinition,
    textOf: (part: Part) => string,
    separator: string,
  ): string => parts(value, field).map(textOf).filter(Boolean).join(separator);
  const mapFilled = (
    value: Filled,
    field: FieldDefinition,
    change: (value: Filled, member: FieldDefinition) => FieldValue,
  ): Filled => mapParts(value, field, (part) => (part.value === null ? null : change(part.value, part.field)));

  return {
    parts,
    mapParts,
    /** Its input holds JSON of the texts that the inputs of its parts hold. */
    toInput: (value, field, timeZone) =>
      JSON.stringify(mapParts(value, field, (part) => inputText(part.field, part.value, timeZone))),
    fromText(text, field, timeZone) {
      const texts = readJson(text);
      if (texts === undefined) return text;
      return mapParts(texts, field, (part) => typedValue(part.field, asText(part.value), timeZone));
    },
    toText: (value, field) => joinParts(value, field, (part) => textOfValue(part.field, part.value), '\n'),
    toCell: (value) => JSON.stringify(value),
    format(value, field, regional) {
      // Rich text would be markup, which the whole is not.
      const textOf = (part: Part): string =>
        part.field.type.appearance === 'markup'
          ? textOfValue(part.field, part.value)
          : formatValue(part.field, part.value, regional);
      return joinParts(value, field, textOf, ', ');
    },
    describe(value, field, regional) {
      const textOf = (part: Part): string =>
        part.value === null ? '' : part.field.type.describe(part.value, part.field, regional);
      return joinParts(value, field, textOf, '\n');
    },
    diff: diffWords,
    merge: mergeWhole,
    renderData: (_value, _field, context) => context.parts,
    // A group is there even while it is empty, so that a view can read its members.
    viewValue: (_value, _field, context) => context.parts[0] ?? context.emptyPart(),
    references: (value, field) =>
      parts(value, field).flatMap((part) =>
        part.value === null ? [] : part.field.type.references(part.value, part.field),
      ),
    remap: (value, field, ids) =>
      typeof value === 'object'
        ? mapFilled(value, field, (inner, member) => member.type.remap(inner, member, ids))
        : value,
    sanitize: (value, field) =>
      typeof value === 'object'
        ? mapFilled(value, field, (inner, member) => member.type.sanitize(inner, member))
        : value,
    isSearched: true,
    validators: () => [],
  };
}
