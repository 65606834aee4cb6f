import { findItems, idOfItemKey, itemKey, LATEST, sourceOfItem, type Item } from '@/lib/model/content';
import { fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { joined, message } from '@/lib/base/language';
import { conflict, type Change, type Context, type Subscriber } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { currentUses } from './file-access';
import { usesOf } from './list-uses';
import { recordUses } from './record-uses';

const NAMED_USES = 5;

/** Keeps the record of which version uses which file, and guards the files of libraries while they are in use. */
export const trackFileUses: Subscriber = async (context, all) => {
  const changes = all.filter(({ entity }) => entity === 'content');
  const deleted = changes.filter(({ action }) => action === 'deleted');
  for (const change of deleted) await refuseWhileUsed(context, change);
  // These change which version of a library's file is shown, without making one.
  const moved = changes.filter(({ action }) => ['restored', 'dateReached', 'imported', 'undone'].includes(action));
  await context.announce(
    moved.map(({ entityId }) => ({ entity: 'file', entityId: idOfItemKey(entityId), action: 'changed' })),
  );
  const keys = new Set(
    changes
      .filter(({ action }) => ['saved', 'scheduled', 'published', 'withdrawn'].includes(action))
      .map(({ entityId }) => entityId),
  );
  if (keys.size === 0) return;

  const definitions = { structure: await loadStructure(context.db), catalog: await loadCatalog() };
  const versions = (await findItems(context.db, { view: LATEST, ids: [...keys].map(idOfItemKey) })).flatMap((item) => {
    const source = keys.has(itemKey(item)) && sourceOfItem(definitions, item);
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
    SELECT 1 ${currentUses([id])} AND v."isPublished" LIMIT 1`;
  if (live.length > 0) (await context.policy()).authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', serviceInstanceId);
}

async function refuseWhileUsed(context: Context, { entityId, name }: Change): Promise<void> {
  const [id = ''] = entityId.split(':');
  if (!(await context.db.fileUse.findFirst({ where: { fileId: id } }))) return;
  const { total, items } = await usesOf(context, id);
  if (total === 0) return;
  const places = items
    .slice(0, NAMED_USES)
    .map(({ title, serviceInstanceName }) => `“${title}” (${serviceInstanceName})`);
  const more = total > places.length ? [message('other_uses', { count: total - places.length })] : [];
  throw conflict(message('file_in_use', { name: name ?? id, places: joined([...places, ...more], ', ') }));
}
