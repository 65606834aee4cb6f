// Plans, writes and undoes the types, added fields and forms that an import brings.
import { message } from '@/lib/base/language';
import { canonicalJson, type Context, type Db, isPorticoError } from '@/lib/base/platform';
import type { AdditionBlueprint, Blueprint } from '@/lib/definitions/blueprints';
import { type Catalog, refreshCatalog, serviceText } from '@/lib/definitions/catalog';
import {
  announceBlueprint,
  effectsOf,
  findBlueprints,
  nameOf,
  neededBlueprints,
  putBlueprint,
  referredIds,
  removedBy,
  renewFiles,
  requireValid,
  serviceIdOf,
  type StoredBlueprint,
  webhookOf,
  withStoredBlueprints,
  withWebhook,
} from '@/lib/features/builder';
import type { Bundle } from '../bundle/bundle';
import { byId, ofKind } from '../bundle/elements';
import { readElements } from '../bundle/read-elements';
import { fieldDiff, orderDiff } from './field-diff';
import type { ImportOptions } from './options';
import type { Plan } from './plan';
import { leftAlone } from './plan-structure';

const SHOWN_FIELDS = 50;
const LINE_KINDS = { type: 'contentType', addition: 'addedFields', form: 'form' };

/** One without `before` is added. */
export interface BlueprintStep {
  before?: StoredBlueprint;
  after: StoredBlueprint;
}

interface Planning {
  db: Db;
  plan: Plan;
  catalog: Catalog;
  isAdministrator: boolean;
  isCopy: boolean;
  /** The services that the import brings, or that the file's portal had and this one may lack. */
  knownIds: string[];
}

const isSame = (a: unknown, b: unknown): boolean => canonicalJson(a) === canonicalJson(b);

/** A service's added fields are the whole portal's, so those that are here stay, and those removed here stay removed. */
function mergeAdditions(before: StoredBlueprint, incoming: AdditionBlueprint): Blueprint {
  const own = before.blueprint.kind === 'addition' ? before.blueprint.fields : [];
  const offered = incoming.fields.filter(({ id }) => !before.removedFields.some(({ path }) => path === id));
  return { ...incoming, fields: [...new Map([...own, ...offered].map((field) => [field.id, field])).values()] };
}

/** A copy shares its types with the original, which an older file must not set back. It only adds the fields that they lack. */
function mergeCopied(before: StoredBlueprint, incoming: Blueprint): Blueprint {
  const own = before.blueprint;
  if (own.kind === 'form' || incoming.kind !== own.kind) return incoming;
  const takenIds = [...own.fields.map(({ id }) => id), ...before.removedFields.map(({ path }) => path)];
  const added = incoming.fields.filter(({ id }) => !takenIds.includes(id));
  return { ...own, fields: [...own.fields, ...added] };
}

function merge(
  { plan, isAdministrator, isCopy }: Planning,
  incoming: StoredBlueprint,
  before?: StoredBlueprint,
): StoredBlueprint {
  let { blueprint } = incoming;
  if (before && isCopy) blueprint = mergeCopied(before, blueprint);
  else if (before && blueprint.kind === 'addition') blueprint = mergeAdditions(before, blueprint);
  const ownWebhook = webhookOf(before?.blueprint);
  const webhook = webhookOf(blueprint);
  if (!isAdministrator && webhook && webhook !== ownWebhook) {
    plan.note(message('import_webhook_left_out', { name: nameOf(blueprint) }));
  }
  // An export by anyone but an administrator has none.
  blueprint = withWebhook(blueprint, (isAdministrator && webhook) || ownWebhook);
  const removed = [...removedBy({ ...incoming, blueprint }, blueprint), ...removedBy(before, blueprint)];
  return { id: incoming.id, blueprint, removedFields: [...new Map(removed.map((each) => [each.path, each])).values()] };
}

function subjectOf(catalog: Catalog, { id, blueprint }: StoredBlueprint): { kind: string; id: string; name: string } {
  const service = blueprint.kind === 'addition' ? catalog.services.get(blueprint.serviceId) : undefined;
  const name = service ? serviceText(catalog, service.id, service.name, 'en_US') : nameOf(blueprint);
  return { kind: LINE_KINDS[blueprint.kind], id, name };
}

async function planOne(
  planning: Planning,
  incoming: StoredBlueprint,
  before?: StoredBlueprint,
): Promise<BlueprintStep | undefined> {
  const { db, plan, catalog, isAdministrator } = planning;
  const after = merge(planning, incoming, before);
  const subject = subjectOf(catalog, after);
  const { kind } = after.blueprint;
  if (before && isSame(before.blueprint, after.blueprint)) {
    plan.count('unchanged', subject.kind);
    return undefined;
  }
  if (kind !== 'form' && !isAdministrator) {
    const isError = kind === 'type' && !before;
    const detail = message(isError ? 'import_type_needs_administrator' : 'import_type_kept');
    plan.add({ ...subject, action: 'conflict', detail, isError });
    return undefined;
  }
  try {
    await requireValid(catalog, after, planning.knownIds);
  } catch (error) {
    if (!isPorticoError(error)) throw error;
    plan.conflict(subject, error.reason);
    return undefined;
  }
  const shown = [before, after].map((stored) => (stored ? withWebhook(stored.blueprint, undefined) : {}));
  const [old = {}, next = {}] = shown;
  const fields = before && [...fieldDiff(old, next), ...orderDiff(old, next)].slice(0, SHOWN_FIELDS);
  const newWebhook = webhookOf(after.blueprint) === webhookOf(before?.blueprint) ? '' : webhookOf(after.blueprint);
  const detail = newWebhook ? message('import_sets_webhook', { host: URL.parse(newWebhook)?.host ?? '' }) : undefined;
  plan.add({ ...subject, action: before ? 'change' : 'add', fields, detail });
  for (const effect of before ? await effectsOf(db, before, after) : []) plan.note(effect);
  return { before, after };
}

