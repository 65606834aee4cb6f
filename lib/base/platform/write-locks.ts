// The database's locks, which hold across processes until a transaction ends.
import type { Db } from './database';
import { errorMessage } from './errors';

/**
 * What may not be written while a write runs.
 * - `nothing`: it is right whatever else happens, as with starting a session.
 * - A list of names, such as the id of a service instance: writes that name one of them, and writes to the structure.
 * - `structure`: all writes but those that exclude nothing.
 */
export type Exclusion = 'nothing' | string[] | 'structure';

// Arbitrary keys of advisory locks: "port", "name" and "comm" in ASCII.
const STRUCTURE_LOCK = 0x706f7274;
const NAMED_LOCKS = 0x6e616d65;
const COMMIT_LOCK = 0x636f6d6d;

/** PostgreSQL's error code. */
const LOCK_NOT_AVAILABLE = '55P03';

/** Fails, as `isLockTimeout` tells, if a lock is not free in time. */
export async function takeLocks(db: Db, exclusion: Exclusion, waitMs: number): Promise<void> {
  if (exclusion === 'nothing') return;
  await db.$executeRaw`SELECT set_config('lock_timeout', ${String(waitMs)}, true)`;
  if (exclusion === 'structure') {
    await db.$executeRaw`SELECT set_config('lock_timeout', '0', true) FROM pg_advisory_xact_lock(${STRUCTURE_LOCK})`;
    return;
  }
  // All take them in one order, so that no two wait for each other.
  for (const name of exclusion.toSorted()) {
    await db.$executeRaw`SELECT pg_advisory_xact_lock(${NAMED_LOCKS}::int, hashtext(${name}))`;
  }
  await db.$executeRaw`SELECT set_config('lock_timeout', '0', true) FROM pg_advisory_xact_lock_shared(${STRUCTURE_LOCK})`;
}

export function isLockTimeout(error: unknown): boolean {
  return errorMessage(error).includes(LOCK_NOT_AVAILABLE);
}

/** Writes take turns from here to their commit. */
export async function takeCommitLock(db: Db): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(${COMMIT_LOCK})`;
}
