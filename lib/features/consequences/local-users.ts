import { message, plainText } from '@/lib/base/language';
import type { Consequence, ConsequenceLine, User } from '@/lib/base/platform';
import { loadReach } from '@/lib/features/local-users';
import { can } from '@/lib/model/access';
import type { Comparison, Side } from './comparison';
import { affectsAccess } from './lost-access';

/** Those who have rights outside their own channel. */
async function reachingOutside({ db, structure }: Side, users: User[]): Promise<User[]> {
  const userIds = users.map(({ id }) => id);
  const reachOf = await loadReach(db, structure, userIds);
  return users.filter(({ id, channelId }) => {
    const { isInGlobalGroup, nodeIds } = reachOf(id);
    return isInGlobalGroup || nodeIds.some((nodeId) => !structure.selfAndAbove(nodeId).includes(channelId ?? ''));
  });
}

/** Local users who can no longer sign in, and those who get their first rights outside their channel. */
export async function localUserConsequences({ context, changes, before, after }: Comparison): Promise<Consequence[]> {
  const trashesChannel = changes.some(({ entity, action }) => entity === 'channel' && action === 'trashed');
  if (!trashesChannel && !changes.some(affectsAccess)) return [];
  const all = await after.db.user.findMany({ where: { channelId: { not: null } }, orderBy: { login: 'asc' } });
  const users = all.filter(({ channelId }) => before.structure.has(channelId ?? ''));
  if (users.length === 0) return [];
  const staying = users.filter(({ channelId }) => after.structure.has(channelId ?? ''));
  const stranded = users.filter((user) => !user.isDisabled && !staying.includes(user));
  const wereOutside = new Set(await reachingOutside(before, staying));
  const areOutside = await reachingOutside(after, staying);
  const leaving = areOutside.filter((user) => !wereOutside.has(user));
  const isAdministrator = can({ actor: context.actor, structure: after.structure }, 'MANAGE_PORTAL');
  const lineOf = ({ id, name, login }: User): ConsequenceLine => ({
    text: plainText(`${name} (${login})`),
    href: isAdministrator ? `/admin/people/users/${id}` : undefined,
  });
  return [
    { summary: message('local_users_stranded'), lines: stranded.map(lineOf) },
    { summary: message('local_users_reach_outside'), lines: leaving.map(lineOf) },
  ];
}
