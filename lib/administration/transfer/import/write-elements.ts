import { announceStored } from '@/lib/definitions/catalog';
import { inBatches, insertRows, Prisma, userIdOf, type Context, type Db } from '@/lib/base/platform';
import { readStructureRows } from '@/lib/model/structure';
import { createRedirect, deleteRedirect } from '@/lib/model/urls';
import { isNode, ofKind, type Element, type Of } from '../bundle/elements';
import type { DesignWrite } from './plan-styles';

async function deleteWhere(db: Db, table: Prisma.ModelName, column: string, rows: { id: string }[]): Promise<void> {
  if (rows.length > 0)
    await db.$executeRaw`DELETE FROM ${Prisma.raw(`"${table}"`)} WHERE ${Prisma.raw(`"${column}"`)} = ANY(${rows.map(({ id }) => id)}::text[])`;
}

/** Adds or replaces them. The caller announces it. */
export async function writeElements(db: Db, elements: Element[]): Promise<void> {
  const channels = ofKind(elements, 'channel');
  const pages = ofKind(elements, 'page');
  const websites = ofKind(elements, 'website');
  const instances = ofKind(elements, 'serviceInstance');
  const groups = ofKind(elements, 'group');
  const nodes = elements.filter(isNode);
  // These leave out what belongs to something in the trash, which must be able to come back whole.
  const { interfaceInstances, pageLinks } = await readStructureRows(db);
  const writtenIds = new Set(elements.map(({ id }) => id));
  // Channels and pages name each other, so the default templates come last.
  await insertRows(
    db,
    'Channel',
    channels.map((row) => ({ ...row, defaultTemplateId: null })),
    ['id'],
  );
  await insertRows(db, 'Page', pages, ['id']);
  await insertRows(
    db,
    'Channel',
    channels.filter(({ defaultTemplateId }) => defaultTemplateId),
    ['id'],
  );
  // One in the trash gives its REST name up.
  const restNames = instances.flatMap(({ restName }) => restName ?? []);
  await db.serviceInstance.updateMany({ where: { restName: { in: restNames } }, data: { restName: null } });
  await insertRows(db, 'ServiceInstance', instances, ['id']);
  await deleteWhere(
    db,
    'InterfaceInstance',
    'id',
    interfaceInstances.filter(({ pageId }) => writtenIds.has(pageId)),
  );
  for (const batch of inBatches(pages, 1000))
    await insertRows(
      db,
      'InterfaceInstance',
      batch.flatMap(({ id, interfaces }) => interfaces.map((row) => ({ ...row, pageId: id }))),
      ['id'],
    );
  await deleteWhere(db, 'AccessList', 'targetId', nodes);
  await insertRows(
    db,
    'AccessList',
    nodes.flatMap(({ id, access }) => (access ? { ...access, targetId: id } : [])),
  );

  await insertRows(db, 'Group', groups, ['id']);
  await db.membership.deleteMany({ where: { groupId: { in: groups.map(({ id }) => id) }, isMapped: false } });
  const memberships = groups.flatMap(({ id, members }) =>
    [...new Set(members.map(({ principalId }) => principalId))].map((memberId) => ({
      groupId: id,
      memberId,
      isMapped: false,
    })),
  );
  await insertRows(db, 'Membership', memberships, ['groupId', 'memberId']);
  await insertRows(db, 'Project', ofKind(elements, 'project'), ['id']);
  await insertRows(db, 'Website', websites, ['id']);
  await deleteWhere(
    db,
    'PageLink',
    'id',
    pageLinks.filter(({ websiteId }) => writtenIds.has(websiteId)),
  );
  await insertRows(
    db,
    'PageLink',
    websites.flatMap(({ id, pageLinks }) => pageLinks.map((row) => ({ ...row, websiteId: id }))),
    ['id'],
  );
}

/** For good, with all that the database hangs on them. */
export async function deleteElements(db: Db, elements: Element[]): Promise<void> {
  const tables = {
    website: 'Website',
    project: 'Project',
    group: 'Group',
    page: 'Page',
    serviceInstance: 'ServiceInstance',
    channel: 'Channel',
  } as const;
  await deleteWhere(db, 'Membership', 'memberId', ofKind(elements, 'group'));
  await deleteWhere(db, 'AccessList', 'targetId', elements);
  for (const [kind, table] of Object.entries(tables))
    await deleteWhere(db, table, 'id', ofKind(elements, kind as Element['kind']));
}

/** Call it once before the structure is announced, to free the paths that it no longer redirects, and once after. */
export async function writeRedirects(context: Context, websites: Of<'website'>[], adds: boolean): Promise<void> {
  for (const { id: websiteId, redirects } of websites) {
    const wanted = new Map(redirects.map(({ from, to }) => [from, to]));
    for (const { resourceId, path, target } of await context.db.webPath.findMany({
      where: { websiteId, type: 'redirect' },
    }))
      if (wanted.get(path) === target) wanted.delete(path);
      else await context.run(deleteRedirect, { id: resourceId });
    for (const [from, to] of adds ? wanted : []) await context.run(createRedirect, { websiteId, from, to });
  }
}

/** As new versions, so the history of each file keeps what it was. */
export async function writeDesigns(context: Context, designs: DesignWrite[]): Promise<void> {
  const { db, actor } = context;
  for (const design of designs) {
    const { folderId, path } = design;
    const { version } = (await db.designVersion.aggregate({ where: { folderId, path }, _max: { version: true } }))._max;
    await db.designVersion.create({ data: { ...design, version: (version ?? 0) + 1, savedBy: userIdOf(actor) } });
    await announceStored(context, { entityId: folderId, name: path, action: 'imported' });
  }
}
