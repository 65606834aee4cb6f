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
import { loadCatalog } from '@/lib/definitions/catalog';
import { can, isConfined, userNames, type Viewer } from '@/lib/model/access';
import {
  branchesOf,
  instanceOfItem,
  openCollection,
  publishedSourceIn,
  publishedSourcesIn,
  sourceOfItem,
} from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { purge } from './purge';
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
  if (entry.kind === 'content') policy.authorize(itemPermission, await instanceOfItem(entry, context.db));
  else policy.authorize(subtreePermission, entry.parentId);
  return entry;
}

export function openToRestore(context: Context, id: string): Promise<Trash> {
  return openEntry(context, id, 'EDIT_SERVICE_INSTANCE_CONTENT', 'MANAGE_CHANNEL');
}

/** The access lists inside a subtree cannot be asked while it is in the trash. */
export function openToPurge(context: Context, id: string): Promise<Trash> {
  return openEntry(context, id, 'MANAGE_SERVICE_INSTANCE', 'MANAGE_PORTAL');
}

/** The ids of the entries that were deleted from the branches which someone is confined to. */
async function entriesInBranches(db: Db, viewer: Viewer): Promise<string[]> {
  const instanceIds = viewer.structure.rows.serviceInstances.map(({ id }) => id).filter((id) => isConfined(viewer, id));
  if (instanceIds.length === 0) return [];
  const entries = await db.trash.findMany({
    where: { parentId: { in: instanceIds } },
    select: { id: true, parentId: true },
  });
  const items = entries.map(({ id, parentId }) => ({ id, serviceInstanceId: parentId }));
  const branchOf = await branchesOf(db, viewer.structure, items);
  return items.filter((item) => can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', branchOf(item))).map(({ id }) => id);
}

/** The ids of those entries that `authorizeRepublishing` would refuse. */
async function entriesForPublishers(db: Db, viewer: Viewer, entries: Omit<Trash, 'paths'>[]): Promise<string[]> {
  const { structure } = viewer;
  const items = entries.flatMap(({ id, kind, parentId }) =>
    kind === 'content' ? { id, serviceInstanceId: parentId } : [],
  );
  const branchOf = await branchesOf(db, structure, items);
  const doubtful = items.filter((item) => !can(viewer, 'PUBLISH_SERVICE_INSTANCE_CONTENT', branchOf(item)));
  if (doubtful.length === 0) return [];
  const catalog = await loadCatalog();
  const sourceIds = await publishedSourcesIn(
    db,
    doubtful.map(({ id }) => id),
  );
  return doubtful.flatMap((item) => {
    const sourceId = sourceIds.get(item.id);
    return sourceId && sourceOfItem({ structure, catalog }, { ...item, sourceId })?.isContent ? item.id : [];
  });
}

export const listTrash = defineOperation({
  name: 'trash:list',
  summary: 'List what was deleted from the places that are yours, newest first',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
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
      canRestore: z.boolean().describe('An item that was published takes someone who may publish'),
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
    const viewer = { actor: context.actor, structure };
    const inBranches = await entriesInBranches(db, viewer);
    const where = { OR: [{ parentId: { in: places.map(({ id }) => id) } }, { id: { in: inBranches } }] };
    const entries = await db.trash.findMany({
      where,
      omit: { paths: true },
      orderBy: [{ deletedAt: 'desc' }, { id: 'desc' }],
      skip: window.cursor,
      take: window.limit,
    });
    const deleterIds = entries.map(({ deletedBy }) => deletedBy);
    const names = await userNames(db, deleterIds);
    const forPublishers = await entriesForPublishers(db, viewer, entries);
    const items = entries.map(({ id, kind, name, parentId, deletedAt, deletedBy }) => ({
      id,
      kind,
      name,
      deletedAt: deletedAt.toISOString(),
      place: structure.node(parentId).name,
      by: names.get(deletedBy) ?? null,
      canRestore: !forPublishers.includes(id),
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
  if (!policy.can('PUBLISH_SERVICE_INSTANCE_CONTENT', await instanceOfItem({ id }, context.db))) {
    throw new PorticoError(403, message('restore_needs_publisher'));
  }
}

export const restoreFromTrash = defineOperation({
  name: 'trash:restore',
  summary: 'Bring something back as it was, with all that was deleted along with it',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'write',
  route: { method: 'POST', path: '/trash/{id}/restore', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const { db } = context;
    const entry = await openToRestore(context, id);
    const { kind, name, parentId } = entry;
    if (kind === 'content') await authorizeRepublishing(context, entry);

    const finishRestoring = await takeOutOfTrash(context, entry);
    if (kind !== 'content') {
      await checkStructureIsWhole(db);
      await announceSubtree(context, { id, kind, name, parentId }, 'restored');
    }
    await finishRestoring();
  },
});

export const purgeFromTrash = defineOperation({
  name: 'trash:purge',
  summary: 'Delete something in the trash for good, with all its versions',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'write',
  route: { method: 'DELETE', path: '/trash/{id}', status: 204 },
  input: z.object({
    id: idSchema,
    deletedAt: z.iso
      .datetime()
      .optional()
      .describe('As it was listed. It is refused if it has been restored and deleted again since'),
  }),
  async handler(context, { id, deletedAt }) {
    const entry = await openToPurge(context, id);
    if (deletedAt && Date.parse(deletedAt) !== entry.deletedAt.getTime()) throw conflict(message('trash_changed'));
    await purge(context, [entry]);
  },
});
