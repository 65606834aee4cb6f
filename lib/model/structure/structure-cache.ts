import { type Db, isInTransaction, portal } from '@/lib/base/platform';
import type { ChangedIds } from './revision-log';
import type { Structure } from './structure';

declare module '@/lib/base/platform/portal' {
  interface Portal {
    structureCaches: WeakMap<Structure, Map<string, Map<string, unknown>>>;
  }
}

/**
 * A cache for what is stored about a node's paths, by the node's id. That changes only with the structure's revision.
 * A write may be changing it, so it gets an empty one.
 */
export function structureCache<Value>(structure: Structure, db: Db, subject: string): Map<string, Value> {
  if (isInTransaction(db)) return new Map();
  const caches = portal().structureCaches;
  const subjects = caches.get(structure) ?? new Map<string, Map<string, unknown>>();
  caches.set(structure, subjects);
  if (!subjects.has(subject)) subjects.set(subject, new Map());
  return subjects.get(subject) as Map<string, Value>;
}

/** Hands on what is cached, except for the nodes that were touched in between. */
export function carryStructureCaches(before: Structure, after: Structure, changed: ChangedIds): void {
  const caches = portal().structureCaches;
  const touchedIds = [...changed.values()].flatMap((ids) => [...ids]);
  const subjects = new Map<string, Map<string, unknown>>();
  for (const [subject, values] of caches.get(before) ?? []) {
    const kept = new Map(values);
    for (const id of touchedIds) kept.delete(id);
    subjects.set(subject, kept);
  }
  caches.set(after, subjects);
}
