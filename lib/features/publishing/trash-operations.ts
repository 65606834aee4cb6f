import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  type Db,
  defineOperation,
  idSchema,
  listInput,
  listOutput,
  notFound,
  type Permission,
  PorticoError,
  toList,
  type Trash,
} from '@/lib/base/platform';
import { userNames } from '@/lib/model/access';
import { openCollection, publishedSourceIn, purgeItems } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { announceSubtree, checkStructureIsWhole, takeOutOfTrash } from './trash-subtree';

/** The entry, if its place still exists and the actor has the permission there. */
async function openEntry(
  context: Context,
  id: string,
  itemPermission: Permission,
  subtreePermission: Permission,
): Promise<Trash> {
  const entry = await context.db.trash.findUnique({ where: { id } });
  if (!entry) throw notFound('entry of the trash', id);
  const { channels, serviceInstances } = (await loadStructure(context.db)).rows;
  if (![...channels, ...serviceInstances].some((node) => node.id === entry.parentId)) {
    throw conflict(message('parent_in_trash'));
  }
  const policy = await context.policy();
  policy.authorize(entry.kind === 'content' ? itemPermission : subtreePermission, entry.parentId);
  return entry;
}

export function openToRestore(context: Context, id: string): Promise<Trash> {
  return openEntry(context, id, 'EDIT_SERVICE_INSTANCE_CONTENT', 'MANAGE_CHANNEL');
}

/** The access lists inside a subtree cannot be asked while it is in the trash. */
export function openToPurge(context: Context, id: string): Promise<Trash> {
  return openEntry(context, id, 'MANAGE_SERVICE_INSTANCE', 'MANAGE_PORTAL');
}

export const listTrash = defineOperation({
  name: 'trash:list',
  summary: 'List what was deleted from the places that are yours, newest first',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/trash' },
  input: z.object(listInput),
  output: listOutput(
    z.object({
      id: z.string(),
      kind: z.enum(['content', 'page', 'channel', 'serviceInstance']),
      name: z.string(),
      place: z.string(),
      deletedAt: z.iso.datetime(),
      by: z.string().nullable(),
      canPurge: z.boolean(),
    }),
  ),
  async handler(context, window) {
    const { db } = context;
    const structure = await loadStructure(db);
    const policy = await context.policy();
    const places = [
      ...structure.rows.serviceInstances.filter(({ id }) => policy.can('EDIT_SERVICE_INSTANCE_CONTENT', id)),
      ...structure.rows.channels.filter(({ id }) => policy.can('MANAGE_CHANNEL', id)),
    ];
    const where = { parentId: { in: places.map(({ id }) => id) } };
    const entries = await db.trash.findMany({
      where,
      omit: { paths: true },
      orderBy: [{ deletedAt: 'desc' }, { id: 'desc' }],
      skip: window.cursor,
      take: window.limit,
    });
    const deleterIds = entries.map(({ deletedBy }) => deletedBy);
    const names = await userNames(db, deleterIds);
    const items = entries.map(({ id, kind, name, parentId, deletedAt, deletedBy }) => ({
      id,
      kind,
      name,
      deletedAt: deletedAt.toISOString(),
      place: structure.node(parentId).name,
      by: names.get(deletedBy) ?? null,
      canPurge: policy.can(kind === 'content' ? 'MANAGE_SERVICE_INSTANCE' : 'MANAGE_PORTAL', parentId),
    }));
    return toList(items, await db.trash.count({ where }), window);
  },
});

/** An item that was published goes live again when it is restored, so that takes a publisher. */
async function authorizeRepublishing(context: Context, { id, parentId }: Trash): Promise<void> {
  const publishedSourceId = await publishedSourceIn(context.db, id);
  if (!publishedSourceId) return;
  const { source } = await openCollection(context, parentId, publishedSourceId);
  if (!source.isContent) return;
  const policy = await context.policy();
  if (!policy.can('PUBLISH_SERVICE_INSTANCE_CONTENT', parentId)) {
    throw new PorticoError(403, message('restore_needs_publisher'));
  }
}

export const restoreFromTrash = defineOperation({
  name: 'trash:restore',
  summary: 'Bring something back as it was, with all that was deleted along with it',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'POST', path: '/trash/{id}/restore', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const { db } = context;
    const entry = await openToRestore(context, id);
    const { kind, name } = entry;
    if (kind === 'content') await authorizeRepublishing(context, entry);

    const finishRestoring = await takeOutOfTrash(context, entry);
    if (kind !== 'content') {
      await checkStructureIsWhole(db);
      await announceSubtree(context, { id, kind, name }, 'restored');
    }
    await finishRestoring();
  },
});

async function purgeSubtree(db: Db, id: string): Promise<void> {
  const channels = await db.$queryRaw<{ id: string }[]>`
    WITH RECURSIVE below(id, depth) AS (
      SELECT id, 0 FROM "Channel" WHERE id = ${id}
      UNION ALL SELECT c.id, depth + 1 FROM "Channel" c JOIN below ON c."parentId" = below.id)
    SELECT id FROM below ORDER BY depth DESC`;
  const inSubtree = { where: { OR: [{ id }, { channelId: { in: channels.map((channel) => channel.id) } }] } };
  const pages = await db.page.findMany(inSubtree);
  const instances = await db.serviceInstance.findMany(inSubtree);
  const ids = { in: [...channels, ...pages, ...instances].map((node) => node.id) };
  await db.page.updateMany({ where: { templateId: ids }, data: { templateId: null } });
  await db.page.deleteMany(inSubtree);
  await db.serviceInstance.deleteMany(inSubtree);
  for (const channel of channels) await db.channel.delete({ where: { id: channel.id } });
  await db.accessList.deleteMany({ where: { targetId: ids } });
  await db.trash.deleteMany({ where: { parentId: ids } });
}

export const purgeFromTrash = defineOperation({
  name: 'trash:purge',
  summary: 'Delete something in the trash for good, with all its versions',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'DELETE', path: '/trash/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const { db } = context;
    const { kind, name, parentId } = await openToPurge(context, id);
    await purgeItems(db, id);
    if (kind !== 'content') await purgeSubtree(db, id);
    await db.trash.delete({ where: { id } });
    // An item's name may be a visitor's, which must not outlive it in the audit trail.
    await context.announce([
      {
        entity: 'trash',
        entityId: id,
        name: kind === 'content' ? undefined : name,
        action: 'purged',
        isPublic: false,
        details: { kind, parentId },
      },
    ]);
  },
});
