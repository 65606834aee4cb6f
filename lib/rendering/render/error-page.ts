import { defineOperation } from '@/lib/base/platform';
import { DEVICE_PATH } from '@/lib/base/routing';
import { type Catalog, loadCatalog, localize } from '@/lib/definitions/catalog';
import { plainLayout } from '@/lib/definitions/layouts';
import { inherited, lastKnownStructure, localePrefix } from '@/lib/model/structure';
import type { RenderedInterface } from '@/lib/rendering/doui';
import type { ComposedPage, ErrorStatus, PageAnswer } from './answer';
import { chooseLayout } from './choose-layout';
import { foundPage } from './found-page';
import { linkedPage } from './linked-page';
import { addressSchema, handOver, type OpenPage, openPage } from './open-page';
import { withPageAdditions } from './page-additions';
import { siteNameOf } from './page-meta';
import { renderAll } from './render-placed';
import { withInsertions } from './with-insertions';
import { withLook } from './with-look';
import { withoutMenus } from './with-menus';

const MAIN_HOLDER = 'content';

const TITLES = { 403: 'STR_FORBIDDEN', 404: 'STR_NOT_FOUND', 500: 'STR_FAILED' };

/** The website's error link for this status, or else its default template around a notice. */
export async function errorPage(requested: OpenPage, status: ErrorStatus): Promise<PageAnswer> {
  const page = { ...requested, parameters: new URLSearchParams() };
  const linked = await linkedPage(page, { type: 'error', status });
  if (linked === 'dependsOnDevice') return handOver(DEVICE_PATH, requested);
  const customPage = linked && (await foundPage(page, linked));
  return customPage ? { ...customPage, status } : noticePage(await withLook(page), status, true);
}

async function noticePage(page: OpenPage, status: ErrorStatus, withInterfaces: boolean): Promise<ComposedPage> {
  const { structure, catalog, website, locale } = page;
  const templateId = inherited(structure, website.rootChannelId, 'defaultTemplateId');
  const { title, notice } = noticeOf(catalog, status, locale, localePrefix(website, locale) || '/');
  const themed = chooseLayout(page, templateId, title, [MAIN_HOLDER]);
  const layout = themed.holders.has(MAIN_HOLDER) ? themed : plainLayout([MAIN_HOLDER]);
  const placed = templateId && withInterfaces ? structure.interfacesOn(templateId) : [];
  const interfaces = [notice, ...(await renderAll(page, layout, placed, { title }))];
  const siteName = siteNameOf(page);
  const meta = { title, fullTitle: `${title} · ${siteName}`, siteName };
  const filled = withInterfaces
    ? await withPageAdditions(page, layout, interfaces)
    : withInsertions(withoutMenus(layout), interfaces);
  return { status, locale, meta, layout: filled, interfaces };
}

/** For a host that no website answers. */
export async function plainErrorPage(status: ErrorStatus): Promise<ComposedPage> {
  const locale = 'en_US';
  const { title, notice } = noticeOf(await loadCatalog(), status, locale, '/');
  const meta = { title, fullTitle: title, siteName: '' };
  return { status, locale, meta, layout: plainLayout([MAIN_HOLDER]), interfaces: [notice] };
}

function noticeOf(
  { strings }: Catalog,
  status: ErrorStatus,
  locale: string,
  href: string,
): { title: string; notice: RenderedInterface } {
  const text = (key: string): string => localize(key, locale, strings);
  const title = text(TITLES[status]);
  const message = text(`${TITLES[status]}_ADVICE`);
  const view = { kind: 'notice' as const, title, message, link: { href, text: text('STR_GO_HOME') } };
  const id = `error${status}`;
  return {
    title,
    notice: { id, interfaceId: id, holder: MAIN_HOLDER, controls: [{ type: 'lum_notice', id, view, children: [] }] },
  };
}

export const composeFailurePage = defineOperation({
  name: 'site:failure',
  summary: 'Compose the page that says that a page failed, from memory alone if the database is away',
  permission: 'ANYONE',
  kind: 'read',
  input: addressSchema,
  async handler({ db, actor }, { device = 'desktop', ...address }): Promise<PageAnswer> {
    const structure = lastKnownStructure();
    const website = structure?.websiteForHost(address.host);
    if (!structure || !website) return plainErrorPage(500);
    const page = await openPage({ db, actor, structure, website, host: address.host }, { ...address, device });
    return errorPage(page, 500).catch(() => noticePage(page, 500, false));
  },
});
