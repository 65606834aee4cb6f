import { expect, test } from 'vitest';
import { z } from 'zod';
import { parseInput } from './parse-input';

test.each([
  [z.string(), undefined, 'Is required.'],
  [z.string().min(1), '', 'Must not be empty.'],
  [z.string().min(3), 'ab', 'Must be at least 3 characters.'],
  [z.string().max(3), 'abcd', 'Must be at most 3 characters.'],
  [z.string().max(3, 'Keep it short.'), 'abcd', 'Keep it short.'],
  [z.int(), 1.5, 'Must be a whole number.'],
  [z.int().min(1), 0, 'Must be at least 1.'],
  [z.int().max(9), 10, 'Must be at most 9.'],
])('a value out of bounds is refused in plain words: %#', (schema, value, message) => {
  expect(() => parseInput(z.object({ value: schema }), { value })).toThrow(`value: ${message}`);
});
