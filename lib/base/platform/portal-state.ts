import type { Db } from './database';

export async function readState(db: Db, key: string): Promise<string | undefined> {
  const row = await db.portalState.findUnique({ where: { key } });
  return row?.value;
}

export async function writeState(db: Db, key: string, value: string): Promise<void> {
  await db.portalState.upsert({ where: { key }, create: { key, value }, update: { value } });
}
