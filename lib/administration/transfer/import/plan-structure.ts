import { loadCatalog, storedDesigns } from '@/lib/definitions/catalog';
import { message } from '@/lib/base/language';
import type { Db } from '@/lib/base/platform';
import type { Bundle } from '../bundle/bundle';
import { isIgnored, isNode, lineageOf, ofKind, ownerOf, type Element, type Elements } from '../bundle/elements';
import { readPrincipals } from '../bundle/read-elements';
import { checkNeeds } from './check-needs';
import { findConflicts } from './find-conflicts';
import { mergeMembers } from './merge-members';
import type { ImportOptions } from './options';
import { fieldDiff, type Plan } from './plan';
import { planStyles, type DesignWrite } from './plan-styles';

/** One without `before` is added, and one without `after` removed. */
export interface Step {
  before?: Element;
  after?: Element;
}

export interface Planning {
  bundle: Bundle;
  options: ImportOptions;
  plan: Plan;
  current: Elements;
  incoming: Elements;
}

/** Whether the import leaves an element as it is here: as chosen, as its export did, or in an ignored channel. */
export function leftAlone({ bundle, options, current, incoming }: Planning): (element: Element) => boolean {
  const skipped = new Set([...options.skip, ...[...bundle.omitted.values()].flat()]);
  const isLeft = (id: string): boolean =>
    skipped.has(id) || (bundle.format === 'folder' && (isIgnored(current.get(id)) || isIgnored(incoming.get(id))));
  return (element) => {
    const ownerId = isNode(element) ? undefined : ownerOf(element);
    const channelId = element.kind === 'channel' ? element.id : ownerId;
    if (skipped.has(`${channelId}:properties`) && current.has(channelId ?? '')) return true;
    return lineageOf(incoming.has(element.id) ? incoming : current, element.id).some(isLeft);
  };
}

/** What the imported channels hold here, and the import does not. A channel stays if anything in it does. */
function findRemoved(planning: Planning, chosen: Element[], isLeft: (element: Element) => boolean): Element[] {
  const { bundle, current, incoming } = planning;
  if (bundle.format === 'wordpress') return [];
  const inside = [...current.values()].filter(({ id }) =>
    lineageOf(current, id).some((each) => incoming.get(each)?.kind === 'channel'),
  );
  const written = new Set(chosen.map(({ id }) => id));
  const staying = inside.filter((element) => !written.has(element.id) && (incoming.has(element.id) || isLeft(element)));
  const held = new Set(staying.flatMap(({ id }) => lineageOf(current, id)));
  const isGone = ({ id }: Element): boolean => !incoming.has(id) && !held.has(id);
  // A website goes only with its channel, since LumisXP's exports have none.
  return inside.filter(
    (each) => isGone(each) && (each.kind !== 'website' || isGone(current.get(each.rootChannelId) ?? each)),
  );
}

export async function planStructure(db: Db, planning: Planning): Promise<{ steps: Step[]; designs: DesignWrite[] }> {
  const { bundle, options, plan, current, incoming } = planning;
  const isLeft = leftAlone(planning);
  const chosen = [...incoming.values()].filter((element) => {
    const here = current.get(element.id);
    if (here && here.kind !== element.kind) plan.conflict(element, message('import_other_kind', { name: here.name }));
    // What WordPress brought is the portal's own to rearrange.
    return !isLeft(element) && !(here && (here.kind !== element.kind || bundle.format === 'wordpress'));
  });
  const removed = findRemoved(planning, chosen, isLeft);
  const after = new Map([...current, ...chosen.map((element) => [element.id, element] as const)]);
  const principals = await readPrincipals(db);
  for (const { id } of ofKind(chosen, 'group')) principals.set(id, { type: 'local' });
  for (const { id } of removed) for (const each of [after, principals]) each.delete(id);

  // A folder's styles may be those of other exports.
  const placed = ofKind(chosen, 'page').flatMap(({ interfaces }) => interfaces);
  const used = bundle.styles.filter(({ record }) =>
    record
      ? placed.some(
          ({ interfaceId, styleId }) => interfaceId === record.interfaceId && (styleId ?? record.id) === record.id,
        )
      : placed.length > 0,
  );
  const styling = { plan, choice: options.styles, catalog: await loadCatalog(), designs: await storedDesigns(db) };
  const { writes, catalog, ids } = await planStyles(styling, used);
  const styleNames = new Map(
    used.flatMap(({ record, path }) => (record ? [[record.id, `${record.name} (${path})`]] : [])),
  );

  const steps: Step[] = [];
  for (const given of chosen) {
    const before = current.get(given.id);
    const merged = mergeMembers({ ...planning, principals }, given, before);
    const element = checkNeeds({ plan, catalog, ids, styleNames, current, after }, merged);
    const { kind, id, name } = element;
    const fields = before && fieldDiff(before, element);
    after.set(id, element);
    if (fields?.length === 0) plan.count('unchanged', kind);
    else {
      plan.add({ action: before ? 'change' : 'add', kind, id, name, fields: fields?.slice(0, 50) });
      steps.push({ before, after: element });
    }
  }
  for (const { kind, id, name } of removed) plan.add({ action: 'remove', kind, id, name });
  findConflicts(
    plan,
    after,
    steps.flatMap((step) => step.after ?? []),
    removed,
  );
  return { steps: [...steps, ...removed.map((before) => ({ before }))], designs: writes };
}
