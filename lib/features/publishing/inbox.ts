import { z } from 'zod';
import { can, userNames } from '@/lib/model/access';
import { findItems, Flow, LATEST, sourceOfItem, textOfRole, type Item } from '@/lib/model/content';
import { loadCatalog } from '@/lib/definitions/catalog';
import { defineOperation, Prisma, userIdOf } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { editHref } from './edit-href';
import { languageInput } from './item-input';
import { submitterOf } from './workflow-mail';

const { sql, join } = Prisma;

const MAX_EACH = 100;

const entrySchema = z.object({
  reason: z.enum(['awaiting', 'returned', 'draft']).describe('Your turn, sent back to you, or your own draft'),
  id: z.string(),
  locale: z.string(),
  title: z.string(),
  serviceInstanceName: z.string(),
  state: z.string(),
  by: z.string().nullable(),
  comment: z.string().nullable(),
  savedAt: z.iso.datetime(),
  href: z.string().nullable(),
});

export type InboxEntry = z.infer<typeof entrySchema>;

export const listInbox = defineOperation({
  name: 'inbox:list',
  summary: `List what awaits you, newest first: up to ${MAX_EACH} items for your decision, and as many of your drafts`,
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/inbox' },
  input: z.object({ language: languageInput }),
  output: z.object({ items: z.array(entrySchema) }),
  async handler({ db, actor }, { language }) {
    const viewer = { actor, structure: await loadStructure(db), catalog: await loadCatalog() };
    const edited = viewer.structure.rows.serviceInstances.filter(({ id }) =>
      can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', id),
    );
    const flows = new Map(edited.map((instance) => [instance.id, new Flow(viewer, instance)]));
    const me = userIdOf(actor);

    async function inStates(statesOf: (flow: Flow) => string[], condition: Prisma.Sql): Promise<Item[]> {
      const pairs = [...flows].flatMap(([id, flow]) => statesOf(flow).map((state) => sql`(${id}, ${state})`));
      if (pairs.length === 0) return [];
      const rows = await db.$queryRaw<{ id: string; locale: string }[]>`
        SELECT c."contentId" AS id, c.locale FROM "ContentLocale" c
        JOIN "ContentVersion" v ON v."contentId" = c."contentId" AND v.locale = c.locale AND v.version = c."latestVersion"
        WHERE (c."serviceInstanceId", c."workflowState") IN (VALUES ${join(pairs)}) AND c."deletedAt" IS NULL AND ${condition}
        ORDER BY v."savedAt" DESC LIMIT ${MAX_EACH}`;
      const items = await findItems(db, { view: LATEST, ids: rows.map(({ id }) => id) });
      return rows.flatMap(({ id, locale }) => items.filter((item) => item.id === id && item.locale === locale));
    }
    const awaiting = await inStates(
      (flow) => flow.workflow.states.filter((state) => flow.decides(state)).map(({ id }) => id),
      sql`TRUE`,
    );
    const drafts = await inStates(
      (flow) => [flow.draftState(false).id, flow.draftState(true).id],
      sql`EXISTS (SELECT 1 FROM "ContentVersion" own WHERE own."contentId" = c."contentId" AND own.locale = c.locale AND own."savedBy" = ${me})`,
    );

    const names = await userNames(
      db,
      [...awaiting, ...drafts].map(({ savedBy }) => savedBy),
    );
    const items: InboxEntry[] = [];
    for (const item of [...awaiting, ...drafts]) {
      const flow = flows.get(item.serviceInstanceId);
      const source = sourceOfItem(viewer, item);
      if (!flow || !source?.isContent) continue;
      const isReturned = item.transition !== null && (await submitterOf(db, flow, item)) === me;
      // Most files of a library are never published, and wait for nothing.
      const isOwn =
        item.savedBy === me &&
        !item.transition &&
        !source.allFields.some(({ roles }) => roles.includes('isPrimaryFile'));
      const ownReason = isReturned ? 'returned' : isOwn && 'draft';
      const reason = awaiting.includes(item) ? 'awaiting' : ownReason;
      if (!reason) continue;
      const serviceInstanceName = viewer.structure.serviceInstance(item.serviceInstanceId).name;
      items.push({
        reason,
        id: item.id,
        locale: item.locale,
        comment: item.comment,
        serviceInstanceName,
        title: textOfRole(item, source, 'isPrimaryName') || serviceInstanceName,
        state: flow.describe(item, language),
        by: names.get(item.savedBy) ?? null,
        savedAt: item.savedAt.toISOString(),
        href: editHref(viewer, item) ?? null,
      });
    }
    return { items };
  },
});
