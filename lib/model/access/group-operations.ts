import { z } from 'zod';
import { containsText, message } from '@/lib/base/language';
import {
  ADMINISTRATORS,
  ALL_USERS,
  conflict,
  type Db,
  defineOperation,
  defineRevised,
  defineUpdate,
  DESIGNERS,
  type Group,
  idSchema,
  listInput,
  listOutput,
  newId,
  REGISTERED_USERS,
  shapes,
  sliceToList,
} from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { announceGroup, authorizeGroupsOf, openGroup, refuseAutomatic, withoutTrashedGroups } from './groups';
import { guardLastAdministrator } from './memberships';
import { nameSchema } from './users';

const BUILT_IN = [ADMINISTRATORS, REGISTERED_USERS, ALL_USERS, DESIGNERS];

const groupSchema = z.object({
  id: z.string(),
  name: z.string(),
  channelId: z.string().nullable(),
  externalNames: z.array(z.string()),
});

const fields = z.strictObject({
  name: nameSchema,
  externalNames: z
    .array(z.string().trim().min(1).max(1000))
    .max(100)
    .optional()
    .describe('LDAP groups, by their DN, and values of the OpenID groups claim, whose members join when they sign in'),
});

const GROUP_FIELDS = { ...shapes.plain('name'), externalNames: shapes.set };

async function checkNameIsFree(db: Db, { id, name, channelId }: Omit<Group, 'externalNames'>): Promise<void> {
  const others = await db.group.findMany({ where: { channelId, id: { not: id } } });
  if (others.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
    throw conflict(
      channelId ? message('group_exists_in_channel', { name }) : message('group_exists', { name }),
      'name',
    );
  }
}

export const listGroups = defineRevised({
  name: 'groups:list',
  summary: 'List the groups that you manage',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/groups' },
  input: z.object({
    channelId: idSchema.optional(),
    q: z.string().default('').describe('Part of the name'),
    ...listInput,
  }),
  output: listOutput(groupSchema.extend({ channel: z.string().nullable() })),
  revision: GROUP_FIELDS,
  async handler(context, { channelId, q, ...window }) {
    const policy = await context.policy();
    const groups = await context.db.group.findMany({ where: { channelId }, orderBy: { id: 'asc' } });
    const structure = await loadStructure(context.db);
    // A group's channel may be in the trash.
    const managed = groups.filter(({ channelId: ownerId }) =>
      ownerId && structure.has(ownerId) ? policy.can('MANAGE_CHANNEL', ownerId) : policy.can('MANAGE_PORTAL'),
    );
    const { channels } = structure.rows;
    const listed = await withoutTrashedGroups(context.db, structure, managed);
    const matching = listed.filter(({ name }) => containsText(name, q));
    const list = sliceToList(matching, window);
    const channelNameOf = (group: Group): string | null =>
      channels.find(({ id }) => id === group.channelId)?.name ?? null;
    return { ...list, items: list.items.map((group) => ({ ...group, channel: channelNameOf(group) })) };
  },
});

export const getGroup = defineRevised({
  name: 'groups:get',
  summary: 'Read a group that you manage',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/groups/{id}' },
  input: z.object({ id: idSchema }),
  output: groupSchema.extend({ isBuiltIn: z.boolean(), isAutomatic: z.boolean().describe('It takes no members') }),
  revision: GROUP_FIELDS,
  async handler(context, { id }) {
    const group = await openGroup(context, id);
    return { ...group, isBuiltIn: BUILT_IN.includes(id), isAutomatic: id === ALL_USERS || id === REGISTERED_USERS };
  },
});

export const createGroup = defineRevised({
  name: 'groups:create',
  summary: 'Add a group: local to a channel that you manage or, as an administrator, global',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'POST', path: '/groups', status: 201 },
  input: fields.extend({ channelId: idSchema.nullish() }),
  output: groupSchema,
  revision: GROUP_FIELDS,
  async handler(context, { channelId = null, ...input }) {
    await authorizeGroupsOf(context, channelId);
    if (channelId) {
      const structure = await loadStructure(context.db);
      // Throws if there is no such channel.
      structure.channel(channelId);
    }
    const data = { ...input, id: newId(), channelId };
    await checkNameIsFree(context.db, data);
    const group = await context.db.group.create({ data });
    await announceGroup(context, group, 'created', { channelId, externalNames: group.externalNames });
    return group;
  },
});

export const updateGroup = defineUpdate({
  name: 'groups:update',
  summary: 'Change a group that you manage. Removing an external name drops its mapped members until they next sign in',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'PATCH', path: '/groups/{id}' },
  input: fields.partial().extend({ id: idSchema }),
  output: groupSchema,
  revision: GROUP_FIELDS,
  current: (context, { id }) => openGroup(context, id),
  async handler(context, { id, ...patch }) {
    const { db } = context;
    const before = await openGroup(context, id);
    if (patch.externalNames?.length) refuseAutomatic(before);
    await checkNameIsFree(db, { ...before, ...patch });
    const group = await db.group.update({ where: { id }, data: patch });
    const hasLostExternalName = before.externalNames.some((name) => !group.externalNames.includes(name));
    if (hasLostExternalName) await db.membership.deleteMany({ where: { groupId: id, isMapped: true } });
    await announceGroup(context, group, 'updated', patch);
    return group;
  },
});

export const deleteGroup = defineOperation({
  name: 'groups:delete',
  summary: 'Remove a group that you manage; its members stay',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'DELETE', path: '/groups/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const { db } = context;
    const group = await openGroup(context, id);
    if (BUILT_IN.includes(id)) throw conflict(message('group_built_in', { name: group.name }));
    await guardLastAdministrator(db, async () => {
      await db.membership.deleteMany({ where: { memberId: id } });
      await db.group.delete({ where: { id } });
    });
    await announceGroup(context, group, 'deleted');
  },
});
