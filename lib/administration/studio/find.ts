import anyAscii from 'any-ascii';
import { z } from 'zod';
import { designOperations } from '@/lib/administration/studio/design';
import { anyBranchOf, type Context, defineOperation, groupBy, idSchema } from '@/lib/base/platform';
import { designHref } from '@/lib/base/routing';
import { fieldWithRole, findInterface, loadCatalog, permissionOf, type SideBarPlace } from '@/lib/definitions/catalog';
import { editHref } from '@/lib/features/publishing';
import { accessOperations, can, type Viewer } from '@/lib/model/access';
import { findByTitle } from '@/lib/model/content';
import { loadStructure, localesOf, textsIn } from '@/lib/model/structure';
import { currentPaths, homePageOf } from '@/lib/model/urls';
import { listAdminScreens } from '@/lib/rendering/doui';
import { kindOf, kindSchema, manages } from './list-tree';
import { websitesOf } from './navigation/choose-website';
import { siteOrigin } from './navigation/open-admin';
import { websiteOfNode } from './navigation/rights';

const MAX_PER_KIND = 8;

const foundSchema = z.object({
  kind: z.enum([...kindSchema.options, 'list', 'item', 'design', 'user', 'group']),
  id: z.string(),
  name: z.string(),
  note: z.string(),
  href: z.string().describe('Its screen in the admin. For a composed page that you do not manage, its URL'),
  sideBar: z.string().optional().describe('Of an item: where the admin lists its service, such as `pages` or `media`'),
});

type Found = z.infer<typeof foundSchema>;

const foldText = (text: string): string => (/[^ -~]/.test(text) ? anyAscii(text) : text).toLowerCase();

/** Those whose name holds the text, the shortest names first. */
function bestMatches<Row extends { name: string }>(
  rows: Row[],
  q: string,
  isShown: (row: Row) => boolean = () => true,
): Row[] {
  const wanted = foldText(q);
  const matching = rows.filter((row) => foldText(row.name).includes(wanted) && isShown(row));
  return matching.sort((a, b) => a.name.length - b.name.length).slice(0, MAX_PER_KIND);
}

const input = z.object({
  q: z.string().trim().max(2000).default(''),
  kind: z.enum(['channel', 'page']).optional().describe('Only these'),
  withinId: idSchema.optional().describe('With `kind`: only in this channel and below'),
  language: z.string().default('en_US'),
});

async function findNodes(
  { db }: Context,
  viewer: Viewer,
  { q, kind, withinId }: z.infer<typeof input>,
): Promise<Found[]> {
  const { structure } = viewer;
  const { channels, pages, serviceInstances } = structure.rows;
  const path = URL.canParse(q) ? new URL(q).pathname : q;
  const byPath = path.startsWith('/')
    ? await db.webPath.findMany({ where: { path, type: { in: ['channel', 'page'] } } })
    : [];
  function isWanted(id: string): boolean {
    if (kind && (structure.node(id).kind !== kind || kindOf(structure, id) === 'template')) return false;
    if (withinId && !structure.selfAndAbove(id).includes(withinId)) return false;
    return manages(viewer, id);
  }
  const exactIds = [q.toUpperCase(), ...byPath.map(({ resourceId }) => resourceId)].filter(
    (id) => structure.has(id) && isWanted(id),
  );
  const byName = bestMatches([...channels, ...pages, ...serviceInstances], q, ({ id }) => isWanted(id));
  return [...new Set([...exactIds, ...byName.map(({ id }) => id)])].map((id) => ({
    id,
    kind: kindOf(structure, id),
    name: structure.node(id).name,
    href: `/admin/site/${id}`,
    note: breadcrumbOf(viewer, id),
  }));
}

/** The channels above a node, from the top and without the portal's root. */
function breadcrumbOf({ structure }: Viewer, id: string): string {
  const channelIds = structure.selfAndAbove(id).slice(1, -1).reverse();
  return channelIds.map((channelId) => structure.node(channelId).name).join(' / ');
}

/** Composed pages that they do not manage. They edit what is on those on the site itself. */
async function findPagesOfOthers({ db }: Context, viewer: Viewer, q: string, language: string): Promise<Found[]> {
  const { structure } = viewer;
  const catalog = await loadCatalog();
  const websites = websitesOf(viewer);
  function isWanted({ id }: { id: string }): boolean {
    const website = websiteOfNode(structure, id);
    if (!website || !websites.includes(website) || manages(viewer, id)) return false;
    const page = structure.node(id).kind === 'page' ? structure.page(id) : homePageOf(structure, catalog, id);
    return page !== undefined && !page.isTemplate && can(viewer, 'VIEW', page.id);
  }
  const nodes = [...structure.rows.channels, ...structure.rows.pages].flatMap((node) =>
    [...new Set([textsIn(node, language).name, node.name])].map((name) => ({ id: node.id, name })),
  );
  const matches = bestMatches(nodes, q, isWanted);
  const byHref = new Map<string, Found>();
  const byLocale = groupBy(matches, ({ id }) => localesOf(websiteOfNode(structure, id))[0]);
  for (const [locale, group] of byLocale) {
    const ids = group.map(({ id }) => id);
    const paths = await currentPaths(db, ids, locale);
    for (const { id, name } of group) {
      const path = paths.get(id)?.path;
      if (!path) continue;
      const href = siteOrigin(websiteOfNode(structure, id)) + path;
      byHref.set(href, { kind: 'page', id, name, note: path, href });
    }
  }
  return [...byHref.values()];
}

