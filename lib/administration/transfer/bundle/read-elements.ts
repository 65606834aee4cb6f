import { type Db, groupBy } from '@/lib/base/platform';
import { shortLoginOf } from '@/lib/model/access';
import { loadStructure, type Structure } from '@/lib/model/structure';
import type { Principal } from './bundle';
import { byId, compareTexts, type Element, type Elements, type NodeElement, type Of } from './elements';

type Rows = Structure['rows'];

/** Every element of the portal that is not in the trash. */
export async function readElements(db: Db): Promise<Elements> {
  const { rows } = await loadStructure(db);
  const channelIds = new Set(rows.channels.map(({ id }) => id));
  const websites = await readWebsites(db, rows);
  const groups = await readLocalGroups(db, channelIds);
  const users = await readLocalUsers(db);
  const prefixRows = await db.localPrefix.findMany();
  const prefixes = new Map(prefixRows.map(({ channelId, prefix }) => [channelId, prefix]));
  const projectRows = await db.project.findMany();
  const projects = projectRows
    .filter(({ channelId }) => channelIds.has(channelId))
    .map((row) => ({ kind: 'project' as const, ...row }));
  const goalRows = await db.goal.findMany({ where: { channelId: { in: [...channelIds] } } });
  const goals = goalRows.map((row) => ({ kind: 'goal' as const, ...row }));
  const liveUsers = users.filter(({ channelId }) => channelIds.has(channelId));
  const elements: Element[] = [...nodesOf(rows, prefixes), ...groups, ...liveUsers, ...websites, ...projects, ...goals];
  return byId(elements.sort((a, b) => compareTexts(a.id, b.id)));
}

function nodesOf(rows: Rows, prefixes: Map<string, string>): NodeElement[] {
  const accessLists = new Map(rows.accessLists.map(({ targetId, ...list }) => [targetId, list]));
  function accessOf(id: string): NodeElement['access'] {
    const list = accessLists.get(id);
    return list && (!list.inherits || list.entries.length > 0) ? list : null;
  }
  const interfacesByPage = groupBy(rows.interfaceInstances, ({ pageId }) => pageId);
  return [
    ...rows.channels.map((row) => ({
      kind: 'channel' as const,
      ...row,
      access: accessOf(row.id),
      localPrefix: prefixes.get(row.id),
    })),
    ...rows.pages.map((row) => {
      const interfaces = (interfacesByPage.get(row.id) ?? []).map((placed) => without(placed, 'pageId'));
      return { kind: 'page' as const, ...row, access: accessOf(row.id), interfaces };
    }),
    ...rows.serviceInstances.map((row) => ({ kind: 'serviceInstance' as const, ...row, access: accessOf(row.id) })),
  ];
}

async function readWebsites(db: Db, rows: Rows): Promise<Of<'website'>[]> {
  const redirects = await db.webPath.findMany({ where: { type: 'redirect' } });
  const redirectsByWebsite = groupBy(redirects, ({ websiteId }) => websiteId);
  return rows.websites.map((row) => ({
    kind: 'website' as const,
    ...row,
    pageLinks: rows.pageLinks.filter(({ websiteId }) => websiteId === row.id).map((link) => without(link, 'websiteId')),
    redirects: (redirectsByWebsite.get(row.id) ?? [])
      .map(({ path, target }) => ({ from: path, to: target ?? '' }))
      .sort((a, b) => compareTexts(a.from, b.from)),
  }));
}

async function readLocalGroups(db: Db, channelIds: Set<string>): Promise<Of<'group'>[]> {
  const groups = await db.group.findMany({
    where: { channelId: { not: null } },
    include: { members: { where: { isMapped: false }, orderBy: { memberId: 'asc' } } },
  });
  return groups.flatMap(({ channelId, ...row }) => {
    if (!channelId || !channelIds.has(channelId)) return [];
    const members = row.members.map(({ memberId }) => ({ principalId: memberId }));
    return { kind: 'group' as const, ...row, channelId, members };
  });
}

export async function readLocalUsers(db: Db): Promise<Of<'user'>[]> {
  const users = await db.user.findMany({ where: { channelId: { not: null } } });
  return users.flatMap(({ id, name, channelId, login, email, isDisabled, passwordHash }) => {
    if (!channelId) return [];
    const hasPassword = passwordHash === null ? undefined : (true as const);
    return { kind: 'user' as const, id, name, channelId, login: shortLoginOf(login), email, isDisabled, hasPassword };
  });
}

function without<Row extends object, Key extends keyof Row>(row: Row, key: Key): Omit<Row, Key> {
  const copy = { ...row };
  delete copy[key];
  return copy;
}

export async function readPrincipals(db: Db): Promise<Map<string, Principal>> {
  const rows = await db.$queryRaw<(Principal & { id: string })[]>`
    SELECT id, CASE WHEN "channelId" IS NULL THEN 'user' ELSE 'localUser' END AS type, login AS name FROM "User"
    UNION ALL SELECT id, CASE WHEN "channelId" IS NULL THEN 'global' ELSE 'local' END, name FROM "Group"`;
  return new Map(rows.map(({ id, ...principal }) => [id, principal]));
}
