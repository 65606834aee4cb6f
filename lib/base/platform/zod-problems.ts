// Zod's issues hold only a string, so a message travels through them as JSON.
import type { z } from 'zod';
import { type Message, message, type MessageCode, type MessageParameters, plainText } from '@/lib/base/language';

type RawIssue = z.core.$ZodRawIssue;

const MESSAGE_PREFIX = 'portico:';

const BY_TYPE: Record<string, Message> = {
  array: message('not_a_list'),
  boolean: message('not_a_boolean'),
  int: message('not_a_whole_number'),
  number: message('not_a_number'),
  object: message('not_an_object'),
  record: message('not_an_object'),
  string: message('not_text'),
};

const BY_FORMAT: Record<string, Message> = {
  date: message('not_a_date'),
  datetime: message('not_a_date_time'),
  email: message('not_an_email_address'),
  url: message('not_a_url'),
};

/** The error of a check in a schema, as in `.min(1, zodMessage('required'))`. */
export function zodMessage(problem: MessageCode | Message, parameters?: MessageParameters): string {
  return MESSAGE_PREFIX + JSON.stringify(typeof problem === 'string' ? message(problem, parameters) : problem);
}

/** Like the schema's own, but `problemOf` can read each issue, and none is in Zod's words. */
export function safeParse<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): z.ZodSafeParseResult<z.output<Schema>> {
  return schema.safeParse(input, { error: (issue) => zodMessage(explainIssue(issue)) });
}

export function problemOf(issue: z.core.$ZodIssue | undefined): Message {
  if (!issue) return message('invalid_value');
  if (issue.code === 'invalid_key') return problemOf(issue.issues[0]);
  if (!issue.message.startsWith(MESSAGE_PREFIX)) return plainText(issue.message.replace(/\.?$/, '.'));
  return JSON.parse(issue.message.slice(MESSAGE_PREFIX.length)) as Message;
}

/** The first problem of a file's data, after the path that leads to it. */
export function firstProblem({ issues: [issue] }: z.ZodError): Message {
  return message('field_problem', { field: issue?.path.join('.') ?? '', problem: problemOf(issue) });
}

function explainIssue(issue: RawIssue): Message {
  if (issue.input === undefined) return message('required');
  switch (issue.code) {
    case 'invalid_type':
      return BY_TYPE[issue.expected] ?? message('invalid_value');
    case 'invalid_format':
      if (issue.format === 'regex') return message('pattern_mismatch', { pattern: String(issue.pattern) });
      return BY_FORMAT[issue.format] ?? message('invalid_value');
    case 'invalid_value':
      return message('not_an_option', { options: issue.values.map(String).join(', ') });
    case 'unrecognized_keys':
      return message('unknown_key');
    case 'too_big':
      return tooBig(issue.origin, Number(issue.maximum), issue.inclusive);
    case 'too_small':
      return tooSmall(issue.origin, Number(issue.minimum), issue.inclusive);
    default:
      return message('invalid_value');
  }
}

function tooBig(origin: string, max: number, isInclusive = true): Message {
  if (origin === 'string') return message('too_long', { max });
  if (origin === 'array') return message('too_many_entries', { max });
  return isInclusive ? message('too_large', { max }) : message('not_below', { limit: max });
}

function tooSmall(origin: string, min: number, isInclusive = true): Message {
  if (origin === 'string') return min === 1 ? message('empty') : message('too_short', { min });
  if (origin === 'array') return message('too_few_entries', { min });
  return isInclusive ? message('too_small', { min }) : message('not_above', { limit: min });
}
