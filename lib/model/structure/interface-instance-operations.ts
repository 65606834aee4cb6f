import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  type Context,
  type Db,
  defineOperation,
  defineRevised,
  defineUpdate,
  idSchema,
  invalid,
  newId,
  notFound,
} from '@/lib/base/platform';
import { checkMaxRows, type InterfaceDefinition, refreshCatalog, withOverrides } from '@/lib/definitions/catalog';
import { checkKnownName } from './checks';
import { mergeProperties, nameSchema, positionAfter, propertiesInput } from './inputs';
import { announceStructure, loadStructure } from './load-structure';
import { type InterfaceInstance, interfaceInstanceSchema } from './model';
import { INTERFACE_INSTANCE_FIELDS } from './revised-fields';
import type { Structure } from './structure';

const placement = z.strictObject({
  holder: nameSchema,
  position: z.number().min(-2e9).max(2e9).optional().describe('May have a fraction'),
  styleId: z.string().nullish().describe('One of the interface’s styles; null for its default'),
  properties: propertiesInput.optional(),
});

/** Whether placing it does more than show published content: it opens a form or plain rows, or gives items their URLs. */
export function widensAccess({ kind, actions, sources }: InterfaceDefinition): boolean {
  const showsPlainRows = sources.some(({ storage, isContent }) =>
    storage === 'portal' ? !isContent : ['external', 'provider'].includes(storage),
  );
  return showsPlainRows || kind === 'details' || actions.length > 0;
}

/** Refuses another's instance, a style that the interface lacks, and `doui_…` properties that its sources cannot take. */
export async function checkPlacement(context: Context, structure: Structure, placed: InterfaceInstance): Promise<void> {
  const { serviceId } = structure.serviceInstance(placed.serviceInstanceId);
  const catalog = await refreshCatalog();
  const definition = catalog.services.get(serviceId)?.interfaces.find(({ id }) => id === placed.interfaceId);
  const permission = !definition || widensAccess(definition) ? 'MANAGE_SERVICE_INSTANCE' : 'VIEW';
  const policy = await context.policy();
  policy.authorize(permission, placed.serviceInstanceId);
  if (!definition) return;
  if (placed.styleId) {
    const styleIds = definition.styles.map(({ id }) => id);
    checkKnownName('styleId', 'style', placed.styleId, styleIds);
  }
  checkMaxRows(placed.properties);
  // Applying the properties throws if a source cannot take them.
  for (const [index, source] of definition.sources.entries()) withOverrides(source, index === 0, placed.properties);
}

/** Refuses a runtime-only interface, unless the page has it already. */
export async function checkNewPlacements(
  placements: { id: string; interfaceId: string }[],
  existing: typeof placements,
): Promise<void> {
  const catalog = await refreshCatalog();
  const definitions = [...catalog.services.values()].flatMap(({ interfaces }) => interfaces);
  for (const { id, interfaceId } of placements) {
    if (existing.some((each) => each.id === id && each.interfaceId === interfaceId)) continue;
    const isRuntimeOnly = definitions.some((each) => each.id === interfaceId && each.isRuntimeOnly);
    if (isRuntimeOnly) throw invalid({ interfaceInstances: message('interface_is_runtime_only') });
  }
}

export const interfaceInstanceInput = placement.extend({
  serviceInstanceId: idSchema,
  interfaceId: z.string().describe('Such as `list`, or in full `lumis.service.news.list`'),
});

/** Refuses an interface that the instance's service lacks. */
export async function fullInterfaceId(
  structure: Structure,
  input: { serviceInstanceId: string; interfaceId: string },
): Promise<string> {
  const { serviceId } = structure.serviceInstance(input.serviceInstanceId);
  const catalog = await refreshCatalog();
  const interfaces = catalog.services.get(serviceId)?.interfaces ?? [];
  const shorten = (id: string): string => (id.startsWith(`${serviceId}.`) ? id.slice(serviceId.length + 1) : id);
  const shortId = shorten(input.interfaceId);
  const knownIds = interfaces.map(({ id }) => shorten(id));
  checkKnownName('interfaceId', 'interface', shortId, knownIds);
  return `${serviceId}.${shortId}`;
}

