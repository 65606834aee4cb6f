import { TREE_PERMISSIONS, type TreePermission } from '@/lib/base/platform';
import type { Structure } from '@/lib/model/structure';

/** What an entry of an access list can name on each kind of target, from the weakest permission to the strongest. */
export const APPLICABLE_PERMISSIONS: Record<ReturnType<Structure['node']>['kind'], readonly TreePermission[]> = {
  channel: TREE_PERMISSIONS,
  page: ['VIEW', 'MANAGE_CHANNEL'],
  serviceInstance: TREE_PERMISSIONS.filter((permission) => permission !== 'MANAGE_CHANNEL'),
};

/** Reading or changing a target's access list takes the strongest permission that applies to it. */
export function permissionToManage(structure: Structure, targetId: string): TreePermission {
  return APPLICABLE_PERMISSIONS[structure.node(targetId).kind].at(-1) ?? 'MANAGE_CHANNEL';
}
