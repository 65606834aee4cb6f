// Every save, import and undo ends here, in as many statements for a thousand items as for one.
import { type Db, insertRows } from '@/lib/base/platform';

export interface ItemRecord {
  id: string;
  serviceInstanceId: string;
  sourceId: string;
  importKey?: string | null;
  /** By default, now. */
  createdAt?: string;
}

export interface PlacedItem {
  id: string;
  /** The further instances that show it. */
  placements: string[];
}

interface Rows {
  /** Those that exist keep their row, unless `createdAt` says that it comes from another portal. */
  items: ItemRecord[];
  /** Of `ContentLocale`. */
  pointers: object[];
  /** Of `ContentVersion`. */
  versions: object[];
}

export async function writeRows(db: Db, { items, pointers, versions }: Rows): Promise<void> {
  await freeImportKeys(db, items);
  const imported = items.filter(({ createdAt }) => createdAt);
  const created = items.filter(({ createdAt }) => !createdAt);
  await insertRows(db, 'Content', imported, ['id']);
  if (created.length > 0) await db.content.createMany({ data: created, skipDuplicates: true });

  // The dates on the item are those of its published version, which a draft on top of it must not move.
  await db.$executeRaw`
    INSERT INTO "ContentLocale" AS c
    SELECT * FROM json_populate_recordset(NULL::"ContentLocale", ${JSON.stringify(pointers)}::json)
    ON CONFLICT ("contentId", locale) DO UPDATE SET
      "latestVersion" = EXCLUDED."latestVersion",
      "publishedVersion" = EXCLUDED."publishedVersion",
      "scheduledVersion" = EXCLUDED."scheduledVersion",
      "workflowState" = EXCLUDED."workflowState",
      "publishStartDate" = CASE WHEN EXCLUDED."publishedVersion" = c."publishedVersion"
        THEN c."publishStartDate" ELSE EXCLUDED."publishStartDate" END,
      "publishEndDate" = CASE WHEN EXCLUDED."publishedVersion" = c."publishedVersion"
        THEN c."publishEndDate" ELSE EXCLUDED."publishEndDate" END`;
  await insertRows(db, 'ContentVersion', versions);
}

/** An item in the trash keeps its key for its return, until a new item needs it. */
async function freeImportKeys(db: Db, items: ItemRecord[]): Promise<void> {
  const itemsWithKey = items.filter(({ importKey }) => importKey);
  if (itemsWithKey.length === 0) return;
  await db.$executeRaw`
    UPDATE "Content" c SET "importKey" = NULL
    FROM json_to_recordset(${JSON.stringify(itemsWithKey)}::json) AS t(id text, "serviceInstanceId" text, "importKey" text)
    WHERE c."serviceInstanceId" = t."serviceInstanceId" AND c."importKey" = t."importKey" AND c.id <> t.id`;
}

/** Replaces the placements of these items. Returns the instances that any of them was placed in before. */
export async function writePlacements(db: Db, ids: string[], items: PlacedItem[]): Promise<string[]> {
  const where = { contentId: { in: ids } };
  const before = await db.placement.findMany({ where, distinct: ['serviceInstanceId'] });
  await db.placement.deleteMany({ where });
  const placements = items.flatMap(({ id, placements }) =>
    placements.map((serviceInstanceId) => ({ contentId: id, serviceInstanceId })),
  );
  await insertRows(db, 'Placement', placements);
  return before.map(({ serviceInstanceId }) => serviceInstanceId);
}
