import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, type Db, defineOperation, idSchema } from '@/lib/base/platform';
import {
  checkComposition,
  type Composition,
  compositionSchema,
  hashOf,
  liveComposition,
  normalizeComposition,
} from './composition';
import { mergeProperties } from './inputs';
import { interfaceInstanceInput } from './interface-instance-operations';
import { announceStructure, loadStructure } from './load-structure';
import { PROPERTIES, Structure } from './structure';

const draftSchema = compositionSchema.extend({
  version: z.string().describe('Changes with the draft'),
  hasChanges: z.boolean(),
  isOutdated: z.boolean().describe('The live page was changed in another way since the draft began'),
});

type Draft = z.infer<typeof draftSchema>;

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
    isOutdated: hasChanges && row?.basedOn !== hashOf(live),
  };
}

function checkVersion(draft: Draft, expectedVersion: string): void {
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

export const getDraft = defineOperation({
  name: 'drafts:get',
  summary: 'Read the draft of a page or template or, where it has none, its live composition',
  ...forManagers,
  kind: 'read',
  route: { method: 'GET', path: '/pages/{id}/draft' },
  input: z.object({ id: idSchema }),
  output: draftSchema,
  async handler({ db }, { id }) {
    const structure = await loadStructure(db);
    return readDraft(db, structure, id);
  },
});

export const saveDraft = defineOperation({
  name: 'drafts:save',
  summary: 'Change the draft of a page or template. Visitors see nothing of it',
  ...forManagers,
  kind: 'write',
  route: { method: 'PATCH', path: '/pages/{id}/draft' },
  input: z.strictObject({
    id: idSchema,
    version,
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

    const composition = normalizeComposition(structure, after);
    const basedOn = hashOf(liveComposition(structure, pageId));
    const hasChanges = hashOf(composition) !== basedOn;
    // A draft that had no changes starts anew, so that it is based on the live page as it is now.
    if (!before.hasChanges || !hasChanges) await db.pageDraft.deleteMany({ where: { pageId } });
    if (hasChanges) {
      await db.pageDraft.upsert({
        where: { pageId },
        create: { pageId, composition, basedOn },
        update: { composition },
      });
    }
    return readDraft(db, structure, pageId);
  },
});

export const discardDraft = defineOperation({
  name: 'drafts:discard',
  summary: 'Give up the draft of a page or template',
  ...forManagers,
  kind: 'write',
  route: { method: 'DELETE', path: '/pages/{id}/draft' },
  input: z.object({ id: idSchema }),
  output: draftSchema,
  async handler({ db }, { id }) {
    await db.pageDraft.deleteMany({ where: { pageId: id } });
    const structure = await loadStructure(db);
    return readDraft(db, structure, id);
  },
});

export const publishDraft = defineOperation({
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
    await db.page.update({ where: { id: pageId }, data: { templateId, layoutFile } });
    await db.pageDraft.deleteMany({ where: { pageId } });
    const scopes = templateId === live.templateId ? [] : [PROPERTIES];
    const details = { before: live, after: { templateId, layoutFile, interfaceInstances } };
    const { name } = structure.page(pageId);
    const updated = await announceStructure(context, {
      entity: 'page',
      entityId: pageId,
      name,
      action: 'updated',
      details,
      scopes,
    });
    return readDraft(db, updated, pageId);
  },
});
