import { message } from '@/lib/base/language';
import {
  ADMINISTRATORS,
  ALL_USERS,
  conflict,
  readSettings,
  REGISTERED_USERS,
  type Db,
  type User,
} from '@/lib/base/platform';

/** The groups that hold a user or a group, directly or through others. */
export async function groupsAbove(db: Db, memberId: string): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    WITH RECURSIVE above(id) AS (
      SELECT "groupId" FROM "Membership" WHERE "memberId" = ${memberId}
      UNION SELECT m."groupId" FROM "Membership" m JOIN above ON m."memberId" = above.id)
    SELECT id FROM above`;
  return rows.map(({ id }) => id);
}

/** These users, and the members of these groups, however deeply nested. */
export function usersAmong(db: Db, principalIds: string[], limit: number): Promise<User[]> {
  const isEveryone = principalIds.some((id) => id === ALL_USERS || id === REGISTERED_USERS);
  return db.$queryRaw`
    WITH RECURSIVE below(id) AS (
      SELECT unnest(${principalIds}::text[])
      UNION SELECT m."memberId" FROM "Membership" m JOIN below ON m."groupId" = below.id)
    SELECT * FROM "User" WHERE ${isEveryone} OR id IN (SELECT id FROM below) ORDER BY id LIMIT ${limit}`;
}

/** Counts only who can sign in and was added by hand: a directory can take a mapped membership away at any time. */
export async function hasAdministrator(db: Db, sources = ['directory', 'oidc']): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
    WITH RECURSIVE below(id) AS (
      SELECT ${ADMINISTRATORS}::text
      UNION SELECT m."memberId" FROM "Membership" m JOIN below ON m."groupId" = below.id WHERE NOT m."isMapped")
    SELECT 1 FROM "User" JOIN below USING (id)
    WHERE NOT "isDisabled" AND ("passwordHash" IS NOT NULL OR source::text = ANY(${sources}::text[])) LIMIT 1`;
  return rows.length > 0;
}

/** Does the work, and undoes it by throwing if it leaves the portal without an administrator. */
export async function keepingAnAdministrator<T>(db: Db, work: () => Promise<T>): Promise<T> {
  const { ldap, oidc, handshakes } = readSettings();
  const inUse = [...(ldap || handshakes.length > 0 ? ['directory'] : []), ...(oidc ? ['oidc'] : [])];
  const check = async (): Promise<boolean[]> => [await hasAdministrator(db), await hasAdministrator(db, inUse)];
  const before = await check();
  const result = await work();
  if ((await check()).some((hasOne, index) => before[index] && !hasOne)) throw conflict(message('last_administrator'));
  return result;
}
