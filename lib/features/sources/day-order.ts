// Sorts whole days among instants. PostgreSQL may lack a zone that Node has, so a query brings the zone's offsets along.
import { LRUCache } from 'lru-cache';
import { Prisma } from '@/lib/base/platform';
import { startOfDay } from '@/lib/definitions/fields';

const { sql } = Prisma;

const DAY_MS = 86_400_000;
/** In days since 1970. Outside these years the nearest offset stands in. */
const FIRST_DAY = Date.UTC(2000, 0) / DAY_MS;
const LAST_DAY = Date.UTC(2070, 0) / DAY_MS;
/** No zone changes its clocks twice within so many days. */
const STEP_DAYS = 28;

interface Offsets {
  /** The days that begin with another offset than the day before. */
  changes: string[];
  /** How many seconds after midnight UTC a day begins: before the first change, and from each change on. */
  seconds: number[];
}

const isoDay = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

function findOffsets(zone: string): Offsets {
  const offsetOn = (day: number): number => (Date.parse(startOfDay(isoDay(day), zone) ?? '') - day * DAY_MS) / 1000;
  const offsets: Offsets = { changes: [], seconds: [offsetOn(FIRST_DAY)] };
  for (let day = FIRST_DAY + STEP_DAYS; day < LAST_DAY; day += STEP_DAYS) {
    const offset = offsetOn(day);
    if (offset === offsets.seconds.at(-1)) continue;
    let before = day - STEP_DAYS;
    let change = day;
    while (change - before > 1) {
      const middle = Math.floor((before + change) / 2);
      if (offsetOn(middle) === offset) change = middle;
      else before = middle;
    }
    offsets.changes.push(isoDay(change));
    offsets.seconds.push(offset);
  }
  return offsets;
}

const offsetsByZone = new LRUCache<string, Offsets>({ max: 100, memoMethod: findOffsets });

/** For a text that is a day or an instant in UTC: one that sorts a day just ahead of its first instant. */
export function dayOrInstantOrder(text: Prisma.Sql, zone: string): Prisma.Sql {
  const { changes, seconds } = offsetsByZone.memo(zone);
  // A cast would fail on a text such as 2030-02-31, from before the field was retyped.
  const day = sql`((left(${text}, 8) || '01')::date + right(${text}, 2)::int - 1)`;
  const offset = sql`(${seconds}::int[])[width_bucket(${day}, ${changes}::text[]::date[]) + 1]`;
  return sql`CASE WHEN length(${text}) = 10 AND ${text} ~ '^[1-9][0-9]{3}-(0[1-9]|1[0-2])-[0-9]{2}$'
    THEN to_char(${day} + ${offset} * interval '1 second', 'YYYY-MM-DD"T"HH24:MI:SS') ELSE ${text} END COLLATE "C"`;
}
