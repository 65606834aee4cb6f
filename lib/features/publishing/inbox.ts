import { z } from 'zod';
import { anyBranchOf, defineOperation, userIdOf } from '@/lib/base/platform';
import { loadCatalog, type SourceDefinition } from '@/lib/definitions/catalog';
import { can, userNames } from '@/lib/model/access';
import { branchesOf, findInStates, Flow, type Item, sourceOfItem, textOfRole } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { editHref } from './edit-href';
import { languageInput } from './item-input';
import { submittersOf } from './workflow-mail';

const MAX_PER_KIND = 100;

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
  publishedVersion: z.int().nullable().describe('The one to compare it with, by `GET /contents/{id}/diff?from=`'),
});

export type InboxEntry = z.infer<typeof entrySchema>;

export const listInbox = defineOperation({
  name: 'inbox:list',
  summary: `List what awaits you, newest first: up to ${MAX_PER_KIND} items for your decision, and as many of your drafts`,
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/inbox' },
  input: z.object({ language: languageInput }),
  output: z.object({ items: z.array(entrySchema) }),
  async handler({ db, actor }, { language }) {
    const viewer = { actor, structure: await loadStructure(db), catalog: await loadCatalog() };
    const editableInstances = viewer.structure.rows.serviceInstances.filter(({ id }) =>
      can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', anyBranchOf(id)),
    );
    const flows = new Map(
      editableInstances.map((instance) => [
        instance.id,
        new Flow({ ...viewer, branch: anyBranchOf(instance.id) }, instance),
      ]),
    );
    const userId = userIdOf(actor);

    function findItemsIn(statesOf: (flow: Flow) => string[], savedBy?: string | null): Promise<Item[]> {
      const states = [...flows].flatMap(([serviceInstanceId, flow]) =>
        statesOf(flow).map((state) => ({ serviceInstanceId, state })),
      );
      return findInStates(db, viewer, states, { savedBy, limit: MAX_PER_KIND });
    }
    const awaiting = await findItemsIn((flow) =>
      flow.workflow.states.filter((state) => flow.decides(state)).map(({ id }) => id),
    );
    const drafts = await findItemsIn((flow) => [flow.draftState(false).id, flow.draftState(true).id], userId);

    const movedDrafts = drafts.filter(({ transition }) => transition !== null);
    const submitterOf = await submittersOf(db, movedDrafts);

    function reasonFor(item: Item, flow: Flow, source: SourceDefinition): InboxEntry['reason'] | undefined {
      const isReturned = submitterOf(flow, item) === userId;
      if (awaiting.includes(item)) return flow.decides(flow.stateOf(item)) ? 'awaiting' : undefined;
      if (isReturned) return 'returned';
      // Most files of a library are never published, and wait for nothing.
      const isLibraryFile = source.allFields.some(({ roles }) => roles.includes('isPrimaryFile'));
      const isFinished = isLibraryFile && item.publishedVersion === null;
      const isOwnDraft = item.savedBy === userId && !item.transition;
      return isOwnDraft && !isFinished ? 'draft' : undefined;
    }

    const candidates = [...awaiting, ...drafts];
    const authorIds = candidates.map(({ savedBy }) => savedBy);
    const names = await userNames(db, authorIds);
    const branchOf = await branchesOf(db, viewer.structure, candidates);
    const items: InboxEntry[] = [];
    for (const item of candidates) {
      const instance = viewer.structure.serviceInstance(item.serviceInstanceId);
      const flow = new Flow({ ...viewer, branch: branchOf(item) }, instance);
      const source = sourceOfItem(viewer, item);
      if (!source?.isContent) continue;
      const reason = reasonFor(item, flow, source);
      if (!reason) continue;
      const serviceInstanceName = instance.name;
      items.push({
        reason,
        id: item.id,
        locale: item.locale,
        comment: item.comment,
        publishedVersion: item.publishedVersion,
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
