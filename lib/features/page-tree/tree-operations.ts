import { z } from 'zod';
import { anyBranchOf, defineOperation, idSchema, readSettings } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { loadStructure, localeSchema, localesOf } from '@/lib/model/structure';
import { originOf } from '@/lib/model/urls';
import { findPatterns, patternSchema } from './patterns';
import { placeTrees } from './site-layout';

export const listPageTrees = defineOperation({
  name: 'page-tree:trees',
  summary: 'List the service instances in which you may edit pages, if only in a branch',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/page-trees' },
  input: z.object({}),
  output: z.object({
    items: z.array(
      z.object({
        id: z.string(),
        siteId: z.string().describe('The root channel of its website'),
        siteName: z.string(),
        isInWebsite: z.boolean().describe('Otherwise `siteId` is the root of the portal'),
        channelIds: z.array(z.string()).describe('From that root down to the channel that lists it'),
        sharesOrder: z.boolean().describe('You can order its top pages among the other rows of that channel'),
        locales: z.array(z.string()),
        origin: z.string().describe('What the URLs of its pages begin with. Empty for a website without a host'),
        isConfined: z.boolean().describe('You may edit only some of its branches'),
        sourceId: z.string().describe('The source that holds its pages'),
        canPublish: z.boolean().describe('You may publish any of its pages'),
        canGrant: z.boolean().describe('You may give others a branch'),
      }),
    ),
  }),
  async handler({ db, actor }) {
    const structure = await loadStructure(db);
    const viewer = { actor, structure };
    const catalog = await loadCatalog();
    const items = placeTrees(viewer, catalog).map((tree) => {
      const website = structure.websiteOf(tree.siteId);
      return {
        ...tree,
        siteName: structure.channel(tree.siteId).name,
        isInWebsite: website !== undefined,
        locales: localesOf(website),
        origin: website?.hosts.length ? originOf(website, new URL(readSettings().address).host) : '',
        sourceId: catalog.services.get(structure.serviceInstance(tree.id).serviceId)?.sources[0]?.id ?? '',
        canPublish: can(viewer, 'PUBLISH_SERVICE_INSTANCE_CONTENT', tree.id),
        canGrant: can(viewer, 'MANAGE_SERVICE_INSTANCE_SECURITY', tree.id),
      };
    });
    return {
      items: items.sort((a, b) => a.siteName.localeCompare(b.siteName) || a.channelIds.length - b.channelIds.length),
    };
  },
});

export const listPatterns = defineOperation({
  name: 'page-tree:patterns',
  summary: 'List the patterns that a new page of a service instance can start from',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => anyBranchOf(id),
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/patterns' },
  input: z.object({ id: idSchema, language: localeSchema.default('en_US') }),
  output: z.object({ items: z.array(patternSchema) }),
  async handler({ db, actor }, { id, language }) {
    const structure = await loadStructure(db);
    const editing = { db, actor, structure, catalog: await loadCatalog(), instance: structure.serviceInstance(id) };
    return { items: await findPatterns(editing, language) };
  },
});
