// A form has one instance. Two that shared a blueprint would change together, and each one's editors could change the other.
import { message } from '@/lib/base/language';
import { type Change, conflict, type Context, type Db, type Subscriber } from '@/lib/base/platform';
import { wordsIn } from '@/lib/definitions/blueprints';
import { announceStructure, instancesScope, isStructural, loadStructure, localesOf } from '@/lib/model/structure';
import { newBlueprintId } from './blueprint-ids';
import { withWebhook } from './rights';
import { announceBlueprint, nameOf, openBlueprint, putBlueprint, withStoredBlueprints } from './stored-blueprints';

interface Sharer {
  id: string;
  name: string;
  channelId: string;
  serviceId: string;
  /** That of the form's first instance. */
  firstName: string;
}

/** The instances of forms that have an older one. */
function findSharers(db: Db): Promise<Sharer[]> {
  return db.$queryRaw<Sharer[]>`
    SELECT * FROM (
      SELECT i.id, i.name, i."channelId", i."serviceId", row_number() OVER w > 1 AS "isLater", first_value(i.name) OVER w AS "firstName"
      FROM "ServiceInstance" i JOIN "Blueprint" b ON b.id = i."serviceId" AND b.blueprint ->> 'kind' = 'form'
      WINDOW w AS (PARTITION BY i."serviceId" ORDER BY i.id COLLATE "C")) numbered
    WHERE "isLater"`;
}

async function giveOwnBlueprint(context: Context, sharer: Sharer): Promise<void> {
  const { db } = context;
  const { id, name, serviceId } = sharer;
  const original = await openBlueprint(db, serviceId);
  const policy = await context.policy();
  const [locale] = localesOf((await loadStructure(db)).websiteOf(sharer.channelId));
  const copied = policy.can('MANAGE_PORTAL') ? original.blueprint : withWebhook(original.blueprint, undefined);
  const isRenamed = copied.kind === 'form' && name !== sharer.firstName && name !== wordsIn(copied.name, locale);
  const blueprint = isRenamed ? { ...copied, name: { [locale]: name } } : copied;
  const own = { id: newBlueprintId(blueprint), blueprint, removedFields: [] };

  await putBlueprint(db, own);
  await db.serviceInstance.update({ where: { id }, data: { serviceId: own.id } });
  await db.$executeRaw`
    UPDATE "InterfaceInstance" SET "interfaceId" = replace("interfaceId", ${serviceId}, ${own.id})
    WHERE "serviceInstanceId" = ${id}`;
  await withStoredBlueprints(db, async () => {
    await announceBlueprint(context, own, 'created');
    const scopes = [instancesScope(own.id)];
    await announceStructure(context, { entity: 'serviceInstance', entityId: id, name, action: 'followed', scopes });
  });
}

const mayAddInstances = (change: Change): boolean =>
  isStructural(change) && ['created', 'imported'].includes(change.action) && change.entity !== 'page';

/** A copy of a form becomes a form of its own. Any other second instance is refused. */
export const separateForms: Subscriber = async (context, changes) => {
  const adding = changes.filter(mayAddInstances);
  if (adding.length === 0) return;
  const isCopy = adding.some(({ details }) => details && 'copyOf' in details);
  for (const sharer of await findSharers(context.db)) {
    if (!isCopy) {
      const { blueprint } = await openBlueprint(context.db, sharer.serviceId);
      throw conflict(message('form_has_instance', { name: nameOf(blueprint) }));
    }
    await giveOwnBlueprint(context, sharer);
  }
};
