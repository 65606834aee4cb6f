import type { Db } from '@/lib/base/platform';
import { flushOccurrences } from './buffer';
import { CONTENT_VIEW, PAGE_VIEW } from './fields';

/** How many distinct visitors the portal has had since an instant, and how many each item has. */
export async function visitorsOfItems(db: Db, since: Date): Promise<{ total: number; byItem: Map<string, number> }> {
  await flushOccurrences(1);
  const [all] = await db.$queryRaw<{ total: number }[]>`
    SELECT count(DISTINCT visitor)::int AS total FROM monitor.occurrence
    WHERE event IN (${PAGE_VIEW}, ${CONTENT_VIEW}) AND at >= ${since}`;
  const rows = await db.$queryRaw<{ id: string; visitors: number }[]>`
    SELECT upper(fields ->> 'lum_object.id') AS id, count(DISTINCT visitor)::int AS visitors FROM monitor.occurrence
    WHERE event = ${CONTENT_VIEW} AND at >= ${since} AND fields ? 'lum_object.id' GROUP BY 1`;
  return { total: all?.total ?? 0, byItem: new Map(rows.map(({ id, visitors }) => [id, visitors])) };
}
