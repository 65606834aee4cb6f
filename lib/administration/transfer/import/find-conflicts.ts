import { message, type Message } from '@/lib/base/language';
import { groupBy } from '@/lib/base/platform';
import { ofKind, ownerOf, type Element, type Elements } from '../bundle/elements';
import type { Plan } from './plan';

/** What only one element of the portal may have. */
function claimsOf(element: Element): Message[] {
  if (element.kind === 'page') return element.interfaces.map(({ id }) => message('claim_interface_instance', { id }));
  if (element.kind === 'serviceInstance')
    return element.restName ? [message('claim_rest_name', { name: element.restName })] : [];
  return element.kind === 'website' || element.kind === 'project'
    ? [message('claim_channel', { kind: element.kind, id: ownerOf(element) ?? '' })]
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
    ({ claim }) => JSON.stringify(claim),
  );
  for (const element of written) {
    for (const claim of claimsOf(element)) {
      const other = claims.get(JSON.stringify(claim))?.find((each) => each.element.id !== element.id)?.element;
      if (other) plan.conflict(element, message('import_claim_taken', { name: other.name, claim }));
    }
    const reached = new Set(leadsTo(element));
    // A set's iterator also visits what is added meanwhile.
    for (const id of reached)
      for (const next of after.has(id ?? '') ? leadsTo(after.get(id ?? '') as Element) : []) reached.add(next);
    if (reached.has(element.id)) plan.conflict(element, message('import_inside_itself'));
    const owner = ownerOf(element);
    if (owner && after.get(owner)?.kind !== 'channel') plan.conflict(element, message('import_channel_left_out'));
  }
  const templates = new Map(ofKind(removed, 'page').map((page) => [page.id, page]));
  for (const element of templates.size > 0 ? after.values() : []) {
    const used = templates.get(
      (element.kind === 'page' ? element.templateId : element.kind === 'channel' && element.defaultTemplateId) || '',
    );
    if (used) plan.conflict(used, message('import_removes_used', { name: element.name }));
  }
}
