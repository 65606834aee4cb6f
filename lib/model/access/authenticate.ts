import { message } from '@/lib/base/language';
import {
  ALL_USERS,
  PorticoError,
  REGISTERED_USERS,
  type Actor,
  type Db,
  type User,
  type UserActor,
} from '@/lib/base/platform';
import { hashSecret } from './credentials';
import { groupsAbove } from './memberships';

/** Read anew for each request, so that a change to the user or their groups takes effect at once. */
export async function actorOfUser(db: Db, user: User | null | undefined): Promise<UserActor | undefined> {
  if (!user || user.isDisabled) return undefined;
  const { id, login, name } = user;
  return {
    kind: 'user',
    id,
    login,
    name,
    principalIds: [id, ALL_USERS, REGISTERED_USERS, ...(await groupsAbove(db, id))],
  };
}

export async function actorForToken(db: Db, token: string): Promise<UserActor | undefined> {
  return actorOfUser(db, await db.user.findFirst({ where: { tokens: { some: { hash: hashSecret(token) } } } }));
}

export async function actorForSession(db: Db, id: string): Promise<UserActor | undefined> {
  return actorOfUser(
    db,
    await db.user.findFirst({ where: { sessions: { some: { id, expiresAt: { gt: new Date() } } } } }),
  );
}

export function ownId(actor: Actor): string {
  if (actor.kind !== 'user') throw new PorticoError(403, message('user_required'));
  return actor.id;
}
