// The menu that the page tree makes by itself.
import { can } from '@/lib/model/access';
import { byPosition, type Channel, textsIn, type TreeNode } from '@/lib/model/structure';
import { homePageOf, isBlankFor, linksTo, pagesWithOwnPath, shareBetweenPages, type SiteVisit } from '@/lib/model/urls';
import { markCurrent, type MenuExtent, topPageRows, trailIds } from './page-navigation';
import type { PageRequest } from './request';
import type { Row } from './views';

/** The channels from the website's root down to the page being shown. */
export function trail({ structure, website, destination }: PageRequest): Channel[] {
  const lineage = structure.lineage(destination?.page.channelId ?? website.rootChannelId);
  return lineage.slice(lineage.findIndex(({ id }) => id === website.rootChannelId));
}

/** A channel is in a menu only if the visitor can open it. */
export function canOpen(visit: SiteVisit, channelId: string): boolean {
  const home = homePageOf(visit.structure, visit.catalog, channelId);
  return home !== undefined && home.isPublished && can(visit, 'VIEW', home.id);
}

/** Whether a channel has nothing but screens that the visitor may not use. */
function isBlankChannel(visit: SiteVisit, channelId: string): boolean {
  const { structure, catalog } = visit;
  const isBlank = structure.pagesOf(channelId).every(({ id }) => isBlankFor(visit, catalog, id));
  return isBlank && structure.subchannels(channelId).length === 0;
}

async function nodeRows(visit: SiteVisit, nodes: TreeNode[]): Promise<Row[]> {
  const { locale } = visit;
  const ids = nodes.map(({ id }) => id);
  const links = await linksTo(visit, ids, locale);
  return nodes.map((node) => ({
    id: node.id,
    href: links.get(node.id),
    values: { title: textsIn(node, locale).name },
  }));
}

async function readMenu(visit: SiteVisit, channelId: string, extent: MenuExtent): Promise<Row[]> {
  const { structure, catalog } = visit;
  const { depth } = extent;
  const channels = structure
    .subchannels(channelId)
    .filter(({ id, hidden }) => !hidden && canOpen(visit, id) && !isBlankChannel(visit, id));
  const pages = pagesWithOwnPath(structure, catalog, channelId).filter(
    ({ id, hidden, isPublished }) =>
      !hidden && isPublished && can(visit, 'VIEW', id) && !isBlankFor(visit, catalog, id),
  );
  const nodes = [...channels, ...pages].sort(byPosition);
  const rows = await nodeRows(visit, nodes);
  for (const row of rows) {
    const hasSubmenu = depth > 1 && channels.some(({ id }) => id === row.id);
    if (hasSubmenu) row.children = await readMenu(visit, row.id, { ...extent, depth: depth - 1 });
  }
  const composed = rows.map((row, index) => ({ row, position: nodes[index]?.position ?? 0 }));
  const all = [...composed, ...(await topPageRows(visit, channelId, extent))];
  return all.sort((a, b) => a.position - b.position).flatMap(({ row }) => (row.href ? row : []));
}

async function withCurrent(request: PageRequest, rows: Row[]): Promise<Row[]> {
  const { destination, website } = request;
  if (!destination) return rows;
  const { resourceId, item } = destination;
  // The row of the website's front page leads to its root.
  const pageIds = item && resourceId === website.rootChannelId ? [resourceId, item.id] : [resourceId];
  const channelIds = trail(request).map(({ id }) => id);
  return markCurrent(rows, { pageIds, sectionIds: [...channelIds.slice(1), ...(await trailIds(request))] });
}

export async function linkedRows(request: PageRequest, nodes: TreeNode[]): Promise<Row[]> {
  return withCurrent(request, await nodeRows(request, nodes));
}

export async function menuRows(request: PageRequest, channelId: string, extent: MenuExtent): Promise<Row[]> {
  const rows = await shareBetweenPages(request, ['menu', channelId, extent], () =>
    readMenu(request, channelId, extent),
  );
  return withCurrent(request, rows);
}
