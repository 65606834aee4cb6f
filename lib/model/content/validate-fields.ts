import { z } from 'zod';
import {
  holdsFiles,
  isTemporal,
  type DataType,
  type FieldDefinition,
  type SourceDefinition,
} from '@/lib/definitions/catalog';
import { didYouMean, errorMessage, idSchema, invalid, type FieldErrors } from '@/lib/base/platform';
import { passes, type Check } from '@/lib/definitions/rules';
import { fileIdsOf } from './file-references';
import { sanitizeHtml } from './html';
import { fieldValue, type Fields, type FieldValue } from './item';
import { definedValue, type Circumstances } from './typed-value';

const MAX_TEXT_LENGTH = 2_000_000;

/** A path, or an address that cannot run script. */
export const isSafeAddress = (text: string): boolean => /^(https?:\/\/[^\s/]|mailto:|tel:|\/(?![/\\]))\S*$/i.test(text);

const text = z.string('Must be text.').max(MAX_TEXT_LENGTH, `Must be at most ${MAX_TEXT_LENGTH} characters.`);
const wholeNumber = z.int('Must be a whole number.');
const number = z.number('Must be a number.');
const address = text.trim().refine(isSafeAddress, 'Must be a path that begins with / or an http(s) address.');
const files = z
  .union([text, z.array(text).transform((list) => list.join())], 'Must be text.')
  .transform((value) => (/^[\da-f,\s]*$/i.test(value) ? value.replace(/\s/g, '').toUpperCase() : value.trim()))
  .refine(
    (value) => value === '' || fileIdsOf(value).length > 0 || isSafeAddress(value),
    'Must be a path that begins with /, an http(s) address or the id of a file.',
  );
const file = files.refine((value) => fileIdsOf(value).length <= 1, 'Must be one file.');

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
  email: text.trim().refine((email) => passes({ kind: 'email' }, email), 'Must be an email address.'),
  url: address,
  integer: wholeNumber,
  long: wholeNumber,
  number,
  double: number,
  boolean: z.boolean('Must be true or false.'),
  date: z.iso.date('Must be a date such as 2030-01-31.'),
  time: z.iso.time('Must be a time such as 14:30.'),
  dateTime: instantSchema.transform((date) => date.toISOString()),
  media: file,
  image: file,
  document: file,
  file,
  files,
  guid: idSchema,
  lumisPage: idSchema,
  lumisChannel: idSchema,
  lumisPrincipal: idSchema,
  lumisParentContent: idSchema,
  lumisContentParentContent: idSchema,
};

/** The fields that can be written. The portal's own primary key is the item's id, and is not among them. */
export function storedFields({ allFields, storage }: SourceDefinition): FieldDefinition[] {
  return allFields.filter(
    ({ origin, roles }) => origin === 'stored' && (storage !== 'portal' || !roles.includes('isPrimaryKey')),
  );
}

/**
 * Checks the given values and lays them over the current ones; a new row gets the default values. Values that are not
 * given are kept as they are, even those of fields that were since removed or retyped.
 */
export function validateFields(
  source: SourceDefinition,
  given: Record<string, unknown>,
  current: Fields | undefined,
  circumstances: Circumstances,
): Fields {
  const declared = storedFields(source);
  const ids = declared.map(({ id }) => id);
  const fields = { ...current };
  const errors: FieldErrors = {};
  for (const id of Object.keys(given).filter((name) => !ids.includes(name))) {
    errors[id] = `Is not a field of this service.${didYouMean(id, ids)}`;
  }
  for (const field of declared) {
    const own = Object.hasOwn(given, field.id) ? given[field.id] : undefined;
    const isDefault = !current && (own ?? '') === '' && field.defaultValue !== undefined;
    const input = isDefault ? definedValue(field.dataType, field.defaultValue ?? '', circumstances) : own;
    const typed = source.storage === 'external' ? asExternal(field) : field;
    const { value, error } = input === undefined ? { value: fieldValue(fields, field.id) } : parseValue(typed, input);
    if (error) errors[field.id] = error;
    else if (field.required && value === null && !field.roles.includes('isPrimaryKey'))
      errors[field.id] = 'Is required.';
    if (value === null && field.isAdded) delete fields[field.id];
    else fields[field.id] = value;
  }
  if (Object.keys(errors).length > 0) throw invalid(errors);
  return fields;
}

/** The keys of another database have its shapes, not ours. Its rows cannot keep an upload alive, so they hold addresses. */
function asExternal(field: FieldDefinition): FieldDefinition {
  if (field.dataType === 'guid') return { ...field, dataType: 'string' };
  return holdsFiles(field) ? { ...field, dataType: 'url' } : field;
}

function parseValue(field: FieldDefinition, given: unknown): { value: FieldValue; error?: string } {
  if (given === null || given === '') return { value: null };
  const { data = null, error } = SCHEMAS[field.dataType].safeParse(given);
  if (error || data === null || data === '') return { value: null, error: error?.issues[0]?.message };
  try {
    const value = field.extension?.parse ? field.extension.parse(data) : data;
    return { value, error: value === null ? undefined : brokenRule(field, value) };
  } catch (refusal) {
    return { value: null, error: errorMessage(refusal) };
  }
}

function brokenRule(field: FieldDefinition, value: NonNullable<FieldValue>): string | undefined {
  const { minLength, maxLength, minimumValue, maximumValue, pattern, options } = field;
  const isText = typeof value === 'string' && !isTemporal(field.dataType);
  const checks: [Check | false, string][] = [
    [isText && { kind: 'length', min: minLength }, `Must be at least ${minLength} characters.`],
    [isText && { kind: 'length', max: maxLength }, `Must be at most ${maxLength} characters.`],
    [isText && pattern !== undefined && { kind: 'pattern', pattern }, `Must match ${pattern}.`],
    [typeof value === 'number' && { kind: 'range', min: minimumValue }, `Must be at least ${minimumValue}.`],
    [typeof value === 'number' && { kind: 'range', max: maximumValue }, `Must be at most ${maximumValue}.`],
  ];
  const allowed = options.map((option) => option.value);
  const isOffered =
    allowed.length === 0 ||
    typeof value === 'boolean' ||
    allowed.includes(String(value)) ||
    String(value)
      .split(',')
      .every((each) => allowed.includes(each));
  return (
    checks.find(([check]) => check && !passes(check, String(value)))?.[1] ??
    (isOffered ? undefined : `Must be one of: ${allowed.join(', ')}.`)
  );
}
