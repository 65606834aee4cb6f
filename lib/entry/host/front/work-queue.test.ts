import { expect, onTestFinished, test, vi } from 'vitest';
import { WorkQueue } from './work-queue';

/** While the database is busy, an idle thread frees no place, so each test decides when a turn ends. */
const createQueue = (options) =>
  new WorkQueue({
    places: 1,
    maxWaiting: 10,
    longestWaitMs: 60_000,
    countHits: () => 0,
    mustGiveWay: () => false,
    isDatabaseBusy: () => true,
    ...options,
  });

const enter = (queue, rank = 0, more = {}) =>
  queue.enter({ arrivedAt: performance.now(), rank: () => rank, hasLeft: () => false, ...more });

/** Has all wait behind one turn, and returns the names of those who were served, in their order. */
async function served(queue, applicants) {
  const first = await enter(queue);
  const names = [];
  const waits = Object.entries(applicants).map(async ([name, [rank, more]]) => {
    const turn = await enter(queue, rank, more);
    if (turn) names.push(name);
    turn?.end();
  });
  first.end();
  await Promise.all(waits);
  return names;
}

test('the highest rank goes first, and every other turn goes to the oldest', async () => {
  const names = await served(createQueue(), { a: [1], b: [1], c: [5], d: [9], e: [7] });
  expect(names).toEqual(['d', 'a', 'e', 'b', 'c']);
});

test('a full queue refuses the newest of the lowest rank', async () => {
  const names = await served(createQueue({ maxWaiting: 2 }), { a: [1], b: [1], c: [1], d: [2] });
  expect(names).toEqual(['d', 'a']);
});

test('whoever has left or has waited too long gets no turn, and takes nobody’s room', async () => {
  const names = await served(createQueue({ maxWaiting: 2 }), {
    gone: [9, { hasLeft: () => true }],
    late: [9, { arrivedAt: performance.now() - 61_000 }],
    a: [1],
    b: [1],
  });
  expect(names).toEqual(['a', 'b']);
});

test.each([false, true])('a render that never ends gives up its place; busy database: %s', async (isBusy) => {
  const queue = createQueue({ isDatabaseBusy: () => isBusy });
  await enter(queue);
  const second = enter(queue);
  expect(queue.length).toBe(1);
  expect(await second).toBeDefined();
});

test('the next turn waits while an editor is being answered', async () => {
  // A faked `performance` would replace only the global one, and the queue imports Node's.
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => Date.now());
  onTestFinished(() => {
    clock.mockRestore();
    vi.useRealTimers();
  });
  let isEditorWaiting = true;
  const queue = createQueue({ mustGiveWay: () => isEditorWaiting });
  const first = await enter(queue);
  void enter(queue);
  vi.advanceTimersByTime(100);
  first.end();
  vi.advanceTimersByTime(100);
  expect(queue.length).toBe(1);
  isEditorWaiting = false;
  vi.advanceTimersByTime(10);
  expect(queue.length).toBe(0);
});

test.each([
  ['hits', { countHits: () => performance.now() }],
  ['editors', { mustGiveWay: () => true }],
])('%s that never pause do not stop the queue', async (_name, options) => {
  const queue = createQueue(options);
  expect(await served(queue, { a: [1], b: [1] })).toEqual(['a', 'b']);
});
