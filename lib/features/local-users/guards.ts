import { message } from '@/lib/base/language';
import {
  type Context,
  type Db,
  notFound,
  PorticoError,
  type Subscriber,
  type User,
  userIdOf,
} from '@/lib/base/platform';
import { actorOfUser, can } from '@/lib/model/access';
import { loadStructure } from '@/lib/model/structure';
import { usersBeyond } from './reach';

export type LocalUser = User & { channelId: string };

/** A global user is as unknown here as one who does not exist. */
export async function findLocalUser(db: Db, id: string): Promise<LocalUser> {
  const user = await db.user.findUnique({ where: { id } });
  if (!user?.channelId) throw notFound('user', id);
  return { ...user, channelId: user.channelId };
}

/** Throws if one of these users has rights beyond what the actor manages. */
export async function authorizeAccounts({ db, actor }: Context, users: Pick<User, 'id' | 'name'>[]): Promise<void> {
  const structure = await loadStructure(db);
  const [user] = await usersBeyond(db, { actor, structure }, users);
  if (user) throw new PorticoError(403, message('user_has_other_rights', { name: user.name }));
}

/** Finds a user of a channel that the actor manages, and checks that the actor may run their account. */
export async function openLocalUser(context: Context, id: string): Promise<LocalUser> {
  const user = await findLocalUser(context.db, id);
  // There, a new address or password needs the present password.
  if (id === userIdOf(context.actor)) throw new PorticoError(403, message('use_own_account'));
  await authorizeAccounts(context, [user]);
  return user;
}

async function usersAtOrBelow(db: Db, channelId: string): Promise<User[]> {
  return db.$queryRaw<User[]>`
    WITH RECURSIVE below(id) AS (
      SELECT ${channelId}::text UNION SELECT c.id FROM "Channel" c JOIN below ON c."parentId" = below.id)
    SELECT * FROM "User" WHERE "channelId" IN (SELECT id FROM below) ORDER BY login`;
}

/** The trash stops a channel's users from signing in, so it must be no way round the rule for disabling them. */
export const guardTrash: Subscriber = async (context, changes) => {
  for (const { entity, action, entityId } of changes) {
    if (entity !== 'channel' || action !== 'trashed') continue;
    await authorizeAccounts(context, await usersAtOrBelow(context.db, entityId));
  }
};

async function stillRuns(db: Db, managerId: string, userId: string): Promise<boolean> {
  const actor = await actorOfUser(db, await db.user.findUnique({ where: { id: managerId } }));
  const user = await findLocalUser(db, userId);
  const structure = await loadStructure(db);
  if (!actor || !structure.has(user.channelId)) return false;
  const viewer = { actor, structure };
  const beyond = await usersBeyond(db, viewer, [user]);
  return can(viewer, 'MANAGE_CHANNEL', user.channelId) && beyond.length === 0;
}

/** A manager may have kept a link. It works only while they could still issue one. */
export const guardLinks: Subscriber = async ({ db }, changes) => {
  for (const { action, entityId, details } of changes) {
    const issuedBy = action === 'passwordSet' && details && 'issuedBy' in details && details.issuedBy;
    if (typeof issuedBy !== 'string') continue;
    if (!(await stillRuns(db, issuedBy, entityId))) throw new PorticoError(403, message('link_expired'));
  }
};
