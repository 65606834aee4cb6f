// A form's definition names its webhook's address. Its row here holds the secret and the deliveries.
import { type Db, invalid, newId, type Subscriber } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { findAnswer, findForm, type Form } from '@/lib/features/forms';
import { loadStructure } from '@/lib/model/structure';
import { newWebhookSecret } from './post-webhook';
import { queueBody } from './webhook-deliveries';
import { refusalOfHost } from './webhook-target';

const ANSWER_EVENTS = ['admission.received', 'answer.promoted', 'answer.cancelled'];

/** Returns its id, if the form has one. */
async function syncWebhook(db: Db, { instance, webhookUrl: url }: Form): Promise<string | undefined> {
  const where = { formId: instance.id };
  if (!url) {
    await db.webhook.deleteMany({ where });
    return undefined;
  }
  const create = { ...where, url, id: newId(), secret: newWebhookSecret(), events: [] };
  const webhook = await db.webhook.upsert({ where, create, update: { url } });
  return webhook.id;
}

/** Each delivery would be refused, so whoever types the address is told at once. */
async function refuseForbiddenHost(db: Db, { instance, webhookUrl: url }: Form): Promise<void> {
  const refusal = url && refusalOfHost(new URL(url).hostname);
  if (!refusal || (await db.webhook.count({ where: { formId: instance.id, url } })) > 0) return;
  throw invalid({ 'blueprint.afterSending.webhookUrl': refusal });
}

/** So that an administrator can get the secret, and send a test, before the first answer. */
export const syncFormWebhooks: Subscriber = async ({ db, operationName }, changes) => {
  if (!changes.some(({ entity }) => entity === 'definition' || entity === 'serviceInstance')) return;
  const changedIds = new Set(changes.map(({ entityId }) => entityId));
  const definitions = { structure: await loadStructure(db), catalog: await loadCatalog() };
  for (const { id, serviceId } of definitions.structure.rows.serviceInstances) {
    const form = changedIds.has(id) || changedIds.has(serviceId) ? findForm(definitions, id) : undefined;
    if (!form) continue;
    if (operationName.startsWith('blueprints:')) await refuseForbiddenHost(db, form);
    await syncWebhook(db, form);
  }
};

export const queueAnswerWebhooks: Subscriber = async ({ db }, changes) => {
  for (const { entity, entityId: id, action } of changes) {
    if (!ANSWER_EVENTS.includes(`${entity}.${action}`)) continue;
    const opened = await findAnswer(db, id);
    const webhookId = opened?.form.webhookUrl && (await syncWebhook(db, opened.form));
    if (!opened || !webhookId) continue;
    const { form, answer, fields } = opened;
    const { receivedAt, locale, registration } = answer;
    const data = {
      id,
      form: { id: form.instance.id, name: form.instance.name },
      receivedAt,
      locale,
      registration,
      fields,
    };
    await queueBody(db, webhookId, { type: `answer.${action}`, data }, id);
  }
};
