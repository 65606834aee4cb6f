import { formatMessage, joined, type Message, message } from '@/lib/base/language';

/** What is wrong with each field, by its id. */
export type FieldErrors = Record<string, Message>;

/** An error that is written for the person who caused it. `message` and `fields` are in English. */
export class PorticoError extends Error {
  readonly isPorticoError = true;
  readonly code: Message['code'];
  readonly parameters: Message['parameters'];
  readonly fields?: Record<string, string>;
  /** What the caller needs in order to decide again, such as the plan as it now is. Plain JSON. */
  details?: Record<string, unknown>;

  constructor(
    readonly statusCode: number,
    readonly reason: Message,
    readonly fieldErrors?: FieldErrors,
  ) {
    super(formatMessage(reason));
    this.code = reason.code;
    this.parameters = reason.parameters;
    if (!fieldErrors) return;
    const problems = Object.entries(fieldErrors);
    this.fields = Object.fromEntries(problems.map(([id, problem]) => [id, formatMessage(problem)]));
  }

  withDetails(details: Record<string, unknown>): this {
    this.details = details;
    return this;
  }
}

/** Checks a flag in place of `instanceof`, because each bundle has its own copy of the class. */
export function isPorticoError(error: unknown): error is PorticoError {
  return typeof error === 'object' && error !== null && 'isPorticoError' in error;
}

export function errorCode(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : undefined;
}

export function errorMessage(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return errorMessage(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

const MAX_PROBLEMS = 200;
const MAX_NAME_LENGTH = 200;

/** How many of an object's unknown keys a refusal names. */
export const MAX_UNKNOWN_KEYS = 10;

/** A name that was sent, cut to a length at which a refusal can repeat it. */
export function shortened(name: string): string {
  return name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH).toWellFormed()}…` : name;
}

/** The message names each field by its label, or by its id where it has none. */
export function invalid(fields: FieldErrors, labels: Record<string, string | Message> = {}): PorticoError {
  const all = Object.entries(fields);
  const named = all.slice(0, MAX_PROBLEMS);
  const problems = named.map(([id, problem]) => {
    const label = Object.hasOwn(labels, id) ? labels[id] : undefined;
    if (label) return message('field_problem', { field: label, problem });
    // The `path` tells a screen that this is a key, for which it has words.
    return message('field_problem', { field: shortened(id), path: shortened(id), problem });
  });
  if (all.length > named.length) problems.push(message('more_problems', { count: all.length - named.length }));
  const fieldErrors = Object.fromEntries(named.map(([id, problem]) => [shortened(id), problem]));
  return new PorticoError(400, message('invalid_fields', { problems: joined(problems, ' ') }), fieldErrors);
}

export function notFound(kind: string, id: string): PorticoError {
  return new PorticoError(404, message('not_found', { kind, id }));
}

/** @param field the input whose value is taken, which a form then marks */
export function conflict(reason: Message, field?: string): PorticoError {
  return new PorticoError(409, reason, field ? { [field]: reason } : undefined);
}
