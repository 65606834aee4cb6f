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

/** What one actor may do. A target is a channel, a page or a service instance; by default, the portal's root. */
export interface Policy {
  can(permission: Permission, targetId?: string): boolean;
  /** Throws a 401 for a guest, and a 403 for a user. */
  authorize(permission: Permission, targetId?: string): void;
}
