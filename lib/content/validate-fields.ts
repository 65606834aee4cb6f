import { z } from 'zod';
import type { DataType, FieldDefinition, SourceDefinition } from '@/lib/definitions';
import { didYouMean, idSchema, invalid, type FieldErrors } from '@/lib/platform';
import { sanitizeHtml } from './html';
import { fieldValue, type Fields, type FieldValue } from './item';

const MAX_TEXT_LENGTH = 2_000_000;

const text = z.string('Must be text.').max(MAX_TEXT_LENGTH, `Must be at most ${MAX_TEXT_LENGTH} characters.`);
const wholeNumber = z.int('Must be a whole number.');
const number = z.number('Must be a number.');
const address = text
  .trim()
  .regex(/^(https?:\/\/[^\s/]|\/(?![/\\]))\S*$/i, 'Must be a path that begins with / or an http(s) address.');

/** An instant with its offset, or a day, which means midnight UTC. */
export const instantSchema = z
  .union([z.iso.datetime({ offset: true }), z.iso.datetime({ offset: true, precision: -1 }), z.iso.date()], {
    error: 'Must be a date and time with its offset, such as 2030-01-31T14:30:00Z.',
  })
  .transform((iso) => new Date(iso))
  .refine(
    (date) => date.getUTCFullYear() >= 1000 && date.getUTCFullYear() <= 9999,
    'Must be in the years 1000 to 9999.',
  );

const SCHEMAS: Record<DataType, z.ZodType<FieldValue>> = {
  string: text.trim(),
  text: text.trim(),
  html: text.transform((html) => sanitizeHtml(html).trim()),
  email: text.trim().regex(z.regexes.unicodeEmail, 'Must be an email address.'),
  integer: wholeNumber,
  long: wholeNumber,
  number,
  double: number,
  boolean: z.boolean('Must be true or false.'),
  date: z.iso.date('Must be a date such as 2030-01-31.'),
  time: z.iso.time('Must be a time such as 14:30.'),
  dateTime: instantSchema.transform((date) => date.toISOString()),
  media: address,
  image: address,
  document: address,
  file: address,
  files: address,
  guid: idSchema,
  lumisPage: idSchema,
  lumisChannel: idSchema,
  lumisPrincipal: idSchema,
  lumisParentContent: idSchema,
  lumisContentParentContent: idSchema,
};

/** The fields that hold stored values: all but the primary key, which is the item's id. */
export function storedFields(source: SourceDefinition): FieldDefinition[] {
  return source.fields.filter(({ roles }) => !roles.includes('isPrimaryKey'));
}

/** Checks the given values and lays them over the current ones. Values of fields no longer declared are kept. */
export function validateFields(source: SourceDefinition, given: Record<string, unknown>, current: Fields = {}): Fields {
  const declared = storedFields(source);
  const ids = declared.map(({ id }) => id);
  const fields = { ...current };
  const errors: FieldErrors = {};
  for (const id of Object.keys(given).filter((name) => !ids.includes(name))) {
    errors[id] = `Is not a field of this service.${didYouMean(id, ids)}`;
  }
  for (const field of declared) {
    const isGiven = Object.hasOwn(given, field.id);
    const { value, error } = isGiven ? parseValue(field, given[field.id]) : { value: fieldValue(current, field.id) };
    if (error) errors[field.id] = error;
    else if (field.required && value === null) errors[field.id] = 'Is required.';
    fields[field.id] = value;
  }
  if (Object.keys(errors).length > 0) throw invalid(errors);
  return fields;
}

function parseValue({ dataType, maxLength }: FieldDefinition, given: unknown): { value: FieldValue; error?: string } {
  if (given === null || given === undefined || given === '') return { value: null };
  const { data: value = null, error } = SCHEMAS[dataType].safeParse(given);
  if (error) return { value, error: error.issues[0]?.message };
  if (typeof value === 'string' && maxLength && [...value].length > maxLength) {
    return { value, error: `Must be at most ${maxLength} characters, and has ${[...value].length}.` };
  }
  return { value: value === '' ? null : value };
}
