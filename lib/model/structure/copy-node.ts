import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, defineOperation, idSchema, inBatches, insertRows, newId, type Context } from '@/lib/base/platform';
import { nameSchema } from './inputs';
import { checkPlacement } from './interface-instance-operations';
import { announceStructure, loadStructure } from './load-structure';
import { makeRoom } from './make-room';
import { childrenScope, instancesScope, type Structure } from './structure';

/** The id of the copy of whatever is copied. Any other id stays as it is. */
type Renamer = <Id extends string | null>(id: Id) => Id;

export const copyNode = defineOperation({
  name: 'tree:copy',
  summary: 'Copy a channel, a page or a service instance beside itself, hidden from menus and without content',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'POST', path: '/tree/{id}/copy', status: 201 },
  input: z.strictObject({ id: idSchema, name: nameSchema }),
  output: z.object({ id: z.string() }),
  async handler(context, { id, name }) {
    const structure = await loadStructure(context.db);
    const policy = await context.policy();
    const { kind, parentId } = structure.node(id);
    if (!parentId) throw conflict(message('root_not_copyable'));
    const inside = structure.subtreeOf(id);
    for (const each of [parentId, ...inside]) policy.authorize('MANAGE_CHANNEL', each);
    const foreign = structure.rows.interfaceInstances.filter(
      ({ pageId, serviceInstanceId }) => inside.has(pageId) && !inside.has(serviceInstanceId),
    );
    // Many pages show one interface, and each check reads the services anew.
    for (const placed of new Map(foreign.map((each) => [each.serviceInstanceId + each.interfaceId, each])).values())
      await checkPlacement(context, structure, { ...placed, styleId: null, properties: {} });

    const groups = await context.db.group.findMany({
      where: { channelId: { in: [...inside].filter((each) => structure.node(each).kind === 'channel') } },
    });
    const copies = new Map([...[...inside].sort(), ...groups.map((group) => group.id)].map((each) => [each, newId()]));
    const copyOf: Renamer = (each) => (copies.get(each ?? '') ?? each) as typeof each;
    const siblings = structure.childrenOf(parentId);
    const beforeId = siblings[siblings.findIndex((each) => each.id === id) + 1]?.id;
    const position = await makeRoom(context, structure, { id: '', parentId, beforeId });
    await copyRows(context, structure, inside, copyOf, { id, name, position });

    const memberships = await context.db.membership.findMany({
      where: { groupId: { in: groups.map((group) => group.id) } },
    });
    await context.db.group.createMany({
      data: groups.map((group) => ({ ...group, id: copyOf(group.id), channelId: copyOf(group.channelId) })),
    });
    await context.db.membership.createMany({
      data: memberships.map((row) => ({ ...row, groupId: copyOf(row.groupId), memberId: copyOf(row.memberId) })),
    });
    const services = structure.rows.serviceInstances
      .filter((each) => inside.has(each.id))
      .map((each) => each.serviceId);
    await announceStructure(context, {
      entity: kind,
      entityId: copyOf(id),
      name,
      action: 'created',
      details: { copyOf: id },
      scopes: [childrenScope(parentId), ...[...new Set(services)].map(instancesScope)],
    });
    return { id: copyOf(id) };
  },
});

async function copyRows(
  { db }: Context,
  { rows }: Structure,
  inside: Set<string>,
  copyOf: Renamer,
  { id: topId, name, position }: { id: string; name: string; position: number },
): Promise<void> {
  const copied = <Row extends { id: string }>(all: Row[], ofTop: Partial<Row>): Row[] =>
    all
      .filter(({ id }) => inside.has(id))
      .map((row) => ({ ...row, ...(row.id === topId && ofTop), id: copyOf(row.id) }));
  const ofTop = { name, position, slug: null, translations: {}, hidden: true };
  const withPrincipal = <Entry extends { principalId: string }>(entry: Entry): Entry => ({
    ...entry,
    principalId: copyOf(entry.principalId),
  });

  const channels = copied(rows.channels, ofTop);
  // Channels and pages name each other, so the default templates come last. Rows of one statement may name each other.
  await insertRows(
    db,
    'Channel',
    channels.map((row) => ({ ...row, parentId: copyOf(row.parentId), defaultTemplateId: null })),
  );
  await insertRows(
    db,
    'Page',
    copied(rows.pages, ofTop).map((row) => ({
      ...row,
      channelId: copyOf(row.channelId),
      templateId: copyOf(row.templateId),
    })),
  );
  for (const { id, defaultTemplateId } of channels)
    if (defaultTemplateId)
      await db.channel.update({ where: { id }, data: { defaultTemplateId: copyOf(defaultTemplateId) } });
  await db.serviceInstance.createMany({
    data: copied(rows.serviceInstances, { name }).map((row) => ({
      ...row,
      restName: null,
      channelId: copyOf(row.channelId),
      workflowRoles: row.workflowRoles.map((grant) => ({ ...withPrincipal(grant) })),
    })),
  });
  for (const batch of inBatches(
    rows.interfaceInstances.filter(({ pageId }) => inside.has(pageId)),
    2000,
  ))
    await db.interfaceInstance.createMany({
      data: batch.map((row) => ({
        ...row,
        id: newId(),
        pageId: copyOf(row.pageId),
        serviceInstanceId: copyOf(row.serviceInstanceId),
      })),
    });
  await db.accessList.createMany({
    data: rows.accessLists
      .filter(({ targetId }) => inside.has(targetId))
      .map((list) => ({ ...list, targetId: copyOf(list.targetId), entries: list.entries.map(withPrincipal) })),
  });
}
