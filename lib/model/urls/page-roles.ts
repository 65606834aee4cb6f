import { anyBranchOf, type Context, readState, recordRead, unrecorded, writeState } from '@/lib/base/platform';
import {
  type Catalog,
  type InterfaceDefinition,
  type InterfaceKind,
  isTrue,
  permissionOf,
  serviceNamed,
} from '@/lib/definitions/catalog';
import { can, type Viewer } from '@/lib/model/access';
import {
  flatMapChannels,
  FRONT_PROPERTY,
  type InterfaceInstance,
  isReadyMade,
  type Page,
  type ServiceInstance,
  STANDS_ALONE_PROPERTY,
  type Structure,
} from '@/lib/model/structure';

/** Undefined while the service, or that interface of it, is not installed. */
export function interfaceOf(
  structure: Structure,
  catalog: Catalog,
  placed: InterfaceInstance,
): InterfaceDefinition | undefined {
  const { serviceId } = structure.serviceInstance(placed.serviceInstanceId);
  return serviceNamed(catalog, serviceId)?.interfaces.find(({ id }) => id === placed.interfaceId);
}

export function interfacesOfKind(
  structure: Structure,
  catalog: Catalog,
  pageId: string,
  kind: InterfaceKind,
): InterfaceInstance[] {
  return structure.interfacesOn(pageId).filter((placed) => {
    const definition = interfaceOf(structure, catalog, placed);
    // A details page gives its items public URLs and titles, so one that guests may not see does not count.
    return definition?.kind === kind && (kind !== 'details' || permissionOf(definition) === 'VIEW');
  });
}

/** A page with a details interface and no list has nothing to show without an item, so it has no URL of its own. */
export function needsItem(structure: Structure, catalog: Catalog, pageId: string): boolean {
  const ofKind = (kind: InterfaceKind): InterfaceInstance[] => interfacesOfKind(structure, catalog, pageId, kind);
  // Rows that the portal does not store have no paths, and are reached through their page's.
  const isStored = (placed: InterfaceInstance): boolean =>
    interfaceOf(structure, catalog, placed)?.sources[0]?.storage === 'portal';
  // Every menu asks this, and should not expire with each change to a page that it lists.
  recordRead('pageRole', pageId);
  return unrecorded(() => {
    const page = structure.page(pageId);
    if (isTrue(page.properties[STANDS_ALONE_PROPERTY]?.[0])) return false;
    return (isReadyMade(page) || ofKind('details').some(isStored)) && ofKind('list').length === 0;
  });
}

/** What a page itself holds, if all of that is for editors. Otherwise nothing. */
function onlyScreensOn(
  structure: Structure,
  catalog: Catalog,
  pageId: string,
): { serviceInstanceId: string; definition: InterfaceDefinition }[] {
  const own = structure.interfacesOn(pageId).filter((placed) => placed.pageId === pageId);
  const screens = own.flatMap((placed) => {
    const definition = interfaceOf(structure, catalog, placed);
    const isScreen = definition?.isAdministration && permissionOf(definition) !== 'VIEW';
    return isScreen ? { serviceInstanceId: placed.serviceInstanceId, definition } : [];
  });
  return screens.length === own.length ? screens : [];
}

/** A page that holds only editors' screens shows others nothing, so their menus and the sitemap leave it out. */
export function isBlankFor(viewer: Viewer, catalog: Catalog, pageId: string): boolean {
  recordRead('pageRole', pageId);
  const screens = unrecorded(() => onlyScreensOn(viewer.structure, catalog, pageId));
  const isUsable = screens.some(({ definition, serviceInstanceId }) =>
    can(viewer, permissionOf(definition), anyBranchOf(serviceInstanceId)),
  );
  return screens.length > 0 && !isUsable;
}

/** The first details interface of a page that shows its primary content when no item is asked for. */
export function primaryContentOn(
  structure: Structure,
  catalog: Catalog,
  pageId: string,
): { serviceInstanceId: string; sourceId: string } | undefined {
  for (const placed of interfacesOfKind(structure, catalog, pageId, 'details')) {
    const source = interfaceOf(structure, catalog, placed)?.sources[0];
    if (source?.storage === 'portal' && source.metaData.includes('primaryContent')) {
      return { serviceInstanceId: placed.serviceInstanceId, sourceId: source.id };
    }
  }
  return undefined;
}

