import { randomBytes } from 'node:crypto';
import { z } from 'zod';

const ID = /^[0-9A-F]{32}$/i;

let lastTick = 0;

/** 32 upper-case hex digits that sort by creation, which gives lists a stable order and indexes good locality. */
export function newId(): string {
  lastTick = Math.max(lastTick + 1, Date.now() * 1000);
  return (lastTick.toString(16).padStart(14, '0') + randomBytes(9).toString('hex')).toUpperCase();
}

export function isId(text: string): boolean {
  return ID.test(text);
}

export const idSchema = z
  .string()
  .regex(/^[0-9A-Fa-f]{32}$/, 'Must be an id of 32 hexadecimal digits.')
  .toUpperCase();
