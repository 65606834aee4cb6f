import { z } from 'zod';
import { deleteItem, findItems, itemIdsIn, LATEST, revertItems, type Checkpoint } from '@/lib/model/content';
import { storedDesigns } from '@/lib/definitions/catalog';
import { joined, message } from '@/lib/base/language';
import { conflict, defineOperation, inBatches, Prisma, type Context, type Db } from '@/lib/base/platform';
import { trashSubtree } from '@/lib/features/publishing';
import { loadStructure } from '@/lib/model/structure';
import { isNode, ofKind, ownerOf } from '../bundle/elements';
import { readElements } from '../bundle/read-elements';
import { applySteps } from './apply-structure';
import type { Journal } from './journal';
import { fieldDiff } from './plan';
import { writeDesigns } from './write-elements';

/** Well within the time for which the change log can tell what was edited. */
const UNDO_DAYS = 30;
const SHOWN = 30;

const isRecent = (): Prisma.LastImportWhereInput => ({ at: { gt: new Date(Date.now() - UNDO_DAYS * 86_400_000) } });

/** What undoing would take from someone: whatever was changed, or added to what the import added. */
async function editsSince(db: Db, position: bigint, { steps, designs }: Journal): Promise<string[]> {
  const current = await readElements(db);
  const stored = await storedDesigns(db);
  const added = new Set(steps.flatMap(({ before, after }) => (before ? [] : (after?.id ?? []))));
  const written = new Set(steps.map(({ after }) => after?.id));
  const trash = await db.trash.findMany({ omit: { paths: true } });
  const removed = new Set(steps.flatMap(({ before, after }) => (after ? [] : (before?.id ?? []))));
  const elements = [
    ...steps.flatMap(({ before, after }) => {
      if (after) return fieldDiff(after, current.get(after.id) ?? {}).length > 0 ? after : [];
      const isTop = before && isNode(before) && !removed.has(ownerOf(before) ?? '');
      return isTop && !trash.some(({ id }) => id === before.id) ? before : [];
    }),
    ...[...current.values()].filter((each) => !written.has(each.id) && added.has(ownerOf(each) ?? '')),
    ...ofKind(current.values(), 'page').filter(
      ({ id, interfaces, templateId }) =>
        !written.has(id) &&
        [templateId, ...interfaces.map((each) => each.serviceInstanceId)].some((used) => added.has(used ?? '')),
    ),
    ...trash.filter(({ parentId }) => added.has(parentId)),
  ];
  const styles = designs.filter(
    ({ after }) =>
      (stored.find(({ folderId, path }) => folderId === after.folderId && path === after.path)?.text ?? null) !==
      after.text,
  );
  const idsInAdded = await itemIdsIn(db, [...added]);
  const items = await db.$queryRaw<{ name: string }[]>`
    WITH edited AS (
      SELECT split_part("entityId", ':', 1) AS id FROM "Change" WHERE position > ${position} AND entity = 'content' AND action <> 'dateReached')
    SELECT COALESCE((SELECT name FROM "AuditEntry" WHERE "entityId" = e.id ORDER BY id DESC LIMIT 1), id) AS name FROM (
      SELECT id FROM edited WHERE id IN (SELECT "contentId" FROM "ImportedItem")
        OR id IN (SELECT unnest(${idsInAdded}::text[]))
      UNION SELECT u."contentId" FROM "FileUse" u JOIN "ImportedItem" i ON i."contentId" = u."fileId" AND before IS NULL
        WHERE u."contentId" IN (SELECT id FROM edited)) e
    ORDER BY 1 LIMIT ${SHOWN + 1}`;
  return [...new Set([...elements, ...items].map(({ name }) => name).concat(styles.map(({ after }) => after.path)))];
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
  await writeDesigns(
    context,
    designs.map(({ before }) => before),
  );
  await applySteps(context, reversed, 'undone');
  for (const id of restoredIds.toReversed())
    if ((await loadStructure(context.db)).has(id)) await context.run(trashSubtree, { id });
    else if ((await findItems(context.db, { view: LATEST, ids: [id] })).length > 0) await deleteItem(context, id);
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
    last: await db.lastImport.findFirst({ where: isRecent(), select: { name: true, at: true } }),
  }),
});

export const undoImport = defineOperation({
  name: 'imports:undo',
  summary: 'Undo the last import, unless what it wrote was edited since',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/imports/last/undo' },
  input: z.object({}),
  output: z.object({ name: z.string(), elements: z.int(), items: z.int() }),
  async handler(context) {
    const { db } = context;
    const last = await db.lastImport.findFirst({ where: isRecent() });
    if (!last) throw conflict(message('nothing_to_undo', { days: UNDO_DAYS }));
    const { name } = last;
    const journal = last.journal as unknown as Journal;
    const edits = await editsSince(db, last.position, journal);
    if (edits.length > 0) {
      const listed = [
        ...edits.slice(0, SHOWN).map((each) => `"${each}"`),
        ...(edits.length > SHOWN ? [message('and_more')] : []),
      ];
      throw conflict(message('undo_blocked', { name, changed: joined(listed, '\n') }));
    }
    const items = await undoItems(context);
    await undoStructure(context, journal);
    await db.importedItem.deleteMany();
    await db.lastImport.deleteMany();
    await context.announce([{ entity: 'import', entityId: 'last', name, action: 'undone', isPublic: false }]);
    return { name, elements: journal.steps.length + journal.designs.length, items };
  },
});
