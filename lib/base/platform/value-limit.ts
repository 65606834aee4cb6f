import { joined, type Message, message } from '@/lib/base/language';
import { shortened } from './errors';

/** Each value costs far more to check than to read, and each wrong one more again. */
const MAX_VALUES = 50_000;
const NAMED_KEYS = 5;

/** Why parsed JSON is too wide to be checked. It names the first keys of the object that took it past the limit. */
export function exceededValueLimit(json: unknown): Message | undefined {
  const values = [json];
  // An array's iterator also visits what is added meanwhile, so no depth overflows the stack.
  for (const value of values) {
    if (typeof value !== 'object' || value === null) continue;
    const keys = Array.isArray(value) ? undefined : Object.keys(value);
    const count = (keys ?? (value as unknown[])).length;
    if (values.length + count > MAX_VALUES) {
      if (!keys) return message('too_many_values', { max: MAX_VALUES });
      const names = joined(keys.slice(0, NAMED_KEYS).map(shortened), ', ');
      return message('too_many_names', { max: MAX_VALUES, names });
    }
    for (const child of Object.values(value)) values.push(child);
  }
  return undefined;
}
