// Before version 24, Node copies the value of every AsyncLocalStorage into each promise, timer and write. Next, React and
// Portico have about fifteen. Here they share one frame, as Node 24's do, so that one value is copied.
import asyncHooks from 'node:async_hooks';
import { syncBuiltinESMExports } from 'node:module';

const NodeStorage = asyncHooks.AsyncLocalStorage;

/** A frame is never changed, since whatever was begun in it still refers to it. */
const frames = new NodeStorage<ReadonlyMap<object, unknown>>();

const frameWith = (storage: object, store: unknown): ReadonlyMap<object, unknown> =>
  new Map(frames.getStore()).set(storage, store);

export class FrameStorage<Store> extends NodeStorage<Store> {
  override getStore(): Store | undefined {
    return frames.getStore()?.get(this) as Store | undefined;
  }

  override run<Result, Args extends unknown[]>(
    store: Store,
    callback: (...args: Args) => Result,
    ...args: Args
  ): Result {
    return frames.run(frameWith(this, store), callback, ...args);
  }

  override exit<Result, Args extends unknown[]>(callback: (...args: Args) => Result, ...args: Args): Result {
    return frames.run(frameWith(this, undefined), callback, ...args);
  }

  override enterWith(store: Store): void {
    frames.enterWith(frameWith(this, store));
  }

  override disable(): void {
    frames.enterWith(frameWith(this, undefined));
  }
}

/** It holds for the storages that are made from now on. */
export function shareAsyncContext(): void {
  if (parseInt(process.versions.node) >= 24) return;
  Object.assign(asyncHooks, { AsyncLocalStorage: FrameStorage });
  syncBuiltinESMExports();
}
