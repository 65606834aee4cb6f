// Occurrences lie in one table for each month, so that old ones are dropped whole.
import { DateTime } from 'luxon';
import type { Db } from '@/lib/base/platform';

/** `2026-03` for any instant of that month. */
const monthOf = (instant: string): string => instant.slice(0, 7);
const partitionName = (month: string): string => `occurrence_${month.replace('-', '_')}`;

async function listPartitions(db: Db): Promise<string[]> {
  const rows = await db.$queryRaw<{ name: string }[]>`
    SELECT relname::text AS name FROM pg_inherits JOIN pg_class c ON c.oid = inhrelid WHERE inhparent = 'monitor.occurrence'::regclass`;
  return rows.map(({ name }) => name);
}

/** @param instants in ISO 8601 and UTC */
export async function addPartitions(db: Db, instants: string[]): Promise<void> {
  const existing = await listPartitions(db);
  for (const month of new Set(instants.map(monthOf))) {
    if (!existing.includes(partitionName(month))) await db.$executeRawUnsafe(partitionStatement(month));
  }
}

export function partitionStatement(month: string): string {
  const start = DateTime.fromISO(month, { zone: 'UTC' });
  return `CREATE TABLE IF NOT EXISTS monitor.${partitionName(start.toFormat('yyyy-MM'))} PARTITION OF monitor.occurrence
    FOR VALUES FROM ('${start.toISO()}') TO ('${start.plus({ months: 1 }).toISO()}')`;
}

export async function removeOccurrencesBefore(db: Db, oldest: Date): Promise<void> {
  for (const name of await listPartitions(db)) {
    if (/^occurrence_\d+_\d+$/.test(name) && name < partitionName(monthOf(oldest.toISOString()))) {
      await db.$executeRawUnsafe(`DROP TABLE IF EXISTS monitor.${name}`);
    }
  }
  await db.$executeRaw`DELETE FROM monitor.occurrence WHERE at < ${oldest}`;
}
