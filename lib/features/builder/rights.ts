import { type Actor, anyBranchOf, limitsOf, type Policy } from '@/lib/base/platform';
import type { Blueprint } from '@/lib/definitions/blueprints';
import type { Built, Catalog } from '@/lib/definitions/catalog';
import type { ServiceInstance, Structure } from '@/lib/model/structure';

const EDIT = 'EDIT_SERVICE_INSTANCE_CONTENT';

export const instancesOf = ({ rows }: Structure, serviceId: string): ServiceInstance[] =>
  rows.serviceInstances.filter((instance) => instance.serviceId === serviceId);

/** A form is also for whoever may read its answers. */
export function mayChange(policy: Policy, structure: Structure, { id, blueprint }: Built): boolean {
  if (policy.can('MANAGE_PORTAL')) return true;
  const instances = blueprint.kind === 'form' ? instancesOf(structure, id) : [];
  return instances.length > 0 && instances.every((instance) => policy.can(EDIT, instance.id));
}

/** For whoever may edit the channel's content, or any of its pages. */
export function mayAddForm(policy: Policy, structure: Structure, catalog: Catalog, channelId: string): boolean {
  const isOwnTree = (instance: ServiceInstance): boolean =>
    instance.channelId === channelId && !!catalog.services.get(instance.serviceId)?.sources[0]?.isPageTree;
  const trees = structure.rows.serviceInstances.filter(isOwnTree);
  return policy.can(EDIT, channelId) || trees.some(({ id }) => policy.can(EDIT, anyBranchOf(id)));
}

export const webhookOf = (blueprint: Blueprint | undefined): string | undefined =>
  (blueprint?.kind === 'form' && blueprint.afterSending?.webhookUrl) || undefined;

/** Only administrators see or set a webhook's address, which may hold a secret, and not with a limited token. */
export const handlesWebhooks = (policy: Policy, actor: Actor): boolean =>
  policy.can('MANAGE_PORTAL') && !limitsOf(actor);

export function withWebhook(blueprint: Blueprint, webhookUrl: string | undefined): Blueprint {
  if (blueprint.kind !== 'form' || webhookOf(blueprint) === webhookUrl) return blueprint;
  const afterSending = { ...blueprint.afterSending, webhookUrl };
  if (!webhookUrl) delete afterSending.webhookUrl;
  return { ...blueprint, afterSending };
}
