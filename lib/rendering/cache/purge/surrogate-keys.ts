// Tags as a cache in front takes them. Two tags with one key only make a purge reach more pages.
import { createHash } from 'node:crypto';
import { tagsToAttach, tagsToExpire } from '../platform-tags';

/** On every page that is shared. */
export const ALL_KEY = 'portico';

const KEY_LENGTH = 8;

/** They make a header of under 2 KiB. By default nginx takes 4 KiB for all of a response's headers. */
export const KEYS_PER_HEADER = 220;

const keyOf = (tag: string): string => createHash('sha256').update(tag).digest('base64url').slice(0, KEY_LENGTH);

export const keysToAttach = (read: string[]): string[] => [
  ALL_KEY,
  ...tagsToAttach(read, KEYS_PER_HEADER - 1).map(keyOf),
];

export const keysToPurge = (changed: string[]): string[] => tagsToExpire(changed).map(keyOf);
