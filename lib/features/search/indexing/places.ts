// What is searched, and where each result leads. It follows from the structure and the definitions alone.
import { unrecorded } from '@/lib/base/platform';
import {
  type Catalog,
  fieldWithRole,
  type InterfaceDefinition,
  permissionOf,
  type ServiceDefinition,
  type SourceDefinition,
} from '@/lib/definitions/catalog';
import { flatMapChannels, type Page, type ServiceInstance, type Structure } from '@/lib/model/structure';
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
  /** Those whose service has code that can add documents. */
  documentOwners: ServiceInstance[];
}

const placesCache = new WeakMap<Structure, { catalog: Catalog; places: Places }>();

export function placesOf(structure: Structure, catalog: Catalog): Places {
  const cached = placesCache.get(structure);
  if (cached?.catalog === catalog) return cached.places;
  const places = unrecorded(() => findPlaces(structure, catalog));
  placesCache.set(structure, { catalog, places });
  return places;
}

/** A channel's home page answers at the channel's URL. */
export const resourceOfPage = (structure: Structure, catalog: Catalog, { id, channelId }: Page): string =>
  homePageOf(structure, catalog, channelId)?.id === id ? channelId : id;

export const showsResults = (definition: InterfaceDefinition | undefined): boolean =>
  definition?.sources[0]?.storage === 'search';

/** An interface of a service instance, on a page or a template. */
interface Showing {
  page: Page;
  definition?: InterfaceDefinition;
}

function hasOwnUrl(structure: Structure, catalog: Catalog, page: Page): boolean {
  const isInWebsite = !page.isTemplate && structure.websiteOf(page.channelId) !== undefined;
  return isInWebsite && page.isPublished && !needsItem(structure, catalog, page.id);
}

function showingsByInstance(structure: Structure, catalog: Catalog): Map<string, Showing[]> {
  const byInstance = new Map<string, Showing[]>();
  for (const placed of structure.rows.interfaceInstances) {
    const showings = byInstance.get(placed.serviceInstanceId) ?? [];
    showings.push({ page: structure.page(placed.pageId), definition: interfaceOf(structure, catalog, placed) });
    byInstance.set(placed.serviceInstanceId, showings);
  }
  return byInstance;
}

function findItemsPlaces(
  structure: Structure,
  catalog: Catalog,
  showings: Map<string, Showing[]>,
): Map<string, ItemsPlace> {
  const details = detailsPages(structure, catalog);

  function destinationOf(
    instance: ServiceInstance,
    sources: SourceDefinition[],
  ): Pick<ItemsPlace, 'kind' | 'page'> | undefined {
    if (details.has(instance.id)) return { kind: 'details', page: details.get(instance.id) };
    if (sources.some((source) => fieldWithRole(source, 'isPrimaryFile'))) return { kind: 'file' };

    const shown = showings.get(instance.id) ?? [];
    const lists = shown.flatMap(({ page, definition }) => {
      const source = definition && permissionOf(definition) === 'VIEW' && definition.sources[0];
      if (!source || !sources.some(({ id }) => id === source.id)) return [];
      return hasOwnUrl(structure, catalog, page) ? { page, source } : [];
    });
    const list = lists.find(({ page }) => page.channelId === instance.channelId) ?? lists[0];
    if (list) {
      const showsTitles = list.source.fields.some(({ roles }) => roles.includes('isPrimaryName'));
      return { kind: showsTitles ? 'list' : 'block', page: list.page };
    }
    // What only templates show, such as a footer, is not searched: it would be found on every page.
    return shown.length === 0 ? { kind: 'none' } : undefined;
  }

  const places = new Map<string, ItemsPlace>();
  for (const instance of structure.rows.serviceInstances) {
    const all = catalog.services.get(instance.serviceId)?.sources ?? [];
    const sources = all.filter(({ storage, isContent, isIndexed }) => storage === 'portal' && isContent && isIndexed);
    if (sources.length === 0) continue;
    const destination = destinationOf(instance, sources);
    if (destination) places.set(instance.id, { instance, sources, ...destination });
  }
  return places;
}

function canAddDocuments(service: ServiceDefinition | undefined): boolean {
  if (!service) return false;
  return (
    service.jobs.length > 0 || service.interfaces.some(({ actions }) => actions.some(({ extension }) => extension))
  );
}

function findPlaces(structure: Structure, catalog: Catalog): Places {
  const showings = showingsByInstance(structure, catalog);
  const instances = findItemsPlaces(structure, catalog, showings);

  const specialPageIds = structure.rows.pageLinks.filter(({ type }) => type !== 'home').map(({ pageId }) => pageId);
  const blockPageIds = [...instances.values()].flatMap(({ kind, page }) => (kind === 'block' && page ? page.id : []));
  const resultPageIds = [...showings.values()]
    .flat()
    .filter(({ definition }) => showsResults(definition))
    .map(({ page }) => page.id);
  const excludedIds = new Set([...specialPageIds, ...blockPageIds, ...resultPageIds]);
  const withUrls = flatMapChannels({ structure, catalog }, 'pagesWithUrls', ({ id }) =>
    structure.pagesOf(id).filter((page) => hasOwnUrl(structure, catalog, page)),
  );
  const pages = withUrls.filter((page) => !page.hidden && !excludedIds.has(page.id));
  const documentOwners = structure.rows.serviceInstances.filter(({ serviceId }) =>
    canAddDocuments(catalog.services.get(serviceId)),
  );
  return { instances, documentOwners, pages: new Map(pages.map((page) => [page.id, page])) };
}
