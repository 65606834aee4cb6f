import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  type Context,
  type Db,
  defineOperation,
  defineRevised,
  defineUpdate,
  idSchema,
  invalid,
  listInput,
  listOutput,
  newId,
  notFound,
  sliceToList,
} from '@/lib/base/platform';
import { hostSchema } from './inputs';
import { announceStructure, loadStructure, rootOfWebsite } from './load-structure';
import { localeSchema } from './locales';
import { DEVICES, type PageLink, pageLinkSchema } from './model';
import { PAGE_LINK_FIELDS } from './revised-fields';
import { pageLinksScope } from './structure';

const anyOf = <Value extends z.ZodType>(value: Value): z.ZodOptional<z.ZodArray<Value>> =>
  z.array(value).max(100).optional();

const fields = z.strictObject({
  pageId: idSchema,
  channelId: idSchema.nullish().describe('For a login link: it serves only this channel and those below'),
  status: z.literal([403, 404, 500]).nullish().describe('For an error link: it serves only this status'),
  priority: z.int32().optional().describe('The highest wins'),
  rules: z
    .strictObject({
      hosts: anyOf(hostSchema),
      locales: anyOf(localeSchema),
      devices: anyOf(z.enum(DEVICES)),
      groupIds: anyOf(idSchema),
    })
    .optional()
    .describe('Each rule that is given must hold, by any one of its values'),
});

async function findLink(db: Db, id: string): Promise<PageLink> {
  const structure = await loadStructure(db);
  const link = structure.rows.pageLinks.find((candidate) => candidate.id === id);
  if (!link) throw notFound('page link', id);
  return link;
}

async function rootOfLink({ id }: { id: string }, db: Db): Promise<string> {
  const link = await findLink(db, id);
  return rootOfWebsite(link, db);
}

async function announceLink(context: Context, link: PageLink, action: string): Promise<void> {
  const { id: entityId, websiteId, type, ...details } = link;
  const scopes = [pageLinksScope(websiteId, type)];
  await announceStructure(context, { entity: 'pageLink', entityId, name: type, action, scopes, details });
}

async function saveLink(context: Context, link: PageLink, action: string): Promise<PageLink> {
  const structure = await loadStructure(context.db);
  const { id, websiteId, type, channelId, rules } = link;
  const page = structure.page(link.pageId);
  if (structure.websiteOf(page.channelId)?.id !== websiteId) throw invalid({ pageId: message('page_not_in_website') });
  if (page.isTemplate) throw invalid({ pageId: message('not_a_page', { name: page.name }) });
  if (channelId && type !== 'login') throw invalid({ channelId: message('channel_needs_login_link') });
  if (channelId && structure.websiteOf(channelId)?.id !== websiteId) {
    throw invalid({ channelId: message('channel_not_in_website') });
  }
  if (link.status && type !== 'error') throw invalid({ status: message('status_needs_error_link') });
  for (const groupId of rules.groupIds ?? []) {
    const group = await context.db.group.findUnique({ where: { id: groupId } });
    if (!group) throw notFound('group', groupId);
  }
  await context.db.pageLink.upsert({ where: { id }, create: link, update: link });
  await announceLink(context, link, action);
  return link;
}

export const listPageLinks = defineRevised({
  name: 'page-links:list',
  summary: 'List a website’s home, login and error pages',
  permission: 'MANAGE_CHANNEL',
  on: rootOfWebsite,
  kind: 'read',
  route: { method: 'GET', path: '/websites/{websiteId}/page-links' },
  input: z.object({
    websiteId: idSchema,
    pageId: idSchema.optional(),
    type: pageLinkSchema.shape.type.optional(),
    ...listInput,
  }),
  output: listOutput(pageLinkSchema),
  revision: PAGE_LINK_FIELDS,
  async handler({ db }, { websiteId, pageId, type, ...window }) {
    const structure = await loadStructure(db);
    const { pageLinks } = structure.rows;
    const links = pageLinks.filter(
      (link) => link.websiteId === websiteId && (!pageId || link.pageId === pageId) && (!type || link.type === type),
    );
    return sliceToList(links, window);
  },
});

export const getPageLink = defineRevised({
  name: 'page-links:get',
  summary: 'Read a page link',
  permission: 'MANAGE_CHANNEL',
  on: rootOfLink,
  kind: 'read',
  route: { method: 'GET', path: '/page-links/{id}' },
  input: z.object({ id: idSchema }),
  output: pageLinkSchema,
  revision: PAGE_LINK_FIELDS,
  handler: ({ db }, { id }) => findLink(db, id),
});

export const createPageLink = defineRevised({
  name: 'page-links:create',
  summary: 'Make a page a home, login or error page of its website',
  permission: 'MANAGE_CHANNEL',
  on: rootOfWebsite,
  kind: 'write',
  route: { method: 'POST', path: '/websites/{websiteId}/page-links', status: 201 },
  input: fields.extend({ websiteId: idSchema, type: pageLinkSchema.shape.type }),
  output: pageLinkSchema,
  revision: PAGE_LINK_FIELDS,
  handler: (context, { channelId = null, status = null, priority = 0, rules = {}, ...input }) =>
    saveLink(context, { id: newId(), ...input, channelId, status, priority, rules }, 'created'),
});

export const updatePageLink = defineUpdate({
  name: 'page-links:update',
  summary: 'Change a page link; `rules` replaces all its rules',
  permission: 'MANAGE_CHANNEL',
  on: rootOfLink,
  kind: 'write',
  route: { method: 'PATCH', path: '/page-links/{id}' },
  input: fields.partial().extend({ id: idSchema }),
  output: pageLinkSchema,
  revision: PAGE_LINK_FIELDS,
  current: ({ db }, { id }) => findLink(db, id),
  async handler(context, patch) {
    const link = await findLink(context.db, patch.id);
    return saveLink(context, { ...link, ...patch }, 'updated');
  },
});

export const deletePageLink = defineOperation({
  name: 'page-links:delete',
  summary: 'Remove a page link; its page stays',
  permission: 'MANAGE_CHANNEL',
  on: rootOfLink,
  kind: 'write',
  route: { method: 'DELETE', path: '/page-links/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const link = await findLink(context.db, id);
    await context.db.pageLink.delete({ where: { id } });
    await announceLink(context, link, 'deleted');
  },
});
