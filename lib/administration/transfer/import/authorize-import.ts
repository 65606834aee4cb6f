import { message } from '@/lib/base/language';
import { type Context, PorticoError } from '@/lib/base/platform';
import { isAdministratorsOnly } from '@/lib/definitions/catalog';
import { authorizeAccounts } from '@/lib/features/local-users';
import { checkPlacement, loadStructure, type Structure } from '@/lib/model/structure';
import { type Elements, isNode, ofKind, ownerOf } from '../bundle/elements';
import type { Step } from './plan-structure';

/** A file holds all of what it names, so only those who manage that here may read it. */
export async function authorizeReading(context: Context, ids: string[]): Promise<void> {
  const policy = await context.policy();
  const structure = await loadStructure(context.db);
  for (const id of ids) if (structure.has(id)) policy.authorize('MANAGE_CHANNEL', id);
}

/** Whether a step writes an instance that is reserved for administrators, or takes one along with its channel. */
function touchesReserved(structure: Structure, { before, after }: Step): boolean {
  if (after?.kind === 'serviceInstance') return isAdministratorsOnly(after.serviceId);
  if (before?.kind !== 'channel') return false;
  const stays = after && ownerOf(after) === before.parentId;
  return !stays && structure.reservedIn(before.id).length > 0;
}

/** An import does nothing that its user could not do by hand. */
export async function authorizeSteps(
  context: Context,
  steps: Step[],
  incoming: Elements,
  writesStyles: boolean,
): Promise<void> {
  const policy = await context.policy();
  const structure = await loadStructure(context.db);
  if (policy.can('MANAGE_PORTAL')) return;
  if (steps.some((step) => touchesReserved(structure, step))) {
    throw new PorticoError(403, message('administrators_only'));
  }
  if (writesStyles) policy.authorize('MANAGE_STYLES');
  const touched = steps.flatMap(({ before, after }) => [before ?? [], after ?? []].flat());
  if (touched.some(({ kind }) => kind === 'website' || kind === 'project')) policy.authorize('MANAGE_PORTAL');
  // For what is new, or is no node, the channel that holds it decides.
  const guardIds = touched.map((element) =>
    isNode(element) && structure.has(element.id) ? element.id : (ownerOf(element) ?? ''),
  );
  await authorizeReading(context, guardIds);
  // Also for one who is added: lists elsewhere may still name a user who was deleted.
  await authorizeAccounts(context, ofKind(touched, 'user'));

  const written = steps.flatMap(({ after }) => after ?? []);
  for (const { id: pageId, interfaces, templateId } of ofKind(written, 'page')) {
    if (templateId && !incoming.has(templateId)) policy.authorize('VIEW', templateId);
    for (const placed of interfaces.filter(({ serviceInstanceId }) => !incoming.has(serviceInstanceId))) {
      await checkPlacement(context, structure, { ...placed, pageId, styleId: null });
    }
  }
}
