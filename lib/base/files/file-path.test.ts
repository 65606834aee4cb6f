import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolvePath } from './file-path';

const name = fc.oneof(
  fc.constantFrom('..', '..', '.', '', 'a', 'b', '...', '..a', '%2e%2e', '\\', '\0', '\ud800', '.portico-parts'),
  fc.string({ unit: 'grapheme', maxLength: 4 }),
);
const path = fc.array(name, { maxLength: 6 }).map((names) => names.join('/'));

test('any path is refused, or names what a disk would, inside the base folder', () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.constantFrom('', 'a', 'a/b'), path, (from, relative) => {
      let resolved;
      try {
        resolved = resolvePath(from, relative);
      } catch (error) {
        outcomes.add('refused');
        expect(error.code).toBe('INVALID_ARGUMENT');
        return;
      }
      outcomes.add('resolved');
      expect(posix.resolve('/outer/base', from, relative)).toBe(`/outer/base/${resolved}`.replace(/\/$/, ''));
      expect(resolvePath('', resolved)).toBe(resolved);
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(outcomes.size).toBe(2);
});
