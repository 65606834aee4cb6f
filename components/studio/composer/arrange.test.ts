import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inHolder, putAt } from './arrange';

const placed = (prefix, positions) => positions.map((position, at) => ({ id: prefix + at, holder: 'main', position }));
const idsOf = (list) => list.map(({ id }) => id);

test('an interface lands at its spot, among inherited and tied ones, and the others keep their order', () => {
  const position = fc.integer({ min: -2, max: 4 });
  const lists = [fc.uniqueArray(position, { maxLength: 4 }), fc.array(position, { maxLength: 5 }), fc.nat()];
  fc.assert(
    fc.property(...lists, (ofTemplate, ofPage, pick) => {
      const inherited = placed('t', ofTemplate);
      const own = placed('p', ofPage);
      const before = idsOf(inHolder(inherited, own, 'main'));
      const index = pick % (before.length + 1);
      const spot = { holder: 'main', beforeId: before[index] };
      const after = putAt(inherited, own, { id: 'new', holder: 'aside', position: 0 }, spot);
      expect(idsOf(inHolder(inherited, after, 'main'))).toEqual(before.toSpliced(index, 0, 'new'));
    }),
  );
});
