// Editors' pages in the menus and the trail that they share with channels and composed pages.
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import { asText, type Fields, fieldValue } from '@/lib/definitions/fields';
import { can } from '@/lib/model/access';
import {
  ancestorsOf,
  findMenuPages,
  findPagesAbove,
  type Item,
  onPages,
  outlineFieldIds,
  sourceOfItem,
} from '@/lib/model/content';
import type { Page } from '@/lib/model/structure';
import { frontPageOf, linksTo, type PageTree, pageTreesIn, shareBetweenPages, type SiteVisit } from '@/lib/model/urls';
import type { PageRequest } from './request';
import type { Row } from './views';

interface PositionedRow {
  row: Row;
  position: number;
}

type MenuRow = PositionedRow & { parentId: string | null };

export interface MenuExtent {
  depth: number;
  /** The pages that show their children also below that depth: those on the visitor's way. */
  openIds?: string[];
}

/** The editor's page that is being shown at its own URL. */
export function shownPage(request: PageRequest): { item: Item; source: SourceDefinition; page: Page } | undefined {
  if (!request.destination) return undefined;
  const { item, resourceId, page } = request.destination;
  const source = item && item.id === resourceId ? sourceOfItem(request, item) : undefined;
  return item && source?.isPageTree ? { item, source, page } : undefined;
}

/** A request lasts for one render, in which each menu asks. */
const trailIdsByItem = new WeakMap<Item, Promise<string[]>>();

/** From the top down to the editor's page that is being shown. */
export async function trailIds(request: PageRequest): Promise<string[]> {
  const item = shownPage(request)?.item;
  if (!item) return [];
  const ids =
    trailIdsByItem.get(item) ??
    ancestorsOf(request.db, [item.id]).then((ancestors) => [...(ancestors.get(item.id) ?? []), item.id]);
  trailIdsByItem.set(item, ids);
  return ids;
}

export function currentOf(id: string, trail: string[]): Row['current'] {
  if (id === trail.at(-1)) return 'page';
  return trail.includes(id) ? 'section' : undefined;
}

/** The ids of what the visitor is at, and of all that holds it. */
interface Whereabouts {
  pageIds: string[];
  sectionIds: string[];
}

/** Menus are read for no page in particular, and are told afterwards where the visitor is. */
export function markCurrent(rows: Row[], whereabouts: Whereabouts): Row[] {
  return rows.map((row) => {
    const asSection = whereabouts.sectionIds.includes(row.id) ? 'section' : undefined;
    const marked: Row = { ...row, current: whereabouts.pageIds.includes(row.id) ? 'page' : asSection };
    return row.children ? { ...marked, children: markCurrent(row.children, whereabouts) } : marked;
  });
}

async function toRows(
  visit: SiteVisit,
  source: SourceDefinition,
  pages: { id: string; fields: Fields }[],
): Promise<Row[]> {
  const ids = pages.map(({ id }) => id);
  const links = await linksTo(visit, ids, visit.locale);
  return pages.map(({ id, fields }) => {
    const textOf = (role: 'isPrimaryName' | 'isLink'): string =>
      asText(fieldValue(fields, fieldWithRole(source, role)?.id ?? ''));
    const href = textOf('isLink') || links.get(id);
    return { id, href, values: { title: textOf('isPrimaryName') } };
  });
}

const isMarked = ({ fields }: { fields: Fields }): boolean => fields.primaryContent === true;

/** Only where one of the pages is marked does it take a query. */
async function frontIdAmong(
  visit: SiteVisit,
  channelId: string,
  pages: { fields: Fields }[],
): Promise<string | undefined> {
  const front = pages.some(isMarked) ? await frontPageOf(visit, channelId, visit.locale) : undefined;
  return front?.id;
}

/** No menu has a row for the website's root, so its front page stands for it. */
async function asHomeRow(visit: SiteVisit, row: Row): Promise<Row> {
  const { rootChannelId } = visit.website;
  const links = await linksTo(visit, [rootChannelId], visit.locale);
  return { ...row, href: links.get(rootChannelId) };
}

