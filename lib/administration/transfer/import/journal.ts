// What the last import found, so that it can be undone.
import { assertExcludes, beforeCommit, type Db, type Prisma } from '@/lib/base/platform';
import { takeCheckpoints } from '@/lib/model/content';
import type { BlueprintStep } from './import-blueprints';
import type { Step } from './plan-structure';
import type { DesignWrite } from './plan-styles';

export interface Journal {
  steps: Step[];
  designs: { before: DesignWrite; after: DesignWrite }[];
  /** Absent in the journal of an earlier release. */
  blueprints?: BlueprintStep[];
  /** The entries of the trash that it brought back. */
  restoredIds: string[];
}

/** The name of the journal's lock. There is only one journal, so every import must hold it. */
export const JOURNAL = 'import journal';

const EMPTY: Journal = { steps: [], designs: [], restoredIds: [] };

/** Records the items as they are before they are written. An item that is not there yet gets no `before`. */
export async function journalItems(db: Db, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const checkpoints = await takeCheckpoints(db, ids);
  const rows = ids.map((id) => ({ id, before: checkpoints.get(id) }));
  await db.$executeRaw`
    INSERT INTO "ImportedItem" ("contentId", write, before)
    SELECT id, txid_current(), before FROM json_to_recordset(${JSON.stringify(rows)}::json) AS r(id text, before jsonb)
    ON CONFLICT DO NOTHING`;
}

/** Ends an import. One that changed nothing leaves the one before it to be undone. */
export async function closeJournal(db: Db, name: string, journal = EMPTY): Promise<void> {
  const items = await db.$queryRaw<unknown[]>`SELECT 1 FROM "ImportedItem" WHERE write = txid_current() LIMIT 1`;
  const isEmpty = Object.values(journal).every((list: unknown[]) => list.length === 0);
  if (items.length === 0 && isEmpty) return;
  assertExcludes(db, [JOURNAL]);
  await db.$executeRaw`DELETE FROM "ImportedItem" WHERE write <> txid_current()`;
  await db.lastImport.deleteMany();
  // Only then do the import's own changes have their positions.
  await beforeCommit(db, JOURNAL, async () => {
    const { _max: latest } = await db.change.aggregate({ _max: { position: true } });
    const position = latest.position ?? 0n;
    await db.lastImport.create({ data: { name, position, journal: journal as unknown as Prisma.InputJsonValue } });
  });
}
