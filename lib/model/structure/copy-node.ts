import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  type Db,
  defineOperation,
  type Group,
  idSchema,
  inBatches,
  insertRows,
  newId,
} from '@/lib/base/platform';
import { nameSchema } from './inputs';
import { checkPlacement } from './interface-instance-operations';
import { announceStructure, loadStructure } from './load-structure';
import { makeRoom } from './make-room';
import { type InterfaceInstance, replacedIdOf, REPLACES_PROPERTY } from './model';
import { childrenScope, instancesScope, type Structure } from './structure';

const BATCH_SIZE = 2000;

/** The id of the copy of whatever is copied. Any other id stays as it is. */
type Renamer = <Id extends string | null>(id: Id) => Id;

interface CopyOptions {
  id: string;
  name: string;
  position: number;
  isPublished: boolean;
  renamesNamesakes: boolean;
}

export const copyNode = defineOperation({
  name: 'tree:copy',
  summary: 'Copy a channel, a page or a service instance beside itself, hidden from menus and without content',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'POST', path: '/tree/{id}/copy', status: 201 },
  input: z.strictObject({
    id: idSchema,
    name: nameSchema,
    isPublished: z.boolean().default(true).describe('With false, each copied page waits until it is published'),
    renamesNamesakes: z
      .boolean()
      .default(false)
      .describe('With true, a page or an instance that is named after the copied channel takes the copy’s name'),
  }),
  output: z.object({ id: z.string() }),
  async handler(context, { id, ...options }) {
    const { name } = options;
    const structure = await loadStructure(context.db);
    const policy = await context.policy();
    const { kind, parentId } = structure.node(id);
    if (!parentId) throw conflict(message('root_not_copyable'));
    const subtreeIds = structure.subtreeOf(id);
    for (const nodeId of [parentId, ...subtreeIds]) policy.authorize('MANAGE_CHANNEL', nodeId);
    await checkOutsideInterfaces(context, structure, subtreeIds);

    const channelIds = [...subtreeIds].filter((nodeId) => structure.node(nodeId).kind === 'channel');
    const groups = await context.db.group.findMany({ where: { channelId: { in: channelIds } } });
    // Sorted, so that the copies' ids are in the same order as the originals'.
    const nodeIds = [...subtreeIds].sort();
    const copyOf = assignNewIds([...nodeIds, ...groups.map((group) => group.id)]);

    const siblings = structure.childrenOf(parentId);
    const nextSibling = siblings[siblings.findIndex((sibling) => sibling.id === id) + 1];
    const position = await makeRoom(context, structure, { id: '', parentId, beforeId: nextSibling?.id });
    await copyRows(context, structure, subtreeIds, copyOf, { ...options, id, position });
    await copyGroups(context.db, groups, copyOf);

    const copiedInstances = structure.rows.serviceInstances.filter((instance) => subtreeIds.has(instance.id));
    const serviceIds = new Set(copiedInstances.map((instance) => instance.serviceId));
    await announceStructure(context, {
      entity: kind,
      entityId: copyOf(id),
      name,
      action: 'created',
      details: { copyOf: id },
      scopes: [childrenScope(parentId), ...[...serviceIds].map(instancesScope)],
    });
    return { id: copyOf(id) };
  },
});

/** The copied pages also show instances that are not copied, which takes the permission to place their interfaces. */
async function checkOutsideInterfaces(context: Context, structure: Structure, subtreeIds: Set<string>): Promise<void> {
  const placements = structure.rows.interfaceInstances.filter(
    ({ pageId, serviceInstanceId }) => subtreeIds.has(pageId) && !subtreeIds.has(serviceInstanceId),
  );
  // Many pages show one interface, and each check reads the services anew.
  const distinct = new Map(placements.map((placed) => [placed.serviceInstanceId + placed.interfaceId, placed]));
  for (const placed of distinct.values()) {
    await checkPlacement(context, structure, { ...placed, styleId: null, properties: {} });
  }
}

function assignNewIds(originalIds: string[]): Renamer {
  const newIds = new Map(originalIds.map((id) => [id, newId()]));
  return (id) => (newIds.get(id ?? '') ?? id) as typeof id;
}

