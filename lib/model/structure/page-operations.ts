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
  revisionOutput,
  sliceToList,
  withRevision,
} from '@/lib/base/platform';
import { checkLayoutFile, checkTemplate } from './checks';
import { inherited, pageProperties } from './inheritance';
import { changesListing, lastPositionIn, nameSchema, nodeData, nodeInput } from './inputs';
import { insertInterfaceInstance, interfaceInstanceInput } from './interface-instance-operations';
import { announceStructure, authorizeMove, loadStructure } from './load-structure';
import { interfaceInstanceSchema, pageSchema } from './model';
import { INTERFACE_INSTANCE_FIELDS, PAGE_FIELDS } from './revised-fields';
import { childrenScope, PROPERTIES } from './structure';

const fields = nodeInput.extend({
  channelId: idSchema.optional(),
  templateId: idSchema.nullish().describe('Left out of a new page, it is the channel’s default template'),
  layoutFile: z.string().nullish().describe('A file of the channel’s theme; null takes the template’s'),
});

export const listPages = defineRevised({
  name: 'pages:list',
  summary: 'List the pages and templates that you manage, or those of one channel',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/pages' },
  input: z.object({ channelId: idSchema.optional(), ...listInput }),
  output: listOutput(pageSchema),
  revision: PAGE_FIELDS,
  async handler(context, { channelId, ...window }) {
    const policy = await context.policy();
    const { rows } = await loadStructure(context.db);
    const pages = channelId ? rows.pages.filter((page) => page.channelId === channelId) : rows.pages;
    return sliceToList(
      pages.filter(({ id }) => policy.can('MANAGE_CHANNEL', id)),
      window,
    );
  },
});

export const getPage = defineRevised({
  name: 'pages:get',
  summary: 'Read a page, with the properties and interface instances that it inherits',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/pages/{id}' },
  input: z.object({ id: idSchema }),
  output: pageSchema.extend({
    effectiveProperties: pageSchema.shape.properties,
    interfaceInstances: z.array(interfaceInstanceSchema.extend(revisionOutput)),
  }),
  revision: PAGE_FIELDS,
  async handler({ db }, { id }) {
    const structure = await loadStructure(db);
    const page = structure.page(id);
    return {
      ...page,
      effectiveProperties: pageProperties(structure, page),
      interfaceInstances: structure.interfacesOn(id).map((placed) => withRevision(INTERFACE_INSTANCE_FIELDS, placed)),
    };
  },
});

export const createPage = defineRevised({
  name: 'pages:create',
  summary: 'Add a page or a page template',
  permission: 'MANAGE_CHANNEL',
  on: ({ channelId }) => channelId,
  kind: 'write',
  route: { method: 'POST', path: '/pages', status: 201 },
  input: fields.extend({
    name: nameSchema,
    channelId: idSchema,
    isTemplate: z.boolean().default(false),
    isPublished: z.boolean().default(true).describe('With false, a page waits until its draft is published'),
    interfaceInstances: z.array(interfaceInstanceInput).max(200).default([]),
  }),
  output: pageSchema,
  revision: PAGE_FIELDS,
  async handler(context, { interfaceInstances, ...input }) {
    const structure = await loadStructure(context.db);
    const { channelId, isTemplate } = input;
    const defaultTemplateId = inherited(structure, channelId, 'defaultTemplateId');
    const { templateId = isTemplate ? null : defaultTemplateId } = input;
    const position = input.position ?? lastPositionIn(structure, channelId);
    await checkTemplate(context, 'templateId', input.templateId);
    await checkLayoutFile(structure, channelId, input.layoutFile);
    const isPublished = input.isPublished || isTemplate;
    const id = newId();
    await context.db.page.create({ data: { ...nodeData(input), id, templateId, position, isPublished } });
    const placed = templateId ? structure.interfacesOn(templateId) : [];
    for (const instance of interfaceInstances) {
      const inserted = await insertInterfaceInstance(context, structure, { ...instance, pageId: id }, placed);
      placed.push(inserted);
    }
    const scopes = isTemplate ? [] : [childrenScope(channelId)];
    const updated = await announceStructure(context, {
      entity: 'page',
      entityId: id,
      name: input.name,
      action: 'created',
      scopes,
    });
    return updated.page(id);
  },
});

export const updatePage = defineUpdate({
  name: 'pages:update',
  summary: 'Change a page or template, or move it with `channelId`',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'PATCH', path: '/pages/{id}' },
  input: fields.extend({ id: idSchema }),
  output: pageSchema,
  revision: PAGE_FIELDS,
  current: async ({ db }, { id }) => (await loadStructure(db)).page(id),
  async handler(context, { id, ...patch }) {
    const structure = await loadStructure(context.db);
    const page = structure.page(id);
    const channelId = structure.channel(patch.channelId ?? page.channelId).id;
    if (channelId !== page.channelId) patch.position ??= lastPositionIn(structure, channelId);
    const moveScopes = await authorizeMove(context, id, channelId);
    await checkTemplate(context, 'templateId', patch.templateId);
    if (patch.templateId && structure.templateChain(patch.templateId).includes(page)) {
      throw conflict(message('template_cycle', { name: page.name }));
    }
    await checkLayoutFile(structure, channelId, patch.layoutFile);
    await context.db.page.update({ where: { id }, data: nodeData(patch, page) });
    const scopes = [...moveScopes];
    if (changesListing(patch) && !page.isTemplate) scopes.push(childrenScope(page.channelId), childrenScope(channelId));
    if (patch.properties || patch.templateId !== undefined) scopes.push(PROPERTIES);
    const updated = await announceStructure(context, {
      entity: 'page',
      entityId: id,
      name: page.name,
      action: 'updated',
      scopes,
      details: patch,
    });
    return updated.page(id);
  },
});

export const deletePage = defineOperation({
  name: 'pages:delete',
  summary: 'Remove a page, or a template that nothing uses',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'DELETE', path: '/pages/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const structure = await loadStructure(context.db);
    const { name, channelId } = structure.page(id);
    // Asks the database, because a page in the trash counts too.
    const dependentPage = await context.db.page.findFirst({ where: { templateId: id } });
    const dependent = dependentPage ?? structure.rows.channels.find((channel) => channel.defaultTemplateId === id);
    if (dependent) throw conflict(message('template_in_use', { name, page: dependent.name }));
    await context.db.page.delete({ where: { id } });
    await announceStructure(context, {
      entity: 'page',
      entityId: id,
      name,
      action: 'deleted',
      scopes: [childrenScope(channelId)],
    });
  },
});
