// Counts wrong passwords for all servers. A guess holds one of the remaining tries until it is known to be right or wrong.
// It counts outside any transaction, because a refusal must not roll the count back.
import { setTimeout as sleep } from 'node:timers/promises';
import { database } from '@/lib/base/platform';

export const WINDOW_MINUTES = 15;

/** A try that is held for longer is taken for wrong, since its server has probably ended. */
const PENDING_SECONDS = 60;
const RETRY_MS = 100;

export interface Counter {
  key: string;
  limit: number;
}

async function takeFreeTry({ key, limit }: Counter): Promise<boolean> {
  const changedRows = await database().client.$executeRaw`
    INSERT INTO "Throttle" AS t (key, count, "expiresAt", pending, "pendingUntil")
    VALUES (${key}, 0, now() + make_interval(mins => ${WINDOW_MINUTES}), 1, now() + make_interval(secs => ${PENDING_SECONDS}))
    ON CONFLICT (key) DO UPDATE SET
      count = CASE WHEN t."expiresAt" > now() THEN t.count ELSE 0 END,
      pending = CASE WHEN t."expiresAt" > now() OR t."pendingUntil" > now() THEN t.pending + 1 ELSE 1 END,
      "expiresAt" = CASE WHEN t."expiresAt" > now() THEN t."expiresAt" ELSE EXCLUDED."expiresAt" END,
      "pendingUntil" = EXCLUDED."pendingUntil"
    WHERE t."expiresAt" <= now() OR t.count + t.pending < ${limit}`;
  return changedRows > 0;
}

async function isUsedUp({ key, limit }: Counter): Promise<boolean> {
  const rows = await database().client.$queryRaw<unknown[]>`
    SELECT 1 FROM "Throttle" WHERE key = ${key} AND "expiresAt" > now()
      AND count + CASE WHEN "pendingUntil" > now() THEN 0 ELSE pending END >= ${limit}`;
  return rows.length > 0;
}

/** Waits while other guesses hold the last tries, since they may be right. False once wrong ones have used them up. */
export async function takeTry(counter: Counter): Promise<boolean> {
  while (!(await takeFreeTry(counter))) {
    if (await isUsedUp(counter)) return false;
    await sleep(RETRY_MS);
  }
  return true;
}

export async function settleTry({ key }: Counter, wasWrong: boolean): Promise<void> {
  await database().client.throttle.updateMany({
    where: { key, pending: { gt: 0 } },
    data: { pending: { decrement: 1 }, count: { increment: wasWrong ? 1 : 0 } },
  });
}

/** Returns how many wrong guesses the counter held. */
export async function clearCount({ key }: Counter): Promise<number> {
  const [row] = await database().client.$queryRaw<{ count: number }[]>`
    UPDATE "Throttle" t SET count = 0
    FROM (SELECT key, count FROM "Throttle" WHERE key = ${key} AND count > 0 FOR UPDATE) before
    WHERE t.key = before.key RETURNING before.count`;
  return row?.count ?? 0;
}

export async function lowerCount({ key }: Counter, by: number): Promise<void> {
  await database().client.$executeRaw`UPDATE "Throttle" SET count = greatest(0, count - ${by}) WHERE key = ${key}`;
}