async function copyGroups(db: Db, groups: Group[], copyOf: Renamer): Promise<void> {
  const memberships = await db.membership.findMany({ where: { groupId: { in: groups.map((group) => group.id) } } });
  await db.group.createMany({
    data: groups.map((group) => ({ ...group, id: copyOf(group.id), channelId: copyOf(group.channelId) })),
  });
  await db.membership.createMany({
    data: memberships.map((row) => ({ ...row, groupId: copyOf(row.groupId), memberId: copyOf(row.memberId) })),
  });
}

async function copyRows(
  { db }: Context,
  { rows }: Structure,
  subtreeIds: Set<string>,
  copyOf: Renamer,
  { id: topId, name, position, isPublished, renamesNamesakes }: CopyOptions,
): Promise<void> {
  // A channel's home page and its list are mostly named after it, and that name is the page's heading.
  const originalName = rows.channels.find(({ id }) => id === topId)?.name;
  const isNamesake = (row: { name: string; channelId?: string }): boolean =>
    renamesNamesakes && row.channelId === topId && row.name === originalName;
  const copiesOf = <Row extends { id: string; name: string }>(
    originals: Row[],
    topOverrides: Partial<Row>,
    namesakeOverrides?: Partial<Row>,
  ): Row[] =>
    originals
      .filter(({ id }) => subtreeIds.has(id))
      .map((row) => ({
        ...row,
        ...(row.id === topId && topOverrides),
        ...(isNamesake(row) && namesakeOverrides),
        id: copyOf(row.id),
      }));
  const topOverrides = { name, position, slug: null, translations: {}, hidden: true };
  const withCopiedPrincipal = <Entry extends { principalId: string }>(entry: Entry): Entry => ({
    ...entry,
    principalId: copyOf(entry.principalId),
  });

  const channels = copiesOf(rows.channels, topOverrides);
  // Channels and pages name each other, so the default templates come last. Rows of one statement may name each other.
  const channelRows = channels.map((row) => ({ ...row, parentId: copyOf(row.parentId), defaultTemplateId: null }));
  await insertRows(db, 'Channel', channelRows);
  const pageRows = copiesOf(rows.pages, topOverrides, { name, translations: {} }).map((row) => ({
    ...row,
    channelId: copyOf(row.channelId),
    templateId: copyOf(row.templateId),
    isPublished: row.isTemplate || (row.isPublished && isPublished),
  }));
  await insertRows(db, 'Page', pageRows);
  for (const { id, defaultTemplateId } of channels) {
    if (defaultTemplateId) {
      await db.channel.update({ where: { id }, data: { defaultTemplateId: copyOf(defaultTemplateId) } });
    }
  }

  await db.serviceInstance.createMany({
    data: copiesOf(rows.serviceInstances, { name }, { name }).map((row) => ({
      ...row,
      restName: null,
      channelId: copyOf(row.channelId),
      workflowRoles: row.workflowRoles.map((grant) => ({ ...withCopiedPrincipal(grant) })),
      // The items that they name are not copied.
      branchGrants: [],
    })),
  });

  const interfaceInstances = rows.interfaceInstances.filter(({ pageId }) => subtreeIds.has(pageId));
  const placedCopyOf = assignNewIds(interfaceInstances.map(({ id }) => id));
  function propertiesOf(placed: InterfaceInstance): InterfaceInstance['properties'] {
    const replacedId = replacedIdOf(placed);
    return replacedId ? { ...placed.properties, [REPLACES_PROPERTY]: [placedCopyOf(replacedId)] } : placed.properties;
  }
  for (const batch of inBatches(interfaceInstances, BATCH_SIZE)) {
    await db.interfaceInstance.createMany({
      data: batch.map((row) => ({
        ...row,
        id: placedCopyOf(row.id),
        properties: propertiesOf(row),
        pageId: copyOf(row.pageId),
        serviceInstanceId: copyOf(row.serviceInstanceId),
      })),
    });
  }

  await db.accessList.createMany({
    data: rows.accessLists
      .filter(({ targetId }) => subtreeIds.has(targetId))
      .map((list) => ({ ...list, targetId: copyOf(list.targetId), entries: list.entries.map(withCopiedPrincipal) })),
  });
}
