// What becomes of LumisXP's built-in services and interfaces where Portico has none of the same id.
import type { Catalog, InterfaceDefinition, ServiceDefinition } from '@/lib/definitions/catalog';

const ADMINISTRATION_TOOL =
  /^lumis\.(portal\.|service\.(portalmanagement|analytics|autoadministration|channelgenerator|monitor|bigdata|audit|development|workflow|doui|content|tagmanager|versioning)(\.|$))/i;

/** Its interface is a template's slot, which works here without an instance. */
export const SLOT_SERVICE = 'lumis.service.portalmanagement.serviceinterfaceinstance';

const STAND_INS = new Map([
  ['lumis.service.contactus', 'lumis.service.contact'],
  ['lumis.service.pagepersonalization', 'portico.service.blocks'],
]);

/** LumisXP has not published most ids of its interfaces. The first row that fits decides. */
const LIKELY_INTERFACES: [serviceId: RegExp, ownId: RegExp, standIn: string][] = [
  [/\.contact$/, /^addContactRequest$/i, 'form'],
  [/./, /admin/i, 'administration'],
  [/./, /^quickList$/i, 'list'],
  [/\.banner$/, /^banner/i, 'list'],
  [/\.locale$/, /locale|language|select/i, 'selectLocale'],
  [/\.login$/, /logout/i, 'account'],
  [/\.navigation$/, /crumb/i, 'breadCrumb'],
  [/\.navigation$/, /menu|navigation/i, 'menu'],
  [/\.privacyterm$/, /term|detail/i, 'terms'],
  [/\.search$/, /result/i, 'searchResults'],
];

/** Of a service, an interface or a theme. Nobody could install one that Portico lacks. */
export const isLumisXpBuiltIn = (id: string): boolean => id.startsWith('lumis.');

/** It has no part in a visitor's page. */
export const isAdministrationTool = (serviceId: string): boolean => ADMINISTRATION_TOOL.test(serviceId);

export const serviceIdOf = (interfaceId: string): string => interfaceId.replace(/\.[^.]*$/, '');

/** The service of that id, or else the one that does its work here. */
export function localService({ services }: Pick<Catalog, 'services'>, id: string): ServiceDefinition | undefined {
  return services.get(id) ?? services.get(STAND_INS.get(id) ?? '');
}

/** The interface of that id in any letter case, or else the built-in one that it likely means. */
export function localInterface(catalog: Pick<Catalog, 'services'>, id: string): InterfaceDefinition | undefined {
  const service = localService(catalog, serviceIdOf(id));
  if (!service) return undefined;
  const ownId = id.slice(id.lastIndexOf('.') + 1);
  const named = (name: string): InterfaceDefinition | undefined =>
    service.interfaces.find((each) => each.ownId === name) ??
    service.interfaces.find((each) => each.ownId.toLowerCase() === name.toLowerCase());
  if (named(ownId) || !isLumisXpBuiltIn(id)) return named(ownId);
  const likely = LIKELY_INTERFACES.find(([ofService, ofId]) => ofService.test(service.id) && ofId.test(ownId));
  return likely && named(likely[2]);
}
