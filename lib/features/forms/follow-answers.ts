// Answers are items, and so can be added, edited, deleted and restored without their form. This keeps up with that.
import { type Change, type Context, type Db, enqueueJobs, groupBy, type Subscriber } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { findItems, idOfItemKey, LATEST } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { findForm, type Form } from './open-form';
import { countedAnswers, placesChange } from './places';
import { settleForm, settlePlaces } from './settle-places';
import { queueStatusMails } from './visitor-mail';

async function queueSettling(db: Db, instanceIds: string[]): Promise<void> {
  const runAt = new Date();
  await enqueueJobs(
    db,
    instanceIds.map((id) => ({ operation: settleForm, input: { id }, runAt, key: `places:${id}` })),
  );
}

/** A new row becomes an answer. An edited one may now be another person's. */
async function adopt(db: Db, { instance, source }: Form, ids: string[]): Promise<void> {
  await db.answer.updateMany({ where: { id: { in: ids }, personKey: { not: null } }, data: { personKey: null } });
  const items = await findItems(db, { view: LATEST, ids, sourceId: source.id }, { fieldIds: [] });
  const data = items.map(({ id, locale, savedAt }) => ({
    id,
    locale,
    receivedAt: savedAt,
    serviceInstanceId: instance.id,
  }));
  await db.answer.createMany({ data, skipDuplicates: true });
}

/** Each gets its place again if that is still free, and otherwise waits. Who has registered anew keeps only the new entry. */
async function readmit(context: Context, form: Form, ids: string[]): Promise<void> {
  const { db } = context;
  const others = await db.$queryRaw<
    unknown[]
  >`SELECT 1 ${countedAnswers(form)} AND a.id <> ALL(${ids}::text[]) LIMIT 1`;
  // With their form, all come back as they were.
  if (others.length === 0) return settlePlaces(context, form);
  await db.$executeRaw`
    UPDATE "Answer" SET registration = 'cancelled'
    WHERE id = ANY(${ids}::text[]) AND registration IS NOT NULL AND "personKey" IN (
      SELECT a."personKey" ${countedAnswers(form)} AND a.registration <> 'cancelled' AND a.id <> ALL(${ids}::text[]))`;
  const hadPlace = await db.$queryRaw<{ id: string }[]>`
    UPDATE "Answer" SET registration = 'waiting' WHERE id = ANY(${ids}::text[]) AND registration = 'confirmed' RETURNING id`;
  const hadPlaceIds = hadPlace.map(({ id }) => id);
  await settlePlaces(context, form, hadPlaceIds);
  const displaced = await db.answer.findMany({ where: { id: { in: hadPlaceIds }, registration: 'waiting' } });
  const displacedIds = displaced.map(({ id }) => id);
  await queueStatusMails(db, displacedIds, 'waiting');
}

async function followItems(context: Context, form: Form, changes: Change[]): Promise<void> {
  const { db } = context;
  const idsOf = (...actions: string[]): string[] =>
    changes.filter(({ action }) => actions.includes(action)).map(({ entityId }) => idOfItemKey(entityId));
  const savedIds = idsOf('published', 'saved', 'imported', 'undone');
  if (savedIds.length > 0) await adopt(db, form, savedIds);
  const restoredIds = idsOf('restored');
  const isPost = context.operationName === 'forms:submit' && savedIds.length === changes.length;
  if (!form.registration || isPost) return;

  await context.announce([placesChange(form)]);
  if (restoredIds.length > 0) await readmit(context, form, restoredIds);
  else if (idsOf('deleted').length > 0) await settlePlaces(context, form);
  else await queueSettling(db, [form.instance.id]);
}

export const followAnswers: Subscriber = async (context, changes) => {
  const ofItems = changes.filter(({ entity }) => entity === 'content');
  const serviceIds = changes.filter(({ entity }) => entity === 'definition').map(({ entityId }) => entityId);
  if (ofItems.length + serviceIds.length === 0) return;
  const definitions = { structure: await loadStructure(context.db), catalog: await loadCatalog() };
  const instanceIdOf = ({ details }: Change): string => (details as { serviceInstanceId: string }).serviceInstanceId;
  for (const [instanceId, own] of groupBy(ofItems, instanceIdOf)) {
    const form = findForm(definitions, instanceId);
    if (form) await followItems(context, form, own);
  }
  const redefined = definitions.structure.rows.serviceInstances
    .filter(({ id, serviceId }) => serviceIds.includes(serviceId) && findForm(definitions, id))
    .map(({ id }) => id);
  await queueSettling(context.db, redefined);
};
