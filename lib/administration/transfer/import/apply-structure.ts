import type { Context } from '@/lib/base/platform';
import { checkStructureIsWhole, moveToTrash, restoreFromTrash, takeOutOfTrash } from '@/lib/features/publishing';
import { announceStructure, loadStructure, reviseStructure, ROOT_CHANNEL_ID, WEBSITES } from '@/lib/model/structure';
import { addFormerPaths, type FormerPath } from '@/lib/model/urls';
import { byId, type Element, isNode, lineageOf, ofKind, ownerOf } from '../bundle/elements';
import type { Step } from './plan-structure';
import { deleteElements, writeElements, writeRedirects } from './write-elements';

/** Brings back the entries of the trash that hold any of these nodes, the outermost first. */
export async function restoreNodes(
  context: Context,
  ids: string[],
): Promise<{ id: string; kind: string; name: string }[]> {
  const entries = await context.db.$queryRaw<{ id: string; kind: string; name: string }[]>`
    WITH RECURSIVE node(id, parent) AS (
      SELECT id, "parentId" FROM "Channel" UNION ALL SELECT id, "channelId" FROM "Page" UNION ALL SELECT id, "channelId" FROM "ServiceInstance"),
    above(id, height) AS (
      SELECT unnest(${ids}::text[]), 0 WHERE EXISTS (SELECT 1 FROM "Trash" WHERE kind <> 'content')
      UNION SELECT parent, height + 1 FROM node JOIN above USING (id))
    SELECT id, kind::text, name FROM "Trash" t JOIN above USING (id) GROUP BY t.id
    ORDER BY max(height) DESC, (SELECT "isTemplate" FROM "Page" WHERE id = t.id) DESC NULLS LAST`;
  for (const { id } of entries) await context.run(restoreFromTrash, { id });
  return entries;
}

/** Channels, pages and service instances go to the trash with what they hold. */
async function trashNodes(context: Context, removed: Element[]): Promise<void> {
  const all = byId(removed);
  const tops = removed.filter(isNode).filter((node) => !all.has(ownerOf(node) ?? ''));
  for (const top of tops) {
    const inside = removed.filter(({ id }) => lineageOf(all, id).includes(top.id)).map(({ id }) => id);
    await moveToTrash(context, { id: top.id, kind: top.kind, name: top.name, parentId: ownerOf(top) ?? '' }, inside);
  }
}

/** Takes what an import removed out of the trash. Returns the steps that must follow the announcement. */
async function takeBackRemoved(context: Context, ids: string[]): Promise<(() => Promise<unknown>)[]> {
  const entries = await context.db.trash.findMany({ where: { id: { in: ids } } });
  const lastSteps = [];
  for (const entry of entries) lastSteps.push(await takeOutOfTrash(context, entry));
  return lastSteps;
}

/** Websites, and the groups, projects and goals of channels that stay. Those of a channel in the trash stay with it. */
function deletedAtOnce(removed: Element[]): Element[] {
  const gone = byId(removed);
  return removed.filter((element) => {
    if (element.kind === 'website') return true;
    return !isNode(element) && !gone.has(ownerOf(element) ?? '');
  });
}

/**
 * Writes the steps and announces them as one change, so that paths are worked out once, and every page expires.
 * Undoing deletes for good what an import added, and takes what it removed out of the trash.
 * Returns the former paths that could not be added, because something else has them.
 */
export async function applySteps(
  context: Context,
  steps: Step[],
  action: 'imported' | 'undone',
  paths: FormerPath[] = [],
): Promise<FormerPath[]> {
  if (steps.length === 0) return [];
  const { db } = context;
  await reviseStructure(db);
  const written = steps.flatMap(({ after }) => after ?? []);
  const removed = steps.flatMap(({ before, after }) => (after ? [] : (before ?? [])));
  const websites = ofKind(written, 'website');

  await writeRedirects(context, websites, false);
  if (action === 'imported') await trashNodes(context, removed);
  const addedIds = steps.flatMap(({ before, after }) => (!before && after ? after.id : []));
  const lastSteps = await takeBackRemoved(context, action === 'undone' ? addedIds : []);
  await deleteElements(db, deletedAtOnce(removed));
  await writeElements(db, written);
  if (action === 'undone') await deleteElements(db, removed);
  await checkStructureIsWhole(db);
  const refused = await addFormerPaths(context, paths);

  const structure = await loadStructure(db);
  const { name } = structure.channel(ROOT_CHANNEL_ID);
  const details = { written: written.length, removed: removed.length };
  await announceStructure(context, {
    entity: 'channel',
    entityId: ROOT_CHANNEL_ID,
    name,
    action,
    details,
    scopes: [WEBSITES],
  });
  for (const step of lastSteps) await step();
  await writeRedirects(context, websites, true);
  if (refused.length === 0) return [];
  // One that a removed page held is free by now, and has been claimed.
  const retried = refused.map((path) => ({ ...path, currentFor: null }));
  return addFormerPaths(context, retried);
}
