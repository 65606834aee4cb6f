import { message } from '@/lib/base/language';
import { anyBranchOf, type Branch, type Context, type Db, invalid, notFound } from '@/lib/base/platform';
import { adminHref, FRAME_PARAMETER, ITEM_PARAMETER, PARENT_PARAMETER } from '@/lib/base/routing';
import {
  type InterfaceDefinition,
  isQuestionnaire,
  loadCatalog,
  permissionOf,
  serviceNamed,
} from '@/lib/definitions/catalog';
import { authorize, can } from '@/lib/model/access';
import { branchOf } from '@/lib/model/content';
import { loadStructure, localesOf, type Structure } from '@/lib/model/structure';
import { isInBlock } from './questionnaire/is-in-block';
import type { InterfaceRequest } from './request';
import { unstoredPlace } from './unstored-place';

export interface InterfaceAddress {
  serviceInstanceId: string;
  /** The interface's own id. */
  interfaceId: string;
  /** The interface instance, if the request comes from a page. */
  placedId?: string;
  locale?: string;
  language?: string;
  query: string;
}

/** An interface outside the rendering of a page: in the admin, or as the target of a form. */
export async function openInterface(
  { db, actor }: Pick<Context, 'db' | 'actor'>,
  address: InterfaceAddress,
): Promise<InterfaceRequest> {
  const structure = await loadStructure(db);
  const catalog = await loadCatalog();
  const instance = structure.serviceInstance(address.serviceInstanceId);
  const service = serviceNamed(catalog, instance.serviceId);
  const definition = service?.interfaces.find(({ ownId }) => ownId === address.interfaceId);
  if (!service || !definition) throw notFound('interface', address.interfaceId);
  const inBlock = isQuestionnaire(definition) ? [unstoredPlace(instance.id, definition.id)] : [];
  const placed = [...inBlock, ...structure.rows.interfaceInstances].find(
    ({ id, serviceInstanceId, interfaceId }) =>
      id === address.placedId && serviceInstanceId === instance.id && interfaceId === definition.id,
  );
  const parameters = new URLSearchParams(address.query.replaceAll('%00', ''));
  const branch = placed ? undefined : await branchOfScreen(db, structure, instance.id, definition, parameters);
  const viewer = { actor, structure, branch };
  authorize(viewer, permissionOf(definition), instance.id);
  // What no page shows them is not offered to visitors, whatever its permission.
  if (placed) authorize(viewer, 'VIEW', placed.pageId || instance.id);
  else authorize(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', instance.id);
  const isOfBlock = placed && inBlock.includes(placed);
  if (isOfBlock && !(await isInBlock(db, viewer, instance.id, parameters.get('back') ?? ''))) {
    throw notFound('interface', address.interfaceId);
  }

  const frameId = placed ? null : parameters.get(FRAME_PARAMETER);
  const framed = structure.rows.interfaceInstances.find(
    ({ id, serviceInstanceId, pageId }) =>
      id === frameId && serviceInstanceId === instance.id && can(viewer, 'VIEW', pageId),
  );

  const locales = localesOf(structure.websiteOf(instance.channelId));
  const { locale = locales[0] } = address;
  if (!locales.includes(locale)) throw invalid({ locale: message('locale_not_in_website', { locale }) });
  const [path = ''] = adminHref(instance.id, definition.ownId, {}).split('?');
  const filters = [...parameters].filter(([name]) => name !== 'page' && name !== 'lumForm');
  return {
    db,
    actor,
    structure,
    catalog,
    instance,
    service,
    definition,
    placed,
    framed,
    branch,
    locale,
    parameters,
    path,
    language: address.language,
    title: instance.name,
    pageNumber: parsePageNumber(parameters.get('page') ?? ''),
    hrefOfPage: (page) => `${path}?${new URLSearchParams([...filters, ['page', String(page)]]).toString()}`,
  };
}

/** A form stands where its item does, or will. Other screens ask about each item that they read or change. */
async function branchOfScreen(
  db: Db,
  structure: Structure,
  serviceInstanceId: string,
  { kind }: InterfaceDefinition,
  parameters: URLSearchParams,
): Promise<Branch> {
  const id = parameters.get(kind === 'add' ? PARENT_PARAMETER : ITEM_PARAMETER);
  if (!id || kind === 'adminList') return anyBranchOf(serviceInstanceId);
  return branchOf(db, structure, { id, serviceInstanceId });
}

/** Anything but a positive number of up to seven digits means the first page. */
function parsePageNumber(text: string): number {
  return /^[1-9]\d{0,6}$/.test(text) ? Number(text) : 1;
}
