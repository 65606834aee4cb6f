import { can } from '@/lib/model/access';
import { sourceOfItem, textOfRole } from '@/lib/model/content';
import type { NavigationType, SourceDefinition } from '@/lib/definitions/catalog';
import { languageTag } from '@/lib/base/language';
import { ITEM_PARAMETER, RETURN_PARAMETER, toQuery } from '@/lib/base/routing';
import type { SourceContext } from '@/lib/features/sources';
import { byPosition, textsIn, type Channel, type TreeNode } from '@/lib/model/structure';
import { homePageOf, linksTo, pagesWithOwnPath, translationsOf } from '@/lib/model/urls';
import type { InterfaceRequest, PageRequest } from './request';
import type { Row } from './views';

interface Navigation extends PageRequest {
  depth: number;
  text: (key: string) => string;
}

type Source = (request: Navigation) => Promise<{ rows: Row[] }>;

/** The channels from the website's root down to the page being shown. */
function trail({ structure, website, destination }: Navigation): Channel[] {
  const lineage = structure.lineage(destination?.page.channelId ?? website.rootChannelId);
  return lineage.slice(lineage.findIndex(({ id }) => id === website.rootChannelId));
}

/** A channel is in a menu only if the visitor can open it. */
function opens(request: Navigation, channelId: string): boolean {
  const home = homePageOf(request.structure, request.catalog, channelId);
  return home !== undefined && can(request, 'VIEW', home.id);
}

async function linkedRows(request: Navigation, nodes: TreeNode[]): Promise<Row[]> {
  const { locale, destination } = request;
  const links = await linksTo(
    request,
    nodes.map(({ id }) => id),
    locale,
  );
  const sections = trail(request).slice(1);
  return nodes.map((node) => {
    const asSection = sections.some(({ id }) => id === node.id) ? 'section' : undefined;
    const current = destination?.resourceId === node.id ? 'page' : asSection;
    return { id: node.id, href: links.get(node.id), values: { title: textsIn(node, locale).name }, current };
  });
}

async function menuRows(request: Navigation, channelId: string, depth: number): Promise<Row[]> {
  const { structure, catalog } = request;
  const channels = structure.subchannels(channelId).filter(({ id, hidden }) => !hidden && opens(request, id));
  const pages = pagesWithOwnPath(structure, catalog, channelId).filter(
    ({ id, hidden }) => !hidden && can(request, 'VIEW', id),
  );
  const rows = await linkedRows(request, [...channels, ...pages].sort(byPosition));
  for (const row of depth > 1 ? rows : []) {
    if (channels.some(({ id }) => id === row.id)) row.children = await menuRows(request, row.id, depth - 1);
  }
  return rows.filter(({ href }) => href);
}

/** The channels and pages at the top of the website. */
const websiteMenuSource: Source = async (request) => ({
  rows: await menuRows(request, request.website.rootChannelId, request.depth),
});

/** The top channel that the visitor is in, and what it holds. Empty for a section of one page. */
const sectionMenuSource: Source = async (request) => {
  const [, section] = trail(request);
  const rows = section ? await menuRows(request, section.id, request.depth) : [];
  if (!section || rows.length === 0) return { rows };
  if (!opens(request, section.id)) return { rows };
  const own = await linkedRows(request, [section]);
  return {
    rows: [...own.map((row) => ({ ...row, current: row.current === 'page' ? row.current : undefined })), ...rows],
  };
};

/** Empty on the home page, where a trail would hold only itself. */
const breadcrumbSource: Source = async (request) => {
  const { destination, website } = request;
  if (!destination || destination.resourceId === website.rootChannelId) return { rows: [] };
  const { page, item, resourceId } = destination;
  const channels = trail(request).filter(({ id }) => opens(request, id));
  const rows = await linkedRows(request, resourceId === page.id ? [...channels, page] : channels);
  if (rows[0]?.id === website.rootChannelId) rows[0].values.title = request.text('STR_HOME');
  const source = item && sourceOfItem(request, item);
  if (source) rows.push({ id: item.id, values: { title: textOfRole(item, source, 'isPrimaryName') }, current: 'page' });
  return { rows };
};

/** The page's own name and description. An item brings its own heading. */
const currentPageSource: Source = ({ destination, locale, parameters }) => {
  if (!destination || destination.item || parameters.has('lumItemId')) return Promise.resolve({ rows: [] });
  const { name, description } = textsIn(destination.page, locale);
  return Promise.resolve({
    rows: [{ id: destination.page.id, values: { title: name, description: description ?? '' } }],
  });
};

/** A filter's value may mean nothing in another one. */
const IN_ANY_LANGUAGE = ['q', ITEM_PARAMETER, RETURN_PARAMETER];

/** This page in each of the website's locales, or that locale's home page where it has no translation. */
const languagesSource: Source = async (request) => {
  const { website, destination } = request;
  if (website.locales.length < 2) return { rows: [] };
  const translations = destination && (await translationsOf(request, destination));
  const kept = [...request.parameters].filter(([name]) => IN_ANY_LANGUAGE.includes(name));
  const languageOf = (locale: string): string => locale.split('_')[0] ?? locale;
  const rows: Row[] = [];
  for (const locale of website.locales) {
    const home = async (): Promise<string | undefined> =>
      (await linksTo(request, [website.rootChannelId], locale)).get(website.rootChannelId);
    const lang = languageTag(locale);
    const sharesLanguage = website.locales.filter((other) => languageOf(other) === languageOf(locale)).length > 1;
    const name =
      new Intl.DisplayNames(lang, { type: 'language' }).of(sharesLanguage ? lang : languageOf(locale)) ?? lang;
    const title = name.replace(/^./u, (first) => first.toLocaleUpperCase(lang));
    const translated = translations?.get(locale);
    const href = translated ? translated + toQuery(new URLSearchParams(kept)) : await home();
    rows.push({
      id: locale,
      href,
      lang,
      values: { title },
      current: locale === request.locale ? 'section' : undefined,
    });
  }
  return { rows };
};

const SOURCES: Record<NavigationType, Source> = {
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
  return page
    ? (await SOURCES[storage as NavigationType]({ ...page, depth, text: (key) => context.localize(key) })).rows
    : [];
}
