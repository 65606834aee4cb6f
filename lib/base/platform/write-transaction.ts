import { setTimeout as sleep } from 'node:timers/promises';
import { database, type Db } from './database';
import { portal } from './portal';
import { originalOf } from './read-only';
import { type Exclusion, isLockTimeout, takeCommitLock, takeLocks } from './write-locks';
import { connectionShareOf, queueWrite, WAIT_SECONDS, writeTimeoutError } from './write-queue';

const LONGEST_WRITE_MS = 6 * 3600_000;
const CONNECTION_WAIT_MS = 15_000;

/**
 * While a write waits for the structure's lock, all later ones wait behind it. Behind a long import that would stop
 * every save, so a write waits only briefly, and then lets the others through before it tries again.
 */
const LOCK_ATTEMPT_MS = 250;
const LOCK_PAUSE_MS = 500;

type Step = () => Promise<unknown>;

interface Transaction {
  exclusion: Exclusion;
  lastSteps: Map<string, Step>;
  /** All that extensions see of it. `ended` resolves after its commit or its rollback. */
  handle: { ended: Promise<unknown> };
}

declare module './portal' {
  interface Portal {
    transactions: WeakMap<Db, Transaction>;
  }
}

/** Undefined outside a write. */
export function transactionOf(db: Db): Transaction['handle'] | undefined {
  return portal().transactions.get(originalOf(db))?.handle;
}

/**
 * Runs a step just before the commit, while no other write commits. It is for rows that all writes share, which would
 * otherwise stay locked for as long as this one runs. Steps run in the order in which they were first named, each once.
 * Outside a write it runs now.
 */
export async function beforeCommit(db: Db, name: string, step: Step): Promise<void> {
  const lastSteps = portal().transactions.get(db)?.lastSteps;
  if (!lastSteps) await step();
  else if (!lastSteps.has(name)) lastSteps.set(name, step);
}

/** For code that is right only under a lock. It catches an operation that declares too little. */
export function assertExcludes(db: Db, needed: string[] | 'structure'): void {
  const held = portal().transactions.get(db)?.exclusion;
  if (held === 'structure') return;
  if (Array.isArray(held) && Array.isArray(needed) && needed.every((name) => held.includes(name))) return;
  throw new Error(`This write must exclude ${String(needed)}, and excludes ${String(held ?? 'nothing')}.`);
}

/** Runs work in a transaction. What it checks of all that it excludes, in any process, stays true until its commit. */
export function writeTransaction<T>(work: (db: Db) => Promise<T>, exclusion: Exclusion = 'structure'): Promise<T> {
  const deadline = Date.now() + WAIT_SECONDS * 1000;
  let hasBegun = false;

  async function transact(db: Db): Promise<T> {
    await takeLocks(db, exclusion, LOCK_ATTEMPT_MS);
    hasBegun = true;
    const lastSteps = new Map<string, Step>();
    const ended = Promise.allSettled([result]).then(() => undefined);
    portal().transactions.set(db, { exclusion, lastSteps, handle: { ended } });
    const output = await work(db);
    if (lastSteps.size > 0) await takeCommitLock(db);
    for (const step of lastSteps.values()) await step();
    return output;
  }

  async function tryUntilDeadline(): Promise<T> {
    const options = { maxWait: CONNECTION_WAIT_MS, timeout: LONGEST_WRITE_MS };
    for (;;) {
      try {
        const limit = connectionShareOf(exclusion);
        return await limit(() => database().client.$transaction(transact, options));
      } catch (error) {
        if (hasBegun || !isLockTimeout(error)) throw error;
        if (Date.now() >= deadline) throw writeTimeoutError();
        await sleep(LOCK_PAUSE_MS);
      }
    }
  }

  const result: Promise<T> = queueWrite(exclusion, tryUntilDeadline);
  return result;
}
