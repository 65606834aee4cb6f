import { database, processWide, type Db } from '@/lib/platform';
import type { Structure } from './structure';

const kept = processWide('keptWithStructure', () => new WeakMap<Structure, Map<string, unknown>>());

/** Where to keep stored values that change only with the structure's revision. A write may be changing them, and keeps none. */
export function keptWith<Value>(structure: Structure, db: Db, subject: string): Map<string, Value> {
  if (db !== database().client) return new Map();
  const subjects = kept.get(structure) ?? new Map<string, unknown>();
  if (!subjects.has(subject)) kept.set(structure, subjects.set(subject, new Map()));
  return subjects.get(subject) as Map<string, Value>;
}
