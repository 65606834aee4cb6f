import { adminHref, ITEM_PARAMETER } from '@/lib/base/routing';
import { type InterfaceKind, permissionOf } from '@/lib/definitions/catalog';
import { viewsOfItems } from '@/lib/features/monitor';
import { can } from '@/lib/model/access';
import { findItems, Flow, LATEST, sourceOfItem, textOfRole } from '@/lib/model/content';
import { interfaceOf } from '@/lib/model/urls';
import type { PageRequest } from '../request';
import type { RenderedInterface } from '../views';
import { allowsContextEditing } from './context-marks';

/** A marker's menu. It holds only what this person may do. */
export interface ContextMenu {
  title: string;
  /** The name of its service instance. */
  place: string;
  /** Of an item that visitors do not get as it is shown. */
  state?: string;
  /** Of an item's own page, in the last 30 days. */
  views?: number;
  edit?: string;
  add?: string;
  manage?: string;
  /** The items that an interface's style shows without a mark. */
  itemIds?: string[];
}

/** By the value of each mark. */
export type ContextMenus = Record<string, ContextMenu>;

const MAX_UNMARKED = 8;

/** Undefined where this person may do nothing with the instance. */
function menuOf(
  page: PageRequest,
  serviceInstanceId: string,
  sourceId?: string,
  itemId?: string,
): ContextMenu | undefined {
  const { structure, catalog, locale } = page;
  const instance = structure.serviceInstance(serviceInstanceId);
  if (!allowsContextEditing(instance) || !can(page, 'EDIT_SERVICE_INSTANCE_CONTENT', instance.id)) return undefined;
  const definitions = catalog.services.get(instance.serviceId)?.interfaces ?? [];
  function screenHref(kind: InterfaceKind, query = {}): string | undefined {
    const definition = definitions.find(
      (candidate) =>
        candidate.kind === kind &&
        candidate.sources[0]?.id === sourceId &&
        can(page, permissionOf(candidate), instance.id),
    );
    return definition && adminHref(instance.id, definition.ownId, { locale, ...query });
  }
  const edit = itemId && screenHref('edit', { [ITEM_PARAMETER]: itemId });
  const add = screenHref('add');
  const manage = screenHref('adminList');
  return (edit ?? add ?? manage) ? { title: instance.name, place: instance.name, edit, add, manage } : undefined;
}

export async function contextMenus(
  page: PageRequest,
  interfaces: RenderedInterface[],
  language: string,
): Promise<ContextMenus> {
  const { db, structure, catalog, locale } = page;
  const marks = interfaces.flatMap((rendered) => rendered.marks ?? []);
  const menus: ContextMenus = {};

  for (const id of marks.flatMap(({ interfaceIds }) => interfaceIds)) {
    const placed = structure.rows.interfaceInstances.find((instance) => instance.id === id);
    if (!placed) continue;
    const menu = menuOf(page, placed.serviceInstanceId, interfaceOf(structure, catalog, placed)?.sources[0]?.id);
    const unmarkedIds = interfaces.find((rendered) => rendered.id === id)?.marks?.rowIds;
    if (menu) menus[id] = { ...menu, itemIds: unmarkedIds?.slice(0, MAX_UNMARKED) };
  }

  const items = await findItems(db, { view: LATEST, ids: marks.flatMap(({ contentIds }) => contentIds) });
  const itemIds = items.map(({ id }) => id);
  const views = await viewsOfItems(db, itemIds);
  // The page's own locale last, so that it wins.
  items.sort((a, b) => Number(a.locale === locale) - Number(b.locale === locale));
  for (const item of items) {
    const menu = menuOf(page, item.serviceInstanceId, item.sourceId, item.id);
    const source = sourceOfItem(page, item);
    if (!menu || !source) continue;
    const isAsShown = item.isLive && item.version === item.publishedVersion;
    const state = isAsShown
      ? undefined
      : new Flow(page, structure.serviceInstance(item.serviceInstanceId)).describe(item, language);
    menus[item.id] = {
      ...menu,
      title: textOfRole(item, source, 'isPrimaryName') || menu.title,
      state,
      views: views.get(item.id) ?? 0,
    };
  }
  return menus;
}
