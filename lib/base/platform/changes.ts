import type { Db } from './database';
import { beforeCommit } from './write-transaction';

export const CHANGES_CHANNEL = 'portico_changes';

export interface Change {
  entity: string;
  entityId: string;
  action: string;
  /** The lists that the entity entered, left or changed in. */
  scopes?: string[];
  /** False when no visitor could notice, as with a saved draft. */
  isPublic?: boolean;
  /** It takes nothing away from visitors, so a page from before it may be served a while longer. */
  isRoutine?: boolean;
  /** For the audit trail, like the next two: what a person calls the entity. */
  name?: string;
  details?: object;
  /** Who did it, where that is not the caller, as with a sign-in. */
  actor?: { id: string | null; name: string };
}

/** A change as the log holds it. */
export interface LoggedChange extends Change {
  position: bigint;
  write: bigint;
}

const DERIVED_ENTITIES = ['path', 'pageRole', 'parameterPage', 'detailsPage', 'file', 'admission', 'places'];

/** False for what the portal works out from another change, and nobody did. */
export const isDirectChange = ({ entity, action }: Change): boolean =>
  !DERIVED_ENTITIES.includes(entity) && action !== 'followed';

/**
 * Gives this write's entries new positions, in their order. Since that happens under the lock of commits, the log is in
 * commit order, and a follower that has read a position can have missed nothing before it.
 */
async function moveToEnd(db: Db, first: bigint): Promise<void> {
  await db.$executeRaw`
    WITH own AS (SELECT position FROM "Change" WHERE position >= ${first} AND write = txid_current() ORDER BY position),
    numbered AS (SELECT position, nextval('"Change_position_seq"') AS final FROM own),
    moved AS (UPDATE "Change" c SET position = n.final FROM numbered n WHERE c.position = n.position AND c.position >= ${first})
    SELECT pg_notify(${CHANGES_CHANNEL}, '')`;
}

/** The entries are there at once, so that the write can read them, and a savepoint can take them back. */
export async function appendChanges(
  db: Db,
  changes: Change[],
  origin: { operation: string; actorId: string | null },
): Promise<void> {
  const rows = changes.map(({ entity, entityId, action, scopes = [], isPublic = true, isRoutine = false }) => ({
    entity,
    entityId,
    action,
    scopes,
    isPublic,
    isRoutine,
  }));
  const [appended] = await db.$queryRaw<{ first: bigint }[]>`
    WITH added AS (
      INSERT INTO "Change" (operation, "actorId", entity, "entityId", action, scopes, "isPublic", "isRoutine")
      SELECT ${origin.operation}, ${origin.actorId}, entity, "entityId", action, scopes, "isPublic", "isRoutine"
      FROM json_populate_recordset(NULL::"Change", ${JSON.stringify(rows)}::json) RETURNING position)
    SELECT min(position) AS first FROM added`;
  await beforeCommit(db, 'change log', () => moveToEnd(db, appended?.first ?? 0n));
}

/** The next entries of the log, in order. As one JSON text, which is read several times faster than rows. */
export async function changesAfter(db: Db, position: bigint, limit: number): Promise<LoggedChange[]> {
  const [found] = await db.$queryRaw<{ loggedChanges: string | null }[]>`
    SELECT json_agg(c ORDER BY c.position::bigint)::text AS "loggedChanges" FROM (
      SELECT position::text, write::text, entity, "entityId", action, "isPublic", "isRoutine",
        COALESCE(scopes, '{}') AS scopes
      FROM (SELECT * FROM "Change" WHERE position > ${position} ORDER BY position LIMIT ${limit}) next) c`;
  const entries = JSON.parse(found?.loggedChanges ?? '[]') as (Change & { position: string; write: string })[];
  return entries.map((entry) => ({ ...entry, position: BigInt(entry.position), write: BigInt(entry.write) }));
}
