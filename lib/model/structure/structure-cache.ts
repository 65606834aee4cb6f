import { isInTransaction, processWide, type Db } from '@/lib/base/platform';
import type { Structure } from './structure';

const caches = processWide('structureCaches', () => new WeakMap<Structure, Map<string, unknown>>());

/** Where to keep stored values that change only with the structure's revision. A write may be changing them, and keeps none. */
export function structureCache<Value>(structure: Structure, db: Db, subject: string): Map<string, Value> {
  if (isInTransaction(db)) return new Map();
  const subjects = caches.get(structure) ?? new Map<string, unknown>();
  if (!subjects.has(subject)) caches.set(structure, subjects.set(subject, new Map()));
  return subjects.get(subject) as Map<string, Value>;
}
