import { message } from '@/lib/base/language';
import {
  type Actor,
  ADMINISTRATORS,
  anyBranchOf,
  type Branch,
  type Db,
  DESIGNERS,
  GUEST,
  isTreePermission,
  nodeIdOf,
  type Operation,
  type Permission,
  type Policy,
  PorticoError,
  principalIdsOf,
  type Target,
  TREE_PERMISSIONS,
  type TreePermission,
} from '@/lib/base/platform';
import { type AccessList, loadStructure, ROOT_CHANNEL_ID, type Structure } from '@/lib/model/structure';
import { admitToken, isOutsideToken, outsideChannel, principalIdsAt, withoutLimits } from './token-limits';

/** Someone, and the access lists that decide for them. Every request for a page or an interface is one. */
export interface Viewer {
  actor: Actor;
  structure: Structure;
  /** They are editing in context, so pages show them their drafts. */
  isEditing?: boolean;
  /** Where they are at work. A question about its service instance is then one about this branch. */
  branch?: Branch;
}

function isAdministrator(actor: Actor): boolean {
  return actor.kind === 'system' || principalIdsOf(actor).includes(ADMINISTRATORS);
}

/** Whether they have an administrator's rights at a node, as an administrator's token has inside its channel. */
export function administers(viewer: Viewer, nodeId: string): boolean {
  return isAdministrator(viewer.actor) || principalIdsAt(viewer, nodeId).includes(ADMINISTRATORS);
}

/** False where no access list could give the actor this permission. */
export function couldHave(actor: Actor, permission: Permission): boolean {
  if (permission === 'SYSTEM') return actor.kind === 'system';
  if (permission === 'MANAGE_PORTAL') return isAdministrator(actor);
  if (permission === 'MANAGE_STYLES') return isAdministrator(actor) || principalIdsOf(actor).includes(DESIGNERS);
  return actor.kind !== 'guest' || permission === 'ANYONE' || permission === 'VIEW';
}

/** The access lists decide, except that seeing an unpublished page takes the permission to manage it. */
export function can(viewer: Viewer, permission: Permission, target: Target = ROOT_CHANNEL_ID): boolean {
  const targetId = nodeIdOf(target);
  if (!listsAllow(viewer, permission, targetId)) {
    const branch = typeof target === 'string' ? viewer.branch : target;
    return branch?.serviceInstanceId === targetId && grantsAllow(viewer, permission, branch);
  }
  const isWithheld = permission === 'VIEW' && viewer.structure.isUnpublishedPage(targetId);
  return !isWithheld || listsAllow(viewer, 'MANAGE_CHANNEL', targetId);
}

/**
 * An entry that allows must exist, on the target or inherited, and none that denies. No list binds an administrator, and
 * none opens what a service keeps for them, or for a channel's managers.
 */
export function listsAllow(viewer: Viewer, permission: Permission, targetId: string): boolean {
  const { actor } = viewer;
  if (!couldHave(actor, permission)) return false;
  if (!isTreePermission(permission) || isAdministrator(actor)) return true;
  if (viewer.structure.isReserved(targetId)) return false;
  if (isOutsideToken(viewer, targetId)) {
    // A list may deny the user what it allows a guest.
    return [GUEST, withoutLimits(actor)].every((each) => listsAllow({ ...viewer, actor: each }, permission, targetId));
  }
  if (administers(viewer, targetId)) return true;
  const managingId = permission === 'VIEW' ? undefined : viewer.structure.managingChannelId(targetId);
  if (managingId && !listsAllow(viewer, 'MANAGE_CHANNEL', managingId)) return false;
  const preview = actor.kind === 'guest' ? actor.preview : undefined;
  if (preview?.pageId === targetId || preview?.serviceInstanceId === targetId) return true;
  const entries = entriesFor(viewer, targetId);
  const isAllowed = entries.some(({ allow }) => allow.some((allowed) => implies(allowed, permission)));
  return isAllowed && !isDenied(entries, permission);
}

function entriesFor(viewer: Viewer, targetId: string): AccessList['entries'] {
  const principalIds = principalIdsAt(viewer, targetId);
  return viewer.structure
    .accessListsOver(targetId)
    .flatMap((list) => list.entries)
    .filter(({ principalId }) => principalIds.includes(principalId));
}

/** Allowing a permission also allows the weaker ones. */
function implies(stronger: TreePermission, weaker: TreePermission): boolean {
  return TREE_PERMISSIONS.indexOf(stronger) >= TREE_PERMISSIONS.indexOf(weaker);
}

/** Denying a permission also denies the stronger ones. */
function isDenied(entries: AccessList['entries'], permission: TreePermission): boolean {
  return entries.some(({ deny }) => deny.some((denied) => implies(permission, denied)));
}

/** The items on which, and below which, a grant gives this permission. It opens no closed instance, and overrides no denial. */
export function grantedItemIds(viewer: Viewer, permission: TreePermission, serviceInstanceId: string): string[] {
  const { actor, structure } = viewer;
  if (actor.kind !== 'user') return [];
  const grants = structure
    .branchGrantsOn(serviceInstanceId)
    .filter((grant) => actor.principalIds.includes(grant.principalId) && implies(grant.permission, permission));
  if (grants.length === 0 || isOutsideToken(viewer, serviceInstanceId)) return [];
  if (!listsAllow(viewer, 'VIEW', serviceInstanceId)) return [];
  if (isDenied(entriesFor(viewer, serviceInstanceId), permission)) return [];
  return [...new Set(grants.map(({ contentId }) => contentId))];
}

function grantsAllow(viewer: Viewer, permission: Permission, { serviceInstanceId, lineage }: Branch): boolean {
  if (!isTreePermission(permission)) return false;
  return grantedItemIds(viewer, permission, serviceInstanceId).some((id) => lineage === 'any' || lineage.includes(id));
}

/** They edit some branches of the instance, and not all of it. */
export function isConfined(viewer: Viewer, serviceInstanceId: string): boolean {
  const permission = 'EDIT_SERVICE_INSTANCE_CONTENT';
  const hasBranches = grantedItemIds(viewer, permission, serviceInstanceId).length > 0;
  return hasBranches && !listsAllow(viewer, permission, serviceInstanceId);
}

export function authorize(viewer: Viewer, permission: Permission, target?: Target): void {
  if (can(viewer, permission, target)) return;
  if (can({ ...viewer, actor: withoutLimits(viewer.actor) }, permission, target)) throw outsideChannel();
  if (viewer.actor.kind === 'user' && target !== undefined && viewer.structure.isReserved(nodeIdOf(target))) {
    throw new PorticoError(403, message('administrators_only'));
  }
  const isElsewhere = target !== undefined && can(viewer, permission, anyBranchOf(nodeIdOf(target)));
  throw isElsewhere ? new PorticoError(403, message('outside_branch')) : refusal(viewer.actor, permission);
}

/** An early check that needs no target: throws where no access list could let the actor run the operation. */
export function admit(actor: Actor, operation: Operation): void {
  const { permission } = operation;
  if (!couldHave(withoutLimits(actor), permission)) throw refusal(actor, permission);
  if (!couldHave(actor, permission)) throw outsideChannel();
  admitToken(actor, operation);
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
