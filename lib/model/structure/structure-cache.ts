import { type Db, isInTransaction, portal } from '@/lib/base/platform';
import type { Structure } from './structure';

declare module '@/lib/base/platform/portal' {
  interface Portal {
    structureCaches: WeakMap<Structure, Map<string, unknown>>;
  }
}

/** A cache for values that change only with the structure's revision. A write may be changing them, so it gets an empty one. */
export function structureCache<Value>(structure: Structure, db: Db, subject: string): Map<string, Value> {
  if (isInTransaction(db)) return new Map();
  const caches = portal().structureCaches;
  const subjects = caches.get(structure) ?? new Map<string, unknown>();
  caches.set(structure, subjects);
  if (!subjects.has(subject)) subjects.set(subject, new Map());
  return subjects.get(subject) as Map<string, Value>;
}
