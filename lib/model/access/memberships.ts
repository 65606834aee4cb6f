import { message } from '@/lib/base/language';
import {
  ADMINISTRATORS,
  ALL_USERS,
  conflict,
  type Db,
  readSettings,
  REGISTERED_USERS,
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

/** Those of the users and groups that are among the containers, or members of one, however deeply nested. */
export async function principalsWithin(db: Db, ids: string[], containerIds: string[]): Promise<string[]> {
  if (containerIds.includes(REGISTERED_USERS)) return ids;
  const rows = await db.$queryRaw<{ id: string }[]>`
    WITH RECURSIVE above(id, "groupId") AS (
      SELECT id, id FROM unnest(${ids}::text[]) id
      UNION SELECT above.id, m."groupId" FROM "Membership" m JOIN above ON m."memberId" = above."groupId")
    SELECT DISTINCT id FROM above WHERE "groupId" = ANY(${containerIds}::text[])`;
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

/**
 * Counts only who can sign in, is global and was added by hand. A directory can take a mapped membership away at any time,
 * and a local user goes with their channel.
 */
export async function hasAdministrator(db: Db, sources = ['directory', 'oidc']): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
    WITH RECURSIVE below(id) AS (
      SELECT ${ADMINISTRATORS}::text
      UNION SELECT m."memberId" FROM "Membership" m JOIN below ON m."groupId" = below.id WHERE NOT m."isMapped")
    SELECT 1 FROM "User" JOIN below USING (id)
    WHERE NOT "isDisabled" AND "channelId" IS NULL
      AND ("passwordHash" IS NOT NULL OR source::text = ANY(${sources}::text[])) LIMIT 1`;
  return rows.length > 0;
}

/** Does the work, and undoes it by throwing if it leaves the portal without an administrator. */
export async function guardLastAdministrator<T>(db: Db, work: () => Promise<T>): Promise<T> {
  const enabledSources = enabledExternalSources();
  const hadAny = await hasAdministrator(db);
  const hadEnabled = await hasAdministrator(db, enabledSources);
  const result = await work();
  const hasAny = await hasAdministrator(db);
  const hasEnabled = await hasAdministrator(db, enabledSources);
  if ((hadAny && !hasAny) || (hadEnabled && !hasEnabled)) throw conflict(message('last_administrator'));
  return result;
}

/** The external sources of users that the settings let sign in. */
function enabledExternalSources(): string[] {
  const { ldap, oidc, handshakes } = readSettings();
  const sources: string[] = [];
  if (ldap || handshakes.length > 0) sources.push('directory');
  if (oidc) sources.push('oidc');
  return sources;
}
