import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tagsToAttach, tagsToExpire } from './platform-tags';

const tag = fc
  .tuple(
    fc.constantFrom('content', 'page', 'path', 'in:items', 'in:access'),
    fc.oneof(fc.uuid(), fc.string({ unit: 'binary', maxLength: 300 })),
  )
  .map((parts) => parts.join(':'));

test('however much a response read, its tags are within the limits, and a change to any of it expires them', () => {
  fc.assert(
    fc.property(fc.array(tag, { maxLength: 400, size: 'max' }), (read) => {
      const attached = tagsToAttach(read);
      expect(attached.length).toBeLessThanOrEqual(112);
      expect(attached.filter((each) => !/^[\w:.-]{1,256}$/.test(each))).toEqual([]);
      expect(read.filter((changed) => !tagsToExpire([changed]).some((each) => attached.includes(each)))).toEqual([]);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('only the kind that it read too much of loses its precision', () => {
  const attached = tagsToAttach(['page:1', ...Array.from({ length: 200 }, (_, id) => `content:${id}`)]);
  const expires = (changed) => tagsToExpire([changed]).some((each) => attached.includes(each));
  expect(['page:1', 'page:2', 'content:other'].map(expires)).toEqual([true, false, true]);
});
