import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 20;

/** `map` for work that may be long. Other requests get their turn between two entries. */
export async function mapYielding<T, Result>(entries: Iterable<T>, work: (entry: T) => Result): Promise<Result[]> {
  const results: Result[] = [];
  let sliceStart = performance.now();
  for (const entry of entries) {
    if (performance.now() - sliceStart > SLICE_MS) {
      await setImmediate();
      sliceStart = performance.now();
    }
    results.push(work(entry));
  }
  return results;
}
