import { createHmac } from 'node:crypto';
import { z } from 'zod';
import {
  defineOperation,
  enqueueJobs,
  errorMessage,
  idSchema,
  inBatches,
  isDeed,
  newId,
  type Change,
  type Db,
  type Subscriber,
} from '@/lib/platform';

const CHANGES_PER_DELIVERY = 500;
const TIMEOUT_SECONDS = 10;
const KEPT_DAYS = 30;

export const SECRET_PREFIX = 'whsec_';

/** Names and ids only: the receiver asks the API for what it may know beyond them. */
function toEvent({ entity, entityId, action, name }: Change): object {
  const [id, locale] = entity === 'content' ? entityId.split(':') : [entityId];
  return { type: `${entity}.${action}`, id, locale, name };
}

export async function queueDelivery(db: Db, webhookId: string, changes: Change[]): Promise<void> {
  const [id, runAt] = [newId(), new Date()];
  const body = JSON.stringify({ type: 'portico.changes', timestamp: runAt, data: changes.map(toEvent) });
  await db.webhookDelivery.create({ data: { id, webhookId, body } });
  await enqueueJobs(db, [{ operation: deliverWebhook, input: { id }, runAt, key: `webhook:${id}` }]);
}

export const queueWebhooks: Subscriber = async ({ db }, changes) => {
  const deeds = changes.filter(isDeed);
  for (const { id, events } of deeds.length > 0 ? await db.webhook.findMany({ where: { isEnabled: true } }) : []) {
    const wanted = deeds.filter(
      ({ entity, action }) => events.includes(entity) || events.includes(`${entity}.${action}`),
    );
    for (const batch of inBatches(wanted, CHANGES_PER_DELIVERY)) await queueDelivery(db, id, batch);
  }
};

/** As the Standard Webhooks specification has it, so that its libraries can check the signature. */
async function send(id: string, body: string, { url, secret }: { url: string; secret: string }): Promise<void> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64');
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  const response = await fetch(url, {
    method: 'POST',
    body,
    headers: {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': `v1,${signature}`,
    },
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000),
  });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`It answered ${response.status}.`);
}

export const deliverWebhook = defineOperation({
  name: 'webhooks:deliver',
  summary: 'Send one delivery of a webhook',
  permission: 'SYSTEM',
  // No other write may wait for the receiver.
  kind: 'read',
  input: z.object({ id: idSchema }),
  async handler({ db }, { id }) {
    const delivery = await db.webhookDelivery.findUnique({ where: { id }, include: { webhook: true } });
    if (!delivery?.webhook.isEnabled || delivery.deliveredAt) return;
    const failure = await send(id, delivery.body, delivery.webhook).then(
      () => null,
      (error: Error) => errorMessage(error.cause ?? error),
    );
    const data = { failure, attempts: { increment: 1 }, deliveredAt: failure ? null : new Date() };
    await db.webhookDelivery.updateMany({ where: { id }, data });
    if (failure) throw new Error(`${new URL(delivery.webhook.url).host}: ${failure}`);
  },
});

export const pruneDeliveries = defineOperation({
  name: 'webhooks:prune',
  summary: `Remove the deliveries of webhooks that are older than ${KEPT_DAYS} days`,
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({}),
  async handler({ db }) {
    await db.webhookDelivery.deleteMany({
      where: { createdAt: { lt: new Date(Date.now() - KEPT_DAYS * 86_400_000) } },
    });
  },
});
