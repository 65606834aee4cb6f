import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  anyBranchOf,
  conflict,
  type Db,
  defineRevised,
  defineUpdate,
  idSchema,
  listInput,
  listOutput,
  newId,
  PorticoError,
  sliceToList,
  zodMessage,
} from '@/lib/base/platform';
import { isAdministratorsOnly, refreshCatalog } from '@/lib/definitions/catalog';
import { checkKnownName } from './checks';
import { mergeProperties, nameSchema, propertiesInput } from './inputs';
import { announceStructure, authorizeMove, loadStructure } from './load-structure';
import { serviceInstanceSchema } from './model';
import { addReadyMadePage } from './ready-made-page';
import { SERVICE_INSTANCE_FIELDS } from './revised-fields';
import { instancesScope } from './structure';

const restName = z
  .string()
  .regex(/^[\w-]{1,100}$/, zodMessage('not_a_rest_name'))
  .nullish()
  .describe('Turns on /lumis/api/rest/{restName}/lumgetdata/…');

/** Refuses a name that another instance has, even one in the trash. */
async function checkRestName(db: Db, name: string | null | undefined, id?: string): Promise<void> {
  if (!name) return;
  const other = await db.serviceInstance.findUnique({ where: { restName: name } });
  if (other && other.id !== id) throw conflict(message('rest_name_taken', { name }), 'restName');
}

const fields = z.strictObject({
  name: nameSchema,
  restName,
  channelId: idSchema,
  properties: propertiesInput.optional(),
});

export const listServiceInstances = defineRevised({
  name: 'service-instances:list',
  summary: 'List the service instances whose content you may edit',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/service-instances' },
  input: z.object({ serviceId: z.string().optional(), ...listInput }),
  output: listOutput(serviceInstanceSchema),
  revision: SERVICE_INSTANCE_FIELDS,
  async handler(context, { serviceId, ...window }) {
    const policy = await context.policy();
    const { rows } = await loadStructure(context.db);
    const editable = rows.serviceInstances.filter(({ id }) =>
      policy.can('EDIT_SERVICE_INSTANCE_CONTENT', anyBranchOf(id)),
    );
    const matching = serviceId ? editable.filter((instance) => instance.serviceId === serviceId) : editable;
    const list = sliceToList(matching, window);
    return { ...list, items: list.items.map((instance) => serviceInstanceSchema.parse(instance)) };
  },
});

export const getServiceInstance = defineRevised({
  name: 'service-instances:get',
  summary: 'Read a service instance',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => anyBranchOf(id),
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}' },
  input: z.object({ id: idSchema }),
  output: serviceInstanceSchema,
  revision: SERVICE_INSTANCE_FIELDS,
  async handler({ db }, { id }) {
    const structure = await loadStructure(db);
    return serviceInstanceSchema.parse(structure.serviceInstance(id));
  },
});

export const createServiceInstance = defineRevised({
  name: 'service-instances:create',
  summary: 'Add an instance of a service to a channel',
  permission: 'MANAGE_CHANNEL',
  on: ({ channelId }) => channelId,
  kind: 'write',
  route: { method: 'POST', path: '/service-instances', status: 201 },
  input: fields.extend({ serviceId: z.string() }),
  output: serviceInstanceSchema,
  revision: SERVICE_INSTANCE_FIELDS,
  async handler(context, input) {
    const structure = await loadStructure(context.db);
    // Throws if there is no such channel.
    structure.channel(input.channelId);
    await checkRestName(context.db, input.restName);
    const catalog = await refreshCatalog();
    checkKnownName('serviceId', 'service', input.serviceId, [...catalog.services.keys()]);
    const data = { restName: null, ...input, id: newId(), properties: mergeProperties({}, input.properties) };
    const policy = await context.policy();
    if (isAdministratorsOnly(input.serviceId) && !policy.can('MANAGE_PORTAL')) {
      throw new PorticoError(403, message('administrators_only'));
    }
    await context.db.serviceInstance.create({ data });
    await announceStructure(context, {
      entity: 'serviceInstance',
      entityId: data.id,
      name: data.name,
      action: 'created',
      scopes: [instancesScope(input.serviceId)],
    });
    await addReadyMadePage(context, data, catalog.services.get(input.serviceId));
    return data;
  },
});

export const updateServiceInstance = defineUpdate({
  name: 'service-instances:update',
  summary: 'Change a service instance, or move it with `channelId`',
  permission: 'MANAGE_SERVICE_INSTANCE',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'PATCH', path: '/service-instances/{id}' },
  input: fields.partial().extend({ id: idSchema }),
  output: serviceInstanceSchema,
  revision: SERVICE_INSTANCE_FIELDS,
  current: async ({ db }, { id }) => (await loadStructure(db)).serviceInstance(id),
  async handler(context, { id, ...patch }) {
    const structure = await loadStructure(context.db);
    const current = structure.serviceInstance(id);
    await checkRestName(context.db, patch.restName, id);
    // Throws if there is no such channel.
    if (patch.channelId) structure.channel(patch.channelId);
    const scopes = await authorizeMove(context, id, patch.channelId);
    const data = { ...patch, properties: mergeProperties(current.properties, patch.properties) };
    await context.db.serviceInstance.update({ where: { id }, data });
    await announceStructure(context, {
      entity: 'serviceInstance',
      entityId: id,
      name: current.name,
      action: 'updated',
      scopes,
      details: patch,
    });
    return serviceInstanceSchema.parse({ ...current, ...data });
  },
});
