import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  type Db,
  defineOperation,
  defineRevised,
  defineUpdate,
  idSchema,
  listInput,
  listOutput,
  notFound,
  sliceToList,
  userIdOf,
} from '@/lib/base/platform';
import {
  checkComposition,
  type Composition,
  compositionSchema,
  hashOf,
  liveComposition,
  normalizeComposition,
} from './composition';
import { editorsSchema, editorsWithIds, setDraftAside } from './discarded-drafts';
import { mergeProperties } from './inputs';
import { checkNewPlacements, interfaceInstanceInput } from './interface-instance-operations';
import { announceStructure, loadStructure } from './load-structure';
import { DRAFT_FIELDS } from './revised-fields';
import { PROPERTIES, publishingScopes, Structure } from './structure';

const draftSchema = compositionSchema.extend({
  version: z.string().describe('Changes with the draft'),
  hasChanges: z.boolean(),
  editors: editorsSchema,
  isPublished: z.boolean().describe('False until a page that started unpublished is first published'),
  isOutdated: z.boolean().describe('The live page was changed in another way since the draft began'),
});

type Draft = Omit<z.infer<typeof draftSchema>, 'editors'>;

const forManagers = { permission: 'MANAGE_CHANNEL', on: ({ id }: { id: string }) => id } as const;
const version = z.string().describe('Of the draft as you read it');

async function readDraft(db: Db, structure: Structure, pageId: string): Promise<Draft> {
  const live = liveComposition(structure, pageId);
  const row = await db.pageDraft.findUnique({ where: { pageId } });
  const composition = row ? normalizeComposition(structure, row.composition as Composition) : live;
  const hasChanges = hashOf(composition) !== hashOf(live);
  return {
    ...composition,
    version: hashOf(composition),
    hasChanges,
    isPublished: structure.page(pageId).isPublished,
    isOutdated: hasChanges && row?.basedOn !== hashOf(live),
  };
}

async function presentDraft(context: Context, pageId: string): Promise<z.infer<typeof draftSchema>> {
  const structure = await loadStructure(context.db);
  const draft = await readDraft(context.db, structure, pageId);
  const row = draft.hasChanges ? await context.db.pageDraft.findUnique({ where: { pageId } }) : null;
  return { ...draft, editors: await editorsWithIds(context, row?.editorIds ?? []) };
}

function checkVersion(draft: Draft, expectedVersion = draft.version): void {
  if (draft.version !== expectedVersion) throw conflict(message('stale_draft'));
}

/** The structure as it would be with a page's draft published. */
export async function structureWithDraft(db: Db, pageId: string): Promise<Structure> {
  const structure = await loadStructure(db);
  const { hasChanges, layoutFile, templateId, interfaceInstances } = await readDraft(db, structure, pageId);
  if (!hasChanges) return structure;
  const { rows } = structure;
  // Its template may have been built on this page since.
  const isCycle = templateId && structure.templateChain(templateId).some(({ id }) => id === pageId);
  const draftColumns = { layoutFile, templateId: isCycle ? null : templateId };
  return new Structure({
    ...rows,
    pages: rows.pages.map((page) => (page.id === pageId ? { ...page, ...draftColumns } : page)),
    interfaceInstances: [
      ...rows.interfaceInstances.filter((placed) => placed.pageId !== pageId),
      ...interfaceInstances.map((placed) => ({ ...placed, pageId })),
    ],
  });
}

export const getDraft = defineRevised({
  name: 'drafts:get',
  summary: 'Read the draft of a page or template or, where it has none, its live composition',
  ...forManagers,
  kind: 'read',
  route: { method: 'GET', path: '/pages/{id}/draft' },
  input: z.object({ id: idSchema }),
  output: draftSchema,
  revision: DRAFT_FIELDS,
  handler: (context, { id }) => presentDraft(context, id),
});

export const saveDraft = defineUpdate({
  name: 'drafts:save',
  summary: 'Change the draft of a page or template. Visitors see nothing of it',
  ...forManagers,
  kind: 'write',
  route: { method: 'PATCH', path: '/pages/{id}/draft' },
  input: z.strictObject({
    id: idSchema,
    version: version.optional().describe('Refuses any change since you read it, where `revision` would merge'),
    templateId: idSchema.nullish(),
    layoutFile: z.string().nullish(),
    interfaceInstances: z
      .array(
        interfaceInstanceInput
          .required({ position: true })
          .extend({ id: idSchema.describe('For a new one, make it up') }),
      )
      .max(200)
      .optional()
      .describe('Replaces all its own'),
  }),
  output: draftSchema,
  revision: DRAFT_FIELDS,
  current: async ({ db }, { id }) => readDraft(db, await loadStructure(db), id),
  async handler(context, { id: pageId, version: expectedVersion, interfaceInstances, ...patch }) {
    const { db } = context;
    const structure = await loadStructure(db);
    const before = await readDraft(db, structure, pageId);
    checkVersion(before, expectedVersion);
    const placements = interfaceInstances?.map((placed) => ({
      styleId: null,
      ...placed,
      properties: mergeProperties({}, placed.properties),
    }));
    const after = { ...before, ...patch, interfaceInstances: placements ?? before.interfaceInstances };
    await checkComposition(context, structure, pageId, before, after);
    await checkNewPlacements(after.interfaceInstances, [
      ...before.interfaceInstances,
      ...structure.interfacesOn(pageId),
    ]);

    const composition = normalizeComposition(structure, after);
    const basedOn = hashOf(liveComposition(structure, pageId));
    const hasChanges = hashOf(composition) !== basedOn;
    // A draft that had no changes starts anew, so that it is based on the live page as it is now.
    if (!before.hasChanges || !hasChanges) await db.pageDraft.deleteMany({ where: { pageId } });
    if (hasChanges && hashOf(composition) !== before.version) {
      const row = await db.pageDraft.findUnique({ where: { pageId } });
      const editorIds = [...new Set([...(row?.editorIds ?? []), userIdOf(context.actor)])].filter((id) => id !== null);
      await db.pageDraft.upsert({
        where: { pageId },
        create: { pageId, composition, basedOn, editorIds },
        update: { composition, editorIds },
      });
    }
    return presentDraft(context, pageId);
  },
});

