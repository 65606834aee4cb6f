import type { Db } from '@/lib/base/platform';
import { currentVersionRows } from '@/lib/model/content';

/**
 * A version that was saved while its field was removed or retyped holds a file without using it, so visitors cannot
 * open that. Call this for fields that may hold files again. Only what an earlier version used is taken up.
 * @returns the ids of those files
 */
export async function renewUses(db: Db, serviceId: string, fieldIds: string[]): Promise<string[]> {
  if (fieldIds.length === 0) return [];
  const renewed = await db.$queryRaw<{ fileId: string }[]>`
    INSERT INTO "FileUse" ("fileId", "contentId", locale, version, "fieldId")
    SELECT DISTINCT u."fileId", v."contentId", v.locale, v.version, u."fieldId"
    FROM (${currentVersionRows()}) v JOIN "FileUse" u ON u."contentId" = v."contentId"
    WHERE v."serviceInstanceId" IN (SELECT id FROM "ServiceInstance" WHERE "serviceId" = ${serviceId})
      AND u."fieldId" = ANY(${fieldIds}::text[]) AND strpos(v.fields ->> u."fieldId", u."fileId") > 0
    ON CONFLICT DO NOTHING RETURNING "fileId"`;
  return [...new Set(renewed.map(({ fileId }) => fileId))];
}
