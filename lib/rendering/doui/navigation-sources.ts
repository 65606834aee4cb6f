import { languageName, languageTag } from '@/lib/base/language';
import { ITEM_PARAMETER, RETURN_PARAMETER, toQuery } from '@/lib/base/routing';
import type { NavigationType, SourceDefinition } from '@/lib/definitions/catalog';
import type { SourceContext } from '@/lib/features/sources';
import { can } from '@/lib/model/access';
import { sourceOfItem, textOfRole } from '@/lib/model/content';
import { byPosition, type Channel, textsIn, type TreeNode } from '@/lib/model/structure';
import { homePageOf, linksTo, pagesWithOwnPath, translationsOf } from '@/lib/model/urls';
import { type MenuExtent, pageSectionRows, pageTrailRows, topPageRows } from './page-navigation';
import type { InterfaceRequest, PageRequest } from './request';
import type { Row } from './views';

interface Navigation extends PageRequest {
  depth: number;
  text: (key: string) => string;
}

type NavigationSource = (request: Navigation) => Promise<{ rows: Row[] }>;

/** The channels from the website's root down to the page being shown. */
function trail({ structure, website, destination }: Navigation): Channel[] {
  const lineage = structure.lineage(destination?.page.channelId ?? website.rootChannelId);
  return lineage.slice(lineage.findIndex(({ id }) => id === website.rootChannelId));
}

/** A channel is in a menu only if the visitor can open it. */
function canOpen(request: Navigation, channelId: string): boolean {
  const home = homePageOf(request.structure, request.catalog, channelId);
  return home !== undefined && home.isPublished && can(request, 'VIEW', home.id);
}

async function linkedRows(request: Navigation, nodes: TreeNode[]): Promise<Row[]> {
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

async function menuRows(request: Navigation, channelId: string, extent: MenuExtent): Promise<Row[]> {
  const { structure, catalog } = request;
  const { depth } = extent;
  const channels = structure.subchannels(channelId).filter(({ id, hidden }) => !hidden && canOpen(request, id));
  const pages = pagesWithOwnPath(structure, catalog, channelId).filter(
    ({ id, hidden, isPublished }) => !hidden && isPublished && can(request, 'VIEW', id),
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

/** The channels and pages at the top of the website. */
const websiteMenuSource: NavigationSource = async (request) => ({
  rows: await menuRows(request, request.website.rootChannelId, { depth: request.depth }),
});

/** The top channel that the visitor is in, and what it holds. Empty for a section of one page. */
const sectionMenuSource: NavigationSource = async (request) => {
  const [, section] = trail(request);
  if (!section) return { rows: await pageSectionRows(request, request.depth) };
  const rows = await menuRows(request, section.id, { depth: request.depth, followsTrail: true });
  if (rows.length === 0 || !canOpen(request, section.id)) return { rows };
  const sectionRows = await linkedRows(request, [section]);
  // The section's own row is current only on its home page.
  const heading = sectionRows.map((row) => ({ ...row, current: row.current === 'page' ? row.current : undefined }));
  return { rows: [...heading, ...rows] };
};

/** Empty on the home page, where a trail would hold only itself. */
const breadcrumbSource: NavigationSource = async (request) => {
  const { destination, website } = request;
  if (!destination || destination.resourceId === website.rootChannelId) return { rows: [] };
  const { page, item, resourceId } = destination;
  const channels = trail(request).filter(({ id }) => canOpen(request, id));
  const rows = await linkedRows(request, resourceId === page.id ? [...channels, page] : channels);
  if (rows[0]?.id === website.rootChannelId) rows[0].values.title = request.text('STR_HOME');
  rows.push(...(await pageTrailRows(request)));
  const source = item?.id === resourceId && sourceOfItem(request, item);
  if (source) rows.push({ id: item.id, values: { title: textOfRole(item, source, 'isPrimaryName') }, current: 'page' });
  return { rows };
};

/** The page's own name and description. An item brings its own heading. */
const currentPageSource: NavigationSource = ({ destination, locale, parameters, trialItem }) => {
  if (!destination || destination.item || trialItem || parameters.has('lumItemId')) {
    return Promise.resolve({ rows: [] });
  }
  const { name, description } = textsIn(destination.page, locale);
  return Promise.resolve({
    rows: [{ id: destination.page.id, values: { title: name, description: description ?? '' } }],
  });
};

/** The parameters that a link to another language keeps. A filter's value may mean nothing there. */
const IN_ANY_LANGUAGE = ['q', ITEM_PARAMETER, RETURN_PARAMETER];

async function homeHref(request: Navigation, locale: string): Promise<string | undefined> {
  const { rootChannelId } = request.website;
  const links = await linksTo(request, [rootChannelId], locale);
  return links.get(rootChannelId);
}

/** This page in each of the website's locales, or that locale's home page where it has no translation. */
const languagesSource: NavigationSource = async (request) => {
  const { website, destination } = request;
  if (website.locales.length < 2) return { rows: [] };
  const translations = destination && (await translationsOf(request, destination));
  const sharedParameters = [...request.parameters].filter(([name]) => IN_ANY_LANGUAGE.includes(name));
  const rows: Row[] = [];
  for (const locale of website.locales) {
    const title = languageName(locale, website.locales);
    const translated = translations?.get(locale);
    const href = translated
      ? translated + toQuery(new URLSearchParams(sharedParameters))
      : await homeHref(request, locale);
    rows.push({
      id: locale,
      href,
      lang: languageTag(locale),
      values: { title },
      current: locale === request.locale ? 'section' : undefined,
    });
  }
  return { rows };
};

const SOURCES: Record<NavigationType, NavigationSource> = {
  websiteMenu: websiteMenuSource,
  sectionMenu: sectionMenuSource,
  breadcrumb: breadcrumbSource,
  currentPage: currentPageSource,
  languages: languagesSource,
};

/** Undefined for a source that is not one of these. Outside a page they have no rows. */
export async function navigationRows(
  storage: SourceDefinition['storage'],
  { page, placed }: InterfaceRequest,
  context: SourceContext,
): Promise<Row[] | undefined> {
  if (!(storage in SOURCES)) return undefined;
  const depth = Number(placed?.properties.depth?.[0] ?? 1);
  if (!page) return [];
  const readSource = SOURCES[storage as NavigationType];
  const { rows } = await readSource({ ...page, depth, text: (key) => context.localize(key) });
  return rows;
}
