// Triggers note each row of the structure that is written, so no write has to tell what it touched. Writes to the
// structure take turns, so what follows a revision in the log is all that has changed since.
import { randomUUID } from 'node:crypto';
import { assertExcludes, type Db, groupBy, readState, writeState } from '@/lib/base/platform';

const REVISION_KEY = 'structureRevision';
/** A process that is further behind reads the whole structure. */
const KEPT_ENTRIES = 10_000;

/** By the name of their table. */
export type ChangedIds = Map<string, Set<string>>;

export interface StructureChanges<Base> {
  base: Base;
  ids: ChangedIds;
}

export function readRevision(db: Db): Promise<string | undefined> {
  return readState(db, REVISION_KEY);
}

/** Invalidates every process's cached structure. A write calls it before it reads a structure that it has half changed. */
export async function reviseStructure(db: Db): Promise<void> {
  assertExcludes(db, 'structure');
  // Random, not counted: a revision that was rolled back must never come again.
  const revision = randomUUID();
  await writeState(db, REVISION_KEY, revision);
  await db.$executeRaw`
    WITH added AS (INSERT INTO "StructureChange" ("table", id) VALUES ('revision', ${revision}) RETURNING position)
    DELETE FROM "StructureChange" WHERE position < (SELECT position - ${KEPT_ENTRIES} FROM added)`;
}

/** What has changed since the latest of these revisions. Undefined if the log has none, as when they were rolled back. */
export async function changesSince<Base extends { revision?: string }>(
  db: Db,
  bases: (Base | undefined)[],
): Promise<StructureChanges<Base> | undefined> {
  const revisions = bases.flatMap((base) => base?.revision ?? []);
  if (revisions.length === 0) return undefined;
  const [first, ...later] = await db.$queryRaw<{ table: string; id: string }[]>`
    SELECT "table", id FROM "StructureChange"
    WHERE position >= (SELECT max(position) FROM "StructureChange" WHERE "table" = 'revision' AND id = ANY(${revisions}::text[]))
    ORDER BY position LIMIT ${KEPT_ENTRIES + 1}`;
  const base = first && bases.find((candidate) => candidate?.revision === first.id);
  if (!base || later.length === KEPT_ENTRIES) return undefined;
  const byTable = [...groupBy(later, ({ table }) => table)];
  return { base, ids: new Map(byTable.map(([table, entries]) => [table, new Set(entries.map(({ id }) => id))])) };
}

/** Whether this transaction has written to the structure since its last revision. Paths are no part of it. */
export async function isHalfChanged(db: Db): Promise<boolean> {
  const [last] = await db.$queryRaw<{ isOwnRow: boolean | null }[]>`
    SELECT "table" <> 'revision' AND write = txid_current_if_assigned() AS "isOwnRow" FROM "StructureChange"
    WHERE "table" NOT IN ('WebPath', 'ItemPathBasis') ORDER BY position DESC LIMIT 1`;
  return last?.isOwnRow === true;
}
