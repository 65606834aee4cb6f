import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  type Db,
  defineOperation,
  defineRevised,
  defineUpdate,
  failureOutput,
  idSchema,
  listInput,
  listOutput,
  newId,
  notFound,
  readFailure,
  shapes,
  sliceToList,
  toList,
  withSuggestion,
  zodMessage,
} from '@/lib/base/platform';
import { newWebhookSecret } from './post-webhook';
import { queueDelivery } from './webhook-deliveries';
import { refusalOfHost } from './webhook-target';

// prettier-ignore
const ENTITIES = [
  'content', 'website', 'channel', 'page', 'serviceInstance', 'redirect', 'pageLink', 'definition', 'trash', 'cache',
  'user', 'group', 'accessList', 'token',
];

const webhookSchema = z.object({
  id: z.string(),
  url: z.string(),
  events: z.array(z.string()),
  isEnabled: z.boolean(),
});

type Webhook = z.infer<typeof webhookSchema>;

const entityOf = (event: unknown): string => String(event).replace(/\.\w+$/, '');

const fields = z.strictObject({
  url: z
    .url({ protocol: /^https?$/, error: zodMessage('not_a_url'), abort: true })
    .max(2000)
    .refine((url) => !new URL(url).username, zodMessage('url_has_user'))
    .superRefine((url, context) => {
      const refusal = refusalOfHost(new URL(url).hostname);
      if (refusal) context.addIssue(zodMessage(refusal));
    }),
  events: z
    .array(
      z.string().refine((event) => ENTITIES.includes(entityOf(event)), {
        error: ({ input }) => zodMessage(withSuggestion(message('unknown_event_kind'), entityOf(input), ENTITIES)),
      }),
    )
    .min(1, zodMessage('none_chosen'))
    .max(100)
    .describe(`One of ${ENTITIES.join(', ')}; or with an action, such as content.published`),
  isEnabled: z.boolean().optional(),
});

const WEBHOOK_FIELDS = { ...shapes.plain('url', 'isEnabled'), events: shapes.set };

const WITHOUT_SECRET = { secret: true, formId: true } as const;

async function findWebhook(db: Db, id: string): Promise<Webhook> {
  const webhook = await db.webhook.findUnique({ where: { id }, omit: WITHOUT_SECRET });
  if (!webhook) throw notFound('webhook', id);
  return webhook;
}

/** Its address is part of the form's definition. */
async function refuseFormsWebhook(db: Db, id: string): Promise<void> {
  const form = await db.serviceInstance.findFirst({ where: { webhook: { id } } });
  if (form) throw conflict(message('webhook_of_form', { name: form.name }));
}

/** Names only the host, because the rest of the URL may hold a secret. */
function announceWebhook(context: Context, { id, url, events }: Webhook, action: string): Promise<void> {
  return context.announce([
    { entity: 'webhook', entityId: id, name: new URL(url).host, action, isPublic: false, details: { events } },
  ]);
}

export const listWebhooks = defineRevised({
  name: 'webhooks:list',
  summary: 'List the webhooks',
  permission: 'MANAGE_PORTAL',
  refusesLimitedTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/webhooks' },
  input: z.object(listInput),
  output: listOutput(
    webhookSchema
      .extend({ ...failureOutput, formName: z.string().optional().describe('Of the form whose answers it gets') })
      .describe('With the failure of its latest attempted delivery'),
  ),
  revision: WEBHOOK_FIELDS,
  async handler({ db }, window) {
    const latest = {
      where: { attempts: { gt: 0 } },
      orderBy: { id: 'desc' as const },
      take: 1,
      select: { failure: true },
    };
    const webhooks = await db.webhook.findMany({
      omit: WITHOUT_SECRET,
      include: { deliveries: latest, form: { select: { name: true } } },
      orderBy: { id: 'asc' },
    });
    const items = webhooks.map(({ deliveries, form, ...webhook }) => ({
      ...webhook,
      formName: form?.name,
      ...readFailure(deliveries[0]?.failure),
    }));
    return sliceToList(items, window);
  },
});

