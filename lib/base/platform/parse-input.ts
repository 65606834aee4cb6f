import type { z } from 'zod';
import { message } from '@/lib/base/language';
import { withSuggestion } from './did-you-mean';
import { type FieldErrors, invalid, MAX_UNKNOWN_KEYS, shortened } from './errors';
import { problemOf, safeParse } from './zod-problems';

const MAX_DEPTH = 32;

/** One long key may be in the path of thousands of issues. */
const pathOf = (keys: PropertyKey[]): string => keys.map((key) => shortened(String(key))).join('.');

export function parseInput<Input extends z.ZodType>(schema: Input, input: unknown): z.output<Input> {
  refuseUnstorable(input, []);
  const parsed = safeParse(schema, input);
  if (parsed.success) return parsed.data;

  const fields: FieldErrors = {};
  for (const issue of parsed.error.issues) {
    if (issue.code === 'unrecognized_keys') {
      const knownKeys = issue.path.length === 0 && 'shape' in schema ? Object.keys(schema.shape as object) : [];
      for (const key of issue.keys.slice(0, MAX_UNKNOWN_KEYS)) {
        const path = pathOf([...issue.path, key]);
        fields[path] = withSuggestion(message('unknown_key'), key, knownKeys);
      }
    } else {
      fields[pathOf(issue.path) || 'input'] ??= problemOf(issue);
    }
  }
  throw invalid(fields);
}

/** PostgreSQL stores neither NUL nor half a surrogate pair, in text or in JSON. */
export function isStorable(text: string): boolean {
  return !text.includes('\0') && text.isWellFormed();
}

function refuseUnstorable(value: unknown, path: string[]): void {
  if (typeof value === 'string' && !isStorable(value)) {
    throw invalid({ [path.join('.')]: message('unstorable_text') });
  }
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  if (path.length > MAX_DEPTH) throw invalid({ [path[0] ?? 'input']: message('nested_too_deep', { max: MAX_DEPTH }) });
  for (const [key, child] of Object.entries(value)) {
    refuseUnstorable(key, path);
    refuseUnstorable(child, [...path, key]);
  }
}
