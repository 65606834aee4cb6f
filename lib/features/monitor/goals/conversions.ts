// Conversions are read from the single occurrences, so a new goal has its past. Visits are read from the daily totals.
import { z } from 'zod';
import { type Db, groupBy, Prisma } from '@/lib/base/platform';
import { MAX_VALUE_LENGTH } from '../dimensions';
import { PAGE_VIEW } from '../fields';
import type { Series } from '../period';

const { sql, raw } = Prisma;

const SOURCE = raw(`'lum_client.origin.source'`);
const CAMPAIGN = raw(`'lum_client.origin.campaign.name'`);

/** As the index `occurrence_arrival` has it. */
const IS_ARRIVAL = sql`event = ${raw(`'${PAGE_VIEW}'`)} AND (fields ? ${SOURCE} OR fields ? ${CAMPAIGN})`;

export const originSchema = z.object({
  value: z.string().describe('Empty for conversions whose visit is not known'),
  visits: z.int(),
  conversions: z.int(),
  rate: z.number().nullable(),
});

type Origin = z.infer<typeof originSchema>;

/** How many visitors came one way, and reached the goal. */
interface Conversions {
  sources: string;
  campaigns: string;
  count: number;
}

/** Whoever runs no script is seen to convert but not to visit, so the share could exceed the whole. */
export const rateOf = (part: number, whole: number): number | null => (whole > 0 ? Math.min(1, part / whole) : null);

export async function countCompletions(db: Db, reached: Prisma.Sql, days: string[]): Promise<Series> {
  const rows = await db.$queryRaw<{ day: string; count: number }[]>`
    SELECT day::text, count(*)::int FROM monitor.occurrence WHERE ${reached} GROUP BY 1`;
  const counts = new Map(rows.map(({ day, count }) => [day, count]));
  const byDay = days.map((day) => counts.get(day) ?? 0);
  return { total: byDay.reduce((sum, count) => sum + count, 0), byDay };
}

/** A visitor converts once a day. That goes to their last arrival before it, and to a direct one only if they had no other. */
export function findConversions(db: Db, reached: Prisma.Sql, channelId: string): Promise<Conversions[]> {
  return db.$queryRaw`
    SELECT COALESCE(source, '') AS sources, COALESCE(campaign, '') AS campaigns, count(*)::int
    FROM (SELECT day, visitor, min(at) AS at FROM monitor.occurrence WHERE ${reached} AND visitor IS NOT NULL GROUP BY 1, 2) c
    LEFT JOIN LATERAL (
      SELECT left(fields ->> ${SOURCE}, ${MAX_VALUE_LENGTH}::int) AS source, left(fields ->> ${CAMPAIGN}, ${MAX_VALUE_LENGTH}::int) AS campaign
      FROM monitor.occurrence o
      WHERE ${IS_ARRIVAL} AND o.visitor = c.visitor AND o.day = c.day AND o.at BETWEEN c.day - 1 AND c.at AND ${channelId} = ANY(scopes)
      ORDER BY fields ->> ${SOURCE} = 'direct' AND NOT fields ? ${CAMPAIGN}, o.at DESC LIMIT 1) arrival ON TRUE
    GROUP BY 1, 2`;
}

/** Those with the most conversions first, and then those with the most visits. */
export async function rankOrigins(
  db: Db,
  dimension: 'sources' | 'campaigns',
  conversions: Conversions[],
  { channelId, days, limit }: { channelId: string; days: string[]; limit: number },
): Promise<Origin[]> {
  const converted = [...groupBy(conversions, (row) => row[dimension])]
    .filter(([value]) => value !== '' || dimension === 'sources')
    .map(([value, rows]) => ({ value, conversions: rows.reduce((sum, { count }) => sum + count, 0) }));
  const rows = await db.$queryRaw<Omit<Origin, 'rate'>[]>`
    SELECT value, COALESCE(visits, 0) AS visits, COALESCE(conversions, 0) AS conversions
    FROM (SELECT value, sum(count)::float AS visits FROM monitor.total
      WHERE scope = ${channelId} AND event = ${PAGE_VIEW} AND dimension = ${dimension} AND day = ANY(${days}::date[]) GROUP BY 1) visited
    FULL JOIN (SELECT value COLLATE "C" AS value, conversions
      FROM json_to_recordset(${JSON.stringify(converted)}::json) AS c(value text, conversions int)) converted USING (value)
    ORDER BY 3 DESC, 2 DESC, 1 LIMIT ${limit}`;
  return rows.map((row) => ({ ...row, rate: rateOf(row.conversions, row.visits) }));
}
