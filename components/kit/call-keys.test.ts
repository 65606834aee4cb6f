import { afterEach, expect, test, vi } from 'vitest';
import { CallKeys } from './call-keys';

afterEach(() => vi.useRealTimers());

test('a double click has one key, and a later click another', () => {
  vi.useFakeTimers();
  const keys = new CallKeys();
  const key = keys.keyFor('invite');
  vi.advanceTimersByTime(60_000);
  expect(keys.keyFor('invite'), 'while there is no answer').toBe(key);
  keys.written('invite', key);
  keys.keyFor('list');
  keys.forget('list');
  expect(keys.keyFor('invite'), 'just after the answer').toBe(key);
  keys.written('invite', key);
  vi.advanceTimersByTime(1000);
  expect(keys.keyFor('invite')).not.toBe(key);
});

test('what was undone can be done again at once', () => {
  const keys = new CallKeys();
  const key = keys.keyFor('add');
  keys.written('add', key);
  keys.written('remove', keys.keyFor('remove'));
  expect(keys.keyFor('add')).not.toBe(key);
});