/** Each is searched apart, so that many articles cannot crowd out a page or a file. */
const ITEM_PLACES: SideBarPlace[][] = [['pages'], ['content', 'more', 'forms', 'alerts', 'snippets'], ['media']];

async function findItems({ db }: Context, viewer: Viewer, q: string, places: SideBarPlace[]): Promise<Found[]> {
  const { structure } = viewer;
  const catalog = await loadCatalog();
  const titleFields = structure.rows.serviceInstances.flatMap(({ id, serviceId }) => {
    const service = catalog.services.get(serviceId);
    if (!service || !places.includes(service.sideBar)) return [];
    if (!can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', anyBranchOf(id))) return [];
    return service.sources.flatMap((source) => {
      const form = findInterface(service, 'edit', source.id);
      if (!form || !can(viewer, permissionOf(form), anyBranchOf(id))) return [];
      return { serviceInstanceId: id, sourceId: source.id, fieldId: fieldWithRole(source, 'isPrimaryName')?.id };
    });
  });
  if (titleFields.length === 0) return [];
  const items = await findByTitle(db, viewer, titleFields, q, MAX_PER_KIND);
  return items.flatMap((item) => {
    const href = editHref({ structure, catalog }, item);
    const { name, serviceId } = structure.serviceInstance(item.serviceInstanceId);
    const sideBar = catalog.services.get(serviceId)?.sideBar;
    return href ? { kind: 'item', id: item.id, name: item.title, note: name, href, sideBar } : [];
  });
}

async function findDesigns(context: Context, viewer: Viewer, q: string, language: string): Promise<Found[]> {
  if (!can(viewer, 'MANAGE_STYLES')) return [];
  const { items } = await context.run(designOperations.listDesigns, { language, limit: 1000 });
  return bestMatches(items, q).map(({ name, folder, ...file }) => ({
    kind: 'design',
    id: `${file.folderId}/${file.path}`,
    name,
    note: folder,
    href: designHref(file),
  }));
}

async function findUsers(context: Context, viewer: Viewer, q: string): Promise<Found[]> {
  if (!can(viewer, 'MANAGE_PORTAL')) return [];
  const { items } = await context.run(accessOperations.listUsers, { q, limit: MAX_PER_KIND });
  return items.map(({ id, name, login }) => ({
    kind: 'user',
    id,
    name,
    note: login,
    href: `/admin/people/users/${id}`,
  }));
}

async function findGroups(context: Context, q: string): Promise<Found[]> {
  const { items } = await context.run(accessOperations.listGroups, { q, limit: MAX_PER_KIND });
  return items.map(({ id, name, channel }) => ({
    kind: 'group',
    id,
    name,
    note: channel ?? '',
    href: `/admin/people/groups/${id}`,
  }));
}

async function findLists(context: Context, q: string, language: string): Promise<Found[]> {
  const screens = await context.run(listAdminScreens, { language });
  return bestMatches(screens, q).map(({ id, name, href, channel }) => ({
    kind: 'list',
    id,
    name,
    href,
    note: channel,
  }));
}

export const find = defineOperation({
  name: 'admin:find',
  summary: 'Find what you can open in the admin by its name, and a channel or page also by its path or id',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/find' },
  input,
  output: z.object({ items: z.array(foundSchema) }),
  async handler(context, search): Promise<{ items: Found[] }> {
    const { q, language } = search;
    const viewer = { actor: context.actor, structure: await loadStructure(context.db) };
    const nodes = await findNodes(context, viewer, search);
    if (search.kind) return { items: nodes };
    const lists = await findLists(context, q, language);
    const designs = await findDesigns(context, viewer, q, language);
    const users = await findUsers(context, viewer, q);
    const groups = await findGroups(context, q);
    const items: Found[] = [];
    for (const places of ITEM_PLACES) items.push(...(await findItems(context, viewer, q, places)));
    const pages = await findPagesOfOthers(context, viewer, q, language);
    return { items: [...nodes, ...lists, ...items, ...pages, ...designs, ...users, ...groups] };
  },
});
