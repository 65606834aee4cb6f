import { message } from '@/lib/base/language';
import type { Db } from '@/lib/base/platform';
import { isNode, ofKind } from '../bundle/elements';
import { readPrincipals } from '../bundle/read-elements';
import { type Adapting, placeOf } from './adapting';

/** An access list that was set here in the place of bit masks stays, however often the export is imported again. */
function keepListsSetHere({ bundle, current, incoming }: Adapting): void {
  for (const id of bundle.maskedIds ?? []) {
    const element = incoming.get(id);
    const existing = current.get(id);
    if (element && existing && isNode(element) && isNode(existing)) {
      incoming.set(id, { ...element, access: existing.access });
    }
  }
}

/** LumisXP exports no users and no global groups. A role only allows, so nothing opens without it. */
async function dropUnknownRoles(db: Db, adapting: Adapting): Promise<void> {
  const { bundle, plan, incoming } = adapting;
  const existing = await readPrincipals(db);
  const isKnown = (id: string): boolean => existing.has(id) || bundle.principals.has(id);
  for (const instance of ofKind(incoming.values(), 'serviceInstance')) {
    const workflowRoles = instance.workflowRoles.filter(({ principalId: id, role }) => {
      if (!isKnown(id)) plan.note(message('import_role_unheld', { place: placeOf(adapting, instance.id), role, id }));
      return isKnown(id);
    });
    incoming.set(instance.id, { ...instance, workflowRoles });
  }
}

export async function adaptAccess(db: Db, adapting: Adapting): Promise<void> {
  keepListsSetHere(adapting);
  if (adapting.bundle.isFromLumisXp) await dropUnknownRoles(db, adapting);
}
