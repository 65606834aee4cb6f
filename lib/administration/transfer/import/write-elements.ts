import { type Context, type Db, inBatches, insertRows, Prisma, userIdOf } from '@/lib/base/platform';
import { announceStored } from '@/lib/definitions/catalog';
import { localLogin } from '@/lib/model/access';
import { readStructureRows } from '@/lib/model/structure';
import { createRedirect, deleteRedirect } from '@/lib/model/urls';
import { type Element, isNode, type NodeElement, type Of, ofKind } from '../bundle/elements';
import type { DesignWrite } from './plan-styles';

async function deleteWhere(db: Db, table: Prisma.ModelName, column: string, rows: { id: string }[]): Promise<void> {
  if (rows.length === 0) return;
  const ids = rows.map(({ id }) => id);
  await db.$executeRaw`DELETE FROM ${Prisma.raw(`"${table}"`)} WHERE ${Prisma.raw(`"${column}"`)} = ANY(${ids}::text[])`;
}

/** Channels and pages name each other, so the default templates come last. */
async function writeChannelsAndPages(db: Db, channels: Of<'channel'>[], pages: Of<'page'>[]): Promise<void> {
  const withoutTemplates = channels.map((row) => ({ ...row, defaultTemplateId: null }));
  await insertRows(db, 'Channel', withoutTemplates, ['id']);
  await insertRows(db, 'Page', pages, ['id']);
  const withTemplates = channels.filter(({ defaultTemplateId }) => defaultTemplateId);
  await insertRows(db, 'Channel', withTemplates, ['id']);
}

async function writeServiceInstances(db: Db, instances: Of<'serviceInstance'>[]): Promise<void> {
  // One in the trash gives its REST name up.
  const restNames = instances.flatMap(({ restName }) => restName ?? []);
  await db.serviceInstance.updateMany({ where: { restName: { in: restNames } }, data: { restName: null } });
  await insertRows(db, 'ServiceInstance', instances, ['id']);
}

async function writeInterfaceInstances(db: Db, pages: Of<'page'>[], replaced: { id: string }[]): Promise<void> {
  await deleteWhere(db, 'InterfaceInstance', 'id', replaced);
  for (const batch of inBatches(pages, 1000)) {
    const rows = batch.flatMap(({ id, interfaces }) => interfaces.map((row) => ({ ...row, pageId: id })));
    await insertRows(db, 'InterfaceInstance', rows, ['id']);
  }
}

async function writeAccessLists(db: Db, nodes: NodeElement[]): Promise<void> {
  await deleteWhere(db, 'AccessList', 'targetId', nodes);
  const rows = nodes.flatMap(({ id, access }) => (access ? { ...access, targetId: id } : []));
  await insertRows(db, 'AccessList', rows);
}

async function writeGroups(db: Db, groups: Of<'group'>[]): Promise<void> {
  await insertRows(db, 'Group', groups, ['id']);
  await db.membership.deleteMany({ where: { groupId: { in: groups.map(({ id }) => id) }, isMapped: false } });
  const memberships = groups.flatMap(({ id, members }) => {
    const memberIds = new Set(members.map(({ principalId }) => principalId));
    return [...memberIds].map((memberId) => ({ groupId: id, memberId, isMapped: false }));
  });
  await insertRows(db, 'Membership', memberships, ['groupId', 'memberId']);
}

/** An account that is here stays as it is, with its password. */
async function writeLocalUsers(db: Db, channels: Of<'channel'>[], users: Of<'user'>[]): Promise<void> {
  await deleteWhere(db, 'LocalPrefix', 'channelId', channels);
  const rows = channels.flatMap(({ id, localPrefix }) => (localPrefix ? { channelId: id, prefix: localPrefix } : []));
  await insertRows(db, 'LocalPrefix', rows);
  if (users.length === 0) return;
  const prefixRows = await db.localPrefix.findMany();
  const prefixes = new Map(prefixRows.map(({ channelId, prefix }) => [channelId, prefix]));
  const data = users.map(({ id, name, channelId, login, email, isDisabled }) => ({
    id,
    name,
    channelId,
    email,
    isDisabled,
    login: localLogin(prefixes.get(channelId) ?? '', login),
  }));
  await db.user.createMany({ data, skipDuplicates: true });
}

