import { message } from '@/lib/base/language';
import {
  type Actor,
  ADMINISTRATORS,
  type Db,
  DESIGNERS,
  isTreePermission,
  type Permission,
  type Policy,
  PorticoError,
  principalIdsOf,
  TREE_PERMISSIONS,
} from '@/lib/base/platform';
import { loadStructure, ROOT_CHANNEL_ID, type Structure } from '@/lib/model/structure';

/** Someone, and the access lists that decide for them. Every request for a page or an interface is one. */
export interface Viewer {
  actor: Actor;
  structure: Structure;
  /** They are editing in context, so pages show them their drafts. */
  isEditing?: boolean;
}

function isAdministrator(actor: Actor): boolean {
  return actor.kind === 'system' || principalIdsOf(actor).includes(ADMINISTRATORS);
}

/** False where no access list could give the actor this permission. */
export function couldHave(actor: Actor, permission: Permission): boolean {
  if (permission === 'SYSTEM') return actor.kind === 'system';
  if (permission === 'MANAGE_PORTAL') return isAdministrator(actor);
  if (permission === 'MANAGE_STYLES') return isAdministrator(actor) || principalIdsOf(actor).includes(DESIGNERS);
  return actor.kind !== 'guest' || permission === 'ANYONE' || permission === 'VIEW';
}

/** The access lists decide, except that seeing an unpublished page takes the permission to manage it. */
export function can(viewer: Viewer, permission: Permission, targetId = ROOT_CHANNEL_ID): boolean {
  if (!listsAllow(viewer, permission, targetId)) return false;
  const isWithheld = permission === 'VIEW' && viewer.structure.isUnpublishedPage(targetId);
  return !isWithheld || listsAllow(viewer, 'MANAGE_CHANNEL', targetId);
}

/** An entry that allows must exist, on the target or inherited, and none that denies. No list binds an administrator. */
export function listsAllow({ actor, structure }: Viewer, permission: Permission, targetId: string): boolean {
  if (!couldHave(actor, permission)) return false;
  if (!isTreePermission(permission) || isAdministrator(actor)) return true;
  const preview = actor.kind === 'guest' ? actor.preview : undefined;
  if (preview?.pageId === targetId || preview?.serviceInstanceId === targetId) return true;
  const principalIds = principalIdsOf(actor);
  const entries = structure
    .accessListsOver(targetId)
    .flatMap((list) => list.entries)
    .filter(({ principalId }) => principalIds.includes(principalId));
  const rank = TREE_PERMISSIONS.indexOf(permission);
  // Allowing a permission also allows the weaker ones. Denying it also denies the stronger ones.
  const isAllowed = entries.some(({ allow }) => allow.some((allowed) => TREE_PERMISSIONS.indexOf(allowed) >= rank));
  if (!isAllowed) return false;
  return !entries.some(({ deny }) => deny.some((denied) => TREE_PERMISSIONS.indexOf(denied) <= rank));
}

export function authorize(viewer: Viewer, permission: Permission, targetId?: string): void {
  if (!can(viewer, permission, targetId)) throw refusal(viewer.actor, permission);
}

/** An early check that needs no target: throws where no access list could give the actor this permission. */
export function admit(actor: Actor, permission: Permission): void {
  if (!couldHave(actor, permission)) throw refusal(actor, permission);
}

export async function loadPolicy(db: Db, actor: Actor): Promise<Policy> {
  const viewer = { actor, structure: await loadStructure(db) };
  return { can: can.bind(null, viewer), authorize: authorize.bind(null, viewer) };
}

function refusal(actor: Actor, permission: Permission): PorticoError {
  return actor.kind === 'guest'
    ? new PorticoError(401, message('sign_in_required'))
    : new PorticoError(403, message('permission_required', { permission }));
}
