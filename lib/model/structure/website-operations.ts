import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  defineOperation,
  defineRevised,
  defineUpdate,
  idSchema,
  invalid,
  listInput,
  listOutput,
  newId,
  sliceToList,
} from '@/lib/base/platform';
import { hostSchema, nameSchema, timeZoneSchema } from './inputs';
import { announceStructure, loadStructure } from './load-structure';
import { localeSchema } from './locales';
import { ROOT_CHANNEL_ID, type Website, websiteSchema } from './model';
import { WEBSITE_FIELDS } from './revised-fields';
import { type Structure, WEBSITES } from './structure';
import { applyWebsiteDefaults } from './website-defaults';

const fields = z.strictObject({
  name: nameSchema,
  rootChannelId: idSchema,
  hosts: z.array(hostSchema).max(100).describe('The first is the canonical one').optional(),
  isDefault: z.boolean().describe('Answers the hosts that no website lists').optional(),
  locales: z.array(localeSchema).min(1).max(50).describe('The first is the default').optional(),
  timeZone: timeZoneSchema.optional(),
});

async function saveWebsite(context: Context, structure: Structure, website: Website, action: string): Promise<Website> {
  const { id, rootChannelId } = website;
  const channel = structure.channel(rootChannelId);
  if (rootChannelId === ROOT_CHANNEL_ID) throw invalid({ rootChannelId: message('not_below_root') });
  for (const other of structure.websites().filter((candidate) => candidate.id !== id)) {
    if (other.rootChannelId === rootChannelId) {
      throw conflict(message('channel_has_website', { channel: channel.name, website: other.name }), 'rootChannelId');
    }
    const taken = other.hosts.find((host) => website.hosts.includes(host));
    if (taken) throw conflict(message('host_taken', { host: taken, website: other.name }), 'hosts');
  }
  const data = { ...website, hosts: [...new Set(website.hosts)], locales: [...new Set(website.locales)] };
  if (website.isDefault) await context.db.website.updateMany({ data: { isDefault: false } });
  await context.db.website.upsert({ where: { id }, create: data, update: data });
  await announceStructure(context, { entity: 'website', entityId: id, name: website.name, action, scopes: [WEBSITES] });
  return data;
}

export const listWebsites = defineRevised({
  name: 'websites:list',
  summary: 'List the websites that you manage',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/websites' },
  input: z.object(listInput),
  output: listOutput(websiteSchema),
  revision: WEBSITE_FIELDS,
  async handler(context, window) {
    const policy = await context.policy();
    const structure = await loadStructure(context.db);
    return sliceToList(
      structure.websites().filter(({ rootChannelId }) => policy.can('MANAGE_CHANNEL', rootChannelId)),
      window,
    );
  },
});

export const createWebsite = defineRevised({
  name: 'websites:create',
  summary: 'Make a channel the root of a new website',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/websites', status: 201 },
  input: fields,
  output: websiteSchema,
  revision: WEBSITE_FIELDS,
  async handler(context, { hosts = [], isDefault = false, locales = ['en_US'], timeZone = 'UTC', ...input }) {
    const website = { id: newId(), hosts, isDefault, locales, timeZone, ...input };
    const structure = await loadStructure(context.db);
    await applyWebsiteDefaults(context.db, structure.channel(website.rootChannelId));
    return saveWebsite(context, structure, website, 'created');
  },
});

export const updateWebsite = defineUpdate({
  name: 'websites:update',
  summary: 'Change a website',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'PATCH', path: '/websites/{id}' },
  input: fields.partial().extend({ id: idSchema }),
  output: websiteSchema,
  revision: WEBSITE_FIELDS,
  current: async ({ db }, { id }) => (await loadStructure(db)).website(id),
  async handler(context, patch) {
    const structure = await loadStructure(context.db);
    return saveWebsite(context, structure, { ...structure.website(patch.id), ...patch }, 'updated');
  },
});

export const deleteWebsite = defineOperation({
  name: 'websites:delete',
  summary: 'Remove a website with its URLs and redirects; its channels and content stay',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'DELETE', path: '/websites/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const structure = await loadStructure(context.db);
    const { name } = structure.website(id);
    await context.db.website.delete({ where: { id } });
    await announceStructure(context, { entity: 'website', entityId: id, name, action: 'deleted', scopes: [WEBSITES] });
  },
});
