// Administration interfaces on pages. The page holds the admin's own screen in a frame, so it works the same in any theme.
import { translator } from '@/lib/base/language';
import { anyBranchOf, recordViewerRead } from '@/lib/base/platform';
import {
  adminHref,
  FORM_PARAMETER,
  FRAME_PARAMETER,
  ITEM_PARAMETER,
  readScreen,
  RETURN_PARAMETER,
  returnPath,
  SCREEN_PARAMETER,
  toQuery,
  writeScreen,
} from '@/lib/base/routing';
import { escapeXml } from '@/lib/base/xml';
import { findInterface, type InterfaceDefinition, localize, permissionOf } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import type { InterfaceInstance, Page } from '@/lib/model/structure';
import { destinationOf, interfacesOfKind, type Visit } from '@/lib/model/urls';
import { hrefOnPage } from '../parameter-paths/parameter-links';
import { type InterfaceRequest, type PageRequest } from '../request';
import { styleOf } from '../theme';
import type { RenderedInterface } from '../views';

/** Someone on a page, whether that page is being rendered or a screen in its frame. */
interface PageVisit extends Visit, Pick<PageRequest, 'catalog' | 'locale'> {
  destination?: { page: { id: string } };
}

const isForm = ({ kind }: InterfaceDefinition): boolean => kind === 'add' || kind === 'edit';

/** A form that visitors may use is written into the page like any other interface, and so is a list with its own style. */
export function isFramed(definition: InterfaceDefinition, placed: InterfaceInstance): boolean {
  if (!definition.isAdministration || permissionOf(definition) === 'VIEW') return false;
  return isForm(definition) || !styleOf({ definition, placed });
}

/** What stands for an edit form that has no item. */
async function choiceHtml(page: PageRequest, serviceInstanceId: string, form: InterfaceDefinition): Promise<string> {
  const { structure, catalog, locale, language = locale } = page;
  const t = translator(language);
  const { name, serviceId } = structure.serviceInstance(serviceInstanceId);
  const service = catalog.services.get(serviceId);
  const list = service && findInterface(service, 'adminList', form.sources[0]?.id);
  const prompt = `<p>${escapeXml(t('Choose an item to edit.'))}</p>`;
  if (!list || !can(page, permissionOf(list), anyBranchOf(serviceInstanceId))) return prompt;
  const listPage = await findPlacedScreen(page, serviceInstanceId, [list]);
  const href = listPage ?? adminHref(serviceInstanceId, list.ownId, { locale });
  const link = `<a class="lum-button" href="${escapeXml(href)}">${escapeXml(t('Open the list: {0}', name))}</a>`;
  return `${prompt}<p style="margin-top: 1em">${link}</p>`;
}

/** Undefined for whoever may not use it. */
export async function framedInterface(
  page: PageRequest,
  placed: InterfaceInstance,
  definition: InterfaceDefinition,
): Promise<RenderedInterface | undefined> {
  const { structure, catalog, locale, language = locale, parameters, destination } = page;
  const { id, serviceInstanceId, holder } = placed;
  if (!can(page, permissionOf(definition), anyBranchOf(serviceInstanceId))) return undefined;
  // It is in their own language.
  recordViewerRead();
  const identity = { id, interfaceId: definition.id, holder, controls: [] };
  const query: Record<string, string> = { locale, [FRAME_PARAMETER]: id };
  if (definition.kind === 'edit') {
    const ownItem = destination?.item?.serviceInstanceId === serviceInstanceId ? destination.item : undefined;
    const itemId = parameters.get(ITEM_PARAMETER) ?? ownItem?.id;
    if (!itemId) return { ...identity, html: await choiceHtml(page, serviceInstanceId, definition) };
    query[ITEM_PARAMETER] = itemId;
  }
  const wayBack = returnPath(parameters.get(RETURN_PARAMETER));
  const returning: Record<string, string> = wayBack && isForm(definition) ? { [RETURN_PARAMETER]: wayBack } : {};

  const instance = structure.serviceInstance(serviceInstanceId);
  const service = catalog.services.get(instance.serviceId);
  const strings = service?.strings ?? catalog.strings;
  const title = `${instance.name}: ${localize(definition.name, language, strings, catalog.strings)}`;
  const start = adminHref(serviceInstanceId, definition.ownId, { ...query, ...returning });
  const named = parameters
    .getAll(SCREEN_PARAMETER)
    .flatMap((text) => readScreen(text, id) ?? [])
    .find((screen) => service?.interfaces.some(({ ownId }) => ownId === screen.ownId));
  const src = named
    ? adminHref(serviceInstanceId, named.ownId, { ...Object.fromEntries(named.query), ...returning })
    : start;
  return { ...identity, frame: { src, start, title } };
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
function nearestFirst({ structure, destination, website }: PageVisit, pages: Page[]): Page[] {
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
  page: PageVisit,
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

/** The page around a screen. Undefined in the admin itself, and for an interface that is meant for visitors. */
function visitAround(request: InterfaceRequest): PageVisit | undefined {
  const { page, framed, structure, definition } = request;
  if (page) return definition.isAdministration ? page : undefined;
  const website = framed && structure.websiteOf(structure.page(framed.pageId).channelId);
  return website && { ...request, website, host: '', destination: { page: { id: framed.pageId } } };
}

/** For a screen that is on a page: the path of the page that shows another of its instance's screens. */
export async function pageOfScreen(
  request: InterfaceRequest,
  target: InterfaceDefinition,
): Promise<string | undefined> {
  const { instance } = request;
  const visit = visitAround(request);
  if (!visit || !can(request, permissionOf(target), anyBranchOf(instance.id))) return undefined;
  return findPlacedScreen(visit, instance.id, [target]);
}

/** The address of the page that a screen is on, with that screen as it is now, such as a list with its filters. */
export async function hrefAround(request: InterfaceRequest): Promise<string | undefined> {
  const { page, framed, definition, parameters, locale } = request;
  if (page) return hrefOfPage(page);
  const visit = visitAround(request);
  const destination = visit && framed && (await destinationOf(visit, 'page', framed.pageId, locale));
  if (!destination) return undefined;
  const screen = writeScreen({ ownId: definition.ownId, query: parameters });
  const startQuery = new URLSearchParams({ locale, [FRAME_PARAMETER]: framed.id });
  const isAtStart =
    framed.interfaceId === definition.id && screen === writeScreen({ ...definition, query: startQuery });
  return destination.canonical.path + toQuery(new URLSearchParams(isAtStart ? {} : { [SCREEN_PARAMETER]: screen }));
}
