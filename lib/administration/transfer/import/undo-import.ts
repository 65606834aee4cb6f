import { z } from 'zod';
import { joined, message } from '@/lib/base/language';
import { conflict, type Context, type Db, defineOperation, inBatches, Prisma } from '@/lib/base/platform';
import { storedDesigns } from '@/lib/definitions/catalog';
import { trashSubtree } from '@/lib/features/publishing';
import { type Checkpoint, deleteItem, findItems, itemIdsIn, LATEST, revertItems } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { type Element, type Elements, isNode, ofKind, ownerOf } from '../bundle/elements';
import { readElements } from '../bundle/read-elements';
import { applySteps } from './apply-structure';
import { fieldDiff } from './field-diff';
import { editedBlueprints, undoBlueprints } from './import-blueprints';
import type { Journal } from './journal';
import type { Step } from './plan-structure';
import { writeDesigns } from './write-elements';

/** Well within the time for which the change log can tell what was edited. */
const UNDO_DAYS = 30;
const SHOWN_EDITS = 30;
const DAY_MS = 86_400_000;

const whereRecent = (): Prisma.LastImportWhereInput => ({ at: { gt: new Date(Date.now() - UNDO_DAYS * DAY_MS) } });

function addedIdsOf(steps: Step[]): Set<string> {
  return new Set(steps.flatMap(({ before, after }) => (!before && after ? after.id : [])));
}

/** The elements that the import wrote and that differ now, and those that it trashed and that have left the trash. */
function changedElements(steps: Step[], current: Elements, trash: { id: string }[]): Element[] {
  const removedIds = new Set(steps.flatMap(({ before, after }) => (before && !after ? before.id : [])));
  return steps.flatMap(({ before, after }) => {
    if (after) return fieldDiff(after, current.get(after.id) ?? {}).length > 0 ? after : [];
    const isTop = before && isNode(before) && !removedIds.has(ownerOf(before) ?? '');
    return isTop && !trash.some(({ id }) => id === before.id) ? before : [];
  });
}

/** The elements that the import did not write, and that lie in what it added, or use it. */
function dependentElements(steps: Step[], current: Elements): Element[] {
  const addedIds = addedIdsOf(steps);
  const writtenIds = new Set(steps.map(({ after }) => after?.id));
  const others = [...current.values()].filter(({ id }) => !writtenIds.has(id));
  const inside = others.filter((element) => addedIds.has(ownerOf(element) ?? ''));
  const using = ofKind(others, 'page').filter(({ interfaces, templateId }) => {
    const usedIds = [templateId, ...interfaces.map(({ serviceInstanceId }) => serviceInstanceId)];
    return usedIds.some((id) => addedIds.has(id ?? ''));
  });
  const prefixedIds = steps.flatMap(({ before, after }) => {
    const hadPrefix = before?.kind === 'channel' && before.localPrefix;
    return after?.kind === 'channel' && after.localPrefix && !hadPrefix ? after.id : [];
  });
  const prefixed = ofKind(others, 'user').filter(({ channelId }) => prefixedIds.includes(channelId));
  return [...inside, ...using, ...prefixed];
}

/** The items that were edited since, and that the import wrote, that lie in what it added, or that use its files. */
async function editedItems(db: Db, position: bigint, addedIds: Set<string>): Promise<{ name: string }[]> {
  const idsInAdded = await itemIdsIn(db, [...addedIds]);
  return db.$queryRaw<{ name: string }[]>`
    WITH edited AS (
      SELECT split_part("entityId", ':', 1) AS id FROM "Change" WHERE position > ${position} AND entity = 'content' AND action <> 'dateReached')
    SELECT COALESCE((SELECT name FROM "AuditEntry" WHERE "entityId" = e.id ORDER BY id DESC LIMIT 1), id) AS name FROM (
      SELECT id FROM edited WHERE id IN (SELECT "contentId" FROM "ImportedItem")
        OR id IN (SELECT unnest(${idsInAdded}::text[]))
      UNION SELECT u."contentId" FROM "FileUse" u JOIN "ImportedItem" i ON i."contentId" = u."fileId" AND before IS NULL
        WHERE u."contentId" IN (SELECT id FROM edited)) e
    ORDER BY 1 LIMIT ${SHOWN_EDITS + 1}`;
}

