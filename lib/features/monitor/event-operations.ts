import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  type Db,
  defineOperation,
  defineRevised,
  defineUpdate,
  listInput,
  listOutput,
  notFound,
  shapes,
  sliceToList,
  zodMessage,
} from '@/lib/base/platform';
import { EVENT_FIELD_TYPES, EVENT_ID, eventFieldProblem, refreshCatalog } from '@/lib/definitions/catalog';
import { nameSchema } from '@/lib/model/structure';
import { type MonitoredEvent, readEvents } from './configuration';

const fieldSchema = z.strictObject({
  id: z.string().describe('Inside a complex field: its id, a dot and the own name'),
  type: z.enum(EVENT_FIELD_TYPES),
  isMultiValued: z.boolean().optional(),
});

const fieldsSchema = z
  .array(fieldSchema)
  .max(200)
  .superRefine((fields, check) => {
    const problem = fields.map((field) => eventFieldProblem(field, fields)).find(Boolean);
    if (problem) check.addIssue(zodMessage(problem));
  });

const eventSchema = z.object({
  id: z.string(),
  name: z.string(),
  fields: z.array(fieldSchema).describe('Beside the native ones'),
  origin: z.enum(['builtIn', 'service', 'admin']),
  isEnabled: z.boolean(),
});

const EVENT_FIELDS = {
  ...shapes.plain('name', 'isEnabled'),
  fields: shapes.listBy(
    'id',
    shapes.normalized(({ type, isMultiValued = false }: z.infer<typeof fieldSchema>) => [type, isMultiValued]),
  ),
};

export async function findEvent(db: Db, id: string): Promise<MonitoredEvent> {
  const events = await readEvents(db, await refreshCatalog());
  const event = events.find((candidate) => candidate.id === id);
  if (!event) throw notFound('event', id);
  return event;
}

function announceEvent(
  context: Context,
  { id, name }: { id: string; name: string },
  action: string,
  details?: object,
): Promise<void> {
  return context.announce([{ entity: 'monitorEvent', entityId: id, name, action, details, isPublic: false }]);
}

function assertDefinedInAdmin({ id, origin }: MonitoredEvent): void {
  if (origin !== 'admin') {
    throw conflict(origin === 'builtIn' ? message('event_built_in', { id }) : message('event_of_service', { id }));
  }
}

export const listEvents = defineRevised({
  name: 'monitor-events:list',
  summary: 'List the events that monitoring records',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/monitor/events' },
  input: z.object({ language: z.string().default('en_US').describe('Of the names'), ...listInput }),
  output: listOutput(eventSchema),
  revision: EVENT_FIELDS,
  handler: async ({ db }, { language, ...window }) =>
    sliceToList(await readEvents(db, await refreshCatalog(), language), window),
});

export const createEvent = defineRevised({
  name: 'monitor-events:create',
  summary: 'Define an event',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/monitor/events', status: 201 },
  input: z.strictObject({
    id: z.string().trim().max(200).regex(EVENT_ID, zodMessage('not_a_dotted_name')),
    name: nameSchema.optional(),
    fields: fieldsSchema.default([]),
    isEnabled: z.boolean().default(true),
  }),
  output: eventSchema,
  revision: EVENT_FIELDS,
  async handler(context, { id, name = id, ...definition }) {
    const { db } = context;
    const events = await readEvents(db, await refreshCatalog());
    if (events.some((event) => event.id === id)) throw conflict(message('event_exists', { id }), 'id');
    await db.monitorEvent.upsert({
      where: { id },
      create: { id, name, ...definition },
      update: { name, ...definition },
    });
    await announceEvent(context, { id, name }, 'created', definition);
    return findEvent(db, id);
  },
});

export const updateEvent = defineUpdate({
  name: 'monitor-events:update',
  summary: 'Enable or disable an event, or change one that was defined here. What is stored stays as it is',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'PATCH', path: '/monitor/events/{id}' },
  input: z.strictObject({
    id: z.string(),
    name: nameSchema.optional(),
    fields: fieldsSchema.optional(),
    isEnabled: z.boolean().optional(),
  }),
  output: eventSchema,
  revision: EVENT_FIELDS,
  current: ({ db }, { id }) => findEvent(db, id),
  async handler(context, { id, ...patch }) {
    const event = await findEvent(context.db, id);
    if (patch.name ?? patch.fields) assertDefinedInAdmin(event);
    await context.db.monitorEvent.upsert({ where: { id }, create: { id, ...patch }, update: patch });
    await announceEvent(context, { id, name: patch.name ?? event.name }, 'updated', patch);
    return findEvent(context.db, id);
  },
});

export const deleteEvent = defineOperation({
  name: 'monitor-events:delete',
  summary: 'Remove the definition of an event. Its occurrences stay until their time is up',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'DELETE', path: '/monitor/events/{id}', status: 204 },
  input: z.object({ id: z.string() }),
  async handler(context, { id }) {
    const event = await findEvent(context.db, id);
    assertDefinedInAdmin(event);
    await context.db.monitorEvent.delete({ where: { id } });
    await announceEvent(context, event, 'deleted');
  },
});
