import { groupBy } from '@/lib/base/platform';
import { ofKind, ownerOf, type Element, type Elements } from '../bundle/elements';
import type { Plan } from './plan';

/** What only one element of the portal may have. */
function claimsOf(element: Element): string[] {
  if (element.kind === 'page') return element.interfaces.map(({ id }) => `the interface instance ${id}`);
  if (element.kind === 'serviceInstance') return element.restName ? [`the REST name ${element.restName}`] : [];
  return element.kind === 'website' || element.kind === 'project'
    ? [`the ${element.kind} of the channel ${ownerOf(element)}`]
    : [];
}

function leadsTo(element: Element): (string | null)[] {
  if (element.kind === 'group') return element.members.map(({ principalId }) => principalId);
  if (element.kind === 'page') return [element.templateId];
  return element.kind === 'channel' ? [element.parentId] : [];
}

/** What would make the portal inconsistent, once these are written and those removed. */
export function findConflicts(plan: Plan, after: Elements, written: Element[], removed: Element[]): void {
  const claims = groupBy(
    [...after.values()].flatMap((element) => claimsOf(element).map((claim) => ({ claim, element }))),
    ({ claim }) => claim,
  );
  for (const element of written) {
    for (const claim of claimsOf(element)) {
      const other = claims.get(claim)?.find((each) => each.element.id !== element.id)?.element;
      if (other) plan.conflict(element, `"${other.name}" already has ${claim}.`);
    }
    const reached = new Set(leadsTo(element));
    // A set's iterator also visits what is added meanwhile.
    for (const id of reached)
      for (const next of after.has(id ?? '') ? leadsTo(after.get(id ?? '') as Element) : []) reached.add(next);
    if (reached.has(element.id)) plan.conflict(element, 'It would be inside itself.');
    const owner = ownerOf(element);
    if (owner && after.get(owner)?.kind !== 'channel')
      plan.conflict(element, 'Its channel is left out, and is not here.');
  }
  const templates = new Map(ofKind(removed, 'page').map((page) => [page.id, page]));
  for (const element of templates.size > 0 ? after.values() : []) {
    const used = templates.get(
      (element.kind === 'page' ? element.templateId : element.kind === 'channel' && element.defaultTemplateId) || '',
    );
    if (used) plan.conflict(used, `It would be removed, and "${element.name}" uses it.`);
  }
}
