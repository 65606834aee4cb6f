// A website's menus as one visitor gets them on one page.
import {
  findTargets,
  linksOf,
  type MenuEntry,
  type MenuLink,
  type MenuName,
  type Menus,
  networkOf,
  readMenus,
  translatedPaths,
} from '@/lib/features/menus';
import { localesOf } from '@/lib/model/structure';
import { shareBetweenPages } from '@/lib/model/urls';
import { currentOf, trailIds } from '../page-navigation';
import { depthOf, type InterfaceRequest, type PageRequest } from '../request';
import { styleOf } from '../theme';
import { menuRows, trail } from '../tree-menu';
import type { Row } from '../views';

/** Each render has parameters of its own, which all copies of its request share. */
const menusByRender = new WeakMap<URLSearchParams, Promise<Menus>>();

function menusOf(request: PageRequest): Promise<Menus> {
  const menus =
    menusByRender.get(request.parameters) ?? shareBetweenPages(request, ['menus'], () => readMenus(request));
  menusByRender.set(request.parameters, menus);
  return menus;
}

/** A style, and a menu that was given a depth, show their rows in their own way. */
export const hasFoldingMenu = (request: InterfaceRequest): boolean => !styleOf(request) && depthOf(request) <= 1;

/** For what has no title to fall back on, any language is better than none. */
function anyLabel({ locale, website }: PageRequest, { labels }: MenuLink): string | undefined {
  return labels[locale] ?? labels[localesOf(website)[0]] ?? Object.values(labels)[0];
}

async function entryRows(request: PageRequest, entries: MenuEntry[]): Promise<Row[]> {
  const { destination, locale } = request;
  const targetIds = linksOf(entries).flatMap(({ targetId }) => targetId ?? []);
  const addresses = linksOf(entries).flatMap(({ url }) => url ?? []);
  const { targets, translated } = await shareBetweenPages(request, ['menuTargets', targetIds, addresses], async () => ({
    targets: await findTargets(request, targetIds),
    translated: await translatedPaths(request, addresses),
  }));
  const channelIds = trail(request).map(({ id }) => id);
  const sectionIds = channelIds.slice(1);
  const pageIds = await trailIds(request);

  function toRow(link: MenuLink): Row | undefined {
    if (!link.targetId) {
      const title = anyLabel(request, link);
      const href = link.url && (translated.get(link.url) ?? link.url);
      const current = href && href === destination?.canonical.path ? 'page' : undefined;
      return title ? { id: link.url ?? title, href, values: { title }, current } : undefined;
    }
    const target = targets.get(link.targetId);
    if (!target) return undefined;
    const { id, href, title } = target;
    const asSection = sectionIds.includes(id) ? 'section' : currentOf(id, pageIds);
    const current = destination?.resourceId === id ? 'page' : asSection;
    return { id, href, values: { title: link.labels[locale] ?? title }, current };
  }

  return entries.flatMap((entry) => {
    const row = toRow(entry);
    const children = entry.children.flatMap((child) => toRow(child) ?? []).filter(({ href }) => href);
    if (!row || children.length === 0) return row?.href ? row : [];
    const asParent = children.some(({ current }) => current) ? 'section' : undefined;
    return { ...row, children, current: row.current ?? asParent };
  });
}

/** A heading has no `href`, and a social link has an `icon` among its values. */
export async function siteMenuRows(request: PageRequest, name: MenuName): Promise<Row[]> {
  const menus = await menusOf(request);
  const entries = menus[name];
  if (!entries) return menuRows(request, request.website.rootChannelId, { depth: menus.hasSubmenus ? 2 : 1 });
  if (name !== 'social') return entryRows(request, entries);
  return entries.flatMap(({ url, labels }) => {
    if (!url) return [];
    const { name: networkName, icon } = networkOf(request, url);
    const title = labels[request.locale] ?? networkName;
    return { id: url, href: url, values: { title, icon } };
  });
}

/** Rows as the page tree gives them: each with a link, and no deeper than asked. More than two levels are a site map. */
export async function plainHeaderRows(request: PageRequest, depth: number): Promise<Row[]> {
  const entries = depth > 2 ? null : (await menusOf(request)).header;
  if (!entries) return menuRows(request, request.website.rootChannelId, { depth });
  const rows = await entryRows(request, entries);
  return rows.map(({ children, ...row }) => ({
    ...row,
    href: row.href ?? children?.[0]?.href,
    children: depth > 1 ? children : undefined,
  }));
}
