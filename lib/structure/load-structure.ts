import { newId, processWide, readState, writeState, type Change, type Context, type Db } from '@/lib/platform';
import type { StructureRows } from './model';
import { Structure } from './structure';

const REVISION = 'structureRevision';
const STRUCTURAL_ENTITIES = ['website', 'channel', 'page', 'serviceInstance'] as const;

const kept = processWide<{ revision?: string; structure?: Structure }>('structure', () => ({}));

/** Costs one query while the structure is unchanged, and is never behind the database, whichever process wrote last. */
export async function loadStructure(db: Db): Promise<Structure> {
  const revision = await readState(db, REVISION);
  if (kept.structure && kept.revision === revision) return kept.structure;
  const rows = await readRows(db);
  // A write between two of those queries could have left a page without its channel.
  if (revision !== (await readState(db, REVISION))) return loadStructure(db);
  kept.revision = revision;
  return (kept.structure = new Structure(rows));
}

async function readRows(db: Db): Promise<StructureRows> {
  const ordered = { orderBy: [{ position: 'asc' as const }, { id: 'asc' as const }] };
  const rows: Record<keyof StructureRows, unknown[]> = {
    websites: await db.website.findMany({ orderBy: { id: 'asc' } }),
    channels: await db.channel.findMany(ordered),
    pages: await db.page.findMany(ordered),
    serviceInstances: await db.serviceInstance.findMany({ orderBy: { id: 'asc' } }),
    interfaceInstances: await db.interfaceInstance.findMany(ordered),
  };
  // The JSON columns were validated when they were written.
  return rows as StructureRows;
}

/** Ends every write to the structure, and returns the structure as it now is. */
export async function announceStructure(
  context: Context,
  ...changes: (Change & { entity: (typeof STRUCTURAL_ENTITIES)[number] })[]
): Promise<Structure> {
  // Random, not counted: a revision that was rolled back must never come again.
  await writeState(context.db, REVISION, newId());
  await context.announce(changes);
  return loadStructure(context.db);
}

export function isStructural(change: Change): boolean {
  return STRUCTURAL_ENTITIES.some((entity) => entity === change.entity);
}
