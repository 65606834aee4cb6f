// Editors' pages in the menus and the trail that they share with channels and composed pages.
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import { asText, type Fields, fieldValue } from '@/lib/definitions/fields';
import { can } from '@/lib/model/access';
import { ancestorsOf, findMenuPages, findPagesAbove, type Item, onPages, sourceOfItem } from '@/lib/model/content';
import { linksTo, type PageTree, pageTreesIn } from '@/lib/model/urls';
import type { PageRequest } from './request';
import type { Row } from './views';

interface PositionedRow {
  row: Row;
  position: number;
}

export interface MenuExtent {
  depth: number;
  /** Whether the pages on the visitor's way show their children, also below that depth. */
  followsTrail?: boolean;
}

const outlineFieldIds = (source: SourceDefinition): string[] =>
  (['isPrimaryName', 'isLink'] as const).flatMap((role) => fieldWithRole(source, role)?.id ?? []);

/** The editor's page that is being shown at its own URL. */
export function shownPage(request: PageRequest): { item: Item; source: SourceDefinition } | undefined {
  const { item, resourceId } = request.destination ?? {};
  const source = item && item.id === resourceId ? sourceOfItem(request, item) : undefined;
  return item && source?.isPageTree ? { item, source } : undefined;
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

async function toRows(
  request: PageRequest,
  source: SourceDefinition,
  pages: { id: string; fields: Fields }[],
): Promise<Row[]> {
  const ids = pages.map(({ id }) => id);
  const links = await linksTo(request, ids, request.locale);
  const trail = await trailIds(request);
  return pages.map(({ id, fields }) => {
    const textOf = (role: 'isPrimaryName' | 'isLink'): string =>
      asText(fieldValue(fields, fieldWithRole(source, role)?.id ?? ''));
    const href = textOf('isLink') || links.get(id);
    return { id, href, values: { title: textOf('isPrimaryName') }, current: currentOf(id, trail) };
  });
}

/** One query for each level. */
async function rowsBelow(
  request: PageRequest,
  tree: Omit<PageTree, 'page'>,
  parentIds: (string | null)[],
  { depth, followsTrail }: MenuExtent,
): Promise<(PositionedRow & { parentId: string | null })[]> {
  const { serviceInstanceId, source } = tree;
  const query = { view: onPages(request), serviceInstanceId, locale: request.locale, parentIds };
  const pages = await findMenuPages(request.db, { ...query, fieldIds: outlineFieldIds(source) });
  if (pages.length === 0) return [];
  const rows = await toRows(request, source, pages);
  const openIds = rows.filter(({ current }) => depth > 1 || (followsTrail && current)).map(({ id }) => id);
  const children = await rowsBelow(request, tree, openIds, { depth: depth - 1, followsTrail });
  return pages.flatMap(({ id, position, parentContentId: parentId }, index) => {
    const row = rows[index];
    const own = children.filter((child) => child.parentId === id).map((child) => child.row);
    return row?.href ? { row: own.length > 0 ? { ...row, children: own } : row, position, parentId } : [];
  });
}

/** The pages at the top of a channel's trees. */
export async function topPageRows(
  request: PageRequest,
  channelId: string,
  extent: MenuExtent,
): Promise<PositionedRow[]> {
  const rows: PositionedRow[] = [];
  for (const tree of pageTreesIn(request.structure, request.catalog, channelId)) {
    if (can(request, 'VIEW', tree.page.id)) rows.push(...(await rowsBelow(request, tree, [null], extent)));
  }
  return rows;
}

/** The pages above the one that is being shown. */
export async function pageTrailRows(request: PageRequest): Promise<Row[]> {
  const shown = shownPage(request);
  if (!shown) return [];
  const above = await findPagesAbove(request.db, onPages(request), shown.item, outlineFieldIds(shown.source));
  const rows = await toRows(request, shown.source, above);
  return rows.filter(({ href }) => href);
}

/** Outside any channel, the page at the top is the section: it, and the pages below it. Empty where it has none. */
export async function pageSectionRows(request: PageRequest, depth: number): Promise<Row[]> {
  const shown = shownPage(request);
  if (!shown) return [];
  const { item, source } = shown;
  const [above] = await findPagesAbove(request.db, onPages(request), item, outlineFieldIds(source));
  const top = above ?? item;
  const tree = { serviceInstanceId: item.serviceInstanceId, source };
  const below = await rowsBelow(request, tree, [top.id], { depth, followsTrail: true });
  if (below.length === 0) return [];
  const heading = await toRows(request, source, [top]);
  return [...heading.map((row) => (above ? { ...row, current: undefined } : row)), ...below.map(({ row }) => row)];
}