async function writeWebsites(db: Db, websites: Of<'website'>[], replacedLinks: { id: string }[]): Promise<void> {
  await insertRows(db, 'Website', websites, ['id']);
  await deleteWhere(db, 'PageLink', 'id', replacedLinks);
  const links = websites.flatMap(({ id, pageLinks }) => pageLinks.map((row) => ({ ...row, websiteId: id })));
  await insertRows(db, 'PageLink', links, ['id']);
}

/** Adds or replaces the elements. The caller announces it. */
export async function writeElements(db: Db, elements: Element[]): Promise<void> {
  // These rows leave out what belongs to something in the trash, which must be able to come back whole.
  const { interfaceInstances, pageLinks } = await readStructureRows(db);
  const writtenIds = new Set(elements.map(({ id }) => id));
  const replacedInterfaces = interfaceInstances.filter(({ pageId }) => writtenIds.has(pageId));
  const replacedLinks = pageLinks.filter(({ websiteId }) => writtenIds.has(websiteId));
  const pages = ofKind(elements, 'page');

  await writeChannelsAndPages(db, ofKind(elements, 'channel'), pages);
  await writeServiceInstances(db, ofKind(elements, 'serviceInstance'));
  await writeInterfaceInstances(db, pages, replacedInterfaces);
  await writeAccessLists(db, elements.filter(isNode));
  await writeLocalUsers(db, ofKind(elements, 'channel'), ofKind(elements, 'user'));
  await writeGroups(db, ofKind(elements, 'group'));
  await insertRows(db, 'Project', ofKind(elements, 'project'), ['id']);
  await insertRows(db, 'Goal', ofKind(elements, 'goal'), ['id']);
  await writeWebsites(db, ofKind(elements, 'website'), replacedLinks);
}

/** Deletes them for good, with the rows that the database cascades to. */
export async function deleteElements(db: Db, elements: Element[]): Promise<void> {
  const tables = {
    website: 'Website',
    project: 'Project',
    goal: 'Goal',
    group: 'Group',
    user: 'User',
    page: 'Page',
    serviceInstance: 'ServiceInstance',
    channel: 'Channel',
  } as const;
  await deleteWhere(db, 'Membership', 'memberId', [...ofKind(elements, 'group'), ...ofKind(elements, 'user')]);
  await deleteWhere(db, 'AccessList', 'targetId', elements);
  for (const [kind, table] of Object.entries(tables)) {
    await deleteWhere(db, table, 'id', ofKind(elements, kind as Element['kind']));
  }
}

/** Call it once before the structure is announced, to free the paths that it no longer redirects, and once after. */
export async function writeRedirects(context: Context, websites: Of<'website'>[], adds: boolean): Promise<void> {
  for (const { id: websiteId, redirects } of websites) {
    const wanted = new Map(redirects.map(({ from, to }) => [from, to]));
    const existing = await context.db.webPath.findMany({ where: { websiteId, type: 'redirect' } });
    for (const { resourceId, path, target } of existing) {
      if (wanted.get(path) === target) wanted.delete(path);
      else await context.run(deleteRedirect, { id: resourceId });
    }
    if (!adds) continue;
    for (const [from, to] of wanted) await context.run(createRedirect, { websiteId, from, to });
  }
}

/** As new versions, so the history of each file keeps what it was. */
export async function writeDesigns(context: Context, designs: DesignWrite[]): Promise<void> {
  const { db, actor } = context;
  for (const design of designs) {
    const { folderId, path } = design;
    const { _max: latest } = await db.designVersion.aggregate({ where: { folderId, path }, _max: { version: true } });
    const version = (latest.version ?? 0) + 1;
    await db.designVersion.create({ data: { ...design, version, savedBy: userIdOf(actor) } });
    await announceStored(context, { entityId: folderId, name: path, action: 'imported' });
  }
}
