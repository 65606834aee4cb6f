import { languageName, languageTag } from '@/lib/base/language';
import { ITEM_PARAMETER, RETURN_PARAMETER, toQuery } from '@/lib/base/routing';
import type { NavigationType, SourceDefinition } from '@/lib/definitions/catalog';
import type { SourceContext } from '@/lib/features/sources';
import { sourceOfItem, textOfRole } from '@/lib/model/content';
import { textsIn } from '@/lib/model/structure';
import { linksTo, translationsOf } from '@/lib/model/urls';
import { hasFoldingMenu, plainHeaderRows, siteMenuRows } from './menus/menu-rows';
import { pageSectionRows, pageTrailRows, trailIds } from './page-navigation';
import { depthOf, type InterfaceRequest, type PageRequest } from './request';
import { canOpen, linkedRows, menuRows, trail } from './tree-menu';
import type { Row } from './views';

interface Navigation extends PageRequest {
  depth: number;
  hasFoldingMenu: boolean;
  text: (key: string) => string;
}

type NavigationSource = (request: Navigation) => Promise<{ rows: Row[] }>;

const websiteMenuSource: NavigationSource = async (request) => ({
  rows: await (request.hasFoldingMenu ? siteMenuRows(request, 'header') : plainHeaderRows(request, request.depth)),
});

/** The top channel that the visitor is in, and what it holds. Empty for a section of one page. */
const sectionMenuSource: NavigationSource = async (request) => {
  const [, section] = trail(request);
  if (!section) return { rows: await pageSectionRows(request, request.depth) };
  const rows = await menuRows(request, section.id, { depth: request.depth, openIds: await trailIds(request) });
  if (rows.length === 0 || !canOpen(request, section.id)) return { rows };
  const sectionRows = await linkedRows(request, [section]);
  // The section's own row is current only on its home page.
  const heading = sectionRows.map((row) => ({ ...row, current: row.current === 'page' ? row.current : undefined }));
  return { rows: [...heading, ...rows] };
};

/** Empty on the home page, where a trail would hold only itself. */
export async function breadcrumbRows(request: PageRequest, homeTitle: string): Promise<Row[]> {
  const { destination, website } = request;
  if (!destination || destination.resourceId === website.rootChannelId) return [];
  const { page, item, resourceId } = destination;
  const channels = trail(request).filter(({ id }) => canOpen(request, id));
  const rows = await linkedRows(request, resourceId === page.id ? [...channels, page] : channels);
  if (rows[0]?.id === website.rootChannelId) rows[0].values.title = homeTitle;
  rows.push(...(await pageTrailRows(request)));
  const source = item?.id === resourceId && sourceOfItem(request, item);
  if (source) rows.push({ id: item.id, values: { title: textOfRole(item, source, 'isPrimaryName') }, current: 'page' });
  return rows;
}

const breadcrumbSource: NavigationSource = async (request) => ({
  rows: await breadcrumbRows(request, request.text('STR_HOME')),
});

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
  request: InterfaceRequest,
  context: SourceContext,
): Promise<Row[] | undefined> {
  if (!(storage in SOURCES)) return undefined;
  if (!request.page) return [];
  const readSource = SOURCES[storage as NavigationType];
  const { rows } = await readSource({
    ...request.page,
    depth: depthOf(request),
    hasFoldingMenu: hasFoldingMenu(request),
    text: (key) => context.localize(key),
  });
  return rows;
}
