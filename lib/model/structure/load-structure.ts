import { type Change, type Context, type Db, isInTransaction, portal } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { carryChannelCaches } from './channel-cache';
import type { StructureRows } from './model';
import { changesSince, isHalfChanged, readRevision, reviseStructure, type StructureChanges } from './revision-log';
import { readStoredRows, rereadStoredRows, type StoredRows } from './stored-rows';
import { accessScope, ALL_ACCESS, Structure } from './structure';
import { carryStructureCaches } from './structure-cache';
import { withoutTrashed } from './without-trashed';

const STRUCTURAL_ENTITIES = ['website', 'channel', 'page', 'serviceInstance'] as const;

/** The structure at one revision. Snapshots share the rows that they have in common. */
interface Snapshot {
  revision?: string;
  stored: StoredRows;
  structure: Structure;
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    snapshots: {
      committed?: Snapshot;
      /** The last that was loaded in a transaction, which may yet be rolled back. */
      written?: Snapshot;
      loading?: { revision?: string; done: Promise<Snapshot | undefined> };
    };
  }
}

/**
 * Costs one query while the structure is unchanged, and after a change reads only the rows that it touched. It is never
 * behind the database, whichever process wrote last.
 */
export async function loadStructure(db: Db): Promise<Structure> {
  const revision = await readRevision(db);
  const { committed } = portal().snapshots;
  if (committed && committed.revision === revision) return committed.structure;
  // A structure asks it which instances are reserved.
  if (!portal().catalog.current) await loadCatalog();
  const snapshot = await (isInTransaction(db) ? loadWritten(db, revision) : loadOnce(db, revision));
  return snapshot?.structure ?? loadStructure(db);
}

async function loadWritten(db: Db, revision: string | undefined): Promise<Snapshot | undefined> {
  const { snapshots } = portal();
  const { committed, written } = snapshots;
  if (written && written.revision === revision) return written;
  const changes = await changesSince(db, [committed, written]);
  const snapshot = await readSnapshot(db, revision, changes);
  // Rows that no revision stands for could be rolled back unnoticed.
  if (snapshot && !(await isHalfChanged(db))) snapshots.written = snapshot;
  return snapshot;
}

/** All the requests that notice a change share one load. */
function loadOnce(db: Db, revision: string | undefined): Promise<Snapshot | undefined> {
  const { snapshots } = portal();
  if (snapshots.loading && snapshots.loading.revision === revision) return snapshots.loading.done;
  const done = loadCommitted(db, revision).finally(() => {
    if (snapshots.loading?.done === done) snapshots.loading = undefined;
  });
  snapshots.loading = { revision, done };
  return done;
}

async function loadCommitted(db: Db, revision: string | undefined): Promise<Snapshot | undefined> {
  const { snapshots } = portal();
  const { committed, written } = snapshots;
  if (committed && committed.revision === revision) return committed;
  const changes = await changesSince(db, [committed]);
  const snapshot = written && written.revision === revision ? written : await readSnapshot(db, revision, changes);
  if (!snapshot) return undefined;
  if (changes) carryStructureCaches(changes.base.structure, snapshot.structure, changes.ids);
  snapshots.committed = snapshot;
  return snapshot;
}

/** Undefined if a write came between two of its queries, which could have left a page without its channel. */
async function readSnapshot(
  db: Db,
  revision: string | undefined,
  changes: StructureChanges<Snapshot> | undefined,
): Promise<Snapshot | undefined> {
  const stored = await (changes ? rereadStoredRows(db, changes.base.stored, changes.ids) : readStoredRows(db));
  if (revision !== (await readRevision(db))) return undefined;
  const structure = new Structure(withoutTrashed(stored));
  if (changes) carryChannelCaches(changes.base.structure, structure);
  return { revision, stored, structure };
}

/** As the tables now are, whatever the revision says. It reads them whole. */
export async function readStructureRows(db: Db): Promise<StructureRows> {
  return withoutTrashed(await readStoredRows(db));
}

/** Ends every write to the structure, and returns the structure as it now is. */
export async function announceStructure(
  context: Context,
  change: Change & { entity: (typeof STRUCTURAL_ENTITIES)[number] | 'accessList' | 'pageLink'; name: string },
): Promise<Structure> {
  if (change.action === 'deleted') {
    await context.db.accessList.deleteMany({ where: { targetId: change.entityId } });
    await context.db.trash.deleteMany({ where: { parentId: change.entityId } });
  }
  await reviseStructure(context.db);
  const isEdit = ['channel', 'page'].includes(change.entity) && ['created', 'updated'].includes(change.action);
  const changesAccess = change.scopes?.includes(accessScope(change.entityId));
  const { entity, scopes = [] } = change;
  const reachesInstances = entity === 'accessList' || (changesAccess && entity !== 'page');
  const allScopes = reachesInstances ? [...scopes, ALL_ACCESS] : scopes;
  await context.announce([{ ...change, scopes: allScopes, isRoutine: isEdit && !changesAccess }]);
  return loadStructure(context.db);
}

/** A move needs the right to manage what is moved and where it goes. Returns the scopes of what it then inherits anew. */
export async function authorizeMove(context: Context, id: string, channelId: string | undefined): Promise<string[]> {
  if (!channelId) return [];
  const structure = await loadStructure(context.db);
  if (channelId === structure.node(id).parentId) return [];
  const policy = await context.policy();
  for (const targetId of [id, channelId, ...structure.reservedIn(id)]) policy.authorize('MANAGE_CHANNEL', targetId);
  return [accessScope(id)];
}

export async function rootOfWebsite({ websiteId }: { websiteId: string }, db: Db): Promise<string> {
  const structure = await loadStructure(db);
  return structure.website(websiteId).rootChannelId;
}

/** For an operation whose `id` is a website's, and that is for those who manage it. */
export const forWebLeads = {
  permission: 'MANAGE_CHANNEL',
  on: ({ id }: { id: string }, db: Db): Promise<string> => rootOfWebsite({ websiteId: id }, db),
} as const;

/** The structure as it was last read, for when the database is away. */
export function lastKnownStructure(): Structure | undefined {
  return portal().snapshots.committed?.structure;
}

export function isStructural(change: Change): boolean {
  return STRUCTURAL_ENTITIES.some((entity) => entity === change.entity);
}