/** The children of some pages, and the channel's front page if it is among them. */
function readLevel(
  visit: SiteVisit,
  { serviceInstanceId, source, page }: PageTree,
  parentIds: (string | null)[],
): Promise<{ entries: MenuRow[]; frontId?: string }> {
  return shareBetweenPages(visit, ['menuLevel', serviceInstanceId, source.id, page.channelId, parentIds], async () => {
    const query = { view: onPages(visit), serviceInstanceId, locale: visit.locale, parentIds };
    const pages = await findMenuPages(visit.db, { ...query, fieldIds: outlineFieldIds(source) });
    const rows = await toRows(visit, source, pages);
    const entries = pages.flatMap(({ position, parentContentId: parentId }, index) => {
      const row = rows[index];
      return row ? { row, position, parentId } : [];
    });
    return { entries, frontId: await frontIdAmong(visit, page.channelId, pages) };
  });
}

/** A channel's front page gives way to its children, since the channel's row leads to it. */
async function rowsBelow(
  visit: SiteVisit,
  tree: PageTree,
  parentIds: (string | null)[],
  { depth, openIds = [] }: MenuExtent,
): Promise<MenuRow[]> {
  if (parentIds.length === 0) return [];
  const { entries, frontId } = await readLevel(visit, tree, parentIds);
  const skippedId = tree.page.channelId === visit.website.rootChannelId ? undefined : frontId;
  const isOpen = (id: string): boolean => id !== skippedId && (depth > 1 || openIds.includes(id));
  const openedIds = entries.map(({ row }) => row.id).filter(isOpen);
  const children = await rowsBelow(visit, tree, openedIds, { depth: depth - 1, openIds });
  const listed: MenuRow[] = [];
  for (const { row: found, position, parentId } of entries) {
    const { id } = found;
    if (id === skippedId) {
      const heirs = await rowsBelow(visit, tree, [id], { depth, openIds });
      listed.push(...heirs.map(({ row }) => ({ row, position, parentId })));
    } else if (found.href) {
      const row = id === frontId ? await asHomeRow(visit, found) : found;
      const own = children.filter((child) => child.parentId === id).map((child) => child.row);
      listed.push({ row: own.length > 0 ? { ...row, children: own } : row, position, parentId });
    }
  }
  return listed;
}

/** The pages at the top of a channel's trees. */
export async function topPageRows(visit: SiteVisit, channelId: string, extent: MenuExtent): Promise<PositionedRow[]> {
  const rows: PositionedRow[] = [];
  for (const tree of pageTreesIn(visit.structure, visit.catalog, channelId)) {
    if (can(visit, 'VIEW', tree.page.id)) rows.push(...(await rowsBelow(visit, tree, [null], extent)));
  }
  return rows;
}

/** The pages above the one that is being shown. */
export async function pageTrailRows(request: PageRequest): Promise<Row[]> {
  const shown = shownPage(request);
  if (!shown) return [];
  const above = await findPagesAbove(request.db, onPages(request), shown.item, outlineFieldIds(shown.source));
  const rows = await toRows(request, shown.source, above);
  const frontId = await frontIdAmong(request, shown.page.channelId, above);
  return rows.filter(({ id, href }) => href && id !== frontId).map((row) => ({ ...row, current: 'section' }));
}

/** Outside any channel, the page at the top is the section: it, and the pages below it. Empty where it has none. */
export async function pageSectionRows(request: PageRequest, depth: number): Promise<Row[]> {
  const shown = shownPage(request);
  if (!shown) return [];
  const { item, source, page } = shown;
  const [above] = await findPagesAbove(request.db, onPages(request), item, outlineFieldIds(source));
  const top = above ?? item;
  const tree = { serviceInstanceId: item.serviceInstanceId, source, page };
  const openIds = await trailIds(request);
  const below = await rowsBelow(request, tree, [top.id], { depth, openIds });
  if (below.length === 0) return [];
  const heading = await toRows(request, source, [top]);
  const rows = [...heading, ...below.map(({ row }) => row)];
  // The heading is current only on its own page.
  return markCurrent(rows, { pageIds: [item.id], sectionIds: openIds.filter((id) => id !== top.id) });
}
