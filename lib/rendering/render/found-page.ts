import { allControls, readFormState, type PageRequest } from '@/lib/rendering/doui';
import { FORM_PARAMETER, ITEM_PARAMETER } from '@/lib/base/routing';
import { showsResults } from '@/lib/features/search';
import { interfaceOf, type Destination } from '@/lib/model/urls';
import type { ComposedPage } from './answer';
import { chooseLayout } from './choose-layout';
import { pageMeta } from './page-meta';
import { publisherTools } from './publisher-tools';
import { pagedList, renderAll } from './render-placed';
import { withInsertions } from './with-insertions';

/** Undefined for a page number past the end of the list, and for a details page whose item does not exist. */
export async function foundPage(page: PageRequest, destination: Destination): Promise<ComposedPage | undefined> {
  const request = { ...page, destination, locale: destination.locale };
  const { db, structure, catalog, locale, parameters } = request;
  const placed = structure.interfacesOn(destination.page.id);
  const { paged } = pagedList(request);
  const meta = await pageMeta(request, destination, paged ? Number(parameters.get('page') ?? 1) : 1);
  const holders = placed.map(({ holder }) => holder);
  const layout = chooseLayout(request, destination.page.id, meta.title, holders);
  const interfaces = await renderAll(request, layout, placed, {
    title: meta.title,
    formState: await readFormState(db, parameters.get(FORM_PARAMETER)),
  });

  const viewsOf = (id?: string): ReturnType<typeof allControls> =>
    allControls(interfaces.find((each) => each.id === id)?.controls ?? []);
  const isPastEnd = viewsOf(paged?.id).some(
    ({ view }) => view?.kind === 'pagination' && view.currentPage > view.totalPages,
  );
  const byParameter =
    parameters.has(ITEM_PARAMETER) && !destination.item
      ? placed.filter((each) => interfaceOf(structure, catalog, each)?.kind === 'details')
      : [];
  const lacksItem =
    byParameter.length > 0 &&
    byParameter.every(
      ({ id }) =>
        !interfaces.some((each) => each.id === id && (each.failure ?? each.isDeferred)) &&
        !viewsOf(id).some(({ view }) => view),
    );
  return isPastEnd || lacksItem
    ? undefined
    : {
        status: 200,
        locale,
        meta:
          parameters.has('q') && placed.some((each) => showsResults(interfaceOf(structure, catalog, each)))
            ? { ...meta, isNoIndex: true }
            : meta,
        layout: withInsertions(layout, interfaces),
        interfaces,
        tools: await publisherTools(request, interfaces),
      };
}