export async function insertInterfaceInstance(
  context: Context,
  structure: Structure,
  input: z.infer<typeof interfaceInstanceInput> & { pageId: string },
  alreadyOnPage: InterfaceInstance[],
): Promise<InterfaceInstance> {
  const data = {
    styleId: null,
    ...input,
    id: newId(),
    interfaceId: await fullInterfaceId(structure, input),
    position: input.position ?? positionAfter(alreadyOnPage),
    properties: mergeProperties({}, input.properties),
  };
  await checkPlacement(context, structure, data);
  await context.db.interfaceInstance.create({ data });
  return data;
}

async function findInterfaceInstance(db: Db, id: string): Promise<InterfaceInstance> {
  const structure = await loadStructure(db);
  const found = structure.rows.interfaceInstances.find((instance) => instance.id === id);
  if (!found) throw notFound('interface instance', id);
  return found;
}

async function pageOfInstance({ id }: { id: string }, db: Db): Promise<string> {
  const { pageId } = await findInterfaceInstance(db, id);
  return pageId;
}

async function announcePage(context: Context, { pageId, interfaceId }: InterfaceInstance): Promise<void> {
  const structure = await loadStructure(context.db);
  const { name } = structure.page(pageId);
  await announceStructure(context, {
    entity: 'page',
    entityId: pageId,
    name,
    action: 'updated',
    details: { interfaceId },
  });
}

export const createInterfaceInstance = defineRevised({
  name: 'interface-instances:create',
  summary: 'Place an interface in a holder of a page or template',
  permission: 'MANAGE_CHANNEL',
  on: ({ pageId }) => pageId,
  kind: 'write',
  route: { method: 'POST', path: '/pages/{pageId}/interface-instances', status: 201 },
  input: interfaceInstanceInput.extend({ pageId: idSchema }),
  output: interfaceInstanceSchema,
  revision: INTERFACE_INSTANCE_FIELDS,
  async handler(context, input) {
    const structure = await loadStructure(context.db);
    const created = await insertInterfaceInstance(context, structure, input, structure.interfacesOn(input.pageId));
    await announcePage(context, created);
    return created;
  },
});

export const updateInterfaceInstance = defineUpdate({
  name: 'interface-instances:update',
  summary: 'Move an interface instance on its page, or change its properties',
  permission: 'MANAGE_CHANNEL',
  on: pageOfInstance,
  kind: 'write',
  route: { method: 'PATCH', path: '/interface-instances/{id}' },
  input: placement.partial().extend({ id: idSchema }),
  output: interfaceInstanceSchema,
  revision: INTERFACE_INSTANCE_FIELDS,
  current: ({ db }, { id }) => findInterfaceInstance(db, id),
  async handler(context, { id, ...patch }) {
    const current = await findInterfaceInstance(context.db, id);
    const data = { ...patch, properties: mergeProperties(current.properties, patch.properties) };
    const structure = await loadStructure(context.db);
    await checkPlacement(context, structure, { ...current, ...data });
    await context.db.interfaceInstance.update({ where: { id }, data });
    await announcePage(context, current);
    return { ...current, ...data };
  },
});

export const deleteInterfaceInstance = defineOperation({
  name: 'interface-instances:delete',
  summary: 'Take an interface instance off its page',
  permission: 'MANAGE_CHANNEL',
  on: pageOfInstance,
  kind: 'write',
  route: { method: 'DELETE', path: '/interface-instances/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const placed = await findInterfaceInstance(context.db, id);
    await context.db.interfaceInstance.delete({ where: { id } });
    await announcePage(context, placed);
  },
});