const isFront = ({ properties }: Page): boolean => isTrue(properties[FRONT_PROPERTY]?.[0]);

const ITEM_PAGES_KEY = 'itemPages';
/** Before the id of a page that holds only editors' screens, where the roles are stored. */
const SCREENS_MARK = 'screens_';

/** Announces the pages for which `needsItem` or `isBlankFor` has changed. */
export async function announcePageRoles(context: Context, structure: Structure, catalog: Catalog): Promise<void> {
  const storedIds = await readState(context.db, ITEM_PAGES_KEY);
  const before = new Set(storedIds?.match(/\w+/g));
  const rolesOf = ({ id }: Page): string[] => [
    ...(needsItem(structure, catalog, id) ? [id] : []),
    ...(onlyScreensOn(structure, catalog, id).length > 0 ? [SCREENS_MARK + id] : []),
  ];
  const after = new Set(
    flatMapChannels({ structure, catalog }, 'pageRoles', ({ id }) => structure.pagesOf(id).flatMap(rolesOf)),
  );
  const changed = [...before, ...after].filter((id) => before.has(id) !== after.has(id));
  if (changed.length === 0) return;
  await writeState(context.db, ITEM_PAGES_KEY, [...after].join());
  const changedIds = changed.map((id) => id.replace(SCREENS_MARK, ''));
  await context.announce(changedIds.map((entityId) => ({ entity: 'pageRole', entityId, action: 'changed' })));
}

/**
 * The page that answers at the channel's own URL. An unpublished one never takes it from a published one.
 * A channel without any other has its primary content there.
 */
export function homePageOf(structure: Structure, catalog: Catalog, channelId: string): Page | undefined {
  const pages = structure.pagesOf(channelId);
  const standsAlone = (page: Page): boolean => !needsItem(structure, catalog, page.id) || isFront(page);
  const home = pages.find((page) => page.isPublished && standsAlone(page)) ?? pages.find(standsAlone);
  if (home) return home;
  const fronts = pages.filter(({ id, isPublished }) => isPublished && primaryContentOn(structure, catalog, id));
  return fronts.find((page) => !isReadyMade(page)) ?? fronts[0];
}

/** A copy of a ready-made page is a layout, and is told from the original by its place. */
function precedesCopy(page: Page, other: Page): boolean {
  const areAlike = isReadyMade(page) && isReadyMade(other) && page.channelId === other.channelId;
  return areAlike && page.position < other.position;
}

/** A front is laid out for its primary content, so another page suits the other items better. */
function rankOfKind(page: Page): number {
  if (isReadyMade(page)) return 0;
  return isFront(page) ? 4 : 5;
}

/**
 * The published page that shows each service instance's items: one in the instance's own channel, or else the oldest.
 * A ready-made one is taken only where nobody has composed another. It leaves no tags.
 */
export function detailsPages(structure: Structure, catalog: Catalog): Map<string, Page> {
  const candidates = flatMapChannels({ structure, catalog }, 'detailsPages', ({ id }) =>
    structure.websiteOf(id) ? detailsIn(structure, catalog, id) : [],
  );
  const oldestFirst = candidates.toSorted((a, b) => (a.page.id < b.page.id ? -1 : 1));
  const chosen = new Map<string, Page>();
  for (const { page, instance } of oldestFirst) {
    const earlier = chosen.get(instance.id);
    const rankOf = (each: Page): number => rankOfKind(each) + 2 * Number(each.channelId === instance.channelId);
    if (!earlier || rankOf(page) > rankOf(earlier) || precedesCopy(page, earlier)) chosen.set(instance.id, page);
  }
  return chosen;
}

/** A channel's published pages, each once for every instance whose details it shows. */
function detailsIn(
  structure: Structure,
  catalog: Catalog,
  channelId: string,
): { page: Page; instance: ServiceInstance }[] {
  const pages = structure.pagesOf(channelId).filter(({ isPublished }) => isPublished);
  return pages.flatMap((page) =>
    interfacesOfKind(structure, catalog, page.id, 'details').map(({ serviceInstanceId }) => ({
      page,
      instance: structure.serviceInstance(serviceInstanceId),
    })),
  );
}
