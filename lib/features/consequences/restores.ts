// What does not come back as it was, when something leaves the trash.
import { message, plainText } from '@/lib/base/language';
import type { Consequence, ConsequenceLine, Trash, WebPath } from '@/lib/base/platform';
import { restoreFromTrash } from '@/lib/features/publishing';
import { can } from '@/lib/model/access';
import { findItems, idOfItemKey, mentionsIn, publishedSourceIn, trashEntriesOf, viewFor } from '@/lib/model/content';
import { type Comparison, maySee } from './comparison';
import { addressOf } from './urls';

/** The addresses that something else has taken meanwhile, each with the one that its former owner gets. */
async function takenUrls(comparison: Comparison, entryIds: string[]): Promise<ConsequenceLine[]> {
  const { context, before, after } = comparison;
  const entries = await before.db.$queryRaw<Pick<Trash, 'paths'>[]>`
    SELECT paths FROM "Trash" WHERE id = ANY(${entryIds}::text[])`;
  const formerPaths = entries.flatMap(({ paths }) => paths as WebPath[]).filter(({ isCurrent }) => isCurrent);
  const taken = await after.db.$queryRaw<(WebPath & { formerPath: string })[]>`
    SELECT own.*, f.path AS "formerPath"
    FROM json_populate_recordset(NULL::"WebPath", ${JSON.stringify(formerPaths)}::json) f
    JOIN "WebPath" other ON other.key = f.key AND other."resourceId" <> f."resourceId"
    JOIN "WebPath" own ON own."resourceId" = f."resourceId" AND own.locale = f.locale AND own."isCurrent"
    ORDER BY f.path`;
  const view = viewFor({ actor: context.actor, structure: after.structure });
  const ids = taken.map(({ resourceId }) => resourceId);
  const seen = await findItems(after.db, { view, ids }, { fieldIds: [] });
  const seenIds = new Set(seen.map(({ id }) => id));
  return taken.map((row) => ({
    text: plainText(`${row.formerPath} → ${addressOf(after.structure, row)}`),
    isSecret: row.type === 'content' ? !seenIds.has(row.resourceId) : !maySee(comparison, row.resourceId),
  }));
}

/** The images, categories and other items that the restored ones use, and that are still in the trash. */
async function trashedUses({ context, after }: Comparison, itemIds: string[]): Promise<Consequence> {
  const { db, structure } = after;
  const viewer = { actor: context.actor, structure };
  const mentions = await mentionsIn(db, itemIds);
  const entryIds = await trashEntriesOf(db, mentions);
  const where = { id: { in: [...new Set(entryIds.values())] } };
  const entries = await db.trash.findMany({ where, omit: { paths: true }, orderBy: { id: 'asc' } });

  const lines: ConsequenceLine[] = [];
  const restorableIds: string[] = [];
  for (const { id, kind, name, parentId } of entries) {
    const isItem = kind === 'content';
    // The same who find it in the trash's list.
    const isListed =
      structure.has(parentId) && can(viewer, isItem ? 'EDIT_SERVICE_INSTANCE_CONTENT' : 'MANAGE_CHANNEL', parentId);
    if (!isListed) {
      lines.push({ text: plainText(id), isSecret: true });
      continue;
    }
    lines.push({ text: message('name_in_place', { name, place: structure.node(parentId).name }) });
    const mayRestore = can(viewer, 'PUBLISH_SERVICE_INSTANCE_CONTENT', parentId) || !(await publishedSourceIn(db, id));
    if (isItem && mayRestore) restorableIds.push(id);
  }
  const offer = {
    label: message('restore_too', { count: restorableIds.length }),
    async apply() {
      for (const id of restorableIds) await context.run(restoreFromTrash, { id });
    },
  };
  return {
    summary: message('uses_trashed', { count: lines.length }),
    lines,
    offer: restorableIds.length > 0 ? offer : undefined,
  };
}

export async function restoreConsequences(comparison: Comparison): Promise<Consequence[]> {
  const restored = comparison.changes.filter(({ action }) => action === 'restored');
  if (restored.length === 0) return [];
  const itemIds = restored.filter(({ entity }) => entity === 'content').map(({ entityId }) => idOfItemKey(entityId));
  const nodeIds = restored.filter(({ entity }) => entity !== 'content').map(({ entityId }) => entityId);
  const taken = await takenUrls(comparison, [...nodeIds, ...itemIds]);
  return [
    { summary: message('urls_taken', { count: taken.length }), lines: taken },
    await trashedUses(comparison, itemIds),
  ];
}
