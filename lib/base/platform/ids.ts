import { AsyncLocalStorage } from 'node:async_hooks';
import { createHash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { zodMessage } from './zod-problems';

const ID = /^[0-9A-F]{32}$/i;

/** The time in the last id, in microseconds. It always grows, also within one millisecond. */
let lastTick = 0;

const seededIds = new AsyncLocalStorage<{ seed: string; count: number }>();

/** An id that is the same for the same text. It sorts before all that are made from the time. */
export function idFrom(text: string): string {
  return `0000${createHash('sha256').update(text).digest('hex').slice(0, 28).toUpperCase()}`;
}

/** The new ids of this work are the same in every portal, so that each can take the other's exports. */
export function withIdsFrom<T>(seed: string, work: () => T): T {
  return seededIds.run({ seed, count: 0 }, work);
}

/** 32 upper-case hex digits that sort by creation, which gives lists a stable order and indexes good locality. */
export function newId(): string {
  const sequence = seededIds.getStore();
  if (sequence) {
    const id = idFrom(`${sequence.seed} ${sequence.count}`);
    sequence.count += 1;
    return id;
  }
  lastTick = Math.max(lastTick + 1, Date.now() * 1000);
  const time = lastTick.toString(16).padStart(14, '0');
  const random = randomBytes(9).toString('hex');
  return (time + random).toUpperCase();
}

export function isId(text: string): boolean {
  return ID.test(text);
}

export const idSchema = z
  .string()
  .regex(/^[0-9A-Fa-f]{32}$/, zodMessage('not_an_id'))
  .toUpperCase();
