import { recordListRead, recordRead, unrecorded } from '@/lib/base/platform';
import { asciiUrl } from '@/lib/base/routing';
import { escapeXml } from '@/lib/base/xml';
import { fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { findItems, itemKey, visible } from '@/lib/model/content';
import { PROPERTIES } from '@/lib/model/structure';
import {
  detailsPageId,
  frontPageOf,
  homePageOf,
  isBlankFor,
  originOf,
  type Visit,
  websiteScope,
} from '@/lib/model/urls';
import { isKeptFromSearch } from './page-meta';
import type { SiteFile } from './site-file';

/** The protocol's limit for one file. */
const URLS_PER_FILE = 50_000;

interface Entry {
  path: string;
  modified?: Date;
}

/** The whole sitemap or, when that is too long for one file, an index of its numbered parts. */
export async function sitemapOf(
  visit: Visit,
  part: number | undefined,
  urlsPerFile = URLS_PER_FILE,
): Promise<SiteFile> {
  const origin = originOf(visit.website, visit.host);
  const entries = await publicEntries(visit);
  const parts = Math.ceil(entries.length / urlsPerFile);
  if (part === undefined && parts > 1) {
    const files = Array.from({ length: parts }, (_, index) => ({ path: `/sitemap-${index + 1}.xml` }));
    return toXml('sitemapindex', 'sitemap', origin, files);
  }
  if (part === undefined) return toXml('urlset', 'url', origin, entries);
  if (parts < 2 || part < 1 || part > parts) return { status: 404 };
  return toXml('urlset', 'url', origin, entries.slice((part - 1) * urlsPerFile, part * urlsPerFile));
}

async function publicEntries(visit: Visit): Promise<Entry[]> {
  const { db, structure, website } = visit;
  const catalog = await loadCatalog();
  const isIndexable = (pageId?: string): boolean =>
    pageId !== undefined &&
    can(visit, 'VIEW', pageId) &&
    !isBlankFor(visit, catalog, pageId) &&
    !unrecorded(() => isKeptFromSearch(structure, structure.page(pageId)));
  recordListRead(PROPERTIES);
  recordListRead(websiteScope(website.id));
  const where = { websiteId: website.id, isCurrent: true, wasPublic: true };
  const rows = await db.webPath.findMany({
    where,
    select: { path: true, type: true, resourceId: true, locale: true },
    orderBy: { path: 'asc' },
  });

  const savedAt = new Map<string, Date>();
  const frontKeys = new Map<string, string>();
  const instancesWithPaths = await db.itemPathBasis.findMany({ select: { serviceInstanceId: true } });
  for (const { serviceInstanceId } of instancesWithPaths) {
    recordRead('detailsPage', serviceInstanceId);
    const pageId = await detailsPageId({ db, structure }, serviceInstanceId);
    if (!pageId || !isIndexable(pageId)) continue;
    const { channelId } = structure.page(pageId);
    const tree = catalog.services
      .get(structure.serviceInstance(serviceInstanceId).serviceId)
      ?.sources.find(({ isPageTree }) => isPageTree);
    const linkId = tree && fieldWithRole(tree, 'isLink')?.id;
    // Either of these takes an item out of the sitemap.
    const fieldIds = linkId ? ['seoNoIndex', linkId] : ['seoNoIndex'];
    for (const locale of website.locales) {
      const items = await findItems(db, { view: visible(visit), serviceInstanceId, locale }, { fieldIds });
      for (const item of items) if (!fieldIds.some((id) => item.fields[id])) savedAt.set(itemKey(item), item.savedAt);
      const front = tree && (await frontPageOf(visit, channelId, locale));
      if (front) frontKeys.set(itemKey({ id: channelId, locale }), itemKey(front));
    }
  }
  const specialPages = (['login', 'error'] as const).flatMap((type) => structure.pageLinksOf(website.id, type));
  const isListed = (pageId?: string): boolean =>
    isIndexable(pageId) && !specialPages.some((link) => link.pageId === pageId);
  const fronts = new Set(frontKeys.values());
  return rows.flatMap(({ path, type, resourceId, locale }) => {
    const key = itemKey({ id: resourceId, locale });
    // A channel's front page is listed at the channel's URL alone.
    if (fronts.has(key)) return [];
    const modified = savedAt.get(frontKeys.get(key) ?? key);
    if (type === 'content' || frontKeys.has(key)) return modified ? { path, modified } : [];
    const isShown =
      type === 'page' ? isListed(resourceId) : isIndexable(homePageOf(structure, catalog, resourceId)?.id);
    return isShown ? { path, modified } : [];
  });
}

function toXml(root: string, element: string, origin: string, entries: Entry[]): SiteFile {
  const lines = entries.map(({ path, modified }) => {
    const lastModified = modified ? `<lastmod>${modified.toISOString()}</lastmod>` : '';
    return `<${element}><loc>${escapeXml(origin + asciiUrl(path))}</loc>${lastModified}</${element}>\n`;
  });
  const body = `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${lines.join('')}</${root}>\n`;
  return { status: 200, type: 'application/xml', body };
}
