import { message } from '@/lib/base/language';
import {
  ALL_USERS,
  conflict,
  type Context,
  type Db,
  type Group,
  notFound,
  REGISTERED_USERS,
} from '@/lib/base/platform';
import type { Structure } from '@/lib/model/structure';
import { grantedPrincipalIds } from './audiences';
import { memberScope } from './session-changes';

export async function findGroup(db: Db, id: string): Promise<Group> {
  const group = await db.group.findUnique({ where: { id } });
  if (!group) throw notFound('group', id);
  return group;
}

/** A local group is in the trash with its channel, and returns with it, unless it has members or rights elsewhere. */
export async function withoutTrashedGroups(db: Db, structure: Structure, groups: Group[]): Promise<Group[]> {
  const stranded = groups.filter(({ channelId }) => channelId !== null && !structure.has(channelId));
  const ids = stranded.filter(({ externalNames }) => externalNames.length === 0).map(({ id }) => id);
  if (ids.length === 0) return groups;
  const memberships = await db.membership.findMany({
    where: { OR: [{ groupId: { in: ids } }, { memberId: { in: ids } }] },
  });
  const usedIds = new Set([
    ...memberships.flatMap(({ groupId, memberId }) => [groupId, memberId]),
    ...grantedPrincipalIds(structure),
  ]);
  return groups.filter(({ id }) => !ids.includes(id) || usedIds.has(id));
}

/** A channel's managers look after its local groups. Global ones can hold any right, so only administrators may. */
export async function authorizeGroupsOf(context: Context, channelId: string | null | undefined): Promise<void> {
  const policy = await context.policy();
  policy.authorize(channelId ? 'MANAGE_CHANNEL' : 'MANAGE_PORTAL', channelId ?? undefined);
}

/** Finds a group, and checks that the actor manages it. */
export async function openGroup(context: Context, id: string): Promise<Group> {
  const group = await findGroup(context.db, id);
  await authorizeGroupsOf(context, group.channelId);
  return group;
}

/** Users belong to these two groups by themselves, so neither takes members or joins another group. */
export function refuseAutomatic({ id, name }: Group): void {
  if (id === ALL_USERS || id === REGISTERED_USERS) throw conflict(message('group_automatic', { name }));
}

export function announceGroup(context: Context, group: Group, action: string, details?: object): Promise<void> {
  return context.announce([
    { entity: 'group', entityId: group.id, name: group.name, action, details, isPublic: false },
  ]);
}

/** It names the member, so that the sessions of the group's other members stay in memory. */
export function announceMembership(
  context: Context,
  { id: entityId, name }: Group,
  action: 'memberAdded' | 'memberRemoved',
  memberId: string,
  details: object,
): Promise<void> {
  const scopes = [memberScope(memberId)];
  return context.announce([{ entity: 'group', entityId, name, action, details, scopes, isPublic: false }]);
}
