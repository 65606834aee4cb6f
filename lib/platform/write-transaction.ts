import { database, type Db } from './database';
import { errorMessage, PorticoError } from './errors';
import { processWide } from './process-wide';

const WRITE_LOCK = 0x706f7274;
const WAIT_SECONDS = 60;
const LONGEST_WRITE_MS = 6 * 3600_000;

const queue = processWide<{ last: Promise<unknown> }>('writeQueue', () => ({ last: Promise.resolve() }));

const transactions = processWide('transactions', () => new WeakMap<Db, { ended: Promise<unknown> }>());

const tooLong = (): Error =>
  new PorticoError(503, `Another write, such as a large import, took over ${WAIT_SECONDS} seconds. Try again.`);

/** Undefined outside a write. `ended` resolves after its commit or its rollback. */
export const transactionOf = (db: Db): { ended: Promise<unknown> } | undefined => transactions.get(db);

/**
 * Runs writes one at a time across all processes. Checks such as "this path is free" then stay true until the commit,
 * and the change log has no gaps for a follower to miss. Writers queue in the process first, so that waiting ones hold
 * no connection that a reader needs.
 */
export function writeTransaction<T>(work: (db: Db) => Promise<T>): Promise<T> {
  const deadline = Date.now() + WAIT_SECONDS * 1000;
  const before = queue.last;
  const turn = new Promise<void>((resolve, reject) => {
    const timer = setTimeout(() => reject(tooLong()), WAIT_SECONDS * 1000);
    void before.then(() => (clearTimeout(timer), resolve()));
  });
  const result: Promise<T> = turn.then(() =>
    database().client.$transaction(
      async (db) => {
        await takeWriteLock(db, Math.max(deadline - Date.now(), 100));
        transactions.set(db, {
          ended: result.then(
            () => undefined,
            () => undefined,
          ),
        });
        return work(db);
      },
      { maxWait: 15_000, timeout: LONGEST_WRITE_MS },
    ),
  );
  queue.last = Promise.allSettled([before, result]).then(() => undefined);
  return result;
}

async function takeWriteLock(db: Db, waitMs: number): Promise<void> {
  try {
    await db.$executeRaw`SELECT set_config('lock_timeout', ${String(waitMs)}, true)`;
    await db.$executeRaw`SELECT set_config('lock_timeout', '0', true) FROM pg_advisory_xact_lock(${WRITE_LOCK})`;
  } catch (error) {
    if (!errorMessage(error).includes('55P03')) throw error;
    throw tooLong();
  }
}
