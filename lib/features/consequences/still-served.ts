// Closing a page does not close the items on it: the API, feeds and search ask only their service instance.
import { message, plainText } from '@/lib/base/language';
import { type Consequence, groupBy, type TreePermission } from '@/lib/base/platform';
import { accessOperations, can } from '@/lib/model/access';
import type { AccessList, Structure } from '@/lib/model/structure';
import type { Cohort } from './cohorts';
import { type Comparison, maySee, placeName } from './comparison';

/** The pages on which each service instance with content is placed. */
function pagesByInstance({ catalog, after: { structure } }: Comparison): Map<string, string[]> {
  const placements = structure.rows.pages
    .filter(({ isTemplate }) => !isTemplate)
    .flatMap(({ id }) =>
      structure.interfacesOn(id).map(({ serviceInstanceId }) => ({ pageId: id, serviceInstanceId })),
    );
  const pages = new Map<string, string[]>();
  for (const [instanceId, placed] of groupBy(placements, ({ serviceInstanceId }) => serviceInstanceId)) {
    const service = catalog.services.get(structure.serviceInstance(instanceId).serviceId);
    const hasContent = service?.sources.some(({ storage, isContent }) => storage === 'portal' && isContent);
    if (hasContent) pages.set(instanceId, [...new Set(placed.map(({ pageId }) => pageId))]);
  }
  return pages;
}

const onInstance = (permission: TreePermission): TreePermission =>
  permission === 'MANAGE_CHANNEL' ? 'MANAGE_SERVICE_INSTANCE_SECURITY' : permission;

/** A list that inherits nothing. Whoever works on the instance keeps their rights, and its readers are the pages' readers. */
function closingEntries(structure: Structure, instanceId: string, pageIds: string[]): AccessList['entries'] {
  const storedOver = (id: string): AccessList['entries'] =>
    structure
      .accessListsOver(id)
      .filter((list) => structure.rows.accessLists.includes(list))
      .flatMap(({ entries }) => entries);
  const staff = storedOver(instanceId).map(({ principalId, allow, deny }) => ({
    principalId,
    allow: allow.filter((permission) => permission !== 'VIEW').map(onInstance),
    deny: deny.filter((permission) => permission !== 'MANAGE_CHANNEL'),
  }));
  const readers = pageIds.flatMap(storedOver).map(({ principalId, allow, deny }) => ({
    principalId,
    allow: allow.length > 0 ? ['VIEW' as const] : [],
    deny: deny.filter((permission) => permission === 'VIEW'),
  }));
  return [...groupBy([...staff, ...readers], ({ principalId }) => principalId)]
    .map(([principalId, entries]) => ({
      principalId,
      allow: [...new Set(entries.flatMap(({ allow }) => allow))],
      deny: [...new Set(entries.flatMap(({ deny }) => deny))],
    }))
    .filter(({ allow, deny }) => allow.length + deny.length > 0);
}

/** @param shutOut those who can no longer see some channel or page */
export function stillServedConsequences(comparison: Comparison, shutOut: { cohort: Cohort }[]): Consequence[] {
  const { context, before, after } = comparison;
  // Someone who only left a group is shut out of a page that was closed already.
  if (before.structure === after.structure || shutOut.length === 0) return [];
  const { structure } = after;
  const cohorts = [...new Set(shutOut.map(({ cohort }) => cohort))];

  function isStillServed(cohort: Cohort, instanceId: string, pageIds: string[]): boolean {
    const viewer = { actor: cohort.after, structure };
    if (!can(viewer, 'VIEW', instanceId) || can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', instanceId)) return false;
    if (pageIds.some((id) => can(viewer, 'VIEW', id))) return false;
    const oldViewer = { actor: cohort.before, structure: before.structure };
    return pageIds.some((id) => before.structure.has(id) && can(oldViewer, 'VIEW', id));
  }

  return [...pagesByInstance(comparison)]
    .filter(([id, pageIds]) => maySee(comparison, id) && cohorts.some((cohort) => isStillServed(cohort, id, pageIds)))
    .map(([id, pageIds]) => {
      const { name } = structure.serviceInstance(id);
      const list = { id, inherits: false, entries: closingEntries(structure, id, pageIds) };
      const offer = {
        label: message('close_too', { name }),
        apply: () => context.run(accessOperations.updateAccessList, list),
      };
      const mayClose = can({ actor: context.actor, structure }, 'MANAGE_SERVICE_INSTANCE_SECURITY', id);
      return {
        summary: message('still_served', { name }),
        lines: pageIds.map((pageId) => ({
          text: plainText(placeName(structure, pageId)),
          isSecret: !maySee(comparison, pageId),
        })),
        offer: mayClose ? offer : undefined,
      };
    });
}
