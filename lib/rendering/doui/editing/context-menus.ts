import { adminHref, ITEM_PARAMETER, RETURN_PARAMETER, toQuery } from '@/lib/base/routing';
import { type InterfaceKind, permissionOf } from '@/lib/definitions/catalog';
import { viewsOfItems } from '@/lib/features/monitor';
import { can } from '@/lib/model/access';
import { findItems, Flow, LATEST, sourceOfItem, textOfRole } from '@/lib/model/content';
import type { ServiceInstance } from '@/lib/model/structure';
import { interfaceOf } from '@/lib/model/urls';
import type { PageRequest } from '../request';
import type { RenderedInterface } from '../views';
import { allowsContextEditing } from './context-marks';
import { findPlacedScreen, hrefOfPage } from './placed-screens';

/** A marker's menu. It holds only what this person may do. */
export interface ContextMenu {
  title: string;
  /** The name of its service instance. */
  place: string;
  /** Of an item that visitors do not get as it is shown. */
  state?: string;
  /** Of an item's own page, in the last 30 days. */
  views?: number;
  /** The forms for the panel. */
  edit?: string;
  add?: string;
  /** The pages on which such a form is placed. The menu leads there, where there is one. */
  editPage?: string;
  addPage?: string;
  manage?: string;
  /** The items that an interface's style shows without a mark. */
  itemIds?: string[];
}

/** By the value of each mark. */
export type ContextMenus = Record<string, ContextMenu>;

const MAX_UNMARKED = 8;

/** An instance's screens of one kind: the admin's own, and the path of the page that shows one. */
interface Screens {
  ownId?: string;
  path?: string;
}

/** Makes the menus of one page. Its items mostly share their screens, which are looked for once. */
class MenuMaker {
  private readonly screens = new Map<string, Screens>();

  constructor(private readonly page: PageRequest) {}

  /** Undefined where this person may do nothing with the instance. */
  async menuOf(serviceInstanceId: string, sourceId?: string, itemId?: string): Promise<ContextMenu | undefined> {
    const { page } = this;
    const instance = page.structure.serviceInstance(serviceInstanceId);
    if (!allowsContextEditing(instance) || !can(page, 'EDIT_SERVICE_INSTANCE_CONTENT', instance.id)) return undefined;
    const inAdmin = ({ ownId }: Screens, query = {}): string | undefined =>
      ownId && adminHref(instance.id, ownId, { locale: page.locale, ...query });
    const onPage = ({ path }: Screens, query = {}): string | undefined =>
      path && path + toQuery(new URLSearchParams({ ...query, [RETURN_PARAMETER]: hrefOfPage(page) }));
    const editing = itemId ? await this.screensOf(instance, 'edit', sourceId) : {};
    const adding = await this.screensOf(instance, 'add', sourceId);
    const managing = await this.screensOf(instance, 'adminList', sourceId);
    if (![editing, adding, managing].some(({ ownId }) => ownId)) return undefined;
    const item = { [ITEM_PARAMETER]: itemId };
    return {
      title: instance.name,
      place: instance.name,
      edit: inAdmin(editing, item),
      editPage: onPage(editing, item),
      add: inAdmin(adding),
      addPage: onPage(adding),
      manage: managing.path ?? inAdmin(managing),
    };
  }

  private async screensOf(instance: ServiceInstance, kind: InterfaceKind, sourceId?: string): Promise<Screens> {
    const { page } = this;
    const key = [instance.id, kind, sourceId].join();
    const known = this.screens.get(key);
    if (known) return known;
    const definitions = (page.catalog.services.get(instance.serviceId)?.interfaces ?? []).filter(
      (each) => each.kind === kind && each.sources[0]?.id === sourceId && can(page, permissionOf(each), instance.id),
    );
    const screens = { ownId: definitions[0]?.ownId, path: await findPlacedScreen(page, instance.id, definitions) };
    this.screens.set(key, screens);
    return screens;
  }
}

export async function contextMenus(
  page: PageRequest,
  interfaces: RenderedInterface[],
  language: string,
): Promise<ContextMenus> {
  const { db, structure, catalog, locale } = page;
  const marks = interfaces.flatMap((rendered) => rendered.marks ?? []);
  const menus: ContextMenus = {};
  const maker = new MenuMaker(page);

  for (const id of marks.flatMap(({ interfaceIds }) => interfaceIds)) {
    const placed = structure.rows.interfaceInstances.find((instance) => instance.id === id);
    if (!placed) continue;
    const menu = await maker.menuOf(placed.serviceInstanceId, interfaceOf(structure, catalog, placed)?.sources[0]?.id);
    const unmarkedIds = interfaces.find((rendered) => rendered.id === id)?.marks?.rowIds;
    if (menu) menus[id] = { ...menu, itemIds: unmarkedIds?.slice(0, MAX_UNMARKED) };
  }

  const items = await findItems(db, { view: LATEST, ids: marks.flatMap(({ contentIds }) => contentIds) });
  const itemIds = items.map(({ id }) => id);
  const views = await viewsOfItems(db, itemIds);
  // The page's own locale last, so that it wins.
  items.sort((a, b) => Number(a.locale === locale) - Number(b.locale === locale));
  for (const item of items) {
    const menu = await maker.menuOf(item.serviceInstanceId, item.sourceId, item.id);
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
