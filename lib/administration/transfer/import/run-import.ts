import { joined, type Message, message } from '@/lib/base/language';
import { conflict, type Context, requirePlan } from '@/lib/base/platform';
import { storedDesigns } from '@/lib/definitions/catalog';
import { openedToGuests } from '@/lib/model/access';
import { checkTemplate, loadStructure } from '@/lib/model/structure';
import type { Bundle } from '../bundle/bundle';
import { byId } from '../bundle/elements';
import { readElements, readLocalUsers, readPrincipals } from '../bundle/read-elements';
import { adaptExport } from '../lumisxp/adapt-export';
import { applySteps, restoreNodes } from './apply-structure';
import { authorizeReading, authorizeSteps } from './authorize-import';
import { placeTops, topsOf } from './choose-target';
import { planBlueprints, withImportedBlueprints } from './import-blueprints';
import { ItemImport } from './import-items';
import { closeJournal, type Journal } from './journal';
import { nameIds } from './name-ids';
import { nameItemValues } from './name-item-values';
import type { ImportOptions } from './options';
import { kindInWords, Plan, type Report } from './plan';
import { leftAlone, type Planning, planStructure, type Step } from './plan-structure';
import type { DesignWrite } from './plan-styles';
import { withOwnForms } from './rename-forms';
import { withLocalPrincipals, withNewIds } from './rename-ids';
import { writeDesigns } from './write-elements';

const asksForCopy = ({ format }: Bundle, { preserveIds, action = 'child' }: ImportOptions): boolean =>
  !preserveIds && format === 'lec' && action === 'child';

async function withLocalIds({ db }: Context, original: Bundle, options: ImportOptions, plan: Plan): Promise<Bundle> {
  const bundle = withLocalPrincipals(original, await readPrincipals(db), await readLocalUsers(db));
  if (options.preserveIds) return bundle;
  if (!asksForCopy(bundle, options)) {
    plan.note(message('import_keeps_ids'));
    return bundle;
  }
  if (topsOf(bundle).some(({ parentId }) => !parentId)) {
    throw conflict(message('import_root_not_copied'));
  }
  return withNewIds(bundle);
}

/** Brings back from the trash what the bundle holds and the portal lacks. Returns the ids of the trash's entries. */
async function restoreAbsent(context: Context, planning: Planning): Promise<string[]> {
  const { bundle, options, plan, current } = planning;
  const isLeftAlone = leftAlone(planning);
  const candidates = options.action === 'content' ? [] : bundle.elements;
  const absentIds = candidates
    .filter((element) => !current.has(element.id) && !isLeftAlone(element))
    .map(({ id }) => id);
  const entries = await restoreNodes(context, absentIds);
  for (const entry of entries) plan.add({ ...entry, action: 'add', detail: message('import_restores') });
  return entries.map(({ id }) => id);
}

/** Writes the styles and layout files, and returns them as they were and as they are. */
async function importDesigns(context: Context, designs: DesignWrite[]): Promise<Journal['designs']> {
  const stored = await storedDesigns(context.db);
  await writeDesigns(context, designs);
  return designs.map((after) => {
    const before = stored.find(({ folderId, path }) => folderId === after.folderId && path === after.path);
    return { after, before: before ?? { ...after, text: null } };
  });
}

/** Writes the elements, and reports the paths that are taken and what guests can now see. */
async function importElements(context: Context, { bundle, plan }: Planning, steps: Step[]): Promise<void> {
  const addedIds = new Set(steps.flatMap(({ before, after }) => (!before && after ? after.id : [])));
  const paths = bundle.paths?.filter(({ resourceId }) => addedIds.has(resourceId));
  const structureBefore = await loadStructure(context.db);
  const takenPaths = await applySteps(context, steps, 'imported', paths);
  for (const { path } of takenPaths) plan.note(message('import_path_taken', { path }));
  const structureAfter = await loadStructure(context.db);
  for (const { kind, id, name } of openedToGuests(structureBefore, structureAfter)) {
    plan.add({ action: 'conflict', kind, id, name, detail: message('import_opens_to_guests') });
  }
}

async function importBundle(context: Context, original: Bundle, options: ImportOptions, plan: Plan): Promise<Journal> {
  const { db } = context;
  await checkTemplate(context, 'templateId', options.templateId);
  const bundle = await withLocalIds(context, original, options, plan);

  let current = await readElements(db);
  const restoredIds = await restoreAbsent(context, { bundle, options, plan, current, incoming: byId(bundle.elements) });
  if (restoredIds.length > 0) current = await readElements(db);
  const journal: Journal = { steps: [], designs: [], restoredIds };
  const incoming = placeTops(bundle, current, options);
  const planning = await adaptExport(db, { bundle, options, plan, current, incoming });

  const isContentOnly = options.action === 'content';
  if (!isContentOnly) {
    const policy = await context.policy();
    const { steps, designs } = await planStructure(db, planning, policy.can('MANAGE_PORTAL'));
    await authorizeSteps(context, steps, planning.incoming, designs.length > 0);
    if (plan.errors > 0) return journal;
    journal.steps = steps;
    journal.designs = await importDesigns(context, designs);
    await importElements(context, planning, steps);
  }
  if (options.content || isContentOnly) {
    const restoredItemIds = await ItemImport.run(context, planning);
    journal.restoredIds.push(...restoredItemIds);
  }
  return journal;
}

/** A simulation takes the same steps, but for writing items, and rolls them back. So its plan is the import's. */
export async function runImport(
  context: Context,
  name: string,
  original: Bundle,
  options: ImportOptions,
): Promise<Report> {
  const { db } = context;
  const plan = new Plan(options.allowMissing, original.format !== 'wordpress');
  const structureBefore = await loadStructure(db);
  await db.$executeRaw`SAVEPOINT import`;
  const elementIds = original.elements.map(({ id }) => id);
  await authorizeReading(context, elementIds);
  const bundle = await withOwnForms(db, original, asksForCopy(original, options));
  const blueprints = await planBlueprints(context, bundle, options, plan);
  const { journal, report } = await withImportedBlueprints(context, blueprints, async () => {
    const written = await importBundle(context, bundle, options, plan);
    for (const note of bundle.notes) plan.note(note);
    const names = {
      ...(await nameItemValues(context, plan.report.lines)),
      ...(await nameIds(db, plan.report.lines, bundle, structureBefore)),
    };
    return { journal: { ...written, blueprints }, report: { ...plan.report, names } };
  });
  if (options.simulate) {
    await db.$executeRaw`ROLLBACK TO SAVEPOINT import`;
    return report;
  }
  requirePlan(report, options.plan);
  if (report.errors > 0) throw conflict(refusalOf(report));
  await context.announce([{ entity: 'import', entityId: bundle.format, name, action: 'applied', isPublic: false }]);
  await closeJournal(db, name, journal);
  return report;
}

export function refusalOf({ lines }: Report): Message {
  const errors = lines.filter(({ isError }) => isError);
  const problems = errors.map(({ action, kind, name, reason = '' }) =>
    message('import_problem', { action, kind: kindInWords(kind), name, reason }),
  );
  if (errors.some(({ action }) => action === 'missing')) problems.push(message('import_allow_missing'));
  return message('nothing_imported', { problems: joined(problems, '\n') });
}
