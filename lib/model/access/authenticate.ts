import { message } from '@/lib/base/language';
import {
  type Actor,
  ALL_USERS,
  type Db,
  PorticoError,
  REGISTERED_USERS,
  type User,
  type UserActor,
} from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { hashSecret } from './credentials';
import { groupsAbove } from './memberships';

/** A local user whose channel is in the trash. They cannot sign in until it is restored. */
export async function isStranded(db: Db, { channelId }: User): Promise<boolean> {
  if (!channelId) return false;
  const structure = await loadStructure(db);
  return !structure.has(channelId);
}

/** Read anew for each request, so that a change to the user or their groups takes effect at once. */
export async function actorOfUser(db: Db, user: User | null | undefined): Promise<UserActor | undefined> {
  if (!user || user.isDisabled || (await isStranded(db, user))) return undefined;
  const { id, login, name } = user;
  const groupIds = await groupsAbove(db, id);
  return { kind: 'user', id, login, name, principalIds: [id, ALL_USERS, REGISTERED_USERS, ...groupIds] };
}

export async function actorForToken(db: Db, token: string): Promise<UserActor | undefined> {
  const user = await db.user.findFirst({ where: { tokens: { some: { hash: hashSecret(token) } } } });
  return actorOfUser(db, user);
}

export async function actorForSession(db: Db, id: string): Promise<UserActor | undefined> {
  const user = await db.user.findFirst({ where: { sessions: { some: { id, expiresAt: { gt: new Date() } } } } });
  return actorOfUser(db, user);
}

/** The id of the signed-in user. Throws for a guest and for the system, which have no account. */
export function ownId(actor: Actor): string {
  if (actor.kind !== 'user') throw new PorticoError(403, message('user_required'));
  return actor.id;
}
