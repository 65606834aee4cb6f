import type { Db } from './database';
import { Prisma } from './generated/client';
import { queryPrepared } from './query-direct';

export async function readState(db: Db, key: string): Promise<string | undefined> {
  const [row] = await queryPrepared<{ value: string }>(
    db,
    Prisma.sql`SELECT value FROM "PortalState" WHERE key = ${key}`,
  );
  return row?.value;
}

export async function writeState(db: Db, key: string, value: string): Promise<void> {
  await db.portalState.upsert({ where: { key }, create: { key, value }, update: { value } });
}

/** Stores a position in the change log, unless another process has stored a later one. */
export async function advanceState(db: Db, key: string, position: bigint): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "PortalState" AS s VALUES (${key}, ${String(position)})
    ON CONFLICT (key) DO UPDATE SET value = greatest(s.value::bigint, excluded.value::bigint)::text`;
}
