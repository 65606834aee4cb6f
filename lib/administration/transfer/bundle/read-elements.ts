import { groupBy, type Db } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import type { Principal } from './bundle';
import { byId, compareTexts, type Element, type Elements, type NodeElement } from './elements';

/** All that the portal has, outside the trash. */
export async function readElements(db: Db): Promise<Elements> {
  const { rows } = await loadStructure(db);
  const lists = new Map(rows.accessLists.map(({ targetId, ...list }) => [targetId, list]));
  function access({ id }: { id: string }): Pick<NodeElement, 'access'> {
    const list = lists.get(id);
    return { access: list && (!list.inherits || list.entries.length > 0) ? list : null };
  }
  const placed = groupBy(rows.interfaceInstances, ({ pageId }) => pageId);
  const redirects = groupBy(await db.webPath.findMany({ where: { type: 'redirect' } }), ({ websiteId }) => websiteId);
  const members = { where: { isMapped: false }, orderBy: { memberId: 'asc' } } as const;
  const groups = await db.group.findMany({ where: { channelId: { not: null } }, include: { members } });
  const channelIds = new Set(rows.channels.map(({ id }) => id));
  const elements: Element[] = [
    ...rows.channels.map((row) => ({ kind: 'channel' as const, ...row, ...access(row) })),
    ...rows.pages.map((row) => {
      const interfaces = (placed.get(row.id) ?? []).map((each) => without(each, 'pageId'));
      return { kind: 'page' as const, ...row, ...access(row), interfaces };
    }),
    ...rows.serviceInstances.map((row) => ({ kind: 'serviceInstance' as const, ...row, ...access(row) })),
    ...groups.flatMap(({ channelId, ...row }) => {
      const own = row.members.map(({ memberId }) => ({ principalId: memberId }));
      return channelId && channelIds.has(channelId) ? { kind: 'group' as const, ...row, channelId, members: own } : [];
    }),
    ...rows.websites.map((row) => ({
      kind: 'website' as const,
      ...row,
      pageLinks: rows.pageLinks
        .filter(({ websiteId }) => websiteId === row.id)
        .map((link) => without(link, 'websiteId')),
      redirects: (redirects.get(row.id) ?? [])
        .map(({ path, target }) => ({ from: path, to: target ?? '' }))
        .sort((a, b) => compareTexts(a.from, b.from)),
    })),
    ...(await db.project.findMany()).flatMap((row) =>
      channelIds.has(row.channelId) ? { kind: 'project' as const, ...row } : [],
    ),
  ];
  return byId(elements.sort((a, b) => compareTexts(a.id, b.id)));
}

function without<Row extends object, Key extends keyof Row>(row: Row, key: Key): Omit<Row, Key> {
  const copy = { ...row };
  delete copy[key];
  return copy;
}

export async function readPrincipals(db: Db): Promise<Map<string, Principal>> {
  const rows = await db.$queryRaw<(Principal & { id: string })[]>`
    SELECT id, 'user' AS type, login AS name FROM "User"
    UNION ALL SELECT id, CASE WHEN "channelId" IS NULL THEN 'global' ELSE 'local' END, name FROM "Group"`;
  return new Map(rows.map(({ id, ...principal }) => [id, principal]));
}
