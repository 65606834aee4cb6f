/** What an access list can allow or deny. Each implies those before it. */
export const TREE_PERMISSIONS = [
  'VIEW',
  'EDIT_SERVICE_INSTANCE_CONTENT',
  'PUBLISH_SERVICE_INSTANCE_CONTENT',
  'MANAGE_SERVICE_INSTANCE',
  'MANAGE_SERVICE_INSTANCE_SECURITY',
  'MANAGE_CHANNEL',
] as const;

export type TreePermission = (typeof TREE_PERMISSIONS)[number];

export type Permission = TreePermission | 'ANYONE' | 'SIGNED_IN' | 'MANAGE_STYLES' | 'MANAGE_PORTAL' | 'SYSTEM';

export function isTreePermission(permission: Permission): permission is TreePermission {
  return TREE_PERMISSIONS.some((name) => name === permission);
}

/** A place in the tree of a service instance's items. */
export interface Branch {
  serviceInstanceId: string;
  /** An item and those above it, whose grants count there. With `any`, a grant on any item does. */
  lineage: string[] | 'any';
}

/** The id of a channel, a page or a whole service instance, or a branch. */
export type Target = string | Branch;

/** For work that touches no item, or that asks about each item that it touches. */
export const anyBranchOf = (serviceInstanceId: string): Branch => ({ serviceInstanceId, lineage: 'any' });

export const nodeIdOf = (target: Target): string => (typeof target === 'string' ? target : target.serviceInstanceId);

/** What one actor may do. The default target is the portal's root. */
export interface Policy {
  can(permission: Permission, target?: Target): boolean;
  /** Throws a 401 for a guest, and a 403 for a user. */
  authorize(permission: Permission, target?: Target): void;
}
