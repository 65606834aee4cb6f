import { z } from 'zod';
import { loadCatalog, localize, type Catalog } from '@/lib/definitions';
import { renderInterface, type PageRequest, type RenderedInterface } from '@/lib/doui';
import { defineOperation } from '@/lib/platform';
import { toQuery, type PageParameters } from '@/lib/routing';
import { inherited, localePrefix, type InterfaceInstance } from '@/lib/structure';
import { interfacesOfKind, resolvePath, type Destination } from '@/lib/urls';
import { chooseLayout } from './choose-layout';
import { plainLayout, type Layout } from './layout';
import { localeOfPath, openVisit } from './open-visit';
import { pageMeta, siteNameOf, type PageMeta } from './page-meta';

export interface ComposedPage {
  status: 200 | 404;
  locale: string;
  meta: PageMeta;
  layout: Layout;
  interfaces: RenderedInterface[];
}

export type PageAnswer = ComposedPage | { status: 308; location: string };

const MAIN_HOLDER = 'content';

export const composePage = defineOperation({
  name: 'site:page',
  summary: 'Turn a host and a path into a page, a redirect or the page that says "not found"',
  permission: 'ANYONE',
  kind: 'read',
  input: z.object({ host: z.string(), path: z.string(), page: z.int().min(1), list: z.string().optional() }),
  async handler({ db }, { host, path, ...parameters }): Promise<PageAnswer> {
    const catalog = await loadCatalog();
    const visit = await openVisit(db, host);
    if (!visit) return withoutWebsite(catalog);
    const resolution = await resolvePath(visit, path);
    if (resolution.kind === 'redirect') return { status: 308, location: resolution.location };
    const destination = resolution.kind === 'found' ? resolution.destination : undefined;
    const found =
      destination &&
      (await foundPage({ ...visit, catalog, locale: destination.locale, destination }, destination, parameters));
    return found ?? notFoundPage({ ...visit, catalog, locale: localeOfPath(visit.website, path) });
  },
});

/** Undefined for a page number past the end of the list. */
async function foundPage(
  request: PageRequest,
  destination: Destination,
  asked: PageParameters,
): Promise<ComposedPage | undefined> {
  const { structure, catalog, locale } = request;
  const pageId = destination.page.id;
  const placed = structure.interfacesOn(pageId);
  const lists = interfacesOfKind(structure, catalog, pageId, 'list');
  const paged = asked.list ? lists.find(({ id }) => id === asked.list) : lists[0];
  const parametersOf = (list: InterfaceInstance, page: number): PageParameters => ({
    page,
    list: list === lists[0] ? undefined : list.id,
  });
  const parameters = paged ? parametersOf(paged, asked.page) : { page: 1 };

  const meta = await pageMeta(request, destination, parameters);
  const layout = chooseLayout(
    request,
    pageId,
    meta.title,
    placed.map(({ holder }) => holder),
  );
  const interfaces = await renderAll(request, layout, placed, (instance) => ({
    pageNumber: instance === paged ? parameters.page : 1,
    hrefOfPage: (page) => destination.canonical.path + toQuery(parametersOf(instance, page)),
  }));
  const pagination = interfaces
    .find(({ id }) => id === paged?.id)
    ?.controls.find((control) => control.type === 'lum_pagination');
  return parameters.page > (pagination?.totalPages ?? 1)
    ? undefined
    : { status: 200, locale, meta, layout, interfaces };
}

/** The website's default template around a notice. */
async function notFoundPage(request: PageRequest): Promise<ComposedPage> {
  const { structure, catalog, website, locale } = request;
  const templateId = inherited(structure, website.rootChannelId, 'defaultTemplateId');
  const placed = templateId ? structure.interfacesOn(templateId) : [];
  const homeUrl = localePrefix(website, locale) || '/';
  const { title, notice } = notFoundNotice(catalog, locale, homeUrl);
  const themed = chooseLayout(request, templateId, title, [MAIN_HOLDER]);
  const layout = themed.holders.has(MAIN_HOLDER) ? themed : plainLayout([MAIN_HOLDER]);
  const interfaces = await renderAll(request, layout, placed, () => ({ pageNumber: 1, hrefOfPage: () => homeUrl }));
  const siteName = siteNameOf(request);
  return {
    status: 404,
    locale,
    meta: { title, fullTitle: `${title} · ${siteName}`, siteName },
    layout,
    interfaces: [notice, ...interfaces],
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
  const link = { href, text: text('STR_GO_HOME') };
  const control = { type: 'lum_notice' as const, id: 'notFound', title, message: text('STR_NOT_FOUND_ADVICE'), link };
  return { title, notice: { id: 'notFound', interfaceId: 'notFound', holder: MAIN_HOLDER, controls: [control] } };
}

/** An interface in a holder that the layout lacks is not rendered, so it leaves no tags either. */
async function renderAll(
  request: PageRequest,
  layout: Layout,
  placed: InterfaceInstance[],
  paging: (instance: InterfaceInstance) => { pageNumber: number; hrefOfPage: (page: number) => string },
): Promise<RenderedInterface[]> {
  const shown = placed.filter(({ holder }) => layout.holders.has(holder));
  const rendered = await Promise.all(
    shown.map((instance) => renderInterface(request, { placed: instance, ...paging(instance) })),
  );
  return rendered.filter((instance) => instance !== undefined);
}
