import { z } from 'zod';
import { joined, type Message, message } from '@/lib/base/language';
import {
  ALL_USERS,
  conflict,
  type Context,
  type Db,
  defineRevised,
  defineUpdate,
  idSchema,
  invalid,
  shapes,
  TREE_PERMISSIONS,
  type TreePermission,
} from '@/lib/base/platform';
import { type AccessList, accessScope, announceStructure, loadStructure } from '@/lib/model/structure';
import { APPLICABLE_PERMISSIONS, permissionToManage } from './applicable-permissions';
import { authorize, can } from './policy';
import { checkUsableAt, principalSchema, principalsWithIds } from './principals';

const permissions = z.array(z.enum(TREE_PERMISSIONS));
const entrySchema = z.object({
  principalId: z.string(),
  principal: principalSchema.omit({ id: true }),
  allow: permissions,
  deny: permissions,
});
const listSchema = z.object({
  targetId: z.string(),
  inherits: z.boolean(),
  entries: z.array(entrySchema),
  inherited: z.array(entrySchema.extend({ fromId: z.string(), from: z.string() })),
  permissions: permissions.describe('Those that an entry can name here'),
});

const ACCESS_LIST_FIELDS = {
  ...shapes.plain('inherits'),
  entries: shapes.listBy(
    'principalId',
    shapes.normalized(({ allow, deny }: AccessList['entries'][number]) => [allow.toSorted(), deny.toSorted()]),
  ),
};

async function openList({ db, actor }: Context, targetId: string): Promise<z.infer<typeof listSchema>> {
  const structure = await loadStructure(db);
  authorize({ actor, structure }, permissionToManage(structure, targetId), targetId);
  // Only stored lists: those that workflow roles bring cannot be edited here.
  const lists = structure.accessListsOver(targetId).filter((list) => structure.rows.accessLists.includes(list));
  const ids = lists.flatMap(({ entries }) => entries.map(({ principalId }) => principalId));
  const principals = await principalsWithIds(db, ids);
  const principalsById = new Map(principals.map(({ id, ...principal }) => [id, principal]));
  const entriesOf = (list?: AccessList): z.infer<typeof entrySchema>[] =>
    (list?.entries ?? []).flatMap(({ principalId, allow, deny }) => {
      const principal = principalsById.get(principalId);
      return principal ? { principalId, principal, allow, deny } : [];
    });
  const ownList = lists.find((list) => list.targetId === targetId);
  const inherited = lists
    .filter((list) => list !== ownList)
    .flatMap((list) =>
      entriesOf(list).map((entry) => ({ ...entry, fromId: list.targetId, from: structure.node(list.targetId).name })),
    );
  return {
    targetId,
    inherits: ownList?.inherits ?? true,
    entries: entriesOf(ownList),
    inherited,
    permissions: [...APPLICABLE_PERMISSIONS[structure.node(targetId).kind]],
  };
}

const permissionName = (permission: string): Message => message('permission_name', { permission });

function problemOfEntry(
  { principalId, allow, deny }: AccessList['entries'][number],
  earlier: AccessList['entries'],
  applicable: readonly TreePermission[],
): Message | undefined {
  const inapplicable = [...allow, ...deny].find((permission) => !applicable.includes(permission));
  if (inapplicable) {
    return message('permission_not_applicable', {
      permission: inapplicable,
      applicable: applicable.join(', '),
      name: permissionName(inapplicable),
      names: joined(applicable.map(permissionName), ', '),
    });
  }
  if (earlier.some((other) => other.principalId === principalId)) return message('principal_repeated');
  const letsGuestsChange = principalId === ALL_USERS && allow.some((permission) => permission !== 'VIEW');
  return letsGuestsChange ? message('guests_may_only_view') : undefined;
}

async function checkEntries(
  db: Db,
  entries: AccessList['entries'],
  applicable: readonly TreePermission[],
): Promise<void> {
  for (const [index, entry] of entries.entries()) {
    const problem = problemOfEntry(entry, entries.slice(0, index), applicable);
    if (!problem) continue;
    const field = `entries.${index}`;
    const [principal] = await principalsWithIds(db, [entry.principalId]);
    throw invalid({ [field]: problem }, principal && { [field]: principal.name });
  }
}

export const getAccessList = defineRevised({
  name: 'access-lists:get',
  summary: 'Read the access list of a channel, a page or a service instance, with what it inherits',
  permission: 'MANAGE_SERVICE_INSTANCE_SECURITY',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/access-lists/{id}' },
  input: z.object({ id: idSchema }),
  output: listSchema,
  revision: ACCESS_LIST_FIELDS,
  handler: (context, { id }) => openList(context, id),
});

export const updateAccessList = defineUpdate({
  name: 'access-lists:update',
  summary: 'Replace the entries of an access list, or cut or restore its inheritance',
  permission: 'MANAGE_SERVICE_INSTANCE_SECURITY',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'PATCH', path: '/access-lists/{id}' },
  input: z.strictObject({
    id: idSchema,
    inherits: z.boolean().optional(),
    entries: z
      .array(
        z.strictObject({
          principalId: idSchema,
          principal: z.unknown().optional().describe('Ignored, so that a list can be sent back as it was read'),
          allow: permissions.default([]),
          deny: permissions.default([]),
        }),
      )
      .max(1000)
      .optional(),
  }),
  output: listSchema,
  revision: ACCESS_LIST_FIELDS,
  current: (context, { id }) => openList(context, id),
  async handler(context, { id: targetId, ...patch }) {
    const { db, actor } = context;
    const before = await openList(context, targetId);
    const { inherits = before.inherits } = patch;
    const entries = (patch.entries ?? before.entries).map(({ principalId, allow, deny }) => ({
      principalId,
      allow,
      deny,
    }));
    const structure = await loadStructure(db);
    const { kind, name } = structure.node(targetId);
    await checkEntries(db, entries, APPLICABLE_PERMISSIONS[kind]);
    const addedIds = entries
      .map(({ principalId }) => principalId)
      .filter((id) => !before.entries.some((old) => old.principalId === id));
    await checkUsableAt(db, targetId, 'entries', addedIds);

    await db.accessList.upsert({
      where: { targetId },
      create: { targetId, inherits, entries },
      update: { inherits, entries },
    });
    const updated = await announceStructure(context, {
      entity: 'accessList',
      entityId: targetId,
      name,
      action: 'updated',
      scopes: [accessScope(targetId)],
      details: { before: { inherits: before.inherits, entries: before.entries }, after: { inherits, entries } },
    });
    const permission = permissionToManage(updated, targetId);
    if (!can({ actor, structure: updated }, permission, targetId)) {
      throw conflict(message('would_lock_out', { permission, name: permissionName(permission) }));
    }
    return openList(context, targetId);
  },
});