/** The services of the instances that the import writes. Its user must manage those, and need not manage the others. */
async function serviceIdsOf(db: Db, bundle: Bundle, options: ImportOptions, plan: Plan): Promise<string[]> {
  const current = await readElements(db);
  const isLeftAlone = leftAlone({ bundle, options, plan, current, incoming: byId(bundle.elements) });
  const chosen = ofKind(bundle.elements, 'serviceInstance').filter((instance) => !isLeftAlone(instance));
  return chosen.map(({ serviceId }) => serviceId);
}

export async function planBlueprints(
  context: Context,
  bundle: Bundle,
  options: ImportOptions,
  plan: Plan,
): Promise<BlueprintStep[]> {
  if (bundle.blueprints.length === 0 || options.action === 'content') return [];
  const { db } = context;
  const serviceIds = await serviceIdsOf(db, bundle, options, plan);
  const needed = neededBlueprints(bundle.blueprints, serviceIds);
  const catalog = await refreshCatalog();
  const stored = await findBlueprints(db);
  const policy = await context.policy();
  const knownIds = [...needed.map(({ id }) => id), ...(options.allowMissing ? referredIds(needed) : [])];
  const isAdministrator = policy.can('MANAGE_PORTAL');
  const planning = { db, plan, catalog, knownIds, isAdministrator, isCopy: !options.preserveIds };
  const steps: BlueprintStep[] = [];
  for (const incoming of needed) {
    const before = stored.find(({ id }) => id === incoming.id);
    const isInstalled = !before && catalog.origins.has(incoming.id);
    const isOnlyReferredTo = !serviceIds.includes(serviceIdOf(incoming));
    // The instance that needs a missing service reports it.
    const lacksService = incoming.blueprint.kind === 'addition' && !catalog.services.has(serviceIdOf(incoming));
    if (isInstalled) plan.note(message('import_folder_stays', { name: subjectOf(catalog, incoming).name }));
    if (isInstalled || lacksService || (isOnlyReferredTo && (before ?? incoming.blueprint.kind !== 'type'))) continue;
    const step = await planOne(planning, incoming, before);
    if (step) steps.push(step);
  }
  return steps;
}

/** Stores them, and runs the rest of the import with the catalog that they make. */
export async function withImportedBlueprints<T>(
  context: Context,
  steps: BlueprintStep[],
  work: () => Promise<T>,
): Promise<T> {
  if (steps.length === 0) return work();
  for (const { after } of steps) await putBlueprint(context.db, after);
  return withStoredBlueprints(context.db, async () => {
    for (const { before, after } of steps) {
      await announceBlueprint(context, after, before ? 'updated' : 'created');
      if (before) await renewFiles(context, before, after);
    }
    return work();
  });
}

/** The names of those that were edited since, and of what has begun to use one that the import added. */
export async function editedBlueprints(db: Db, steps: BlueprintStep[], writtenIds: string[]): Promise<string[]> {
  const stored = await findBlueprints(db);
  const edited = steps.filter(({ after }) => !stored.some((each) => isSame(each, after)));
  const addedIds = steps.flatMap(({ before, after }) => (before ? [] : after.id));
  const users = await db.serviceInstance.findMany({
    where: { serviceId: { in: addedIds }, id: { notIn: writtenIds } },
  });
  const others = stored.filter(({ id }) => !steps.some(({ after }) => after.id === id));
  const referrers = others.filter((other) => referredIds([other]).some((id) => addedIds.includes(id)));
  const blueprints = [...edited.map(({ after }) => after), ...referrers];
  return [...blueprints.map(({ blueprint }) => nameOf(blueprint)), ...users.map(({ name }) => name)];
}

/** A field that the import brought counts as removed, since an item of this portal may have got a value in it. */
export async function undoBlueprints(context: Context, steps: BlueprintStep[]): Promise<void> {
  if (steps.length === 0) return;
  const { db } = context;
  for (const { before, after } of steps) {
    const emptied = after.blueprint.kind === 'addition' ? { ...after.blueprint, fields: [] } : undefined;
    const blueprint = before?.blueprint ?? emptied;
    if (blueprint) await putBlueprint(db, { id: after.id, blueprint, removedFields: removedBy(after, blueprint) });
    else await db.blueprint.delete({ where: { id: after.id } });
  }
  await withStoredBlueprints(db, async () => {
    for (const { before, after } of steps) {
      await announceBlueprint(context, after, before ? 'updated' : 'deleted');
      if (before) await renewFiles(context, after, before);
    }
  });
}
