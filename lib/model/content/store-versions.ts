import { insertRows, type Context, type Db } from '@/lib/base/platform';
import { announceItems, type ItemChange } from './announce-items';
import type { Item } from './item';

export interface NewVersion {
  item: Item;
  /** Whether a version was published before this one. */
  wasPublished: boolean;
  importKey?: string;
}

function changeOf({ item, wasPublished }: NewVersion): ItemChange {
  const details = item.transition ? { workflowState: item.workflowState } : undefined;
  if (item.publishedVersion === item.version)
    return { item, details, action: 'published', isPublic: true, isRoutine: item.isLive };
  if (item.publishedVersion === null && wasPublished) return { item, details, action: 'withdrawn', isPublic: true };
  return { item, details, action: item.scheduledVersion === item.version ? 'scheduled' : 'saved', isPublic: false };
}

/** An item in the trash keeps its key for its return, until a new item needs it. */
export async function freeImportKeys(
  db: Db,
  takers: { id: string; serviceInstanceId: string; importKey?: string | null }[],
): Promise<void> {
  const keyed = takers.filter(({ importKey }) => importKey);
  if (keyed.length === 0) return;
  await db.$executeRaw`
    UPDATE "Content" c SET "importKey" = NULL
    FROM unnest(${keyed.map((each) => each.id)}::text[], ${keyed.map((each) => each.serviceInstanceId)}::text[],
      ${keyed.map((each) => each.importKey)}::text[]) t(id, instance, key)
    WHERE c."serviceInstanceId" = t.instance AND c."importKey" = t.key AND c.id <> t.id`;
}

/** Stores versions of distinct items and moves their pointers, in as many statements for a thousand as for one. */
export async function storeVersions(context: Context, versions: NewVersion[]): Promise<void> {
  const { db } = context;
  const items = versions.map(({ item }) => item);
  const added = versions
    .filter(({ item }) => item.version === 1)
    .map(({ item: { id, serviceInstanceId, sourceId }, importKey }) => ({
      id,
      serviceInstanceId,
      sourceId,
      importKey,
    }));
  await freeImportKeys(db, added);
  // A new translation joins the item that exists.
  await db.content.createMany({ data: added, skipDuplicates: true });

  const pointers = items.map((item) => ({ ...item, contentId: item.id, fields: undefined }));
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

  const rows = items.map((item) => ({ ...item, contentId: item.id }));
  await insertRows(db, 'ContentVersion', rows);
  await announceItems(context, versions.map(changeOf));
}
