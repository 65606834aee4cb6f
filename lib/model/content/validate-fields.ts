import { isDeepStrictEqual } from 'node:util';
import type { SourceDefinition } from '@/lib/definitions/catalog';
import {
  type Circumstances,
  definedValue,
  type FieldDefinition,
  FieldParser,
  type Fields,
  fieldValue,
  holdsRemoved,
} from '@/lib/definitions/fields';
import { keepRemovedMembers, withoutEchoedMembers } from './keep-removed-members';

export interface ValidationContext extends Circumstances {
  /** Gives the labels that a refusal names fields by. */
  localize(key: string): string;
}

/** The fields that can be written. The portal's own primary key is the item's id, and is not among them. */
export function storedFields({ allFields, storage }: SourceDefinition): FieldDefinition[] {
  return allFields.filter(
    ({ origin, roles }) => origin === 'stored' && (storage !== 'portal' || !roles.includes('isPrimaryKey')),
  );
}

/** A program that sends back what it read also sends the values of removed fields, which is no change. */
function withoutEchoes(
  declared: FieldDefinition[],
  inputs: Record<string, unknown>,
  current: Fields,
): Record<string, unknown> {
  function isEcho(id: string, input: unknown): boolean {
    const field = declared.find((each) => each.id === id);
    if (field && !holdsRemoved(field, fieldValue(current, id))) return false;
    return Object.hasOwn(current, id) && isDeepStrictEqual(current[id], input);
  }
  return Object.fromEntries(Object.entries(inputs).filter(([id, input]) => !isEcho(id, input)));
}

/**
 * Checks the given values and lays them over the current ones; a new row gets the default values. Values that are not
 * given are kept as they are, even those of fields that were since removed or retyped.
 */
export function validateFields(
  source: SourceDefinition,
  given: Record<string, unknown>,
  current: Fields | undefined,
  context: ValidationContext,
): Fields {
  const declared = storedFields(source);
  const inputs = current ? withoutEchoes(declared, given, current) : given;
  const parser = FieldParser.forItem((key) => context.localize(key), context.timeZone, current);
  parser.refuseUnknown(inputs, declared);

  function inputOf(field: FieldDefinition): unknown {
    const input = Object.hasOwn(inputs, field.id) ? inputs[field.id] : undefined;
    const isEmpty = (input ?? '') === '';
    if (!current && isEmpty && field.defaultValue !== undefined) {
      return definedValue(field, field.defaultValue, context);
    }
    return input;
  }

  const fields = { ...current };
  for (const field of declared) {
    const stored = fieldValue(fields, field.id);
    const input = withoutEchoedMembers(field, [stored], inputOf(field));
    const type = (source.storage === 'external' && field.type.external) || field.type;
    const value =
      input === undefined ? parser.keep(field, stored) : parser.parsePart(field.id, { ...field, type }, input);
    if (value === null && field.isAdded) delete fields[field.id];
    else fields[field.id] = keepRemovedMembers(field, stored, value);
  }
  parser.throwIfAny();
  return fields;
}
