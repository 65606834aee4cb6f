// What is searched, and where each result leads. It follows from the structure and the definitions alone.
import {
  fieldWithRole,
  permissionOf,
  type Catalog,
  type InterfaceDefinition,
  type SourceDefinition,
} from '@/lib/definitions/catalog';
import { unrecorded } from '@/lib/base/platform';
import type { Page, ServiceInstance, Structure } from '@/lib/model/structure';
import { detailsPages, homePageOf, interfaceOf, needsItem } from '@/lib/model/urls';

export interface ItemsPlace {
  instance: ServiceInstance;
  sources: SourceDefinition[];
  /**
   * `details`: each item has a URL of its own. `file`: it leads to its file. `list`: to the page that lists it. `block`:
   * it is a text of that page, and goes by the page's name. `none`: no page shows it, and only the API finds it.
   */
  kind: 'details' | 'file' | 'list' | 'block' | 'none';
  page?: Page;
}

export interface Places {
  instances: Map<string, ItemsPlace>;
  /** Those that are documents themselves. */
  pages: Map<string, Page>;
}

const known = new WeakMap<Structure, { catalog: Catalog; places: Places }>();

export function placesOf(structure: Structure, catalog: Catalog): Places {
  const kept = known.get(structure);
  if (kept?.catalog === catalog) return kept.places;
  const places = unrecorded(() => findPlaces(structure, catalog));
  known.set(structure, { catalog, places });
  return places;
}

/** A channel's home page answers at the channel's URL. */
export const resourceOfPage = (structure: Structure, catalog: Catalog, { id, channelId }: Page): string =>
  homePageOf(structure, catalog, channelId)?.id === id ? channelId : id;

export const showsResults = (definition: InterfaceDefinition | undefined): boolean =>
  definition?.sources[0]?.storage === 'search';

function findPlaces(structure: Structure, catalog: Catalog): Places {
  const withUrl = (page: Page): boolean =>
    !page.isTemplate && structure.websiteOf(page.channelId) !== undefined && !needsItem(structure, catalog, page.id);
  const showings = new Map<string, { page: Page; definition?: InterfaceDefinition }[]>();
  for (const placed of structure.rows.interfaceInstances) {
    const own = showings.get(placed.serviceInstanceId) ?? [];
    own.push({ page: structure.page(placed.pageId), definition: interfaceOf(structure, catalog, placed) });
    showings.set(placed.serviceInstanceId, own);
  }

  const details = detailsPages(structure, catalog);
  const instances = new Map<string, ItemsPlace>();
  for (const instance of structure.rows.serviceInstances) {
    const all = catalog.services.get(instance.serviceId)?.sources ?? [];
    const sources = all.filter(({ storage, isContent, isIndexed }) => storage === 'portal' && isContent && isIndexed);
    if (sources.length === 0) continue;
    const shown = showings.get(instance.id) ?? [];
    const lists = shown.flatMap(({ page, definition }) => {
      const source = definition && permissionOf(definition) === 'VIEW' && definition.sources[0];
      return source && sources.some(({ id }) => id === source.id) && withUrl(page) ? { page, source } : [];
    });
    const list = lists.find(({ page }) => page.channelId === instance.channelId) ?? lists[0];
    const showsTitles = list?.source.fields.some(({ roles }) => roles.includes('isPrimaryName'));
    const add = (kind: ItemsPlace['kind'], page?: Page): unknown =>
      instances.set(instance.id, { instance, sources, kind, page });
    if (details.has(instance.id)) add('details', details.get(instance.id));
    else if (sources.some((source) => fieldWithRole(source, 'isPrimaryFile'))) add('file');
    else if (list) add(showsTitles ? 'list' : 'block', list.page);
    // What only templates show, such as a footer, would be found on every page.
    else if (shown.length === 0) add('none');
  }

  const left = new Set([
    ...structure.rows.pageLinks.flatMap(({ type, pageId }) => (type === 'home' ? [] : pageId)),
    ...[...instances.values()].flatMap(({ kind, page }) => (kind === 'block' && page ? page.id : [])),
    ...[...showings.values()].flat().flatMap(({ page, definition }) => (showsResults(definition) ? page.id : [])),
  ]);
  const pages = structure.rows.pages.filter((page) => !page.hidden && !left.has(page.id) && withUrl(page));
  return { instances, pages: new Map(pages.map((page) => [page.id, page])) };
}
