import { z } from 'zod';
import { loadCatalog, localize, type Catalog } from '@/lib/definitions';
import { allControls, readFormState, type PageRequest, type RenderedInterface } from '@/lib/doui';
import { defineOperation, type Context } from '@/lib/platform';
import { FORM_PARAMETER } from '@/lib/routing';
import { inherited, localePrefix, type InterfaceInstance } from '@/lib/structure';
import { interfaceOf, resolvePath, type Destination } from '@/lib/urls';
import { chooseLayout } from './choose-layout';
import { plainLayout, withInsertions, type Layout } from './layout';
import { localeOfPath, openVisit } from './open-visit';
import { pageMeta, siteNameOf, type PageMeta } from './page-meta';
import { pagedList, renderPlaced, type Placing } from './render-placed';

export interface ComposedPage {
  status: 200 | 404;
  locale: string;
  meta: PageMeta;
  layout: Layout;
  interfaces: RenderedInterface[];
}

type Redirect = { status: 308; location: string };
export type PageAnswer = ComposedPage | Redirect;

const MAIN_HOLDER = 'content';

const address = z.object({
  host: z.string(),
  path: z.string(),
  query: z.string().describe('The recognised parameters'),
});

async function openPage(
  { db, actor }: Context,
  { host, path, query }: z.infer<typeof address>,
): Promise<PageRequest | Redirect | undefined> {
  const visit = await openVisit(db, host);
  if (!visit) return undefined;
  const resolution = await resolvePath(visit, path);
  if (resolution.kind === 'redirect') return { status: 308, location: resolution.location };
  const destination = resolution.kind === 'found' ? resolution.destination : undefined;
  const locale = destination?.locale ?? localeOfPath(visit.website, path);
  return { ...visit, actor, catalog: await loadCatalog(), locale, destination, parameters: new URLSearchParams(query) };
}

export const composePage = defineOperation({
  name: 'site:page',
  summary: 'Turn a host and a path into a page, a redirect or the page that says "not found"',
  permission: 'ANYONE',
  kind: 'read',
  input: address,
  async handler(context, input): Promise<PageAnswer> {
    const request = await openPage(context, input);
    if (!request) return withoutWebsite(await loadCatalog());
    if ('status' in request) return request;
    return (
      (request.destination && (await foundPage(request, request.destination))) ??
      notFoundPage({ ...request, destination: undefined })
    );
  },
});

export const composeDeferredInterface = defineOperation({
  name: 'site:interface',
  summary: 'Render one interface of a page for the visitor who asks',
  permission: 'ANYONE',
  kind: 'read',
  input: address.extend({ id: z.string() }),
  async handler(context, { id, ...input }): Promise<RenderedInterface | undefined> {
    const request = await openPage(context, input);
    if (!request || 'status' in request || !request.destination) return undefined;
    const placed = request.structure.interfacesOn(request.destination.page.id).find((each) => each.id === id);
    if (!placed || !interfaceOf(request.structure, request.catalog, placed)?.isClientSide) return undefined;
    return renderPlaced(request, placed, {
      title: (await pageMeta(request, request.destination)).title,
      isFetched: true,
    });
  },
});

/** Undefined for a page number past the end of the list, and for a details page whose item does not exist. */
async function foundPage(request: PageRequest, destination: Destination): Promise<ComposedPage | undefined> {
  const { db, structure, catalog, locale, parameters } = request;
  const placed = structure.interfacesOn(destination.page.id);
  const { paged } = pagedList(request);
  const meta = await pageMeta(request, destination, paged ? Number(parameters.get('page') ?? 1) : 1);
  const layout = chooseLayout(
    request,
    destination.page.id,
    meta.title,
    placed.map(({ holder }) => holder),
  );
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
    parameters.has('lumItemId') && !destination.item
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
    : { status: 200, locale, meta, layout: withInsertions(layout, interfaces), interfaces };
}

/** The website's default template around a notice. */
async function notFoundPage(request: PageRequest): Promise<ComposedPage> {
  const { structure, catalog, website, locale } = request;
  const templateId = inherited(structure, website.rootChannelId, 'defaultTemplateId');
  const { title, notice } = notFoundNotice(catalog, locale, localePrefix(website, locale) || '/');
  const themed = chooseLayout(request, templateId, title, [MAIN_HOLDER]);
  const layout = themed.holders.has(MAIN_HOLDER) ? themed : plainLayout([MAIN_HOLDER]);
  const interfaces = [
    notice,
    ...(await renderAll(request, layout, templateId ? structure.interfacesOn(templateId) : [], { title })),
  ];
  const siteName = siteNameOf(request);
  return {
    status: 404,
    locale,
    meta: { title, fullTitle: `${title} · ${siteName}`, siteName },
    layout: withInsertions(layout, interfaces),
    interfaces,
  };
}

function withoutWebsite(catalog: Catalog): ComposedPage {
  const locale = 'en_US';
  const { title, notice } = notFoundNotice(catalog, locale, '/');
  return {
    status: 404,
    locale,
    meta: { title, fullTitle: title, siteName: '' },
    layout: plainLayout([MAIN_HOLDER]),
    interfaces: [notice],
  };
}

function notFoundNotice(
  { strings }: Catalog,
  locale: string,
  href: string,
): { title: string; notice: RenderedInterface } {
  const text = (key: string): string => localize(key, locale, strings);
  const title = text('STR_NOT_FOUND');
  const view = {
    kind: 'notice' as const,
    title,
    message: text('STR_NOT_FOUND_ADVICE'),
    link: { href, text: text('STR_GO_HOME') },
  };
  const id = 'notFound';
  return {
    title,
    notice: { id, interfaceId: id, holder: MAIN_HOLDER, controls: [{ type: 'lum_notice', id, view, children: [] }] },
  };
}

/** An interface in a holder that the layout lacks is not rendered, so it leaves no tags either. */
async function renderAll(
  request: PageRequest,
  layout: Layout,
  placed: InterfaceInstance[],
  placing: Placing,
): Promise<RenderedInterface[]> {
  const rendered = await Promise.all(
    placed.filter(({ holder }) => layout.holders.has(holder)).map((each) => renderPlaced(request, each, placing)),
  );
  return rendered.filter((each) => each !== undefined);
}
