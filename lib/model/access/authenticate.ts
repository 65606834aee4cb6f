import { message } from '@/lib/base/language';
import {
  type Actor,
  ALL_USERS,
  type Db,
  errorMessage,
  log,
  PorticoError,
  REGISTERED_USERS,
  type User,
  type UserActor,
} from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { hashSecret } from './credentials';
import { groupsAbove } from './memberships';

/** So that reading with a token seldom writes. */
const USE_NOTED_EVERY_MS = 3600_000;

type Account = Pick<User, 'id' | 'login' | 'name' | 'isDisabled' | 'channelId'>;

async function isInTrash(db: Db, channelId: string | null): Promise<boolean> {
  if (!channelId) return false;
  const structure = await loadStructure(db);
  return !structure.has(channelId);
}

/** A local user whose channel is in the trash. They cannot sign in until it is restored. */
export function isStranded(db: Db, { channelId }: Account): Promise<boolean> {
  return isInTrash(db, channelId);
}

/** Undefined for one who may not sign in. */
export async function actorOfUser(db: Db, user: Account | null | undefined): Promise<UserActor | undefined> {
  if (!user || user.isDisabled || (await isStranded(db, user))) return undefined;
  const { id, login, name } = user;
  const groupIds = await groupsAbove(db, id);
  return { kind: 'user', id, login, name, principalIds: [id, ALL_USERS, REGISTERED_USERS, ...groupIds] };
}

async function noteUse(db: Db, id: string, lastUsedAt: Date | null): Promise<void> {
  if (lastUsedAt && Date.now() - lastUsedAt.getTime() < USE_NOTED_EVERY_MS) return;
  // A write that holds the row, or a database that takes no writes, must not hold up a read.
  await db.$executeRaw`
    UPDATE "ApiToken" SET "lastUsedAt" = ${new Date()}
    WHERE id = (SELECT id FROM "ApiToken" WHERE id = ${id} FOR UPDATE SKIP LOCKED)`.catch((error: unknown) =>
    log().debug({ reason: errorMessage(error) }, 'The use of a token could not be noted'),
  );
}

/** Undefined for a token that is unknown, or whose user may not sign in. Throws for one that its limits have ended. */
export async function actorForToken(db: Db, token: string): Promise<UserActor | undefined> {
  const stored = await db.apiToken.findUnique({ where: { hash: hashSecret(token) }, include: { user: true } });
  const actor = await actorOfUser(db, stored?.user);
  if (!stored || !actor) return undefined;
  const { isReadOnly, channelId, expiresAt } = stored;
  if (expiresAt && expiresAt <= new Date()) {
    throw new PorticoError(401, message('token_expired', { expiresAt: expiresAt.toISOString() }));
  }
  if (await isInTrash(db, channelId)) throw new PorticoError(401, message('token_channel_in_trash'));
  await noteUse(db, stored.id, stored.lastUsedAt);
  return isReadOnly || channelId || expiresAt ? { ...actor, limits: { isReadOnly, channelId, expiresAt } } : actor;
}

/** Undefined for a session that has ended, or whose user may not sign in. */
export async function findSession(db: Db, id: string): Promise<{ actor: UserActor; expiresAt: Date } | undefined> {
  const [row] = await db.$queryRaw<(Account & { expiresAt: Date })[]>`
    SELECT u.id, u.login, u.name, u."isDisabled", u."channelId", s."expiresAt"
    FROM "Session" s JOIN "User" u ON u.id = s."userId" WHERE s.id = ${id}`;
  if (!row || row.expiresAt <= new Date()) return undefined;
  const actor = await actorOfUser(db, row);
  return actor && { actor, expiresAt: row.expiresAt };
}

export async function actorForSession(db: Db, id: string): Promise<UserActor | undefined> {
  const session = await findSession(db, id);
  return session?.actor;
}

/** The id of the signed-in user. Throws for a guest and for the system, which have no account. */
export function ownId(actor: Actor): string {
  if (actor.kind !== 'user') throw new PorticoError(403, message('user_required'));
  return actor.id;
}
