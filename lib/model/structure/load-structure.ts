import { randomUUID } from 'node:crypto';
import { assertExcludes, type Change, type Context, type Db, portal, readState, writeState } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import type { StructureRows } from './model';
import { accessScope, ALL_ACCESS, Structure } from './structure';
import { withoutTrashed } from './without-trashed';

const REVISION_KEY = 'structureRevision';
const STRUCTURAL_ENTITIES = ['website', 'channel', 'page', 'serviceInstance'] as const;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    lastStructure?: { revision?: string; structure: Structure };
  }
}

/** Costs one query while the structure is unchanged, and is never behind the database, whichever process wrote last. */
export async function loadStructure(db: Db): Promise<Structure> {
  const revision = await readState(db, REVISION_KEY);
  const cached = portal().lastStructure;
  if (cached && cached.revision === revision) return cached.structure;
  // A structure asks it which instances are reserved.
  if (!portal().catalog.current) await loadCatalog();
  const rows = await readRows(db);
  // A write between two of those queries could have left a page without its channel.
  if (revision !== (await readState(db, REVISION_KEY))) return loadStructure(db);
  const structure = new Structure(rows);
  portal().lastStructure = { revision, structure };
  return structure;
}

export async function readRows(db: Db): Promise<StructureRows> {
  const ordered = { orderBy: [{ position: 'asc' as const }, { id: 'asc' as const }] };
  const rows: Record<keyof StructureRows, unknown[]> = {
    accessLists: await db.accessList.findMany(),
    pageLinks: await db.pageLink.findMany({ orderBy: { id: 'asc' } }),
    websites: await db.website.findMany({ orderBy: { id: 'asc' } }),
    channels: await db.channel.findMany(ordered),
    pages: await db.page.findMany(ordered),
    serviceInstances: await db.serviceInstance.findMany({ orderBy: { id: 'asc' } }),
    interfaceInstances: await db.interfaceInstance.findMany(ordered),
  };
  const trashed = await db.trash.findMany({ where: { kind: { not: 'content' } }, select: { id: true } });
  // The JSON columns were validated when they were written.
  return withoutTrashed(
    rows as StructureRows,
    trashed.map(({ id }) => id),
  );
}

/** Invalidates every process's cached structure. A write calls it before it reads a structure that it has half changed. */
export function reviseStructure(db: Db): Promise<void> {
  assertExcludes(db, 'structure');
  // Random, not counted: a revision that was rolled back must never come again.
  return writeState(db, REVISION_KEY, randomUUID());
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
  return portal().lastStructure?.structure;
}

export function isStructural(change: Change): boolean {
  return STRUCTURAL_ENTITIES.some((entity) => entity === change.entity);
}
