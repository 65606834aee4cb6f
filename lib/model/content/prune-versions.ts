import type { Db } from '@/lib/base/platform';
import { fieldWithRole } from '@/lib/definitions/catalog';
import type { Collection } from './collection';
import type { Item } from './item';

/**
 * Removes the versions of a translation beyond its source's `maxVersions`, with their audiences and uses of files. Only
 * those that were saved under such a limit can go. These stay too:
 * - the first, which holds a page's place and the item's creator;
 * - the published and the scheduled one;
 * - one that a form was filled from, and needs for merging;
 * - in a library, the last that holds a file which another item names, since that file stands for the item.
 * @param before the version that was the latest until this save
 */
export async function pruneVersions(db: Db, { source, flow }: Collection, saved: Item, before?: Item): Promise<void> {
  const { id, locale, version, publishedVersion, scheduledVersion } = saved;
  if (!source.maxVersions || version <= source.maxVersions) return;
  // A decision is told to whoever submitted the item, which only the earlier versions know.
  if (flow.isWaiting(flow.stateOf(before))) return;
  const keptNumbers = [1, publishedVersion, scheduledVersion].filter((number) => number !== null);
  const fileFieldId = fieldWithRole(source, 'isPrimaryFile')?.id ?? '';
  await db.$executeRaw`
    DELETE FROM "ContentVersion" v
    WHERE v."contentId" = ${id} AND v.locale = ${locale} AND v."isPrunable"
      AND v.version <= ${version - source.maxVersions} AND v.version <> ALL(${keptNumbers}::int[])
      AND NOT EXISTS (
        SELECT FROM "Autosave" a WHERE a."contentId" = v."contentId" AND a.locale = v.locale
          AND (a.version = v.version OR a."values" -> 'lumVersion' ->> 0 = v.version::text))
      AND NOT EXISTS (
        SELECT FROM "FileUse" own
        WHERE own."contentId" = v."contentId" AND own.locale = v.locale AND own.version = v.version
          AND own."fieldId" = ${fileFieldId}
          AND EXISTS (SELECT FROM "FileUse" other WHERE other."fileId" = own."fileId" AND other."contentId" <> own."contentId")
          AND NOT EXISTS (
            SELECT FROM "FileUse" later WHERE later."fileId" = own."fileId" AND later."contentId" = own."contentId"
              AND later.locale = own.locale AND later.version > own.version))`;
}
