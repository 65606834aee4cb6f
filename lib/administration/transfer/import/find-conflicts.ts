import { type Message, message } from '@/lib/base/language';
import { groupBy } from '@/lib/base/platform';
import { byId, type Element, type Elements, ofKind, ownerOf } from '../bundle/elements';
import type { Plan } from './plan';

/** What only one element of the portal may have. */
function claimsOf(element: Element): Message[] {
  if (element.kind === 'page') return element.interfaces.map(({ id }) => message('claim_interface_instance', { id }));
  if (element.kind === 'serviceInstance') {
    return element.restName ? [message('claim_rest_name', { name: element.restName })] : [];
  }
  return element.kind === 'website' || element.kind === 'project'
    ? [message('claim_channel', { kind: element.kind, id: ownerOf(element) ?? '' })]
    : [];
}

function leadsTo(element: Element): (string | null)[] {
  if (element.kind === 'group') return element.members.map(({ principalId }) => principalId);
  if (element.kind === 'page') return [element.templateId];
  return element.kind === 'channel' ? [element.parentId] : [];
}

/** Whether its parents, templates or members lead back to the element itself. */
function isInCycle(elements: Elements, element: Element): boolean {
  const reached = new Set(leadsTo(element));
  // A set's iterator also visits what is added meanwhile.
  for (const id of reached) {
    const other = elements.get(id ?? '');
    if (!other) continue;
    for (const nextId of leadsTo(other)) reached.add(nextId);
  }
  return reached.has(element.id);
}

function templateIdOf(element: Element): string | null {
  if (element.kind === 'page') return element.templateId;
  return element.kind === 'channel' ? element.defaultTemplateId : null;
}

/** Reports what would make the portal inconsistent, once these are written and those removed. */
export function findConflicts(plan: Plan, after: Elements, written: Element[], removed: Element[]): void {
  const claims = [...after.values()].flatMap((element) => claimsOf(element).map((claim) => ({ claim, element })));
  const claimants = groupBy(claims, ({ claim }) => JSON.stringify(claim));
  for (const element of written) {
    for (const claim of claimsOf(element)) {
      const rival = claimants.get(JSON.stringify(claim))?.find((other) => other.element.id !== element.id);
      if (rival) plan.conflict(element, message('import_claim_taken', { name: rival.element.name, claim }));
    }
    if (isInCycle(after, element)) plan.conflict(element, message('import_inside_itself'));
    const owner = ownerOf(element);
    if (owner && after.get(owner)?.kind !== 'channel') plan.conflict(element, message('import_channel_left_out'));
  }

  const removedPages = byId(ofKind(removed, 'page'));
  if (removedPages.size === 0) return;
  for (const element of after.values()) {
    const template = removedPages.get(templateIdOf(element) ?? '');
    if (template) plan.conflict(template, message('import_removes_used', { name: element.name }));
  }
}
