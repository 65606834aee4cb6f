// The rows of a tree's own menu and trail, as LumisXP's styles expect them: flat, and with the hidden ones.
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import { asText, type Fields, fieldValue } from '@/lib/definitions/fields';
import type { SourceContext, SourceRow, SourceRows } from '@/lib/features/sources';
import { findMenuPages, findPagesAbove, type MenuPage, recordItemsRead } from '@/lib/model/content';
import { frontPageOf, linksTo } from '@/lib/model/urls';
import { linkedTrailIds } from './linked-trail';
import { currentOf, shownPage, trailIds } from './page-navigation';
import type { InterfaceRequest, PageRequest } from './request';
import type { Row } from './views';

/** No further level is read once there are so many. */
const ENOUGH_ROWS = 500;

async function menuPages(
  { placed }: InterfaceRequest,
  context: SourceContext,
  fieldIds: string[],
): Promise<MenuPage[]> {
  const { db, view, serviceInstanceId, locale } = context;
  // It may show any field.
  recordItemsRead(serviceInstanceId, locale);
  const depth = Number(placed?.properties.depth?.[0] ?? Infinity);
  const pages: MenuPage[] = [];
  let parentIds: (string | null)[] = [null];
  for (let level = 1; level <= depth && parentIds.length > 0 && pages.length < ENOUGH_ROWS; level++) {
    const found = await findMenuPages(db, { view, serviceInstanceId, locale, parentIds, fieldIds, withHidden: true });
    for (const page of found) pages.push(page);
    parentIds = found.map(({ id }) => id);
  }
  return pages;
}

function idsOnLinkedTrail(
  page: PageRequest,
  source: SourceDefinition,
  rows: { id: string; values?: Fields }[],
): string[] {
  const linkFieldId = fieldWithRole(source, 'isLink')?.id ?? '';
  const entries = rows.map(({ id, values = {} }) => ({
    id,
    parentId: asText(fieldValue(values, 'parentContentId')) || null,
    link: asText(fieldValue(values, linkFieldId)),
  }));
  return linkedTrailIds(page, entries);
}

/** Undefined unless the interface is a menu or a trail of a tree of pages. */
export async function readPageTree(
  request: InterfaceRequest,
  context: SourceContext,
  source: SourceDefinition,
): Promise<SourceRows | undefined> {
  const { page, definition, instance } = request;
  if (!source.isPageTree || !page) return undefined;
  const { fields } = source;
  const fieldIds = fields.map(({ id }) => id);
  function toRow(id: string, version: number, stored: Fields): SourceRow {
    const values = fields.map((field) => {
      const isKey = field.id === 'contentId' || field.roles.includes('isPrimaryKey');
      return [field.id, isKey ? id : fieldValue(stored, field.id)] as const;
    });
    return { id, version, locale: context.locale, values: Object.fromEntries(values), labels: {} };
  }

  async function menuRows(): Promise<SourceRow[]> {
    const pages = await menuPages(request, context, fieldIds);
    return pages.map(({ id, version, fields: stored, ...place }) => toRow(id, version, { ...stored, ...place }));
  }

  const types = definition.controls.map(({ type }) => type);
  if (types.includes('lum_menu')) {
    const rows = await menuRows();
    return { rows, fields, total: rows.length };
  }
  if (!types.includes('lum_breadcrumb')) return undefined;
  const item = shownPage(page)?.item;
  const isAtHome = page.destination?.resourceId === page.website.rootChannelId;
  if (!item && !isAtHome) {
    const all = await menuRows();
    const rows = idsOnLinkedTrail(page, source, all).flatMap((id) => all.find((row) => row.id === id) ?? []);
    return { rows, fields, total: rows.length };
  }
  const isOwn = item?.serviceInstanceId === instance.id;
  const trail = isOwn ? [...(await findPagesAbove(context.db, context.view, item, fieldIds)), item] : [];
  return { rows: trail.map((each) => toRow(each.id, each.version, each.fields)), fields, total: trail.length };
}

/** The editor's page that is being shown, at its own URL or as a front, or else the item that links to this place. */
async function currentIds(page: PageRequest, source: SourceDefinition, rows: Row[]): Promise<string[]> {
  const own = await trailIds(page);
  if (own.length > 0) return own;
  const front = rows.find(({ id }) => id === page.destination?.item?.id);
  if (front) return [front.id];
  return idsOnLinkedTrail(
    page,
    source,
    rows.map(({ id, data }) => ({ id, values: data })),
  );
}

/** The website's own front page leads to its root, as in every other menu. */
export async function linkFrontRow({ page, instance, locale }: InterfaceRequest, rows: Row[]): Promise<void> {
  if (instance.channelId !== page?.website.rootChannelId || rows.length === 0) return;
  const front = await frontPageOf(page, instance.channelId, locale);
  const row = rows.find(({ id }) => id === front?.id);
  if (!row) return;
  const links = await linksTo(page, [instance.channelId], locale);
  row.href = links.get(instance.channelId) ?? row.href;
}

/** Tells the default views how to nest the rows, and which lead to the page that is being shown. */
export async function markPageRows({ page }: InterfaceRequest, source: SourceDefinition, rows: Row[]): Promise<void> {
  const trail = page ? await currentIds(page, source, rows) : [];
  for (const row of rows) {
    const parentId = row.data?.parentContentId;
    row.current = currentOf(row.id, trail);
    row.parentId = typeof parentId === 'string' ? parentId : undefined;
    row.isHidden = row.data?.hidden === true;
  }
}
