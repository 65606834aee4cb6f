// What a block may show of the rest of its website.
import { recordRead } from '@/lib/base/platform';
import {
  type InterfaceDefinition,
  isQuestionnaire,
  permissionOf,
  type ServiceDefinition,
  serviceNamed,
} from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { type InterfaceInstance, type ServiceInstance, widensAccess } from '@/lib/model/structure';
import type { PageRequest } from '../../request';
import { unstoredPlace } from '../../unstored-place';

export interface Showable {
  instance: ServiceInstance;
  service: ServiceDefinition;
  definition: InterfaceDefinition;
  placed: InterfaceInstance;
}

/** Menus and headings, which read the structure, belong to the layout. */
const DATA_STORAGES = ['portal', 'external', 'provider', 'search', 'none'];

function standsAlone({ isAdministration, isClientSide, kind, sources }: InterfaceDefinition): boolean {
  const needsItem = kind === 'details' || kind === 'edit';
  const showsData = sources.every(({ storage, isPageTree }) => DATA_STORAGES.includes(storage) && !isPageTree);
  return !isAdministration && !isClientSide && !needsItem && showsData;
}

/**
 * A block borrows the interface's place on a composed page, with its style and its settings. Opening a form or plain
 * rows to visitors is for the instance's manager to decide, so those are shown only where there is such a place.
 * A questionnaire is made to be opened to them.
 */
function placeOf(
  page: PageRequest,
  instance: ServiceInstance,
  definition: InterfaceDefinition,
): InterfaceInstance | undefined {
  const { structure } = page;
  const places = structure.rows.interfaceInstances.filter(
    ({ serviceInstanceId, interfaceId }) => serviceInstanceId === instance.id && interfaceId === definition.id,
  );
  for (const { pageId } of places) recordRead('page', pageId);
  const open = places.filter(({ pageId }) => !structure.isUnpublishedPage(pageId) && can(page, 'VIEW', pageId));
  const own = open.find(({ pageId }) => structure.page(pageId).channelId === instance.channelId);
  if (widensAccess(definition) && !isQuestionnaire(definition)) return own ?? open[0];
  return own ?? unstoredPlace(instance.id, definition.id, page.destination?.page.id);
}

/** Undefined for one that has gone, is in another website, or is closed to the viewer. */
export function visibleInstance(page: PageRequest, id: string): ServiceInstance | undefined {
  recordRead('serviceInstance', id);
  const instance = page.structure.rows.serviceInstances.find((candidate) => candidate.id === id);
  const isHere = instance && page.structure.websiteOf(instance.channelId)?.id === page.website.id;
  return isHere && can(page, 'VIEW', id) ? instance : undefined;
}

/** Forms come first, and otherwise they are in the service's order. */
export function showableInterfaces(page: PageRequest, instance: ServiceInstance): Showable[] {
  const service = serviceNamed(page.catalog, instance.serviceId);
  if (!service) return [];
  const isForm = ({ actions }: InterfaceDefinition): number => Number(actions.length > 0);
  return service.interfaces
    .filter((definition) => standsAlone(definition) && can(page, permissionOf(definition), instance.id))
    .sort((a, b) => isForm(b) - isForm(a))
    .flatMap((definition) => {
      const placed = placeOf(page, instance, definition);
      return placed ? { instance, service, definition, placed } : [];
    });
}

/** The one that is made for a part of another page, if there is one. */
export function showableList(page: PageRequest, instance: ServiceInstance): Showable | undefined {
  const lists = showableInterfaces(page, instance).filter(
    ({ definition }) => definition.sources[0]?.storage !== 'search',
  );
  const ofKind = (kind: string): Showable | undefined => lists.find(({ definition }) => definition.kind === kind);
  return ofKind('quickList') ?? ofKind('list');
}
