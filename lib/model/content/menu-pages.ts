// What visitors' menus, trails and searches read of a tree of pages.
import { type Db, groupBy, Prisma, queryDirect, recordListRead, shareResult } from '@/lib/base/platform';
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import type { Fields } from '@/lib/definitions/fields';
import { ancestorsOf } from './ancestors';
import { findItems, recordItemsRead } from './find-items';
import type { Item } from './item';
import { IS_HIDDEN, PARENT, type Place, POSITION, siblingsScope, TRANSLATIONS } from './places';
import type { View } from './visibility';

const { sql } = Prisma;

/** Below one parent. */
const MAX_MENU_PAGES = 200;

/** What decides a page's row in a menu, besides its place. */
export function outlineFieldIds(source: SourceDefinition): string[] {
  const roleIds = (['isPrimaryName', 'isLink'] as const).flatMap((role) => fieldWithRole(source, role)?.id ?? []);
  return [...roleIds, 'primaryContent'];
}

export interface MenuPage extends Place {
  id: string;
  version: number;
  fields: Fields;
}

interface MenuQuery {
  view: View;
  serviceInstanceId: string;
  locale: string;
  /** Null for the top. */
  parentIds: (string | null)[];
  /** Its tags cover those of the outline. */
  fieldIds: string[];
  withHidden?: boolean;
}

/** The children of some pages in their order, where the view has them in this locale. */
export async function findMenuPages(db: Db, query: MenuQuery): Promise<MenuPage[]> {
  const { view, serviceInstanceId, locale, parentIds, fieldIds, withHidden } = query;
  if (parentIds.length === 0 || !view.allows(serviceInstanceId)) return [];
  for (const parentContentId of parentIds) recordListRead(siblingsScope({ serviceInstanceId, parentContentId }));
  const statement = sql`
    SELECT page.id, page.version, NULLIF(parent.id, '') AS "parentContentId", page.position, page.hidden,
      (SELECT COALESCE(jsonb_object_agg(id, page.fields -> id), '{}') FROM unnest(${fieldIds}::text[]) id) AS fields
    FROM unnest(${parentIds.map((id) => id ?? '')}::text[]) AS parent(id), LATERAL (
      SELECT c."contentId" AS id, v.version, v.fields, ${POSITION} AS position, ${IS_HIDDEN} AS hidden
      FROM ${TRANSLATIONS} JOIN "ContentVersion" v ON v."contentId" = c."contentId" AND v.locale = c.locale
      WHERE c."serviceInstanceId" = ${serviceInstanceId} AND c.locale = ${locale} AND ${PARENT} = parent.id
        AND ${view.condition} AND ${withHidden ? sql`TRUE` : sql`NOT ${IS_HIDDEN}`}
      ORDER BY ${POSITION}, c."contentId" COLLATE "C" LIMIT ${MAX_MENU_PAGES}) page
    ORDER BY page.position, page.id COLLATE "C"`;
  return queryDirect(db, statement);
}

/** The pages above one, from the top down, without those that the view lacks in its locale. */
export async function findPagesAbove(db: Db, view: View, { id, locale }: Item, fieldIds: string[]): Promise<Item[]> {
  const ancestors = await ancestorsOf(db, [id]);
  const ids = ancestors.get(id);
  if (!ids) return [];
  const items = groupBy(await findItems(db, { view, ids, locale }, { fieldIds }), (item) => item.id);
  return ids.flatMap((ancestorId) => items.get(ancestorId) ?? []);
}

/** Those of which any version is marked as primary content. */
async function markedIds(db: Db, serviceInstanceId: string, locale: string): Promise<string[]> {
  recordItemsRead(serviceInstanceId, locale);
  const statement = sql`
    SELECT DISTINCT "contentId" AS id FROM "ContentVersion" JOIN "ContentLocale" USING ("contentId", locale)
    WHERE fields -> 'primaryContent' = 'true' AND "serviceInstanceId" = ${serviceInstanceId} AND locale = ${locale}`;
  const rows = await queryDirect<{ id: string }>(db, statement);
  return rows.map(({ id }) => id);
}

/** Of the items that are marked as primary content: the one with the lowest position, and then the newest. */
export async function findPrimaryItem(
  db: Db,
  {
    view,
    serviceInstanceId,
    sourceId,
    locale,
  }: { view: View; serviceInstanceId: string; sourceId: string; locale: string },
): Promise<Item | undefined> {
  const ids = await shareResult(db, ['marked', serviceInstanceId, locale], () =>
    markedIds(db, serviceInstanceId, locale),
  );
  if (ids.length === 0) return undefined;
  const items = await findItems(db, { view, ids, serviceInstanceId, sourceId, locale });
  const positionOf = ({ fields }: Item): number => (typeof fields.position === 'number' ? fields.position : 0);
  return items.filter(({ fields }) => fields.primaryContent === true).sort((a, b) => positionOf(a) - positionOf(b))[0];
}
