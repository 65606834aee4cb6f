import { joined, message } from '@/lib/base/language';
import { type Change, conflict, type Context, type Subscriber } from '@/lib/base/platform';
import { fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { findItems, idOfItemKey, type Item, itemKey, LATEST, sourceOfItem } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { currentUses } from './file-access';
import { idsLeadingTo } from './library-history';
import { usesOf } from './list-uses';
import { recordUses } from './record-uses';

const MAX_NAMED_USES = 5;

/** These make a new version of an item. */
const SAVING_ACTIONS = ['saved', 'scheduled', 'published', 'withdrawn'];
/** These change which version of a library's file is shown, without making one. */
const SWITCHING_ACTIONS = ['restored', 'dateReached', 'imported', 'undone'];

/** Keeps the record of which version uses which file, and guards the files of libraries while they are in use. */
export const trackFileUses: Subscriber = async (context, allChanges) => {
  const changes = allChanges.filter(({ entity }) => entity === 'content');
  const deleted = changes.filter(({ action }) => action === 'deleted');
  for (const change of deleted) await refuseWhileUsed(context, change);

  const switched = changes.filter(({ action }) => SWITCHING_ACTIONS.includes(action));
  await context.announce(
    switched.map(({ entityId }) => ({ entity: 'file', entityId: idOfItemKey(entityId), action: 'changed' })),
  );

  const saved = changes.filter(({ action }) => SAVING_ACTIONS.includes(action));
  if (saved.length === 0) return;
  const savedKeys = new Set(saved.map(({ entityId }) => entityId));
  const definitions = { structure: await loadStructure(context.db), catalog: await loadCatalog() };
  const items = await findItems(context.db, { view: LATEST, ids: [...savedKeys].map(idOfItemKey) });
  const versions = items.flatMap((item) => {
    const source = savedKeys.has(itemKey(item)) && sourceOfItem(definitions, item);
    return source ? { item, source } : [];
  });
  await recordUses(context, versions);
  const files = versions.filter(({ source }) => fieldWithRole(source, 'isPrimaryFile')).map(({ item }) => item);
  for (const item of files) await authorizeShowing(context, item);
  await context.announce(files.map(({ id }) => ({ entity: 'file', entityId: id, action: 'changed' })));
};

/** A file that was never published shows its latest version wherever it is used, so saving it changes live pages. */
async function authorizeShowing(context: Context, { id, publishedVersion, serviceInstanceId }: Item): Promise<void> {
  if (publishedVersion !== null) return;
  const live = await context.db.$queryRaw<unknown[]>`
    SELECT 1 ${currentUses(await idsLeadingTo(context.db, [id]))} AND u."contentId" <> ${id} AND v."isPublished" LIMIT 1`;
  if (live.length === 0) return;
  const policy = await context.policy();
  policy.authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', serviceInstanceId);
}

async function refuseWhileUsed(context: Context, { entityId, name }: Change): Promise<void> {
  const [id = ''] = entityId.split(':');
  const ids = await idsLeadingTo(context.db, [id]);
  const anyUse = await context.db.fileUse.findFirst({ where: { fileId: { in: ids }, contentId: { not: id } } });
  if (!anyUse) return;
  const { total, items } = await usesOf(context, id);
  if (total === 0) return;
  const places = items
    .slice(0, MAX_NAMED_USES)
    .map(({ title, serviceInstanceName }) => `“${title}” (${serviceInstanceName})`);
  const more = total > places.length ? [message('other_uses', { count: total - places.length })] : [];
  throw conflict(message('file_in_use', { name: name ?? id, places: joined([...places, ...more], ', ') }));
}
