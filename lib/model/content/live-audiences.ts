import type { Db } from '@/lib/base/platform';
import { translationRows } from './item-lookups';

/** The restricted items that are live, each with those who alone may see it. */
export function liveAudiences(db: Db): Promise<{ id: string; serviceInstanceId: string; principalIds: string[] }[]> {
  return db.$queryRaw`
    SELECT DISTINCT t.id, t."serviceInstanceId", a."principalIds"
    FROM "Audience" a JOIN (${translationRows('live')}) t
      ON t.id = a."contentId" AND t.locale = a.locale AND t."publishedVersion" = a.version ORDER BY 1`;
}
