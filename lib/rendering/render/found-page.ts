import { FORM_PARAMETER, ITEM_PARAMETER } from '@/lib/base/routing';
import { localize } from '@/lib/definitions/catalog';
import { showsResults } from '@/lib/features/search';
import type { InterfaceInstance } from '@/lib/model/structure';
import { type Destination, interfaceOf } from '@/lib/model/urls';
import {
  allControls,
  type PageRequest,
  parameterPathOf,
  readPageFormState,
  type RenderedInterface,
} from '@/lib/rendering/doui';
import type { ComposedPage } from './answer';
import { linkedLayout } from './choose-layout';
import { withPageAdditions } from './page-additions';
import { pageMeta, withSubject } from './page-meta';
import { publisherTools } from './publisher-tools';
import { pagedList, renderAll } from './render-placed';
import { withLook } from './with-look';

/** Undefined for a page number past the end of the list, and for a details page whose item does not exist. */
export async function foundPage(page: PageRequest, destination: Destination): Promise<ComposedPage | undefined> {
  const isLive = page.isLive && destination.page.isPublished;
  const found = { ...page, destination, locale: destination.locale, isLive };
  const parameterPath = page.parameterPath ?? (await parameterPathOf(found, destination.resourceId, page.parameters));
  const request = await withLook({ ...found, parameterPath });
  const { structure, catalog, locale, parameters } = request;
  const placed = structure.interfacesOn(destination.page.id);
  const { paged } = pagedList(request);
  const pageNumber = paged ? Number(parameters.get('page') ?? 1) : 1;
  const meta = await pageMeta(request, destination, pageNumber);
  const holders = placed.map(({ holder }) => holder);
  const layout = await linkedLayout(request, destination.page.id, meta.title, holders);
  const formState = await readPageFormState(request, parameters.get(FORM_PARAMETER));
  const interfaces = await renderAll(request, layout, placed, { title: meta.title, formState });
  if (isPastLastPage(interfaces, paged) || lacksItem(request, placed, interfaces)) return undefined;

  const subject = destination.item ? undefined : interfaces.find((each) => each.subject)?.subject;
  const shownMeta = withSubject(meta, subject);
  // A layout file may write the title itself.
  const shownLayout = subject?.title
    ? await linkedLayout(request, destination.page.id, subject.title, holders)
    : layout;
  const isSearch =
    parameters.has('q') && placed.some((instance) => showsResults(interfaceOf(structure, catalog, instance)));
  return {
    status: 200,
    locale,
    meta: isSearch ? { ...shownMeta, isNoIndex: true } : shownMeta,
    layout: await withPageAdditions(request, shownLayout, interfaces),
    interfaces,
    previewNotice: destination.page.isPublished
      ? undefined
      : localize('STR_UNPUBLISHED_NOTICE', locale, catalog.strings),
    tools: request.isEditing ? await publisherTools(request, interfaces) : undefined,
  };
}

function isPastLastPage(interfaces: RenderedInterface[], paged: InterfaceInstance | undefined): boolean {
  const list = interfaces.find(({ id }) => id === paged?.id);
  return allControls(list?.controls ?? []).some(
    ({ view }) => view?.kind === 'pagination' && view.currentPage > view.totalPages,
  );
}

/** Whether a parameter names an item, and none of the page's details interfaces found it. */
function lacksItem(
  { structure, catalog, parameters, destination }: PageRequest,
  placed: InterfaceInstance[],
  interfaces: RenderedInterface[],
): boolean {
  if (!parameters.has(ITEM_PARAMETER) || destination?.item) return false;
  const details = placed.filter((instance) => interfaceOf(structure, catalog, instance)?.kind === 'details');
  function isEmpty(instance: InterfaceInstance): boolean {
    const rendered = interfaces.find(({ id }) => id === instance.id);
    if (rendered?.failure || rendered?.isDeferred) return false;
    return !allControls(rendered?.controls ?? []).some(({ view }) => view);
  }
  return details.length > 0 && details.every(isEmpty);
}
