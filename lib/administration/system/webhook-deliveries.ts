import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  type Change,
  type Db,
  defineOperation,
  enqueueJobs,
  explainFailure,
  FinalFailure,
  idSchema,
  inBatches,
  isDirectChange,
  isFinalFailure,
  newId,
  PorticoError,
  storeMessage,
  type Subscriber,
} from '@/lib/base/platform';
import { postWebhook } from './post-webhook';

const CHANGES_PER_DELIVERY = 500;
const RETENTION_DAYS = 30;
const DAY_MS = 86_400_000;

/** Names and ids only: the receiver asks the API for what it may know beyond them. */
function toEvent({ entity, entityId, action, name }: Change): object {
  const [id, locale] = entity === 'content' ? entityId.split(':') : [entityId];
  return { type: `${entity}.${action}`, id, locale, name };
}

export function queueDelivery(db: Db, webhookId: string, changes: Change[]): Promise<void> {
  return queueBody(db, webhookId, { type: 'portico.changes', data: changes.map(toEvent) });
}

/** @param answerId of the answer whose values are in it */
export async function queueBody(
  db: Db,
  webhookId: string,
  { type, data }: { type: string; data: object },
  answerId?: string,
): Promise<void> {
  const id = newId();
  const runAt = new Date();
  const body = JSON.stringify({ type, timestamp: runAt, data });
  await db.webhookDelivery.create({ data: { id, webhookId, body, answerId } });
  await enqueueJobs(db, [{ operation: deliverWebhook, input: { id }, runAt, key: `webhook:${id}` }]);
}

export const queueWebhooks: Subscriber = async ({ db }, changes) => {
  const direct = changes.filter(isDirectChange);
  if (direct.length === 0) return;
  // Some writes take no lock, so this row lock keeps a webhook from being removed while its delivery is queued.
  const webhooks = await db.$queryRaw<{ id: string; events: string[] }[]>`
    SELECT id, events FROM "Webhook" WHERE "isEnabled" FOR KEY SHARE`;
  for (const { id, events } of webhooks) {
    const wanted = direct.filter(
      ({ entity, action }) => events.includes(entity) || events.includes(`${entity}.${action}`),
    );
    for (const batch of inBatches(wanted, CHANGES_PER_DELIVERY)) await queueDelivery(db, id, batch);
  }
};

export const deliverWebhook = defineOperation({
  name: 'webhooks:deliver',
  summary: 'Send one delivery of a webhook',
  permission: 'SYSTEM',
  kind: 'task',
  input: z.object({ id: idSchema }),
  async handler({ db }, { id }) {
    const delivery = await db.webhookDelivery.findUnique({ where: { id }, include: { webhook: true } });
    if (!delivery?.webhook.isEnabled || delivery.deliveredAt) return;
    const recordAttempt = (outcome: { failure: string | null; deliveredAt?: Date }): Promise<unknown> =>
      db.webhookDelivery.updateMany({ where: { id }, data: { ...outcome, attempts: { increment: 1 } } });
    try {
      await postWebhook(id, delivery.body, delivery.webhook);
    } catch (error) {
      const { statusCode, reason } = explainFailure(error);
      await recordAttempt({ failure: storeMessage(reason) });
      const Failure = isFinalFailure(error) ? FinalFailure : PorticoError;
      throw new Failure(statusCode, message('webhook_failed', { host: new URL(delivery.webhook.url).host, reason }));
    }
    await recordAttempt({ failure: null, deliveredAt: new Date() });
  },
});

export const pruneDeliveries = defineOperation({
  name: 'webhooks:prune',
  summary: `Remove the deliveries of webhooks that are older than ${RETENTION_DAYS} days`,
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({}),
  async handler({ db }) {
    const cutoff = new Date(Date.now() - RETENTION_DAYS * DAY_MS);
    await db.webhookDelivery.deleteMany({ where: { createdAt: { lt: cutoff } } });
  },
});
