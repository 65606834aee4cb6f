import { expect, test } from 'vitest';
import { History } from './history';

test('typing in one place is one step until it pauses, and a new step ends what could be redone', () => {
  const history = new History('');
  history.push('a', 'title', 0);
  history.push('ab', 'title', 500);
  history.push('abc', 'title', 5000);
  history.push('abc moved');
  const undone = [1, 2, 3, 4].map(() => {
    history.undo();
    return history.present;
  });
  expect(undone).toEqual(['abc', 'ab', '', '']);
  history.redo();
  expect(history.present).toBe('ab');
  history.push('abx', 'title', 5001);
  expect(history.canRedo).toBe(false);
});

test('a late result is in every step, and is none of its own', () => {
  const history = new History('text');
  history.push('text, image');
  history.push('image, text');
  history.amend((state) => state.replace('image', 'photo'));
  history.undo();
  expect(history.present).toBe('text, photo');
});
