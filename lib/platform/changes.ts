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
}

/** Runs inside the transaction of the write, and may refuse it by throwing. */
export type Subscriber = (context: Context, changes: Change[]) => Promise<void>;

export async function appendChanges(
  db: Db,
  changes: Change[],
  origin: { operation: string; actorId: string | null },
): Promise<void> {
  await db.change.createMany({
    data: changes.map(({ scopes = [], isPublic = true, ...change }) => ({ ...origin, ...change, scopes, isPublic })),
  });
  await db.$executeRaw`SELECT pg_notify(${CHANGES_CHANNEL}, '')`;
}
