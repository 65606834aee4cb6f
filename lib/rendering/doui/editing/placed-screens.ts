// Administration interfaces on pages. The page holds the admin's own screen in a frame, so it works the same in any theme.
import { anyBranchOf } from '@/lib/base/platform';
import {
  adminHref,
  FORM_PARAMETER,
  FRAME_PARAMETER,
  ITEM_PARAMETER,
  RETURN_PARAMETER,
  returnPath,
} from '@/lib/base/routing';
import { type InterfaceDefinition, localize, permissionOf } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import type { InterfaceInstance, Page } from '@/lib/model/structure';
import { destinationOf, interfacesOfKind } from '@/lib/model/urls';
import { hrefOnPage } from '../parameter-paths/parameter-links';
import { type InterfaceRequest, type PageRequest, styleOf } from '../request';
import type { RenderedInterface } from '../views';

const isForm = ({ kind }: InterfaceDefinition): boolean => kind === 'add' || kind === 'edit';

/** A form that visitors may use is written into the page like any other interface, and so is a list with its own style. */
export function isFramed(definition: InterfaceDefinition, placed: InterfaceInstance): boolean {
  if (!definition.isAdministration || permissionOf(definition) === 'VIEW') return false;
  return isForm(definition) || !styleOf({ definition, placed });
}

/** Undefined for whoever may not use it, and for an edit form without an item. */
export function framedInterface(
  page: PageRequest,
  placed: InterfaceInstance,
  definition: InterfaceDefinition,
): RenderedInterface | undefined {
  const { structure, catalog, locale, language = locale, parameters, destination } = page;
  const { id, serviceInstanceId, holder } = placed;
  if (!can(page, permissionOf(definition), anyBranchOf(serviceInstanceId))) return undefined;
  const query: Record<string, string> = { locale, [FRAME_PARAMETER]: id };
  if (definition.kind === 'edit') {
    const ownItem = destination?.item?.serviceInstanceId === serviceInstanceId ? destination.item : undefined;
    const itemId = parameters.get(ITEM_PARAMETER) ?? ownItem?.id;
    if (!itemId) return undefined;
    query[ITEM_PARAMETER] = itemId;
  }
  const wayBack = returnPath(parameters.get(RETURN_PARAMETER));
  if (wayBack && isForm(definition)) query[RETURN_PARAMETER] = wayBack;

  const instance = structure.serviceInstance(serviceInstanceId);
  const strings = catalog.services.get(instance.serviceId)?.strings ?? catalog.strings;
  const title = `${instance.name}: ${localize(definition.name, language, strings, catalog.strings)}`;
  const frame = { src: adminHref(serviceInstanceId, definition.ownId, query), title };
  return { id, interfaceId: definition.id, holder, controls: [], frame };
}

/** The address of a page as it is being shown. */
export function hrefOfPage(page: PageRequest): string {
  const kept = [...page.parameters].filter(([name]) => name !== FORM_PARAMETER);
  return hrefOnPage({ page, path: page.destination?.canonical.path ?? '/' }, new URLSearchParams(kept));
}

/** What a link from one of a service's screens to another passes on: the frame that they are in, and the way back. */
export function passedOn({ page, definition, parameters }: InterfaceRequest): Record<string, string> {
  if (page) return definition.isAdministration ? { [RETURN_PARAMETER]: hrefOfPage(page) } : {};
  const names = [FRAME_PARAMETER, RETURN_PARAMETER];
  return Object.fromEntries([...parameters].filter(([name]) => names.includes(name)));
}

/** The page that is being shown first, and then by the steps up and down the tree that lead to the others. */
function nearestFirst({ structure, destination, website }: PageRequest, pages: Page[]): Page[] {
  const above = structure.selfAndAbove(destination?.page.id ?? website.rootChannelId);
  const ranked = pages.map((page) => {
    const lineage = structure.selfAndAbove(page.id);
    const down = lineage.findIndex((id) => above.includes(id));
    return { page, down, up: above.indexOf(lineage[down] ?? '') };
  });
  return ranked.sort((a, b) => a.up - b.up || a.down - b.down).map(({ page }) => page);
}

/**
 * The path of the nearest published page that shows one of these interfaces of an instance, and that this person may open.
 * A session is for one host, so only this website's pages count.
 */
export async function findPlacedScreen(
  page: PageRequest,
  serviceInstanceId: string,
  definitions: InterfaceDefinition[],
): Promise<string | undefined> {
  const { structure, catalog, website, locale } = page;
  const placements = structure.rows.interfaceInstances.filter((placed) => {
    if (placed.serviceInstanceId !== serviceInstanceId) return false;
    const definition = definitions.find(({ id }) => id === placed.interfaceId);
    return definition && !definition.isRuntimeOnly && (!isForm(definition) || isFramed(definition, placed));
  });
  if (placements.length === 0) return undefined;
  const holderIds = new Set(placements.map(({ pageId }) => pageId));
  const showing = structure.rows.pages.filter(
    ({ id, isTemplate, isPublished }) =>
      !isTemplate && isPublished && structure.templateChain(id).some((each) => holderIds.has(each.id)),
  );
  const namesItem = definitions.some(({ kind }) => kind === 'edit');
  for (const { id } of nearestFirst(page, showing)) {
    // A details interface would take the item's id for its own.
    if (namesItem && interfacesOfKind(structure, catalog, id, 'details').length > 0) continue;
    const destination = await destinationOf(page, 'page', id, locale);
    if (destination?.canonical.websiteId === website.id) return destination.canonical.path;
  }
  return undefined;
}