/** The names of what undoing would take from someone: whatever was changed, or added to what the import added. */
async function editsSince(db: Db, position: bigint, { steps, designs, blueprints = [] }: Journal): Promise<string[]> {
  const current = await readElements(db);
  const stored = await storedDesigns(db);
  const trash = await db.trash.findMany({ omit: { paths: true } });
  const addedIds = addedIdsOf(steps);
  const items = await editedItems(db, position, addedIds);
  const edited = [
    ...changedElements(steps, current, trash),
    ...dependentElements(steps, current),
    ...trash.filter(({ parentId }) => addedIds.has(parentId)),
    ...items,
  ];
  const editedDesigns = designs.filter(({ after }) => {
    const design = stored.find(({ folderId, path }) => folderId === after.folderId && path === after.path);
    return (design?.text ?? null) !== after.text;
  });
  const built = await editedBlueprints(db, blueprints, [...addedIds]);
  return [...new Set([...edited.map(({ name }) => name), ...editedDesigns.map(({ after }) => after.path), ...built])];
}

async function undoItems(context: Context): Promise<number> {
  const { db } = context;
  const journalled = await db.importedItem.findMany({ select: { contentId: true } });
  const ids = journalled.map(({ contentId }) => contentId);
  let done = 0;
  for (const batch of inBatches(ids, 1000)) {
    context.progress(done, ids.length);
    const rows = await db.importedItem.findMany({ where: { contentId: { in: batch } } });
    const checkpoints = rows.map(({ contentId, before }) => [contentId, before as Checkpoint | null] as const);
    await revertItems(context, new Map(checkpoints));
    done += batch.length;
    context.progress(done, ids.length);
  }
  return ids.length;
}

async function undoStructure(context: Context, { steps, designs, restoredIds }: Journal): Promise<void> {
  const reversed = steps.map(({ before, after }) => ({ before: after, after: before }));
  const earlierDesigns = designs.map(({ before }) => before);
  await writeDesigns(context, earlierDesigns);
  await applySteps(context, reversed, 'undone');
  for (const id of restoredIds.toReversed()) await returnToTrash(context, id);
}

/** @param id of a node or an item */
async function returnToTrash(context: Context, id: string): Promise<void> {
  const structure = await loadStructure(context.db);
  if (structure.has(id)) {
    await context.run(trashSubtree, { id });
    return;
  }
  const translations = await findItems(context.db, { view: LATEST, ids: [id] });
  if (translations.length > 0) await deleteItem(context, id);
}

export const getLastImport = defineOperation({
  name: 'imports:last',
  summary: 'Tell which import can be undone',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/imports/last' },
  input: z.object({}),
  output: z.object({ last: z.object({ name: z.string(), at: z.iso.datetime() }).nullable() }),
  handler: async ({ db }) => ({
    last: await db.lastImport.findFirst({ where: whereRecent(), select: { name: true, at: true } }),
  }),
});

export const undoImport = defineOperation({
  name: 'imports:undo',
  summary: 'Undo the last import, unless what it wrote was edited since',
  permission: 'MANAGE_PORTAL',
  refusesLimitedTokens: true,
  kind: 'write',
  route: { method: 'POST', path: '/imports/last/undo' },
  input: z.object({ at: z.iso.datetime().optional().describe('Refuse unless this is the time of the last import') }),
  output: z.object({ name: z.string(), elements: z.int(), items: z.int() }),
  async handler(context, { at }) {
    const { db } = context;
    const last = await db.lastImport.findFirst({ where: whereRecent() });
    if (!last) throw conflict(message('nothing_to_undo', { days: UNDO_DAYS }));
    const { name } = last;
    if (at && Date.parse(at) !== last.at.getTime()) throw conflict(message('other_import_since', { name }));
    const journal = last.journal as unknown as Journal;
    const edits = await editsSince(db, last.position, journal);
    if (edits.length > 0) {
      const listed = [
        ...edits.slice(0, SHOWN_EDITS).map((edited) => `"${edited}"`),
        ...(edits.length > SHOWN_EDITS ? [message('and_more')] : []),
      ];
      throw conflict(message('undo_blocked', { name, changed: joined(listed, '\n') }));
    }
    const items = await undoItems(context);
    await undoStructure(context, journal);
    await undoBlueprints(context, journal.blueprints ?? []);
    await db.importedItem.deleteMany();
    await db.lastImport.deleteMany();
    await context.announce([{ entity: 'import', entityId: 'last', name, action: 'undone', isPublic: false }]);
    return { name, elements: journal.steps.length + journal.designs.length, items };
  },
});
