import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Db,
  defineOperation,
  type Group,
  idSchema,
  listInput,
  listOutput,
  notFound,
  sliceToList,
} from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { announceMembership, findGroup, openGroup, refuseAutomatic } from './groups';
import { groupsAbove, guardLastAdministrator } from './memberships';
import { principalSchema, principalsWithIds } from './principals';

const membership = { id: idSchema, memberId: idSchema.describe('A user or a group') };

async function checkNesting(db: Db, group: Group, member: Group): Promise<void> {
  refuseAutomatic(member);
  const wouldCycle = member.id === group.id || (await groupsAbove(db, group.id)).includes(member.id);
  if (wouldCycle) throw conflict(message('membership_cycle', { member: member.name, group: group.name }));
  // Otherwise a channel's manager could gain rights elsewhere by joining a group of their own.
  const enclosingChannelIds = group.channelId ? (await loadStructure(db)).selfAndAbove(group.channelId) : [];
  if (member.channelId && !enclosingChannelIds.includes(member.channelId)) {
    throw conflict(message('group_is_local', { name: member.name }));
  }
}

export const listMembers = defineOperation({
  name: 'groups:members',
  summary: 'List the direct members of a group that you manage',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/groups/{id}/members' },
  input: z.object({ id: idSchema, ...listInput }),
  output: listOutput(principalSchema.extend({ isMapped: z.boolean() })),
  async handler(context, { id, ...window }) {
    await openGroup(context, id);
    const rows = await context.db.membership.findMany({ where: { groupId: id } });
    const isMapped = new Map(rows.map((row) => [row.memberId, row.isMapped]));
    const members = await principalsWithIds(context.db, [...isMapped.keys()]);
    return sliceToList(
      members.map((member) => ({ ...member, isMapped: isMapped.get(member.id) })),
      window,
    );
  },
});

export const addMember = defineOperation({
  name: 'groups:add-member',
  summary: 'Add a user or a group to a group that you manage',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'POST', path: '/groups/{id}/members', status: 204 },
  input: z.strictObject(membership),
  async handler(context, { id: groupId, memberId }) {
    const { db } = context;
    const group = await openGroup(context, groupId);
    refuseAutomatic(group);
    const [member] = await principalsWithIds(db, [memberId]);
    if (!member) throw notFound('user or group', memberId);
    if (member.kind === 'group') await checkNesting(db, group, await findGroup(db, memberId));
    const key = { groupId, memberId };
    await db.membership.upsert({ where: { groupId_memberId: key }, create: key, update: { isMapped: false } });
    await announceMembership(context, group, 'memberAdded', memberId, { member });
  },
});

export const removeMember = defineOperation({
  name: 'groups:remove-member',
  summary: 'Take a member out of a group that you manage',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'DELETE', path: '/groups/{id}/members/{memberId}', status: 204 },
  input: z.object(membership),
  async handler(context, { id: groupId, memberId }) {
    const { db } = context;
    const group = await openGroup(context, groupId);
    const { count } = await guardLastAdministrator(db, () =>
      db.membership.deleteMany({ where: { groupId, memberId } }),
    );
    if (count === 0) throw notFound('member', memberId);
    const [member] = await principalsWithIds(db, [memberId]);
    await announceMembership(context, group, 'memberRemoved', memberId, { member });
  },
});
