import { z } from 'zod';
import { type Db, defineOperation, idSchema, revisionOutput, withRevision } from '@/lib/base/platform';
import { adminHref, inboxHref } from '@/lib/base/routing';
import { localize, refreshCatalog } from '@/lib/definitions/catalog';
import { onlyTextOf } from '@/lib/features/page-tree';
import { authorize, can, type Viewer } from '@/lib/model/access';
import {
  CHANNEL_FIELDS,
  channelSchema,
  inherited,
  loadStructure,
  localesOf,
  type Page,
  PAGE_FIELDS,
  pageSchema,
  SERVICE_INSTANCE_FIELDS,
  serviceInstanceSchema,
  type Structure,
  WEBSITE_FIELDS,
  websiteSchema,
} from '@/lib/model/structure';
import { currentPaths, homePageOf, originOf } from '@/lib/model/urls';
import { isUnpublished, kindOf, kindSchema } from './list-tree';

export const named = z.object({ id: z.string(), name: z.string() });

export type Named = z.infer<typeof named>;

/** The templates that this person may see, in the channel's own website or in none. */
export function templatesFor(viewer: Viewer, channelId: string): Named[] {
  const { structure } = viewer;
  function isNear(page: Page): boolean {
    const website = structure.websiteOf(page.channelId);
    return website === undefined || website === structure.websiteOf(channelId);
  }
  return structure.rows.pages
    .filter((page) => page.isTemplate && isNear(page) && can(viewer, 'VIEW', page.id))
    .map(({ id, name }) => ({ id, name }));
}

/** The nearest value of each property above a node, even if the node overrides it. */
function inheritedProperties(structure: Structure, id: string): { name: string; values: string[]; from: Named }[] {
  const { kind, parentId } = structure.node(id);
  const owners = [
    ...(parentId ? structure.lineage(parentId) : []),
    ...(kind === 'page' ? structure.templateChain(id).slice(0, -1) : []),
  ];
  const all = owners.flatMap(({ id: fromId, name: from, properties }) =>
    Object.entries(properties).map(
      ([name, values]) => [name, { name, values, from: { id: fromId, name: from } }] as const,
    ),
  );
  return [...new Map(all).values()];
}

function revisionOfNode(structure: Structure, id: string): string {
  const { kind } = structure.node(id);
  if (kind === 'channel') return withRevision(CHANNEL_FIELDS, structure.channel(id)).revision;
  if (kind === 'page') return withRevision(PAGE_FIELDS, structure.page(id)).revision;
  return withRevision(SERVICE_INSTANCE_FIELDS, structure.serviceInstance(id)).revision;
}

async function unpublishedPagesIn(db: Db, viewer: Viewer, id: string): Promise<(Named & { hasDraft: boolean })[]> {
  const { structure } = viewer;
  const ids = [...structure.subtreeOf(id)].filter(
    (nodeId) => structure.isUnpublishedPage(nodeId) && can(viewer, 'MANAGE_CHANNEL', nodeId),
  );
  if (ids.length === 0) return [];
  const drafts = await db.pageDraft.findMany({ where: { pageId: { in: ids } }, select: { pageId: true } });
  const draftIds = new Set(drafts.map(({ pageId }) => pageId));
  return ids.map((pageId) => ({ id: pageId, name: structure.page(pageId).name, hasDraft: draftIds.has(pageId) }));
}

