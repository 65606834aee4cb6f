// What holds for the values of every type, an extension's `DataType` included.
import { DateTime } from 'luxon';
import { newId } from '@/lib/base/platform';
import type { Value } from '@/lib/definitions/extensions';
import { type Diff, diffWhole } from './diff';
import type { FieldDefinition, FieldPiece, Fields, FieldValue, Filled, Regional } from './field';
import { type Grain, mergeWhole, type Sides } from './merge';

/** Whose write it is, and where: what the `lum_current…` values stand for. */
export interface Circumstances {
  /** Asked only where it is needed, since a page that has read it is personal. */
  userId: () => string | null;
  serviceInstanceId: string;
  timeZone: string;
}

/** Null for a field without a value, also one named like a member of `Object`. */
export function fieldValue(fields: Fields, id: string): FieldValue {
  return (Object.hasOwn(fields, id) ? fields[id] : null) ?? null;
}

/** A value of any shape as text. */
export function asText(value: FieldValue): string {
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');
}

/** What an extension may be given: its types know no lists or groups. */
export function asScalar(value: Filled): NonNullable<Value> {
  return typeof value === 'object' ? asText(value) : value;
}

export function textOfValue(field: FieldDefinition, value: FieldValue): string {
  return value === null ? '' : field.type.toText(value, field);
}

export function inputText(field: FieldDefinition, value: FieldValue, timeZone: string): string {
  return value === null ? '' : field.type.toInput(value, field, timeZone);
}

export function typedValue(field: FieldDefinition, text: string, timeZone: string): Filled {
  return field.type.fromText(text, field, timeZone);
}

/** A value that a definition writes, which may be one of the `lum_` names. */
export function definedValue(field: FieldDefinition, text: string, circumstances: Circumstances): FieldValue {
  const { userId, serviceInstanceId, timeZone } = circumstances;
  switch (text) {
    case 'lum_currentUser':
      return userId();
    case 'lum_newGuid':
      return newId();
    case 'lum_currentServiceInstanceId':
      return serviceInstanceId;
    case 'lum_currentDateTime':
      return field.type.comparesAs === 'time'
        ? DateTime.now().setZone(timeZone).toFormat('HH:mm')
        : typedValue(field, new Date().toISOString(), timeZone);
    default:
      return typedValue(field, text, timeZone);
  }
}

/** A value as a visitor reads it. */
export function formatValue(field: FieldDefinition, value: FieldValue, regional: Regional): string {
  if (value === null) return '';
  const { type, extension } = field;
  const text = extension?.format?.(asScalar(value), regional.locale) ?? type.format(value, field, regional);
  // Again on read: the value may come from another database, or from before the field was retyped.
  return asText(type.sanitize(text, field));
}

const isChoice = (field: FieldDefinition): boolean => field.options.length > 0 || field.lookup !== undefined;

/** Compares two values as people read them. The name of a choice is replaced whole. */
export function diffTexts(before: string, after: string, field: FieldDefinition): Diff {
  return isChoice(field) ? diffWhole(before, after) : field.type.diff(before, after);
}

/** Merges two people's texts of a field's input. A choice is one or the other. */
export function mergeTexts(sides: Sides, field: FieldDefinition, grain: Grain = 'paragraph'): FieldPiece[] {
  return isChoice(field) ? mergeWhole(sides) : field.type.merge(sides, grain, field);
}
