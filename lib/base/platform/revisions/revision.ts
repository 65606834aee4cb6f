// A revision lists a hash of each part of a thing. It is worked out from the content, so whatever changes the thing
// moves it, an import or a restore too, and it tells which parts have changed since it was read.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import { zodMessage } from '../zod-problems';
import { canonicalJson, childrenOf, type Fields, isAbsent, type Shape } from './shapes';

/** The hash of each part's value, by the hash of its path. */
export type Parts = Map<string, string>;

export interface Revised {
  revision: string;
}

const HASH_LENGTH = 8;
const PREFIX = 'r';

const hash = (value: unknown): string =>
  createHash('sha256').update(canonicalJson(value)).digest('base64url').slice(0, HASH_LENGTH);

export const ABSENT = hash(null);

export const partIdOf = (path: string[]): string => hash(path);

export const revisionOutput = { revision: z.string().describe('Opaque. Send it with a change') };

export const revisionInput = z
  .string()
  .refine(
    (text) => /^r[\w-]*$/.test(text) && text.length % (2 * HASH_LENGTH) === PREFIX.length,
    zodMessage('not_a_revision'),
  )
  .optional()
  .describe('As you read it. What others have changed since then is kept, and a collision is refused with 409');

/** Of one part, or of a record as a whole. */
export function fingerprintOf(shape: Shape, value: unknown): string {
  if (isAbsent(value)) return ABSENT;
  if (shape.kind === 'whole') return hash(shape.normalize ? shape.normalize(value) : value);
  return hash(formatRevision(partsBelow(shape, value, [])));
}

function partsBelow(shape: Shape, value: unknown, path: string[], parts: Parts = new Map()): Parts {
  for (const [key, child] of childrenOf(shape, value)) {
    if (isAbsent(child.value)) continue;
    const childPath = [...path, key];
    const isPart = child.shape.kind === 'whole' || child.shape.kind === 'record';
    if (isPart) parts.set(partIdOf(childPath), fingerprintOf(child.shape, child.value));
    partsBelow(child.shape, child.value, childPath, parts);
  }
  return parts;
}

export function partsOf(fields: Fields, thing: object): Parts {
  return partsBelow({ kind: 'record', fields }, thing, []);
}

export function formatRevision(parts: Parts): string {
  const pairs = [...parts].map(([id, fingerprint]) => id + fingerprint);
  return PREFIX + pairs.sort().join('');
}

export function parseRevision(revision: string): Parts {
  const parts: Parts = new Map();
  for (let start = PREFIX.length; start < revision.length; start += 2 * HASH_LENGTH) {
    const middle = start + HASH_LENGTH;
    parts.set(revision.slice(start, middle), revision.slice(middle, middle + HASH_LENGTH));
  }
  return parts;
}

export function withRevision<Thing extends object>(fields: Fields, thing: Thing): Thing & Revised {
  return { ...thing, revision: formatRevision(partsOf(fields, thing)) };
}
