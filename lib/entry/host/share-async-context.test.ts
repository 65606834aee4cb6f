import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { FrameStorage } from './share-async-context';

describe.each([AsyncLocalStorage, FrameStorage])('$name', (Storage) => {
  const visitor = new Storage();
  const page = new Storage();
  const stores = () => [visitor.getStore(), page.getStore()];

  test('requests that run at once each keep their own stores', async () => {
    async function render() {
      await nextTurn();
      return stores();
    }
    async function answer(name) {
      const inner = await page.run(`page of ${name}`, render);
      return [inner, stores()];
    }
    expect(await Promise.all(['a', 'b'].map((name) => visitor.run(name, answer, name)))).toEqual([
      [
        ['a', 'page of a'],
        ['a', undefined],
      ],
      [
        ['b', 'page of b'],
        ['b', undefined],
      ],
    ]);
    expect(stores()).toEqual([undefined, undefined]);
  });

  test('a snapshot restores all stores, and exit leaves only one', () => {
    const inSnapshot = visitor.run('a', () => page.run('home', () => Storage.snapshot()));
    expect(visitor.run('b', () => inSnapshot(stores))).toEqual(['a', 'home']);
    expect(inSnapshot(() => [page.exit(stores), stores()])).toEqual([
      ['a', undefined],
      ['a', 'home'],
    ]);
  });

  test('enterWith does not reach work that has already begun', async () => {
    const seen = await visitor.run('a', async () => {
      const begun = nextTurn().then(stores);
      visitor.enterWith('b');
      return [await begun, stores()];
    });
    expect(seen.map(([name]) => name)).toEqual(['a', 'b']);
  });
});
