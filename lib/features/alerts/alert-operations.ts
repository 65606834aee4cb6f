import { z } from 'zod';
import {
  type Context,
  defineRevised,
  defineUpdate,
  idSchema,
  listInput,
  listOutput,
  notFound,
  shapes,
  sliceToList,
} from '@/lib/base/platform';
import { type Collection, findItems, instanceOfItem, LATEST, openCollection, openItem } from '@/lib/model/content';
import { ensureInstance } from '@/lib/model/structure';
import { ALERT_SERVICE, ALERT_STATES, alertSchema, describeAlerts } from './alert';
import { instanceForNew, openAlerts } from './open-alerts';
import { alertInput, readAlert, saveAlert } from './save-alert';

const BY_LOCALE = shapes.patchedMap({ kind: 'whole' });

const ALERT_FIELDS = {
  ...shapes.plain('link', 'level', 'isDismissible', 'sectionId', 'publishStartDate', 'publishEndDate'),
  texts: BY_LOCALE,
  linkTexts: BY_LOCALE,
  publishToPrincipals: shapes.set,
};

export const listAlerts = defineRevised({
  name: 'alerts:list',
  summary: 'List the alerts of a website that you may edit, those that are showing first',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/websites/{websiteId}/alerts' },
  input: z.object({ websiteId: idSchema, ...listInput }),
  output: (listOutput(alertSchema) as z.ZodObject).extend({
    targetId: z.string().describe('The service instance or the channel that a new alert goes into'),
    canPublish: z.boolean().describe('A new alert'),
  }),
  revision: ALERT_FIELDS,
  async handler(context, { websiteId, ...window }) {
    const opened = await openAlerts(context, websiteId);
    const items = [];
    for (const { id } of opened.instances) {
      items.push(...(await findItems(context.db, { view: LATEST, serviceInstanceId: id })));
    }
    const alerts = await describeAlerts(context, items);
    alerts.sort((a, b) => ALERT_STATES.indexOf(a.state) - ALERT_STATES.indexOf(b.state) || (a.id < b.id ? 1 : -1));
    const instanceId = instanceForNew(opened, context.actor);
    const collection = instanceId ? await openCollection(context, instanceId) : undefined;
    return {
      ...sliceToList(alerts, window),
      targetId: instanceId ?? opened.website.rootChannelId,
      canPublish: collection?.canPublish ?? true,
    };
  },
});

export const createAlert = defineRevised({
  name: 'alerts:create',
  summary: 'Add an alert to a website, in all its languages at once',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'write',
  async excludes({ websiteId }, context) {
    const instanceId = instanceForNew(await openAlerts(context, websiteId), context.actor);
    return instanceId ? [instanceId] : 'structure';
  },
  route: { method: 'POST', path: '/websites/{websiteId}/alerts', status: 201 },
  input: alertInput.extend({ websiteId: idSchema }),
  output: alertSchema,
  revision: ALERT_FIELDS,
  async handler(context, { websiteId, publish, ...input }) {
    const opened = await openAlerts(context, websiteId);
    const instanceId =
      instanceForNew(opened, context.actor) ??
      (await ensureInstance(context, opened.website.rootChannelId, ALERT_SERVICE));
    const collection = await openCollection(context, instanceId);
    // A new alert has nothing to end.
    return saveAlert(context, collection, { ...input, publish: publish || undefined });
  },
});

async function collectionOf(context: Context, id: string): Promise<Collection> {
  const { collection } = await openItem(context, id);
  if (collection.service.id !== ALERT_SERVICE) throw notFound('content', id);
  return collection;
}

export const updateAlert = defineUpdate({
  name: 'alerts:update',
  summary: 'Change, publish or end an alert, in all its languages at once',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'PATCH', path: '/alerts/{id}' },
  input: alertInput.extend({ id: idSchema }),
  output: alertSchema,
  revision: ALERT_FIELDS,
  async current(context, { id }) {
    await collectionOf(context, id);
    const { alert } = await readAlert(context, id);
    return alert ?? {};
  },
  handler: async (context, { id, ...input }) => saveAlert(context, await collectionOf(context, id), input, id),
});
