// The menu that the page tree makes by itself.
import { can } from '@/lib/model/access';
import { byPosition, type Channel, textsIn, type TreeNode } from '@/lib/model/structure';
import { homePageOf, isBlankFor, linksTo, pagesWithOwnPath } from '@/lib/model/urls';
import { type MenuExtent, topPageRows } from './page-navigation';
import type { PageRequest } from './request';
import type { Row } from './views';

/** The channels from the website's root down to the page being shown. */
export function trail({ structure, website, destination }: PageRequest): Channel[] {
  const lineage = structure.lineage(destination?.page.channelId ?? website.rootChannelId);
  return lineage.slice(lineage.findIndex(({ id }) => id === website.rootChannelId));
}

/** A channel is in a menu only if the visitor can open it. */
export function canOpen(request: PageRequest, channelId: string): boolean {
  const home = homePageOf(request.structure, request.catalog, channelId);
  return home !== undefined && home.isPublished && can(request, 'VIEW', home.id);
}

/** Whether a channel has nothing but screens that the visitor may not use. */
function isBlankChannel(request: PageRequest, channelId: string): boolean {
  const { structure, catalog } = request;
  const isBlank = structure.pagesOf(channelId).every(({ id }) => isBlankFor(request, catalog, id));
  return isBlank && structure.subchannels(channelId).length === 0;
}

export async function linkedRows(request: PageRequest, nodes: TreeNode[]): Promise<Row[]> {
  const { locale, destination } = request;
  const ids = nodes.map(({ id }) => id);
  const links = await linksTo(request, ids, locale);
  const sections = trail(request).slice(1);
  return nodes.map((node) => {
    const asSection = sections.some(({ id }) => id === node.id) ? 'section' : undefined;
    const current = destination?.resourceId === node.id ? 'page' : asSection;
    return { id: node.id, href: links.get(node.id), values: { title: textsIn(node, locale).name }, current };
  });
}

export async function menuRows(request: PageRequest, channelId: string, extent: MenuExtent): Promise<Row[]> {
  const { structure, catalog } = request;
  const { depth } = extent;
  const channels = structure
    .subchannels(channelId)
    .filter(({ id, hidden }) => !hidden && canOpen(request, id) && !isBlankChannel(request, id));
  const pages = pagesWithOwnPath(structure, catalog, channelId).filter(
    ({ id, hidden, isPublished }) =>
      !hidden && isPublished && can(request, 'VIEW', id) && !isBlankFor(request, catalog, id),
  );
  const nodes = [...channels, ...pages].sort(byPosition);
  const rows = await linkedRows(request, nodes);
  for (const row of rows) {
    const hasSubmenu = depth > 1 && channels.some(({ id }) => id === row.id);
    if (hasSubmenu) row.children = await menuRows(request, row.id, { ...extent, depth: depth - 1 });
  }
  const composed = rows.map((row, index) => ({ row, position: nodes[index]?.position ?? 0 }));
  const all = [...composed, ...(await topPageRows(request, channelId, extent))];
  return all.sort((a, b) => a.position - b.position).flatMap(({ row }) => (row.href ? row : []));
}
