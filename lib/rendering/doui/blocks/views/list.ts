import { can } from '@/lib/model/access';
import { homePageOf, interfacesOfKind, linksTo } from '@/lib/model/urls';
import type { InterfaceRequest, PageRequest } from '../../request';
import { allControls } from '../../views';
import type { BlockView } from '../block-view';
import { childPagesList } from '../live/child-pages';
import { editorNotice, placeholderFor, renderNested } from '../live/nested-interface';
import { type Showable, showableList, visibleInstance } from '../live/showable-interfaces';
import { markup, wrapped } from '../markup';

const DEFAULT_COUNT = 3;

/** Without filters and page numbers. A page may hold two of one instance, so each gets an id of its own. */
function asShortList({ nesting }: InterfaceRequest, list: Showable, count: number): Showable {
  const { definition, placed } = list;
  const properties = { ...placed.properties, [`${definition.sources[0]?.id}.doui_maxRows`]: [String(count)] };
  // A list with a form in it can be posted only from its own place.
  const id = definition.actions.length > 0 ? placed.id : `${placed.id}-${nesting?.room}`;
  return { ...list, definition: { ...definition, kind: 'quickList' }, placed: { ...placed, id, properties } };
}

/** Of the instance's channel, if that opens with the whole list. */
async function wholeListHref(page: PageRequest, { instance }: Showable): Promise<string | undefined> {
  const { structure, catalog, locale } = page;
  const home = homePageOf(structure, catalog, instance.channelId);
  const lists = home && can(page, 'VIEW', home.id) ? interfacesOfKind(structure, catalog, home.id, 'list') : [];
  if (!lists.some(({ serviceInstanceId }) => serviceInstanceId === instance.id)) return undefined;
  const links = await linksTo(page, [instance.channelId], locale);
  return links.get(instance.channelId);
}

export const listView: BlockView = async (values, context) => {
  const { request, source, entryHeading } = context;
  const { page } = request;
  if (!page) return undefined;
  const instanceId = values.text('serviceInstanceId');
  const instance = instanceId ? visibleInstance(page, instanceId) : undefined;
  const service = instance && request.catalog.services.get(instance.serviceId);
  const isOfChildren = !instanceId || service?.sources.some(({ isPageTree }) => isPageTree);
  const list = isOfChildren ? childPagesList(request) : instance && showableList(page, instance);
  const count = Number(values.stored('count') ?? DEFAULT_COUNT);
  const rendered = list && (await renderNested(request, asShortList(request, list, count), new URLSearchParams()));

  const title = values.element('h2', 'title', 'lum-block-title');
  const views = allControls(rendered?.controls ?? []).flatMap(({ view }) => (view?.kind === 'list' ? view : []));
  if (!rendered || (isOfChildren && views.every(({ rows }) => rows.length === 0))) {
    const notice = editorNotice(context, isOfChildren ? 'STR_BLOCK_NO_CHILDREN' : 'STR_BLOCK_UNAVAILABLE');
    return notice && markup`${title}${notice}`;
  }
  for (const view of views) view.heading = title ? 'h3' : entryHeading;
  const href = values.text('title') && !isOfChildren && (await wholeListHref(page, list));
  const all = source.localize('STR_BLOCK_SEE_ALL');
  const name = `${all}: ${values.text('title')}`;
  const link = href ? markup`<a href="${href}" aria-label="${name}">${all}</a>` : undefined;
  return markup`${wrapped('div', 'lum-list-head', [title, link])}${placeholderFor(request, rendered)}`;
};
