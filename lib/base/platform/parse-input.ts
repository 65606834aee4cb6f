import type { z } from 'zod';
import { didYouMean } from './did-you-mean';
import { invalid, type FieldErrors } from './errors';

const MAX_DEPTH = 32;

export function parseInput<Input extends z.ZodType>(schema: Input, input: unknown): z.output<Input> {
  refuseUnstorable(input, []);
  const parsed = schema.safeParse(input, { error: inPlainWords });
  if (parsed.success) return parsed.data;

  const fields: FieldErrors = {};
  for (const issue of parsed.error.issues) {
    if (issue.code === 'unrecognized_keys') {
      const known = issue.path.length === 0 && 'shape' in schema ? Object.keys(schema.shape as object) : [];
      for (const key of issue.keys) fields[[...issue.path, key].join('.')] = `Is not known.${didYouMean(key, known)}`;
    } else {
      const { message } = (issue.code === 'invalid_key' && issue.issues[0]) || issue;
      fields[issue.path.join('.') || 'input'] ??= message.replace(/\.?$/, '.');
    }
  }
  throw invalid(fields);
}

/** For what someone meets in a form. Zod's own words serve for the rest. */
function inPlainWords(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_type' && issue.input === undefined) return 'Is required.';
  if (issue.code === 'invalid_type' && issue.expected === 'int') return 'Must be a whole number.';
  if ((issue.code !== 'too_big' && issue.code !== 'too_small') || !issue.inclusive) return undefined;
  if (issue.origin !== 'string' && issue.origin !== 'number') return undefined;
  const isText = issue.origin === 'string';
  if (issue.code === 'too_big') return `Must be at most ${issue.maximum}${isText ? ' characters' : ''}.`;
  return isText && issue.minimum === 1
    ? 'Must not be empty.'
    : `Must be at least ${issue.minimum}${isText ? ' characters' : ''}.`;
}

/** PostgreSQL stores neither NUL nor half a surrogate pair, in text or in JSON. */
export function isStorable(text: string): boolean {
  return !text.includes('\0') && text.isWellFormed();
}

function refuseUnstorable(value: unknown, path: string[]): void {
  if (typeof value === 'string' && !isStorable(value)) {
    throw invalid({ [path.join('.')]: 'Holds a NUL character or broken Unicode, which cannot be stored.' });
  }
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  if (path.length > MAX_DEPTH) throw invalid({ [path[0] ?? 'input']: `Is nested deeper than ${MAX_DEPTH} levels.` });
  for (const [key, child] of Object.entries(value)) {
    refuseUnstorable(key, path);
    refuseUnstorable(child, [...path, key]);
  }
}
