// Where an account has rights. Whoever can take an account over gets them all.
import { type Actor, type Db, groupBy, type User } from '@/lib/base/platform';
import { can, permissionToManage } from '@/lib/model/access';
import { liveAudiences } from '@/lib/model/content';
import type { Structure } from '@/lib/model/structure';

export interface Reach {
  /** Such a group may be given any right at any time. */
  isInGlobalGroup: boolean;
  /** The channels, pages and service instances on which it has more than any registered user. */
  nodeIds: string[];
}

interface Grant {
  principalId: string;
  nodeId: string;
}

/** A channel or page without a list of its own has the rights of the channel above it, and so needs no grants here. */
function grantsIn(structure: Structure): Grant[] {
  const { accessLists, serviceInstances } = structure.rows;
  const nodeIds = new Set([...accessLists.map(({ targetId }) => targetId), ...serviceInstances.map(({ id }) => id)]);
  const openIds = [...nodeIds].filter((id) => structure.has(id) && !structure.isReserved(id));
  return openIds.flatMap((nodeId) => {
    const entries = structure.accessListsOver(nodeId).flatMap((list) => list.entries);
    const allowing = entries.filter(({ allow }) => allow.length > 0);
    return [...allowing, ...structure.branchGrantsOn(nodeId)].map(({ principalId }) => ({ principalId, nodeId }));
  });
}

/** What is in the trash gives no rights, and does not count. The users need not exist: lists may still name their ids. */
export async function loadReach(db: Db, structure: Structure, userIds: string[]): Promise<(userId: string) => Reach> {
  const memberships = await db.$queryRaw<{ userId: string; groupId: string; channelId: string | null }[]>`
    WITH RECURSIVE above("userId", "groupId") AS (
      SELECT id, id FROM unnest(${userIds}::text[]) id
      UNION SELECT above."userId", m."groupId" FROM "Membership" m JOIN above ON m."memberId" = above."groupId")
    SELECT above.*, g."channelId" FROM above JOIN "Group" g ON g.id = above."groupId"`;
  const restrictedItems = await liveAudiences(db);
  const audiences = restrictedItems.flatMap(({ principalIds, serviceInstanceId }) =>
    principalIds.map((principalId) => ({ principalId, nodeId: serviceInstanceId })),
  );
  const documentAudiences = await db.$queryRaw<Grant[]>`
    SELECT DISTINCT unnest(audience) AS "principalId", "serviceInstanceId" AS "nodeId" FROM "ServiceDocument"
    WHERE until IS NULL OR until > now()`;
  const groupsByUser = groupBy(memberships, ({ userId }) => userId);
  const grants = groupBy(
    [...grantsIn(structure), ...audiences, ...documentAudiences],
    ({ principalId }) => principalId,
  );

  return (userId) => {
    const groups = groupsByUser.get(userId) ?? [];
    const principalIds = [userId, ...groups.map(({ groupId }) => groupId)];
    const granted = principalIds.flatMap((id) => grants.get(id) ?? []);
    const nodeIds = new Set([
      ...groups.flatMap(({ channelId }) => channelId ?? []),
      ...granted.map(({ nodeId }) => nodeId),
    ]);
    return {
      isInGlobalGroup: groups.some(({ channelId }) => channelId === null),
      nodeIds: [...nodeIds].filter((id) => structure.has(id)),
    };
  };
}

/** Those of the users who have rights beyond what the actor manages. None for an administrator. */
export async function usersBeyond<Account extends Pick<User, 'id'>>(
  db: Db,
  viewer: { actor: Actor; structure: Structure },
  users: Account[],
): Promise<Account[]> {
  if (users.length === 0 || can(viewer, 'MANAGE_PORTAL')) return [];
  const { structure } = viewer;
  const userIds = users.map(({ id }) => id);
  const reachOf = await loadReach(db, structure, userIds);
  const isManaged = (nodeId: string): boolean => can(viewer, permissionToManage(structure, nodeId), nodeId);
  return users.filter(({ id }) => {
    const { isInGlobalGroup, nodeIds } = reachOf(id);
    return isInGlobalGroup || !nodeIds.every(isManaged);
  });
}
