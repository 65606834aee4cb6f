import { openedToGuests } from '@/lib/model/access';
import { storedDesigns } from '@/lib/definitions/catalog';
import { conflict, type Context } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import type { Bundle } from '../bundle/bundle';
import { readElements, readPrincipals } from '../bundle/read-elements';
import { applySteps, restoreNodes } from './apply-structure';
import { authorizeReading, authorizeSteps } from './authorize-import';
import { placeTops, topsOf } from './choose-target';
import { ItemImport } from './import-items';
import { closeJournal, type Journal } from './journal';
import type { ImportOptions } from './options';
import { describeLine, Plan, type Report } from './plan';
import { leftAlone, planStructure } from './plan-structure';
import { withLocalPrincipals, withNewIds } from './rename-ids';
import { writeDesigns } from './write-elements';

async function withIdsOfHere({ db }: Context, given: Bundle, options: ImportOptions, plan: Plan): Promise<Bundle> {
  const bundle = withLocalPrincipals(given, await readPrincipals(db));
  if (options.preserveIds) return bundle;
  if (bundle.format !== 'lec' || (options.action ?? 'child') !== 'child') {
    plan.note('Ids are preserved: only a .lec that is imported as a child can get new ones.');
    return bundle;
  }
  if (topsOf(bundle).some(({ parentId }) => !parentId))
    throw conflict('The portal’s root cannot be copied. Export a channel below it.');
  return withNewIds(bundle);
}

async function carryOut(context: Context, given: Bundle, options: ImportOptions, plan: Plan): Promise<Journal> {
  const { db } = context;
  await authorizeReading(
    context,
    given.elements.map(({ id }) => id),
  );
  const bundle = await withIdsOfHere(context, given, options, plan);
  const journal: Journal = { steps: [], designs: [], restoredIds: [] };
  const isStructural = options.action !== 'content';

  let current = await readElements(db);
  const isLeft = leftAlone({
    bundle,
    options,
    plan,
    current,
    incoming: new Map(bundle.elements.map((each) => [each.id, each])),
  });
  const absent = bundle.elements.filter((element) => isStructural && !current.has(element.id) && !isLeft(element));
  for (const entry of await restoreNodes(
    context,
    absent.map(({ id }) => id),
  )) {
    plan.add({ ...entry, action: 'add', detail: 'It comes back from the trash.' });
    journal.restoredIds.push(entry.id);
  }
  if (journal.restoredIds.length > 0) current = await readElements(db);
  const planning = { bundle, options, plan, current, incoming: placeTops(bundle, current, options) };

  if (isStructural) {
    const { steps, designs } = await planStructure(db, planning);
    await authorizeSteps(context, steps, planning.incoming, designs.length > 0);
    if (plan.errors > 0) return journal;
    const stored = await storedDesigns(db);
    journal.steps = steps;
    journal.designs = designs.map((after) => ({
      after,
      before: stored.find(({ folderId, path }) => folderId === after.folderId && path === after.path) ?? {
        ...after,
        text: null,
      },
    }));
    await writeDesigns(context, designs);
    const added = new Set(steps.map(({ before, after }) => !before && after?.id));
    const paths = bundle.paths?.filter(({ resourceId }) => added.has(resourceId));
    const earlier = await loadStructure(db);
    for (const { path } of await applySteps(context, steps, 'imported', paths))
      plan.note(`${path} is taken here, so it does not lead to the imported page.`);
    for (const { kind, id, name } of openedToGuests(earlier, await loadStructure(db)))
      plan.add({ action: 'conflict', kind, id, name, detail: 'It is closed to guests here, and the import opens it.' });
  }
  if (options.content || !isStructural) journal.restoredIds.push(...(await ItemImport.run(context, planning)));
  return journal;
}

/** A simulation takes the same steps, but for writing items, and rolls them back. So its plan is the import's. */
export async function runImport(
  context: Context,
  name: string,
  bundle: Bundle,
  options: ImportOptions,
): Promise<Report> {
  const { db } = context;
  const plan = new Plan(options.allowMissing);
  await db.$executeRaw`SAVEPOINT import`;
  const journal = await carryOut(context, bundle, options, plan);
  for (const note of bundle.notes) plan.note(note);
  const { report } = plan;
  if (options.simulate) await db.$executeRaw`ROLLBACK TO SAVEPOINT import`;
  else if (report.errors > 0) throw conflict(refusalOf(report));
  else {
    await context.announce([{ entity: 'import', entityId: bundle.format, name, action: 'applied', isPublic: false }]);
    await closeJournal(db, name, journal);
  }
  return report;
}

export function refusalOf({ lines }: Report): string {
  const errors = lines.filter(({ isError }) => isError);
  const advice = errors.some(({ action }) => action === 'missing')
    ? ['Add what is missing, or allow it with --allow-missing.']
    : [];
  return ['Nothing was imported.', ...errors.map(describeLine), ...advice].join('\n');
}
