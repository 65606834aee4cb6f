import type { Db } from './database';
import type { Context } from './operation';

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
  /** Whose deed it is, where that is not the caller's, as with a sign-in. */
  actor?: { id: string | null; name: string };
}

/** A change as the log holds it. */
export interface LoggedChange extends Change {
  write: bigint;
}

const DERIVED = ['path', 'pageRole', 'detailsPage', 'file'];

/** False for what the portal works out from another change, and nobody did. */
export const isDeed = ({ entity }: Change): boolean => !DERIVED.includes(entity);

/** Runs inside the transaction of the write, and may refuse it by throwing. */
export type Subscriber = (context: Context, changes: Change[]) => Promise<void>;

export async function appendChanges(
  db: Db,
  changes: Change[],
  origin: { operation: string; actorId: string | null },
): Promise<void> {
  await db.change.createMany({
    data: changes.map(({ entity, entityId, action, scopes = [], isPublic = true, isRoutine = false }) => ({
      ...origin,
      entity,
      entityId,
      action,
      scopes,
      isPublic,
      isRoutine,
    })),
  });
  await db.$executeRaw`SELECT pg_notify(${CHANGES_CHANNEL}, '')`;
}
