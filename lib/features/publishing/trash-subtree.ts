import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  type Db,
  defineOperation,
  idSchema,
  type Trash,
  type WebPath,
} from '@/lib/base/platform';
import {
  addToTrash,
  announceRestored,
  findItems,
  LATEST,
  markDeleted,
  placeRestored,
  restoreItems,
} from '@/lib/model/content';
import { announceStructure, childrenScope, loadStructure, reviseStructure, WEBSITES } from '@/lib/model/structure';
import { addFormerPaths } from '@/lib/model/urls';

/** What stays must not depend on what is in the trash. It revises the structure, to see what the write has done. */
export async function checkStructureIsWhole(db: Db): Promise<void> {
  await reviseStructure(db);
  const structure = await loadStructure(db);
  const { websites, channels, pages } = structure.rows;
  const website = websites.find(({ rootChannelId }) => !structure.has(rootChannelId));
  if (website) throw conflict(message('website_root_in_trash', { name: website.name }));
  const dependent =
    pages.find(({ templateId }) => templateId && !structure.has(templateId)) ??
    channels.find(({ defaultTemplateId }) => defaultTemplateId && !structure.has(defaultTemplateId));
  if (dependent) throw conflict(message('template_in_trash', { name: dependent.name }));
}

/** A subtree reaches into menus, lists and page links anywhere, so every page expires. */
export async function announceSubtree(
  context: Context,
  { id, kind, name, parentId }: Pick<Trash, 'id' | 'name' | 'parentId'> & { kind: Exclude<Trash['kind'], 'content'> },
  action: string,
): Promise<void> {
  const scopes = [WEBSITES, childrenScope(parentId)];
  await announceStructure(context, { entity: kind, entityId: id, name, action, scopes });
}

/** The caller announces the structure. `nodeIds` are those of the node and of all that go with it. */
export async function moveToTrash(
  context: Context,
  entry: Pick<Trash, 'id' | 'kind' | 'name' | 'parentId'>,
  nodeIds: string[],
): Promise<void> {
  const { db } = context;
  const instances = await db.$queryRaw<
    { id: string }[]
  >`SELECT id FROM "ServiceInstance" WHERE id = ANY(${nodeIds}::text[])`;
  const itemsByInstance = [];
  for (const { id } of instances) {
    itemsByInstance.push(await findItems(db, { view: LATEST, serviceInstanceId: id }, { fieldIds: [] }));
  }
  const items = itemsByInstance.flat();
  await addToTrash(context, entry, [...nodeIds, ...items.map((item) => item.id)]);
  await markDeleted(context, items, entry.id);
}

/** Returns what is left to do once the caller has announced the structure. */
export async function takeOutOfTrash(context: Context, { id, kind, paths }: Trash): Promise<() => Promise<void>> {
  const { db } = context;
  await db.trash.delete({ where: { id } });
  const itemIds = await restoreItems(db, id);
  if (kind === 'content') await placeRestored(db, id);
  return async () => {
    await addFormerPaths(context, paths as WebPath[]);
    await announceRestored(context, itemIds);
  };
}

export const trashSubtree = defineOperation({
  name: 'trash:add',
  summary: 'Move a channel, a page or a service instance to the trash, with all that it holds',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'POST', path: '/trash', status: 204 },
  input: z.strictObject({ id: idSchema }),
  async handler(context, { id }) {
    const { db } = context;
    const structure = await loadStructure(db);
    const policy = await context.policy();
    const { kind, name, parentId } = structure.node(id);
    if (!parentId) throw conflict(message('root_not_deletable'));
    const nodeIds = structure.subtreeOf(id);
    for (const nodeId of nodeIds) policy.authorize('MANAGE_CHANNEL', nodeId);

    await moveToTrash(context, { id, kind, name, parentId }, [...nodeIds]);
    await checkStructureIsWhole(db);
    await announceSubtree(context, { id, kind, name, parentId }, 'trashed');
  },
});
