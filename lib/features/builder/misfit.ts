import { type Message, message } from '@/lib/base/language';
import { isPorticoError } from '@/lib/base/platform';
import { type FieldDefinition, FieldParser, type Filled, isNumeric, NUMBER_TEXT } from '@/lib/definitions/fields';

/** The fields inside a list or a group are asked by themselves. */
function entriesProblem(field: FieldDefinition, value: Filled): Message | undefined {
  const { minLength = 0, maxLength = Infinity, type } = field;
  const count = type.comparesAs === 'entries' ? type.parts?.(value, field).length : undefined;
  if (count === undefined) return undefined;
  if (count > maxLength) return message('too_many_entries', { max: maxLength });
  return count < minLength ? message('too_few_entries', { min: minLength }) : undefined;
}

/** A number serves as a text, and a number's text as that number. */
function converted(field: FieldDefinition, value: Filled): Filled {
  if (!isNumeric(field)) return typeof value === 'number' ? String(value) : value;
  return typeof value === 'string' && NUMBER_TEXT.test(value) ? Number(value) : value;
}

/** Why a field would refuse this value, if it would. It throws where the field's pattern is too slow to tell. */
export function misfitOf(field: FieldDefinition, value: Filled): Message | undefined {
  if (field.type.memberCount) return entriesProblem(field, value);
  const parser = FieldParser.forItem((key) => key, 'UTC');
  try {
    parser.parsePart(field.id, { ...field, required: false }, converted(field, value));
    parser.throwIfAny();
    return undefined;
  } catch (error) {
    if (!isPorticoError(error) || !error.fieldErrors) throw error;
    return Object.values(error.fieldErrors)[0];
  }
}
