// Writes wait in their process first, so that those which would wait for each other hold no connection meanwhile.
import pLimit, { type LimitFunction } from 'p-limit';
import { message } from '@/lib/base/language';
import { PorticoError } from './errors';
import { portal } from './portal';
import { readSettings } from './settings';
import type { Exclusion } from './write-locks';

export const WAIT_SECONDS = 60;

export function writeTimeoutError(): PorticoError {
  return new PorticoError(503, message('write_timeout', { seconds: WAIT_SECONDS }));
}

declare module './portal' {
  interface Portal {
    /** The end of the last write that waits or runs, by what it excludes. */
    lastWrites: Map<string, Promise<void>>;
    connectionShares?: { free: LimitFunction; locking: LimitFunction };
  }
}

function queuesOf(exclusion: Exclusion): string[] {
  if (exclusion === 'nothing') return [];
  return exclusion === 'structure' ? [exclusion] : exclusion.map((name) => `named ${name}`);
}

/** Runs a write after those of this process that exclude the same, or refuses it if they take too long. */
export function queueWrite<T>(exclusion: Exclusion, write: () => Promise<T>): Promise<T> {
  const { lastWrites } = portal();
  const queues = queuesOf(exclusion);
  const earlierWrites = Promise.all(queues.flatMap((queue) => lastWrites.get(queue) ?? []));
  const turn = new Promise<void>((resolve, reject) => {
    const timer = setTimeout(() => reject(writeTimeoutError()), WAIT_SECONDS * 1000);
    void earlierWrites.then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
  const result = turn.then(write);
  const ended: Promise<void> = Promise.allSettled([earlierWrites, result]).then(() => {
    for (const queue of queues) if (lastWrites.get(queue) === ended) lastWrites.delete(queue);
  });
  for (const queue of queues) lastWrites.set(queue, ended);
  return result;
}

/** Writes get only a part of the pool, since readers and the writes themselves need more. Sign-ins have their own part. */
export function connectionShareOf(exclusion: Exclusion): LimitFunction {
  const current = portal();
  current.connectionShares ??= { free: shareOfPool(0.2), locking: shareOfPool(0.5) };
  return current.connectionShares[exclusion === 'nothing' ? 'free' : 'locking'];
}

function shareOfPool(part: number): LimitFunction {
  return pLimit(Math.max(1, Math.floor(readSettings().databasePoolSize * part)));
}
