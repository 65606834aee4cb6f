// The service instances and interfaces of an export that Portico has under another id, or not at all.
import { message } from '@/lib/base/language';
import { errorMessage, isPorticoError } from '@/lib/base/platform';
import { type Catalog, type InterfaceDefinition, withOverrides } from '@/lib/definitions/catalog';
import type { Style } from '../bundle/bundle';
import { lineageOf, type Of, ofKind } from '../bundle/elements';
import { type Adapting, isOwn, passOver, type Placed, placeOf } from './adapting';
import {
  isAdministrationTool,
  isLumisXpBuiltIn,
  localInterface,
  localService,
  serviceIdOf,
  SLOT_SERVICE,
} from './built-ins';

/** What they do happens on every page here, without being placed. */
const PAGE_ADDITIONS = ['lumis.service.privacyterm', 'lumis.service.htmlinjector'];
const CONSENT_BANNER = /accept|banner|bar$|consent|cookie/i;

function adaptInstance(adapting: Adapting, instance: Of<'serviceInstance'>): void {
  const { catalog, plan, incoming } = adapting;
  const { id, name, serviceId } = instance;
  const about = { place: placeOf(adapting, id), name, serviceId };
  const service = localService(catalog, serviceId);
  if (service?.id === serviceId) return;
  if (service) {
    incoming.set(id, { ...instance, serviceId: service.id });
    plan.note(message('import_service_stand_in', { ...about, other: service.id }));
  } else if (isAdministrationTool(serviceId)) {
    passOver(adapting, id);
    if (serviceId !== SLOT_SERVICE) plan.note(message('import_tool_passed_over', about));
  } else if (isLumisXpBuiltIn(serviceId)) {
    plan.note(message('import_service_lacking', about));
  }
}

/** An instance of the portal's root is in no site's export. One that holds no content can be made anew. */
function supplyInstance(adapting: Adapting, page: Of<'page'>, placed: Placed): void {
  const { catalog, plan, current, incoming } = adapting;
  const id = placed.serviceInstanceId;
  const service = localService(catalog, serviceIdOf(placed.interfaceId));
  if (incoming.has(id) || !service || !isLumisXpBuiltIn(service.id) || service.sources.length > 0) return;
  const existing = current.get(id);
  if (existing) {
    // One that an earlier import made lies in the imported channels, and would be removed.
    adapting.passedOver.add(id);
    return;
  }
  incoming.set(id, {
    kind: 'serviceInstance',
    id,
    name: service.name,
    channelId: lineageOf(incoming, page.id).at(-1) ?? page.channelId,
    serviceId: service.id,
    properties: {},
    access: null,
    restName: null,
    workflowId: null,
    workflowRoles: [],
    branchGrants: [],
  });
  plan.note(message('import_instance_supplied', { place: placeOf(adapting, placed.id), serviceId: service.id }));
}

/** One that names a field of LumisXP's own would make the interface fail. A filter stays, since it may withhold rows. */
function usableProperties(adapting: Adapting, placed: Placed, { sources }: InterfaceDefinition): Placed['properties'] {
  const usable = Object.entries(placed.properties).filter(([name, values]) => {
    try {
      for (const [index, source] of sources.entries()) withOverrides(source, index === 0, { [name]: values });
      return true;
    } catch (error) {
      if (!isPorticoError(error)) throw error;
      const about = { place: placeOf(adapting, placed.id), problem: errorMessage(error) };
      const isFilter = name.endsWith('doui_filters');
      adapting.plan.note(
        isFilter ? message('import_filter_unusable', about) : message('import_setting_unusable', about),
      );
      return isFilter;
    }
  });
  return Object.fromEntries(usable);
}

/** Undefined for one that is passed over. */
function adaptPlaced(adapting: Adapting, page: Of<'page'>, placed: Placed): Placed | undefined {
  const { catalog, plan, current, incoming, passedOver } = adapting;
  const { interfaceId, serviceInstanceId } = placed;
  const about = { place: placeOf(adapting, placed.id), interfaceId };
  const serviceId = serviceIdOf(interfaceId);
  const service = localService(catalog, serviceId);
  const definition = localInterface(catalog, interfaceId);
  const hasInstance = incoming.has(serviceInstanceId) || current.has(serviceInstanceId);

  if (!service && isAdministrationTool(serviceId)) {
    if (!passedOver.has(serviceInstanceId)) plan.note(message('import_interface_passed_over', about));
    return undefined;
  }
  const isSame = definition?.id === interfaceId;
  const isBanner = page.isTemplate || !isOwn(placed) || CONSENT_BANNER.test(interfaceId.slice(serviceId.length));
  const isShownByItself = !definition || (isBanner && !definition.isAdministration);
  if (PAGE_ADDITIONS.includes(serviceId) && !isSame && isShownByItself) {
    plan.note(message('import_needs_no_place', about));
    return undefined;
  }
  if (!definition) {
    if (!isLumisXpBuiltIn(interfaceId)) return placed;
    plan.note(
      hasInstance ? message('import_interface_lacking', about) : message('import_interface_passed_over', about),
    );
    return hasInstance ? placed : undefined;
  }
  if (definition.id.toLowerCase() !== interfaceId.toLowerCase()) {
    plan.note(message('import_interface_stand_in', { ...about, other: definition.id }));
  }
  if (adapting.bundle.isFromLumisXp) supplyInstance(adapting, page, placed);
  return { ...placed, interfaceId: definition.id, properties: usableProperties(adapting, placed, definition) };
}

export function adaptServices(adapting: Adapting): void {
  const { plan, incoming } = adapting;
  for (const instance of ofKind(incoming.values(), 'serviceInstance')) adaptInstance(adapting, instance);
  for (const page of ofKind(incoming.values(), 'page')) {
    const interfaces = page.interfaces.flatMap((placed) => adaptPlaced(adapting, page, placed) ?? []);
    incoming.set(page.id, { ...page, interfaces });
    const isEmptied = page.interfaces.some(isOwn) && !interfaces.some(isOwn) && !page.isTemplate;
    if (!isEmptied) continue;
    passOver(adapting, page.id);
    plan.note(message('import_page_passed_over', { place: placeOf(adapting, page.id), name: page.name }));
  }
}

/** Each registered style goes with its interface. */
export function withLocalInterfaces(catalog: Catalog, styles: Style[]): Style[] {
  return styles.map((style) => {
    const interfaceId = style.record && localInterface(catalog, style.record.interfaceId)?.id;
    if (!style.record || !interfaceId || interfaceId === style.record.interfaceId) return style;
    return { ...style, folderId: serviceIdOf(interfaceId), record: { ...style.record, interfaceId } };
  });
}