export const createWebhook = defineRevised({
  name: 'webhooks:create',
  summary: 'Have changes posted to an address. The secret that signs them is shown only this once',
  permission: 'MANAGE_PORTAL',
  refusesLimitedTokens: true,
  kind: 'write',
  route: { method: 'POST', path: '/webhooks', status: 201 },
  input: fields,
  output: webhookSchema.extend({ secret: z.string() }),
  revision: WEBHOOK_FIELDS,
  async handler(context, input) {
    const data = { ...input, id: newId(), secret: newWebhookSecret() };
    const webhook = await context.db.webhook.create({ data, omit: { formId: true } });
    await announceWebhook(context, webhook, 'created');
    return webhook;
  },
});

export const updateWebhook = defineUpdate({
  name: 'webhooks:update',
  summary: 'Change a webhook. While it is disabled, its changes are dropped',
  permission: 'MANAGE_PORTAL',
  refusesLimitedTokens: true,
  kind: 'write',
  route: { method: 'PATCH', path: '/webhooks/{id}' },
  input: fields.partial().extend({ id: idSchema }),
  output: webhookSchema,
  revision: WEBHOOK_FIELDS,
  current: ({ db }, { id }) => findWebhook(db, id),
  async handler(context, { id, ...data }) {
    const webhook = await findWebhook(context.db, id);
    await refuseFormsWebhook(context.db, id);
    await announceWebhook(context, { ...webhook, ...data }, 'updated');
    return context.db.webhook.update({ where: { id }, data, omit: WITHOUT_SECRET });
  },
});

export const deleteWebhook = defineOperation({
  name: 'webhooks:delete',
  summary: 'Remove a webhook, with the deliveries that still wait',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'DELETE', path: '/webhooks/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const webhook = await findWebhook(context.db, id);
    await refuseFormsWebhook(context.db, id);
    await announceWebhook(context, webhook, 'deleted');
    await context.db.webhook.delete({ where: { id } });
  },
});

export const renewWebhookSecret = defineOperation({
  name: 'webhooks:renew-secret',
  summary: 'Give a webhook a new secret, which is shown only this once. The former one signs nothing from now on',
  permission: 'MANAGE_PORTAL',
  refusesLimitedTokens: true,
  kind: 'write',
  route: { method: 'POST', path: '/webhooks/{id}/secret' },
  input: z.object({ id: idSchema }),
  output: z.object({ secret: z.string() }),
  async handler(context, { id }) {
    const webhook = await findWebhook(context.db, id);
    const secret = newWebhookSecret();
    await context.db.webhook.update({ where: { id }, data: { secret } });
    await announceWebhook(context, webhook, 'secretRenewed');
    return { secret };
  },
});

export const testWebhook = defineOperation({
  name: 'webhooks:test',
  summary: 'Send a webhook the event webhook.tested',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/webhooks/{id}/deliveries', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const webhook = await findWebhook(context.db, id);
    if (!webhook.isEnabled) throw conflict(message('webhook_disabled'));
    await queueDelivery(context.db, id, [{ entity: 'webhook', entityId: id, action: 'tested' }]);
    await announceWebhook(context, webhook, 'tested');
  },
});

export const listDeliveries = defineOperation({
  name: 'webhooks:deliveries',
  summary: 'List the deliveries of a webhook, newest first',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/webhooks/{id}/deliveries' },
  input: z.object({ id: idSchema, ...listInput }),
  output: listOutput(
    z.object({
      id: z.string(),
      body: z.string(),
      createdAt: z.iso.datetime(),
      attempts: z.int(),
      deliveredAt: z.iso.datetime().nullable(),
      ...failureOutput,
    }),
  ),
  async handler({ db }, { id, ...window }) {
    const webhook = await findWebhook(db, id);
    const where = { webhookId: webhook.id };
    const page = { orderBy: { id: 'desc' as const }, skip: window.cursor, take: window.limit };
    const rows = await db.webhookDelivery.findMany({ where, omit: { webhookId: true, answerId: true }, ...page });
    const items = rows.map((row) => ({ ...row, ...readFailure(row.failure) }));
    return toList(items, await db.webhookDelivery.count({ where }), window);
  },
});
