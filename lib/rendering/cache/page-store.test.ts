import { expect, test } from 'vitest';
import { PageStore } from './page-store';

const entry = (key, tags = [], isPage = true) => ({ value: key, tags, bytes: 100, isPage });
const add = (store, key, ...rest) => store.finishRender(store.beginRender(key), entry(key, ...rest));

test('a tag expires the entries that hold it, and no others', () => {
  const store = new PageStore(10_000);
  add(store, 'a', ['x', 'y']);
  add(store, 'b', ['y']);
  add(store, 'c', ['z']);
  store.get('a');
  store.expire(['y'], { action: 'updated' });
  expect(['a', 'b', 'c'].map((key) => store.get(key))).toEqual([undefined, undefined, 'c']);
  expect(store.size).toEqual({ entries: 1, bytes: 100, tags: 1 });
});

test('a flood of one-time pages and repeated 404s stays in bounds, and evicts no page in use', () => {
  const store = new PageStore(3000);
  add(store, 'home', ['home']);
  store.get('home');
  for (let number = 0; number < 5000; number++) {
    add(store, `host ${number}`, [`host ${number}`]);
    add(store, `404 ${number}`, [`path ${number}`], false);
    store.get(`404 ${number}`);
  }
  expect(store.size).toEqual({ entries: 11, bytes: 1100, tags: 11 });
  expect(store.get('home')).toBe('home');
});

test('a render is dropped if what it read changed meanwhile, and the write waits for it', async () => {
  const store = new PageStore(10_000);
  const overtaken = store.beginRender('a');
  const unrelated = store.beginRender('b');
  store.expire(['x'], { action: 'updated' });
  const events = [];
  const waiting = store.overtakenRenders().then(() => events.push('write returned'));
  await new Promise(setImmediate);
  events.push('renders ended');
  store.finishRender(overtaken, entry('a', ['x']));
  store.finishRender(unrelated, entry('b', ['y']));
  await waiting;
  expect(events).toEqual(['renders ended', 'write returned']);
  expect([store.get('a'), store.get('b')]).toEqual([undefined, 'b']);
});
