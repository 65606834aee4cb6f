import { message } from '@/lib/base/language';
import type { Db } from '@/lib/base/platform';
import { loadCatalog, storedDesigns } from '@/lib/definitions/catalog';
import type { Bundle, Style } from '../bundle/bundle';
import {
  byId,
  type Element,
  type Elements,
  isIgnored,
  isNode,
  lineageOf,
  type Of,
  ofKind,
  ownerOf,
} from '../bundle/elements';
import { readPrincipals } from '../bundle/read-elements';
import { checkNeeds } from './check-needs';
import { fieldDiff } from './field-diff';
import { findConflicts } from './find-conflicts';
import { mergeMembers } from './merge-members';
import type { ImportOptions } from './options';
import type { Plan } from './plan';
import { planLocalUsers } from './plan-local-users';
import { type DesignWrite, planStyles } from './plan-styles';

const SHOWN_FIELDS = 50;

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
  function isLeftAlone(id: string): boolean {
    if (skipped.has(id)) return true;
    return bundle.format === 'folder' && (isIgnored(current.get(id)) || isIgnored(incoming.get(id)));
  }
  return (element) => {
    const ownerId = isNode(element) ? undefined : ownerOf(element);
    const channelId = element.kind === 'channel' ? element.id : ownerId;
    if (skipped.has(`${channelId}:properties`) && current.has(channelId ?? '')) return true;
    return lineageOf(incoming.has(element.id) ? incoming : current, element.id).some(isLeftAlone);
  };
}

/** What the imported channels hold here, and the import does not. A channel stays if anything in it does. */
function findRemoved(planning: Planning, chosen: Element[], isLeftAlone: (element: Element) => boolean): Element[] {
  const { bundle, current, incoming } = planning;
  if (bundle.format === 'wordpress') return [];
  const inside = [...current.values()].filter(({ id }) =>
    lineageOf(current, id).some((each) => incoming.get(each)?.kind === 'channel'),
  );
  const written = new Set(chosen.map(({ id }) => id));
  const staying = inside.filter(
    (element) => !written.has(element.id) && (incoming.has(element.id) || isLeftAlone(element)),
  );
  const stayingIds = new Set(staying.flatMap(({ id }) => lineageOf(current, id)));
  const isGone = ({ id }: Element): boolean => !incoming.has(id) && !stayingIds.has(id);
  // A website goes only with its channel, since LumisXP's exports have none. So does a local user.
  return inside.filter(isGone).filter((element) => {
    if (element.kind !== 'website' && element.kind !== 'user') return true;
    return isGone(current.get(ownerOf(element) ?? '') ?? element);
  });
}

/** The incoming elements that are to be written. Reports those whose id belongs to another kind of element here. */
function chooseElements(
  { bundle, plan, current, incoming }: Planning,
  isLeftAlone: (element: Element) => boolean,
): Element[] {
  return [...incoming.values()].filter((element) => {
    const existing = current.get(element.id);
    if (existing && existing.kind !== element.kind) {
      plan.conflict(element, message('import_other_kind', { name: existing.name }));
      return false;
    }
    // What came from WordPress once may have been rearranged here, so it is not written again.
    if (existing && bundle.format === 'wordpress') return false;
    return !isLeftAlone(element);
  });
}

/** The styles that these pages use. A folder may also hold those of other exports. */
function usedStyles(styles: Style[], pages: Of<'page'>[]): Style[] {
  const placed = pages.flatMap(({ interfaces }) => interfaces);
  return styles.filter(({ record }) => {
    if (!record) return placed.length > 0;
    return placed.some(
      ({ interfaceId, styleId }) => interfaceId === record.interfaceId && (styleId ?? record.id) === record.id,
    );
  });
}

export async function planStructure(
  db: Db,
  planning: Planning,
  isAdministrator: boolean,
): Promise<{ steps: Step[]; designs: DesignWrite[] }> {
  const { bundle, options, plan, current } = planning;
  const isLeftAlone = leftAlone(planning);
  const chosen = await planLocalUsers(db, planning, chooseElements(planning, isLeftAlone), isAdministrator);
  const removed = findRemoved(planning, chosen, isLeftAlone);

  // The elements and principals as they will be after the import.
  const after = new Map([...current, ...byId(chosen)]);
  const principals = await readPrincipals(db);
  for (const { id } of ofKind(chosen, 'group')) principals.set(id, { type: 'local' });
  for (const { id } of ofKind(chosen, 'user')) principals.set(id, { type: 'localUser' });
  for (const { id } of removed) {
    after.delete(id);
    principals.delete(id);
  }

  const styles = usedStyles(bundle.styles, ofKind(chosen, 'page'));
  const currentCatalog = await loadCatalog();
  const designs = await storedDesigns(db);
  const styling = { plan, choice: options.styles, catalog: currentCatalog, designs };
  const { writes, catalog, ids } = await planStyles(styling, styles);

  const templates = { templateNames: bundle.templateNames, standInId: options.templateId };
  const needs = { plan, catalog, ids, bundle, host: options.host, current, after, ...templates };
  const steps: Step[] = [];
  for (const incomingElement of chosen) {
    const before = current.get(incomingElement.id);
    const merged = mergeMembers({ ...planning, principals }, incomingElement, before);
    const element = checkNeeds(needs, merged);
    const { kind, id, name } = element;
    const fields = before && fieldDiff(before, element);
    after.set(id, element);
    if (fields?.length === 0) plan.count('unchanged', kind);
    else {
      plan.add({ action: before ? 'change' : 'add', kind, id, name, fields: fields?.slice(0, SHOWN_FIELDS) });
      steps.push({ before, after: element });
    }
  }
  for (const { kind, id, name } of removed) plan.add({ action: 'remove', kind, id, name });
  const written = steps.flatMap((step) => step.after ?? []);
  findConflicts(plan, after, written, removed);
  return { steps: [...steps, ...removed.map((before) => ({ before }))], designs: writes };
}
