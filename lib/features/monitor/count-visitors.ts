// Hashes are spread evenly, so the smallest few thousand of each day tell how many there are in all.
import type { Db } from '@/lib/base/platform';
import { HASH_RANGE } from './visitor-hash';

/** Counts are exact while no day has this many, and beyond that have a standard error of 1.6%. */
export const HASHES_PER_DAY = 4096;

const extrapolate = (countBelow: number, bound: number): number => Math.round((countBelow * HASH_RANGE) / bound);

/** Distinct visitors on each day, and in all of them together. */
export async function countVisitors(
  db: Db,
  scope: string,
  days: string[],
): Promise<{ total: number; byDay: number[] }> {
  const rows = await db.$queryRaw<{ count: number; last: number | null }[]>`
    SELECT count(visitor)::int, max(visitor)::float AS last
    FROM unnest(${days}::date[]) d LEFT JOIN LATERAL (
      SELECT visitor FROM monitor.visitor WHERE scope = ${scope} AND day = d ORDER BY visitor LIMIT ${HASHES_PER_DAY}) v ON TRUE
    GROUP BY d ORDER BY d`;
  // A day's hashes are complete only below its bound, so the days can be merged only below the lowest.
  const bounds = rows.map(({ count, last }) => (count < HASHES_PER_DAY ? HASH_RANGE : (last ?? HASH_RANGE)));
  const bound = Math.min(...bounds);
  const [union] = await db.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int FROM (SELECT DISTINCT visitor FROM monitor.visitor
      WHERE scope = ${scope} AND day = ANY(${days}::date[]) AND visitor < ${BigInt(bound)}) v`;
  return {
    total: extrapolate(union?.count ?? 0, bound),
    byDay: rows.map(({ count }, index) =>
      extrapolate(Math.min(count, HASHES_PER_DAY - 1), bounds[index] ?? HASH_RANGE),
    ),
  };
}
