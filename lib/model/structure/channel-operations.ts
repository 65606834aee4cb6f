import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  defineOperation,
  defineRevised,
  defineUpdate,
  idSchema,
  listInput,
  listOutput,
  newId,
  sliceToList,
} from '@/lib/base/platform';
import { checkTemplate, checkTheme } from './checks';
import { channelProperties } from './inheritance';
import { changesListing, lastPositionIn, nameSchema, nodeData, nodeInput } from './inputs';
import { announceStructure, authorizeMove, loadStructure } from './load-structure';
import { channelSchema, ROOT_CHANNEL_ID } from './model';
import { renameNamesakes } from './rename-namesakes';
import { CHANNEL_FIELDS } from './revised-fields';
import { childrenScope, PROPERTIES } from './structure';

const fields = nodeInput.extend({
  parentId: idSchema.optional(),
  theme: z.string().nullish(),
  defaultTemplateId: idSchema.nullish().describe('The template of new pages here and below'),
});

export const listChannels = defineRevised({
  name: 'channels:list',
  summary: 'List the channels that you manage, or those directly below one',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/channels' },
  input: z.object({ parentId: idSchema.optional(), ...listInput }),
  output: listOutput(channelSchema),
  revision: CHANNEL_FIELDS,
  async handler(context, { parentId, ...window }) {
    const policy = await context.policy();
    const structure = await loadStructure(context.db);
    const channels = parentId ? structure.subchannels(parentId) : structure.rows.channels;
    return sliceToList(
      channels.filter(({ id }) => policy.can('MANAGE_CHANNEL', id)),
      window,
    );
  },
});

export const getChannel = defineRevised({
  name: 'channels:get',
  summary: 'Read a channel, with the properties that it inherits',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/channels/{id}' },
  input: z.object({ id: idSchema }),
  output: channelSchema.extend({ effectiveProperties: channelSchema.shape.properties }),
  revision: CHANNEL_FIELDS,
  async handler({ db }, { id }) {
    const structure = await loadStructure(db);
    return { ...structure.channel(id), effectiveProperties: channelProperties(structure, id) };
  },
});

export const createChannel = defineRevised({
  name: 'channels:create',
  summary: 'Add a channel, by default below the portal’s root',
  permission: 'MANAGE_CHANNEL',
  on: ({ parentId }) => parentId,
  kind: 'write',
  route: { method: 'POST', path: '/channels', status: 201 },
  input: fields.extend({ name: nameSchema }),
  output: channelSchema,
  revision: CHANNEL_FIELDS,
  async handler(context, { parentId = ROOT_CHANNEL_ID, ...input }) {
    const structure = await loadStructure(context.db);
    // Throws if there is no such channel.
    structure.channel(parentId);
    await checkTemplate(context, 'defaultTemplateId', input.defaultTemplateId);
    await checkTheme(input.theme);
    const id = newId();
    const position = input.position ?? lastPositionIn(structure, parentId);
    await context.db.channel.create({ data: { ...nodeData(input), id, parentId, position } });
    const scopes = [childrenScope(parentId)];
    const updated = await announceStructure(context, {
      entity: 'channel',
      entityId: id,
      name: input.name,
      action: 'created',
      scopes,
    });
    return updated.channel(id);
  },
});

export const updateChannel = defineUpdate({
  name: 'channels:update',
  summary: 'Change a channel, or move it with `parentId`',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'PATCH', path: '/channels/{id}' },
  input: fields.extend({ id: idSchema }),
  output: channelSchema,
  revision: CHANNEL_FIELDS,
  current: async ({ db }, { id }) => (await loadStructure(db)).channel(id),
  async handler(context, { id, ...patch }) {
    const structure = await loadStructure(context.db);
    const channel = structure.channel(id);
    const newParentId = patch.parentId === channel.parentId ? undefined : patch.parentId;
    const moveScopes = await authorizeMove(context, id, newParentId);
    if (newParentId) {
      if (structure.lineage(newParentId).includes(channel)) {
        throw conflict(message('moved_into_itself', { name: channel.name }));
      }
      patch.position ??= lastPositionIn(structure, newParentId);
    }
    await checkTemplate(context, 'defaultTemplateId', patch.defaultTemplateId);
    await checkTheme(patch.theme);
    await context.db.channel.update({ where: { id }, data: nodeData(patch, channel) });
    const scopes = [...moveScopes];
    if (changesListing(patch)) {
      if (channel.parentId) scopes.push(childrenScope(channel.parentId));
      if (newParentId) scopes.push(childrenScope(newParentId));
    }
    if (patch.properties) scopes.push(PROPERTIES);
    const updated = await announceStructure(context, {
      entity: 'channel',
      entityId: id,
      name: channel.name,
      action: 'updated',
      scopes,
      details: patch,
    });
    if (patch.name ?? patch.translations) await renameNamesakes(context, channel, updated.channel(id));
    return updated.channel(id);
  },
});

export const deleteChannel = defineOperation({
  name: 'channels:delete',
  summary: 'Remove an empty channel, with its local groups',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'DELETE', path: '/channels/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const structure = await loadStructure(context.db);
    const { name, parentId } = structure.channel(id);
    if (!parentId || structure.websiteRootedAt(id)) throw conflict(message('channel_is_root', { name }));
    const { pages, serviceInstances } = structure.rows;
    const member = structure.subchannels(id)[0] ?? [...pages, ...serviceInstances].find((row) => row.channelId === id);
    const held = member ?? (await context.db.user.findFirst({ where: { channelId: id } }));
    if (held) throw conflict(message('channel_not_empty', { name, member: held.name }));
    const trashed = await context.db.trash.findFirst({ where: { parentId: id } });
    if (trashed) throw conflict(message('channel_holds_trash', { name, member: trashed.name }));
    await context.db.channel.delete({ where: { id } });
    await announceStructure(context, {
      entity: 'channel',
      entityId: id,
      name,
      action: 'deleted',
      scopes: [childrenScope(parentId)],
    });
  },
});
