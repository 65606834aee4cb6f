import { z } from 'zod';
import {
  ADMINISTRATORS,
  type Db,
  defineOperation,
  GUEST,
  idSchema,
  principalIdsOf,
  TREE_PERMISSIONS,
  type TreePermission,
} from '@/lib/base/platform';
import { type AccessList, loadStructure, type Structure } from '@/lib/model/structure';
import { APPLICABLE_PERMISSIONS, permissionToManage } from './applicable-permissions';
import { actorOfUser } from './authenticate';
import { authorize, can } from './policy';
import { principalsWithIds } from './principals';
import { findUser } from './users';

const permission = z.enum(TREE_PERMISSIONS);
const through = z.array(z.string()).describe('From the group that holds the person to the one that is named');

const explanationSchema = z.object({
  isDisabled: z.boolean(),
  administratorThrough: through.optional().describe('No list binds an administrator'),
  cutAt: z.string().optional().describe('Where inheritance ends, short of the portal’s root'),
  permissions: z.array(
    z.object({
      permission,
      isAllowed: z.boolean(),
      reasons: z.array(
        z.object({
          effect: z.enum(['allow', 'deny', 'role']),
          named: permission.describe('What the entry names, which may be a greater or a lesser one'),
          through,
          onId: z.string(),
          on: z.string(),
        }),
      ),
    }),
  ),
});

type Explanation = z.infer<typeof explanationSchema>;
type Reason = Explanation['permissions'][number]['reasons'][number];

/** For each of these principals, the names of the shortest chain of groups that leads to it. */
async function findGroupChains(db: Db, ids: string[], userId: string | undefined): Promise<Map<string, string[]>> {
  const principals = await principalsWithIds(db, ids);
  const names = new Map(principals.map(({ id, name }) => [id, name]));
  const memberships = await db.membership.findMany({ where: { memberId: { in: ids } } });
  const chains = new Map<string, string[]>(userId ? [[userId, []]] : []);
  // Breadth first: a map's iterator also visits what is added meanwhile.
  for (const [id, chain] of chains) {
    for (const { groupId } of memberships.filter(({ memberId }) => memberId === id)) {
      if (!chains.has(groupId)) chains.set(groupId, [...chain, names.get(groupId) ?? groupId]);
    }
  }
  return new Map(ids.map((id) => [id, chains.get(id) ?? [names.get(id) ?? id]]));
}

/** What one list says about the principals in `chains`. */
function reasonsIn(structure: Structure, list: AccessList, chains: Map<string, string[]>): Reason[] {
  return list.entries.flatMap(({ principalId, allow, deny }) => {
    const chain = chains.get(principalId);
    if (!chain) return [];
    const origin = { through: chain, onId: list.targetId, on: structure.node(list.targetId).name };
    // A list that is not stored comes from the roles of a workflow.
    const effect = structure.rows.accessLists.includes(list) ? ('allow' as const) : ('role' as const);
    return [
      ...deny.map((named) => ({ ...origin, named, effect: 'deny' as const })),
      ...allow.map((named) => ({ ...origin, named, effect })),
    ];
  });
}

/** Allowing a permission also allows the weaker ones. Denying it also denies the stronger ones. */
function affects({ effect, named }: Reason, asked: TreePermission): boolean {
  const namedRank = TREE_PERMISSIONS.indexOf(named);
  const askedRank = TREE_PERMISSIONS.indexOf(asked);
  return effect === 'deny' ? namedRank <= askedRank : namedRank >= askedRank;
}

export const explainAccess = defineOperation({
  name: 'access-lists:explain',
  summary: 'Tell what a person may do on a channel, a page or a service instance, and which entries decide that',
  permission: 'MANAGE_SERVICE_INSTANCE_SECURITY',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/access-lists/{id}/explanation' },
  input: z.object({ id: idSchema, userId: idSchema.optional().describe('By default, a guest') }),
  output: explanationSchema,
  async handler({ db, actor: caller }, { id, userId }): Promise<Explanation> {
    const structure = await loadStructure(db);
    authorize({ actor: caller, structure }, permissionToManage(structure, id), id);
    const user = userId ? await findUser(db, userId) : undefined;
    const actor = (await actorOfUser(db, user)) ?? GUEST;
    const chains = await findGroupChains(db, principalIdsOf(actor), actor === GUEST ? undefined : userId);
    const lists = structure.accessListsOver(id);
    const reasons = lists.flatMap((list) => reasonsIn(structure, list, chains));
    const lastInheritedList = lists.find(({ inherits, targetId }) => !inherits && structure.node(targetId).parentId);
    return {
      isDisabled: user?.isDisabled ?? false,
      administratorThrough: chains.get(ADMINISTRATORS),
      cutAt: lastInheritedList && structure.node(lastInheritedList.targetId).name,
      permissions: APPLICABLE_PERMISSIONS[structure.node(id).kind].map((asked) => ({
        permission: asked,
        isAllowed: can({ actor, structure }, asked, id),
        reasons: reasons.filter((reason) => affects(reason, asked)),
      })),
    };
  },
});