export const discardDraft = defineRevised({
  name: 'drafts:discard',
  summary: 'Give up the draft of a page or template. It can be restored',
  ...forManagers,
  kind: 'write',
  route: { method: 'DELETE', path: '/pages/{id}/draft' },
  input: z.object({ id: idSchema, version: version.optional() }),
  output: draftSchema,
  revision: DRAFT_FIELDS,
  async handler(context, { id, version: expectedVersion }) {
    checkVersion(await presentDraft(context, id), expectedVersion);
    await setDraftAside(context, id);
    return presentDraft(context, id);
  },
});

export const listDiscardedDrafts = defineOperation({
  name: 'drafts:discarded',
  summary: 'List the latest drafts of a page or template that were given up, newest first',
  ...forManagers,
  kind: 'read',
  route: { method: 'GET', path: '/pages/{id}/discarded-drafts' },
  input: z.object({ id: idSchema, ...listInput }),
  output: listOutput(
    z.object({
      id: z.string(),
      editors: editorsSchema,
      discardedBy: z.string().nullable(),
      discardedAt: z.iso.datetime(),
    }),
  ),
  async handler(context, { id: pageId, ...window }) {
    const rows = await context.db.discardedDraft.findMany({ where: { pageId }, orderBy: { id: 'desc' } });
    const items = [];
    for (const { id, editorIds, discardedBy, discardedAt } of rows) {
      const [discarder] = await editorsWithIds(context, discardedBy ? [discardedBy] : []);
      const editors = await editorsWithIds(context, editorIds);
      items.push({ id, editors, discardedBy: discarder?.name ?? null, discardedAt });
    }
    return sliceToList(items, window);
  },
});

export const restoreDraft = defineRevised({
  name: 'drafts:restore',
  summary: 'Make a discarded draft the page’s draft again. The present one is discarded',
  ...forManagers,
  kind: 'write',
  route: { method: 'POST', path: '/pages/{id}/discarded-drafts/{draftId}/restore' },
  input: z.strictObject({ id: idSchema, draftId: idSchema }),
  output: draftSchema,
  revision: DRAFT_FIELDS,
  async handler(context, { id: pageId, draftId }) {
    const { db } = context;
    const discarded = await db.discardedDraft.findFirst({ where: { id: draftId, pageId } });
    if (!discarded) throw notFound('discarded draft', draftId);
    const structure = await loadStructure(db);
    const composition = normalizeComposition(structure, discarded.composition as Composition);
    await checkComposition(context, structure, pageId, liveComposition(structure, pageId), composition);
    await db.discardedDraft.delete({ where: { id: draftId } });
    await setDraftAside(context, pageId);
    const { basedOn, editorIds } = discarded;
    await db.pageDraft.create({ data: { pageId, composition, basedOn, editorIds } });
    return presentDraft(context, pageId);
  },
});

export const publishDraft = defineRevised({
  name: 'drafts:publish',
  summary: 'Make the draft of a page or template live, all at once',
  ...forManagers,
  kind: 'write',
  route: { method: 'POST', path: '/pages/{id}/draft/publish' },
  input: z.strictObject({
    id: idSchema,
    version,
    overwrite: z.boolean().optional().describe('Even if it is outdated'),
  }),
  output: draftSchema,
  revision: DRAFT_FIELDS,
  async handler(context, { id: pageId, version: expectedVersion, overwrite }) {
    const { db } = context;
    const structure = await loadStructure(db);
    const live = liveComposition(structure, pageId);
    const draft = await readDraft(db, structure, pageId);
    checkVersion(draft, expectedVersion);
    if (draft.isOutdated && !overwrite) throw conflict(message('stale_live_page'));
    await checkComposition(context, structure, pageId, live, draft);

    const { templateId, layoutFile, interfaceInstances } = draft;
    // Those of an instance in the trash are not among them, and come back with it.
    await db.interfaceInstance.deleteMany({
      where: { id: { in: [...live.interfaceInstances, ...interfaceInstances].map(({ id }) => id) } },
    });
    await db.interfaceInstance.createMany({ data: interfaceInstances.map((placed) => ({ ...placed, pageId })) });
    await db.page.update({ where: { id: pageId }, data: { templateId, layoutFile, isPublished: true } });
    await db.pageDraft.deleteMany({ where: { pageId } });
    const scopes = templateId === live.templateId ? [] : [PROPERTIES];
    if (!draft.isPublished) scopes.push(...publishingScopes(structure.page(pageId)));
    const details = { before: live, after: { templateId, layoutFile, interfaceInstances } };
    const { name } = structure.page(pageId);
    await announceStructure(context, {
      entity: 'page',
      entityId: pageId,
      name,
      action: 'updated',
      details,
      scopes,
    });
    return presentDraft(context, pageId);
  },
});
