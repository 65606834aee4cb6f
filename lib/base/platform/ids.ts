import { AsyncLocalStorage } from 'node:async_hooks';
import { createHash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { zodMessage } from './zod-problems';

const ID = /^[0-9A-F]{32}$/i;

let lastTick = 0;

const derived = new AsyncLocalStorage<{ seed: string; count: number }>();

/** The same for the same text, and older than any new one. */
export function idFrom(text: string): string {
  return `0000${createHash('sha256').update(text).digest('hex').slice(0, 28).toUpperCase()}`;
}

/** The new ids of this work are the same in every portal, so that each can take the other's exports. */
export function withIdsFrom<T>(seed: string, work: () => T): T {
  return derived.run({ seed, count: 0 }, work);
}

/** 32 upper-case hex digits that sort by creation, which gives lists a stable order and indexes good locality. */
export function newId(): string {
  const own = derived.getStore();
  if (own) return idFrom(`${own.seed} ${own.count++}`);
  lastTick = Math.max(lastTick + 1, Date.now() * 1000);
  return (lastTick.toString(16).padStart(14, '0') + randomBytes(9).toString('hex')).toUpperCase();
}

export function isId(text: string): boolean {
  return ID.test(text);
}

export const idSchema = z
  .string()
  .regex(/^[0-9A-Fa-f]{32}$/, zodMessage('not_an_id'))
  .toUpperCase();