export const getNode = defineOperation({
  name: 'tree:get',
  summary: 'Read a channel, a page or a service instance, with its place, what it inherits and what it can choose from',
  permission: 'MANAGE_SERVICE_INSTANCE',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/tree/{id}' },
  input: z.object({
    id: idSchema,
    language: z.string().default('en_US'),
    host: z.string().default('').describe('Yours, for the port of `url`'),
  }),
  output: z.object({
    ...named.shape,
    ...revisionOutput,
    kind: kindSchema,
    trail: z.array(named).describe('The channels above it, from the root'),
    url: z.string().optional(),
    website: websiteSchema.extend(revisionOutput).optional(),
    channel: channelSchema.optional(),
    page: pageSchema.optional(),
    instance: serviceInstanceSchema.extend({ service: z.string(), contentHref: z.string().optional() }).optional(),
    homePageId: z.string().optional(),
    isUnpublished: z.boolean(),
    isConvertible: z.boolean().describe('A page that can become an editor’s page'),
    unpublishedPages: z
      .array(named.extend({ hasDraft: z.boolean() }))
      .describe('Itself, or those below it that you manage'),
    inheritedProperties: z.array(z.object({ name: z.string(), values: z.array(z.string()), from: named })),
    inheritedTheme: z.string().nullable(),
    inheritedTemplateId: z.string().nullable(),
    themes: z.array(named),
    templates: z.array(named),
    workflows: z.array(named),
    may: z.object({ arrange: z.boolean(), secure: z.boolean(), administer: z.boolean() }),
  }),
  async handler({ db, actor }, { id, language, host }) {
    const structure = await loadStructure(db);
    const catalog = await refreshCatalog();
    const viewer = { actor, structure };
    const { kind, name, parentId } = structure.node(id);
    if (kind !== 'serviceInstance') authorize(viewer, 'MANAGE_CHANNEL', id);
    const channelId = kind === 'channel' ? id : (parentId ?? id);
    const website = structure.websiteOf(channelId);
    const homePageId = homePageOf(structure, catalog, channelId)?.id;
    const resourceId = homePageId === id ? channelId : id;
    const paths = await currentPaths(db, [resourceId], localesOf(website)[0]);
    const path = paths.get(resourceId)?.path;
    let url: string | undefined;
    if (path && website && homePageId) url = website.hosts.length > 0 ? originOf(website, host) + path : path;
    const instance =
      kind === 'serviceInstance' ? serviceInstanceSchema.parse(structure.serviceInstance(id)) : undefined;
    const service = instance && catalog.services.get(instance.serviceId);
    const adminList = service?.interfaces.find((each) => each.kind === 'adminList');
    const label = (definition: Named & { strings: typeof catalog.strings }): Named => ({
      id: definition.id,
      name: localize(definition.name, language, definition.strings, catalog.strings),
    });
    return {
      id,
      name,
      revision: revisionOfNode(structure, id),
      website: website && withRevision(WEBSITE_FIELDS, website),
      homePageId,
      isUnpublished: isUnpublished(structure, id),
      isConvertible: kind === 'page' && onlyTextOf(structure, catalog, structure.page(id)) !== undefined,
      unpublishedPages: await unpublishedPagesIn(db, viewer, id),
      kind: kindOf(structure, id),
      trail: parentId ? structure.lineage(parentId).map((channel) => named.parse(channel)) : [],
      url,
      channel: kind === 'channel' ? structure.channel(id) : undefined,
      page: kind === 'page' ? structure.page(id) : undefined,
      instance: instance && {
        ...instance,
        service: service ? label(service).name : instance.serviceId,
        contentHref: service?.answers ? inboxHref(id) : adminList && adminHref(id, adminList.ownId, {}),
      },
      inheritedProperties: inheritedProperties(structure, id),
      inheritedTheme: parentId && inherited(structure, parentId, 'theme'),
      inheritedTemplateId: parentId && inherited(structure, parentId, 'defaultTemplateId'),
      themes: [...catalog.themes.values()].map(label),
      templates: templatesFor(viewer, channelId),
      workflows: [...catalog.workflows.values()].map(label),
      may: {
        arrange: can(viewer, 'MANAGE_CHANNEL', id),
        secure: can(viewer, 'MANAGE_SERVICE_INSTANCE_SECURITY', id),
        administer: can(viewer, 'MANAGE_PORTAL'),
      },
    };
  },
});
