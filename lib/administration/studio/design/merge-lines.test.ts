import { expect, test } from 'vitest';
import { mergeLines } from './merge-lines';

const linesOf = (letters) => [...letters].join('\n');

test.each([
  ['edits far apart', 'Xbcde', 'abcdY', 'XbcdY', 'XbcdY', 0],
  ['an insertion and a removal', 'aXbcde', 'abce', 'aXbce', 'aXbce', 0],
  ['the same edit twice', 'aXcde', 'aXcdeY', 'aXcdeY', 'aXcdeY', 0],
  ['one line, beside an edit that is kept', 'aXcdZ', 'aYcde', 'aXcdZ', 'aYcdZ', 1],
  ['insertions at one place', 'abXcde', 'abYcde', 'abXcde', 'abYcde', 1],
  ['an edit within what the other removed', 'abXde', 'ae', 'abXde', 'ae', 1],
])('%s', (_name, yours, current, asYours, asCurrent, collisionCount) => {
  const { texts, collisions } = mergeLines(linesOf('abcde'), linesOf(yours), linesOf(current));
  expect(texts).toEqual({ yours: linesOf(asYours), current: linesOf(asCurrent) });
  expect(collisions).toHaveLength(collisionCount);
});
