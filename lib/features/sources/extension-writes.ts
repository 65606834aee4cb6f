import pLimit from 'p-limit';
import type { Context } from '@/lib/base/platform';
import { withinTime } from './within-time';

/** The calls to the portal of an extension that may write: a process action or a job. They take turns, and end with it. */
export class ExtensionWrites {
  private readonly inTurn = pLimit(1);
  private readonly pending = new Set<Promise<unknown>>();
  private hasEnded = false;

  /** @param operation the write whose transaction they join. In a job, each has its own. */
  private constructor(readonly operation?: Context) {}

  static async during<T>(
    { operation, seconds }: { operation?: Context; seconds?: number },
    extension: (writes: ExtensionWrites) => T | Promise<T>,
  ): Promise<T> {
    const writes = new ExtensionWrites(operation);
    async function runToEnd(): Promise<T> {
      const result = await extension(writes);
      // A call that it forgot to await is part of its work all the same.
      while (writes.pending.size > 0) await Promise.all(writes.pending);
      return result;
    }
    try {
      return await withinTime(runToEnd(), seconds);
    } finally {
      writes.hasEnded = true;
      // No call may be half done when the transaction ends.
      await Promise.allSettled(writes.pending);
    }
  }

  enqueue<T>(call: () => Promise<T>): Promise<T> {
    const result = this.inTurn(() => {
      if (this.hasEnded) throw new Error('The process action or job has ended, and its context with it.');
      return call();
    });
    const forget = (): boolean => this.pending.delete(result);
    this.pending.add(result);
    result.then(forget, forget);
    return result;
  }
}
