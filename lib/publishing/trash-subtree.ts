import { z } from 'zod';
import { addToTrash, findItems, LATEST, markDeleted } from '@/lib/content';
import { conflict, defineOperation, idSchema, type Context, type Db, type Trash } from '@/lib/platform';
import { announceStructure, loadStructure, readStructureRows, WEBSITES } from '@/lib/structure';

/** What stays must not depend on what is in the trash. */
export async function checkStructureIsWhole(db: Db): Promise<void> {
  const { websites, channels, pages } = await readStructureRows(db);
  const ids = new Set([...channels, ...pages].map(({ id }) => id));
  const website = websites.find(({ rootChannelId }) => !ids.has(rootChannelId));
  if (website) throw conflict(`The root of the website "${website.name}" cannot be in the trash.`);
  const user =
    pages.find(({ templateId }) => templateId && !ids.has(templateId)) ??
    channels.find(({ defaultTemplateId }) => defaultTemplateId && !ids.has(defaultTemplateId));
  if (user) throw conflict(`"${user.name}" would be left with a template that is in the trash.`);
}

/** A subtree reaches into menus, lists and page links anywhere, so every page expires. */
export async function announceSubtree(
  context: Context,
  { id, kind, name }: Pick<Trash, 'id' | 'name'> & { kind: Exclude<Trash['kind'], 'content'> },
  action: string,
): Promise<void> {
  await announceStructure(context, { entity: kind, entityId: id, name, action, scopes: [WEBSITES] });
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
    const [structure, policy] = [await loadStructure(db), await context.policy()];
    const { kind, name, parentId } = structure.node(id);
    if (!parentId) throw conflict('The root of the portal cannot be deleted.');
    const inside = structure.subtreeOf(id);
    for (const each of inside) policy.authorize('MANAGE_CHANNEL', each);

    const items = [];
    for (const instance of structure.rows.serviceInstances.filter((each) => inside.has(each.id)))
      items.push(await findItems(db, { view: LATEST, serviceInstanceId: instance.id }, { fieldIds: [] }));
    await addToTrash(context, { id, kind, name, parentId }, [...inside, ...items.flat().map((item) => item.id)]);
    await checkStructureIsWhole(db);
    await markDeleted(context, items.flat(), id);
    await announceSubtree(context, { id, kind, name }, 'trashed');
  },
});
